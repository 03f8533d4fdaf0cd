package automata

import (
	"errors"

	"grader/internal/budget"
)

// firstTrySteps settles classroom automata, for which pruning costs more than it
// saves. It is a fraction of a millisecond.
const firstTrySteps = 30_000

// Distinguish is Compare for automata on which the subset construction may blow up.
// Wherever Compare has a result on the plain budget, this has the same one. The
// pruned budget is for proving equivalence early, and for the witnesses that the
// plain product cannot reach.
func Distinguish(left, right *NFA, ignoreEmptyWord bool, plain, pruned *budget.Budget) ([]Witness, error) {
	if left.isSmallDFA() && right.isSmallDFA() {
		if err := plain.Spend(left.States() * right.States() * left.Symbols); err != nil {
			return nil, err
		}
		return compareSmall(left, right, ignoreEmptyWord), nil
	}
	var witnesses []Witness
	err := pruned.Lend(firstTrySteps, func(b *budget.Budget) (err error) {
		witnesses, err = searchProduct(left, right, ignoreEmptyWord, b)
		return err
	})
	switch {
	case !errors.Is(err, budget.ErrSpent):
		return witnesses, err
	case len(witnesses) > 0:
		return Compare(left, right, ignoreEmptyWord, plain)
	}
	if equivalent, err := provePruned(left, right, ignoreEmptyWord, pruned); equivalent || budget.UnlessSpent(err) != nil {
		return nil, err
	}
	if witnesses, err := Compare(left, right, ignoreEmptyWord, plain); !errors.Is(err, budget.ErrSpent) {
		return witnesses, err
	}
	// Starting afresh means that only one search at a time holds memory.
	return comparePruned(left, right, ignoreEmptyWord, secondWitnessSteps, pruned)
}
