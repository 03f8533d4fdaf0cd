package checker

import (
	"context"
	"errors"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/canonical"
	"grader/internal/credit"
	"grader/internal/notation"
	"grader/internal/repair"
	"grader/internal/theory/language"
)

// The budgets of credit and hints. They are spent after the verdict is settled.
const (
	repairSteps  = 12_000_000
	measureSteps = 10_000_000
)

// An examination is an answer as it was read, and how its language compared.
type examination struct {
	doc       *notation.Document
	witnesses []automata.Witness
	// right is false both with witnesses and if the comparison did not finish.
	right bool
}

// A diagnosis measures how far an answer is from the key, for credit and hints.
// Its doc is in canonical form, and what a budget did not reach is left unset.
type diagnosis struct {
	examination
	repair    *repair.Repair
	languages credit.Languages
	census    credit.Census
	// trivial is unset if one slip explains it.
	trivial credit.Triviality
}

func (t *Task) diagnose(ctx context.Context, e examination) (*diagnosis, error) {
	d := &diagnosis{examination: e}
	if form, err := canonical.Form(e.doc.Model, budget.New(ctx, measureSteps)); err == nil {
		d.doc = e.doc.Renumbered(form)
	} else if budget.UnlessSpent(err) != nil {
		return nil, err
	}
	if d.right {
		return d, nil
	}
	if err := budget.UnlessSpent(t.countWords(d, budget.New(ctx, measureSteps))); err != nil {
		return nil, err
	}
	if len(d.witnesses) == 0 {
		return d, nil
	}
	goal, err := t.repairGoal(d, budget.New(ctx, measureSteps))
	if err == nil {
		d.repair, err = repair.Find(d.doc.Language, d.witnesses[0], goal, budget.New(ctx, repairSteps))
	}
	if d.edits().Excuses(d.trivial, len(d.doc.StateAt)) {
		d.trivial = ""
	}
	return d, budget.UnlessSpent(err)
}

func (t *Task) countWords(d *diagnosis, b *budget.Budget) (err error) {
	first := 0
	if len(d.witnesses) > 0 {
		first = len(d.witnesses[0].Word)
	}
	if d.languages, err = credit.Tabulate(t.reference.Language, d.doc.Language, t.rules.IgnoreEmptyWord, first, b); err != nil {
		return err
	}
	if d.census, err = credit.Count(d.languages, t.rules.IgnoreEmptyWord, b); err == nil {
		d.trivial = d.census.Triviality()
	}
	if d.trivial != "" && first > d.languages.Length {
		// The key looks just as trivial on the words that could be counted.
		d.trivial, d.census = "", nil
	}
	return err
}

// Mending the language may well upset these, and is a repair all the same.
var upsetByRepairs = []Requirement{Minimal, Complete, NoUseless, Unambiguous}

// repairGoal keeps a repair within each form that the answer has and must have.
func (t *Task) repairGoal(d *diagnosis, b *budget.Budget) (repair.Goal, error) {
	var kept []Requirement
	for _, name := range t.requirements {
		if slices.Contains(upsetByRepairs, name) {
			continue
		}
		if faults, err := t.countFaults(name, d.doc.Language, b); err != nil {
			return repair.Goal{}, err
		} else if faults.Count == 0 {
			kept = append(kept, name)
		}
	}
	goal := t.goal(kept)
	goal.AsDFA = d.doc.Class() == language.Automata && slices.Contains(kept, Deterministic)
	if d.trivial != "" {
		goal.MaxEdits = 1
	}
	return goal, nil
}

func (t *Task) goal(meeting []Requirement) repair.Goal {
	admits := func(l language.Language, b *budget.Budget) (bool, error) {
		for _, name := range meeting {
			if faults, err := t.countFaults(name, l, b); faults.Count > 0 || err != nil {
				return false, err
			}
		}
		return true, nil
	}
	return repair.Goal{Key: t.reference.Language, IgnoreEmptyWord: t.rules.IgnoreEmptyWord, MaxEdits: 3, Admits: admits}
}

func (d *diagnosis) edits() credit.Edits {
	if d.repair == nil {
		return credit.Edits{}
	}
	return credit.Edits{Count: len(d.repair.Places), Before: d.repair.Before, After: d.repair.After}
}

// diagnoseGiven returns the given that would score best, or nil if none could be
// handed back.
func (t *Task) diagnoseGiven(ctx context.Context) (best *diagnosis, err error) {
	bestMark := -1.0
	for _, given := range t.shown {
		found, err := t.search(ctx, given, quickSearch)
		if err != nil && !errors.Is(err, budget.ErrSpent) {
			return nil, err
		}
		// Most often the given is the key, so it is right unless it is shown wrong.
		d, err := t.diagnose(ctx, examination{doc: given, witnesses: found.witnesses, right: len(found.witnesses) == 0})
		if err != nil {
			return nil, err
		}
		if _, mark := d.languageFigures(); mark > bestMark {
			best, bestMark = d, mark
		}
	}
	return best, nil
}
