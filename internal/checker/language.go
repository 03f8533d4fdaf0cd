package checker

import (
	"context"
	"errors"
	"fmt"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/grammar"
	"grader/internal/notation"
)

// A searchDepth is how far context-free languages are compared.
type searchDepth = grammar.Search

var (
	// Real wrong answers have first failed at length 16, so that length may take
	// the whole budget. Beyond it, each length can double the cost.
	fullSearch  = searchDepth{MaxLength: 64, Thorough: 16, ExtraSteps: 8_000_000}
	quickSearch = searchDepth{MaxLength: 32, Thorough: shortestBound, ExtraSteps: 400_000}
)

// shortestBound is the least agreement that counts as correct. Below it the
// answer is undecided.
const shortestBound = 8

// A comparison with neither field set is a proof of equivalence.
type comparison struct {
	counterexamples []Counterexample
	checkedTo       int
}

// compare fails with budget.ErrSpent if it cannot decide.
func (t *Task) compare(ctx context.Context, answer *notation.Document, depth searchDepth) (comparison, error) {
	witnesses, checkedTo, err := t.search(answer, depth, budget.New(ctx, Steps))
	if err != nil || len(witnesses) == 0 {
		return comparison{checkedTo: checkedTo}, err
	}
	var result comparison
	b := budget.New(ctx, Steps)
	for i, w := range witnesses {
		c, err := t.replay(answer, w, b)
		if i > 0 && errors.Is(err, budget.ErrSpent) {
			break
		}
		if err != nil {
			return comparison{}, err
		}
		result.counterexamples = append(result.counterexamples, c)
	}
	return result, nil
}

// search has the reference on the left.
func (t *Task) search(answer *notation.Document, depth searchDepth, b *budget.Budget) (witnesses []automata.Witness, checkedTo int, err error) {
	want, wantIsRegular := t.reference.AsNFA()
	got, gotIsRegular := answer.AsNFA()
	if wantIsRegular && gotIsRegular {
		witnesses, err = automata.Compare(want, got, t.rules.IgnoreEmptyWord, b)
		return witnesses, 0, err
	}
	left, err := t.reference.AsGrammar(b)
	if err != nil {
		return nil, 0, err
	}
	right, err := answer.AsGrammar(b)
	if err != nil {
		return nil, 0, err
	}
	depth.IgnoreEmptyWord = t.rules.IgnoreEmptyWord
	slices, err := grammar.CompareSlices(left, right, depth, b)
	if err == nil && len(slices.Witnesses) == 0 && slices.AgreeTo < shortestBound {
		err = budget.ErrSpent
	}
	return slices.Witnesses, slices.AgreeTo, err
}

// replay runs a witness on both objects as they were read, with simulators that
// share nothing with the search.
func (t *Task) replay(answer *notation.Document, w automata.Witness, b *budget.Budget) (Counterexample, error) {
	inReference, err := t.reference.Accepts(w.Word, b)
	if err != nil {
		return Counterexample{}, err
	}
	inAnswer, err := answer.Accepts(w.Word, b)
	if err != nil {
		return Counterexample{}, err
	}
	c := Counterexample{Word: t.reference.Alphabet.Format(w.Word), Should: Reject}
	if inReference != w.InLeft || inAnswer == w.InLeft {
		return c, fmt.Errorf("a counterexample of length %d did not replay", len(w.Word))
	}
	if inReference {
		c.Should = Accept
	}
	return c, nil
}
