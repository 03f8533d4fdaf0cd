package automata

import (
	"errors"

	"grader/internal/theory/budget"
)

// firstTrySteps is the budget for a first search without pruning. It is enough for classroom automata,
// for which pruning costs more than it saves, and takes a fraction of a millisecond.
const firstTrySteps = 30_000

// Distinguish is Compare for automata on which the subset construction may blow up.
// Whenever Compare would finish within the plain budget, Distinguish returns the same result.
// The pruned budget pays for a search up to congruence, which can prove equivalence early
// and can find witnesses that Compare does not reach.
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
	equivalent, err := provePruned(left, right, ignoreEmptyWord, pruned)
	if equivalent || budget.UnlessSpent(err) != nil {
		return nil, err
	}
	if witnesses, err := Compare(left, right, ignoreEmptyWord, plain); !errors.Is(err, budget.ErrSpent) {
		return witnesses, err
	}
	// Starting afresh means that only one search at a time holds memory.
	return comparePruned(left, right, ignoreEmptyWord, secondWitnessSteps, pruned)
}
