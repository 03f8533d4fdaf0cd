package checker

import (
	"context"
	"errors"
	"fmt"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/notation"
	"grader/internal/prover"
)

// A comparison is an outcome whose witnesses have been replayed.
type comparison struct {
	outcome
	counterexamples []Counterexample
}

// compare fails with budget.ErrSpent if it cannot decide.
func (t *Task) compare(ctx context.Context, answer *notation.Document, depth searchDepth) (comparison, error) {
	found, err := t.search(ctx, answer, depth)
	if err != nil {
		return comparison{}, err
	}
	result, b := comparison{outcome: found}, budget.New(ctx, Steps)
	for i, w := range found.witnesses {
		c, err := t.replay(answer, w, b)
		if i > 0 && errors.Is(err, budget.ErrSpent) {
			break
		}
		if err == nil && depth.thorough && c.Should == Reject {
			err = c.explain(ctx, answer, w.Word)
		}
		if err != nil {
			return comparison{}, err
		}
		result.counterexamples = append(result.counterexamples, c)
	}
	return result, nil
}

// search has the reference on the left.
func (t *Task) search(ctx context.Context, answer *notation.Document, depth searchDepth) (outcome, error) {
	want, wantIsRegular := t.reference.AsNFA()
	got, gotIsRegular := answer.AsNFA()
	if !wantIsRegular || !gotIsRegular {
		return t.searchContextFree(ctx, answer, depth)
	}
	witnesses, err := automata.Distinguish(want, got, t.rules.IgnoreEmptyWord, budget.New(ctx, Steps), budget.New(ctx, Steps))
	if len(witnesses) > 0 {
		return outcome{witnesses: witnesses}, err
	}
	return outcome{proof: prover.FiniteAutomata}, err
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
