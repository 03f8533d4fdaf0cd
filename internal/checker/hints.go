package checker

import (
	"cmp"
	"context"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/hint"
	"grader/internal/notation"
	"grader/internal/repair"
	"grader/internal/theory/language"
)

const hintSteps = 1_000_000

// hints gives a trivial answer no family and no place: they would describe the key
// and not the answer.
func (t *Task) hints(ctx context.Context, d *diagnosis) ([]finding.Finding, error) {
	if len(d.witnesses) == 0 {
		return nil, nil
	}
	var hints []finding.Finding
	var familyErr error
	if d.trivial == "" {
		hints, familyErr = d.families(budget.New(ctx, hintSteps))
		hints = append(hints, d.nearMiss()...)
	}
	crowded, crowdedErr := t.tooFewStates(d, budget.New(ctx, hintSteps))
	return append(hints, crowded...), cmp.Or(budget.UnlessSpent(familyErr), budget.UnlessSpent(crowdedErr))
}

// families describes a direction only if the answer has at least half of it right.
// Otherwise the wrong words are most of the key, or of its complement.
func (d *diagnosis) families(b *budget.Budget) (hints []finding.Finding, err error) {
	if d.census == nil {
		return nil, nil
	}
	l, upTo := d.languages, 0
	if !l.Exact {
		upTo = l.Length
	}
	for _, direction := range []struct {
		left, right *automata.DFA
		share       float64
		only        func([]string, int) finding.Finding
		pattern     func(string) finding.Finding
	}{
		{l.Key, l.Answer, d.census.Recall(), finding.MissesOnly, finding.MissesPattern},
		{l.Answer, l.Key, d.census.Specificity(), finding.AddsOnly, finding.AddsPattern},
	} {
		if direction.share < 0.5 {
			continue
		}
		family, err := hint.Difference(direction.left, direction.right, l.Key, b)
		if err != nil {
			return hints, err
		}
		var words []string
		for _, w := range family.Words {
			words = append(words, d.doc.Alphabet.Format(w))
		}
		if len(words) > 0 {
			hints = append(hints, direction.only(words, upTo))
		} else if family.Pattern != nil && l.Exact {
			hints = append(hints, direction.pattern(notation.WriteRegex(family.Pattern, d.doc.Alphabet)))
		}
	}
	return hints, nil
}

func (d *diagnosis) nearMiss() []finding.Finding {
	switch d.edits().Count {
	case 1:
		place, at := describePlace(d.doc, d.repair.Places[0])
		return []finding.Finding{finding.OneEditAway(place).At(at)}
	case 2:
		first, at := describePlace(d.doc, d.repair.Places[0])
		second, _ := describePlace(d.doc, d.repair.Places[1])
		return []finding.Finding{finding.TwoEditsAway(first, second).At(at)}
	}
	return nil
}

// describePlace does not name a state that should or should not accept, since that
// would be the fix.
func describePlace(doc *notation.Document, p repair.Place) (finding.Place, finding.Position) {
	var nowhere finding.Position
	switch {
	case p.Site == repair.Start:
		return finding.TheStart, nowhere
	case p.Site == repair.Acceptance && doc.Class() == language.Pushdowns:
		return finding.TheAcceptance, nowhere
	case p.Site == repair.Acceptance:
		return finding.TheAccepting, nowhere
	case p.Site == repair.MovesOn:
		at, symbol := doc.StateAt[p.State], "ε"
		if p.On != automata.Epsilon {
			symbol = doc.Alphabet.Name(p.On)
		}
		moves := doc.NFA().MovesFrom(p.State)
		if i := slices.IndexFunc(moves, func(m automata.Move) bool { return m.On == p.On }); i >= 0 {
			at = doc.MoveAt[moves[i]]
		}
		return finding.MovesOn(doc.StateNames()[p.State], symbol), at
	case p.Site == repair.MovesFrom:
		return finding.MovesFrom(doc.StateNames()[p.State]), doc.StateAt[p.State]
	case p.Site == repair.Rule && doc.Class() == language.Pushdowns:
		return finding.TheMove(moveText(doc, p.Index)), doc.RuleAt[p.Index]
	case p.Site == repair.Rule:
		return finding.TheRule(notation.RuleText(doc.Language, p.Index)), doc.RuleAt[p.Index]
	case p.Site == repair.RulesOf:
		return finding.RulesOf(doc.Grammar().Names[p.Variable]), nowhere
	case p.Part == nil || p.Part == doc.Regex():
		return finding.TheTopLevel, nowhere
	}
	return finding.ThePart(notation.WriteRegex(p.Part, doc.Alphabet)), nowhere
}

func (t *Task) tooFewStates(d *diagnosis, b *budget.Budget) ([]finding.Finding, error) {
	n, isAutomaton := d.doc.Model.(language.Automaton)
	if !isAutomaton || !d.languages.Exact || !t.requires(Deterministic) || faultyMoves(Deterministic, n.NFA).Count > 0 {
		return nil, nil
	}
	dfa, err := n.AsDFA(b)
	if err != nil {
		return nil, err
	}
	c, err := hint.TooFewStates(dfa, d.languages.Key, t.rules.IgnoreEmptyWord, b)
	if c == nil || err != nil {
		return nil, err
	}
	var name string
	var at finding.Position
	if c.State != automata.NoState {
		name, at = n.StateNames[c.State], d.doc.StateAt[c.State]
	}
	spell := d.doc.Alphabet.Format
	return []finding.Finding{finding.SharedState(name, finding.Pigeonhole{
		In: spell(c.In), Out: spell(c.Out), Suffix: spell(c.Suffix),
		Accepted: spell(slices.Concat(c.In, c.Suffix)), Rejected: spell(slices.Concat(c.Out, c.Suffix)),
	}).At(at)}, nil
}
