package checker

import (
	"context"
	"errors"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/prover"
)

// A searchDepth is how far context-free languages are compared.
type searchDepth struct {
	slices grammar.Search
	// thorough adds proofs, fingerprints, and derivations of counterexamples.
	thorough bool
}

var (
	// Real wrong answers have first failed at length 16, so that length may take
	// the whole budget. Beyond it, each length can double the cost.
	fullSearch  = searchDepth{grammar.Search{MaxLength: 64, Thorough: 16, ExtraSteps: 8_000_000}, true}
	quickSearch = searchDepth{grammar.Search{MaxLength: 32, Thorough: shortestBound, ExtraSteps: 400_000}, false}
	// Most wrong answers fail on these, and so never wait for a prover.
	shortWords = grammar.Search{MaxLength: 12, ExtraSteps: 1_000_000}
)

const (
	// shortestBound is the least agreement that counts as correct. Below it the
	// answer is undecided.
	shortestBound = 8

	fingerprintLength = 128
)

// An outcome has witnesses, or a proof, or the lengths that were reached.
type outcome struct {
	witnesses                []automata.Witness
	proof                    prover.Method
	checkedTo, fingerprintTo int
}

// A contest is an answer's grammar against the reference's, which is on the left.
type contest struct {
	task              *Task
	reference, answer *grammar.Grammar
}

func (t *Task) searchContextFree(ctx context.Context, answer *notation.Document, depth searchDepth) (result outcome, err error) {
	c, b := contest{task: t}, budget.New(ctx, Steps)
	if c.reference, err = t.reference.AsGrammar(b); err != nil {
		return result, err
	}
	if c.answer, err = answer.AsGrammar(b); err != nil {
		return result, err
	}
	if depth.thorough {
		result, err = c.searchThoroughly(ctx, depth.slices, b)
	} else {
		result, err = c.compareSlices(depth.slices, b)
	}
	if err == nil && len(result.witnesses) == 0 && result.proof == "" && result.checkedTo < shortestBound {
		err = budget.ErrSpent
	}
	return result, err
}

// searchThoroughly tries short words, cheap proofs, long words, then costly proofs.
func (c contest) searchThoroughly(ctx context.Context, deep grammar.Search, b *budget.Budget) (outcome, error) {
	short, err := c.compareSlices(shortWords, budget.New(ctx, Steps/10))
	if err != nil {
		return outcome{}, err
	}
	if whole, err := c.areAllDirections(ctx, short.witnesses); err != nil || whole {
		return outcome{witnesses: short.witnesses}, err
	}
	known := prover.Result{Witnesses: short.witnesses}
	if !known.Settled() {
		if known, err = c.prove(ctx, prover.Cheap); err != nil || known.Method != "" {
			return outcome{proof: known.Method}, err
		}
	}
	// Even with a witness in hand, the slices give the shortest in each direction.
	result, err := c.compareSlices(deep, b)
	if err != nil || len(result.witnesses) > 0 {
		return result, err
	}
	if known.Settled() {
		return outcome{witnesses: known.Witnesses}, nil
	}
	screening, err := grammar.CompareFingerprints(c.reference, c.answer, result.checkedTo, fingerprintLength, budget.New(ctx, Steps))
	if err != nil || len(screening.Witnesses) > 0 {
		return outcome{witnesses: screening.Witnesses}, err
	}
	probed, err := grammar.ProbeRules(c.reference, c.answer, result.checkedTo, budget.New(ctx, Steps/10))
	if err = budget.UnlessSpent(err); err != nil || len(probed) > 0 {
		return outcome{witnesses: probed}, err
	}
	if known, err = c.prove(ctx, prover.Costly); err != nil || known.Settled() {
		return outcome{witnesses: known.Witnesses, proof: known.Method}, err
	}
	if screening.MatchTo > result.checkedTo {
		result.fingerprintTo = screening.MatchTo
	}
	return result, nil
}

// areAllDirections spares the search for a witness in the other direction where there is
// none, as when a rule is forgotten. That search would take its whole budget.
func (c contest) areAllDirections(ctx context.Context, witnesses []automata.Witness) (bool, error) {
	switch {
	case len(witnesses) != 1:
		return len(witnesses) == 2, nil
	case witnesses[0].InLeft:
		return prover.Includes(ctx, c.reference, c.answer)
	}
	return prover.Includes(ctx, c.answer, c.reference)
}

// compareSlices reaches length -1 if the budget does not cover the normal forms.
func (c contest) compareSlices(search grammar.Search, b *budget.Budget) (outcome, error) {
	search.IgnoreEmptyWord = c.task.rules.IgnoreEmptyWord
	slices, err := grammar.CompareSlices(c.reference, c.answer, search, b)
	if errors.Is(err, budget.ErrSpent) {
		return outcome{checkedTo: -1}, nil
	}
	return outcome{witnesses: slices.Witnesses, checkedTo: slices.AgreeTo}, err
}

// prove takes a proof against any reference, and a witness against the first only.
func (c contest) prove(ctx context.Context, effort prover.Effort) (prover.Result, error) {
	ignoreEmptyWord := c.task.rules.IgnoreEmptyWord
	result, err := prover.Prove(ctx, c.reference, c.answer, ignoreEmptyWord, effort)
	if err != nil || result.Settled() {
		return result, err
	}
	for _, doc := range c.task.equivalents {
		reference, err := doc.AsGrammar(budget.New(ctx, Steps/10))
		if errors.Is(err, budget.ErrSpent) {
			continue
		} else if err != nil {
			return prover.Result{}, err
		}
		if result, err := prover.Prove(ctx, reference, c.answer, ignoreEmptyWord, effort); err != nil || result.Method != "" {
			return result, err
		}
	}
	return prover.Result{}, nil
}
