package repair

import (
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/grammar"
	"grader/internal/theory/language"
)

// A judge compares drafts with the key, and remembers the words that they failed on.
type judge struct {
	Goal
	alphabet *automata.Alphabet
	samples  []automata.Witness // shortest first
	budget   *budget.Budget
}

const leastAgreement = 8

// Short words come first, since most drafts fail on them and a comparison goes on
// for ExtraSteps after its first witness.
var comparisons = []grammar.Search{
	{MaxLength: leastAgreement, Thorough: leastAgreement, ExtraSteps: 5_000},
	{MaxLength: 24, Thorough: leastAgreement, ExtraSteps: 600_000},
}

func (j *judge) languageOf(d draft) language.Language {
	return language.Language{Alphabet: j.alphabet, Model: d.model()}
}

// try says that a draft is right, or gives a word that it gets wrong, or does
// neither if the goal does not admit it.
func (j *judge) try(d draft) (right bool, wrong *automata.Witness, err error) {
	for _, sample := range j.samples {
		if accepted, err := d.accepts(sample.Word, j.budget); err != nil || accepted != sample.InLeft {
			return false, &sample, err
		}
	}
	if err := j.budget.Spend(draftSteps * d.size()); err != nil {
		return false, nil, err
	}
	edited := j.languageOf(d)
	if j.Admits != nil {
		if admitted, err := j.Admits(edited, j.budget); !admitted || err != nil {
			return false, nil, err
		}
	}
	witnesses, err := j.compare(edited)
	if err != nil || len(witnesses) == 0 {
		return err == nil, nil, err
	}
	j.samples = append(j.samples, witnesses...)
	slices.SortStableFunc(j.samples, func(x, y automata.Witness) int { return len(x.Word) - len(y.Word) })
	return false, &witnesses[0], nil
}

func (j *judge) compare(edited language.Language) (witnesses []automata.Witness, err error) {
	want, wantIsRegular := j.Key.AsNFA()
	if got, gotIsRegular := edited.AsNFA(); wantIsRegular && gotIsRegular {
		err = j.budget.Lend(budget.Unlimited, func(b *budget.Budget) (err error) {
			witnesses, err = automata.Compare(want, got, j.IgnoreEmptyWord, b)
			return err
		})
		return witnesses, err
	}
	key, err := j.Key.AsGrammar(j.budget)
	if err != nil {
		return nil, err
	}
	g, err := edited.AsGrammar(j.budget)
	if err != nil {
		return nil, err
	}
	for _, search := range comparisons {
		search.IgnoreEmptyWord = j.IgnoreEmptyWord
		var result grammar.Comparison
		err = j.budget.Lend(budget.Unlimited, func(b *budget.Budget) (err error) {
			result, err = grammar.CompareSlices(key, g, search, b)
			return err
		})
		if err != nil || len(result.Witnesses) > 0 {
			return result.Witnesses, err
		}
		// A comparison that the search's own budget cut short confirms nothing.
		if result.AgreeTo < leastAgreement || j.budget.Spend(1) != nil {
			return nil, budget.ErrSpent
		}
	}
	return nil, nil
}
