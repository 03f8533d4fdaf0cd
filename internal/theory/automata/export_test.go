package automata

import "grader/internal/theory/budget"

// ComparePruned runs both searches of the pruned product, which Distinguish would
// not reach on automata small enough to check.
func ComparePruned(
	left, right *NFA, ignoreEmptyWord bool, b *budget.Budget,
) (equivalent bool, witnesses []Witness, err error) {
	if equivalent, err = provePruned(left, right, ignoreEmptyWord, b); err != nil {
		return false, nil, err
	}
	witnesses, err = comparePruned(left, right, ignoreEmptyWord, budget.Unlimited, b)
	return equivalent, witnesses, err
}
