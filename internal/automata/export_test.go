package automata

import "grader/internal/budget"

// ComparePruned runs both searches of the pruned product, which Distinguish would
// not reach on automata small enough to check.
func ComparePruned(left, right *NFA, ignoreEmptyWord bool, b *budget.Budget) (equivalent bool, witnesses []Witness, err error) {
	p, err := newPrunedProduct(left, right, ignoreEmptyWord, b)
	if err != nil {
		return false, nil, err
	}
	if equivalent, err = p.equivalent(); err != nil {
		return false, nil, err
	}
	witnesses, err = p.witnesses(budget.Unlimited)
	return equivalent, witnesses, err
}
