package automata

import (
	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// An Operation says whether a product accepts, given whether its factors do.
type Operation func(left, right bool) bool

// Union accepts what either factor does.
func Union(left, right bool) bool { return left || right }

// Intersection accepts what both factors do.
func Intersection(left, right bool) bool { return left && right }

// Minus accepts what only the left factor does.
func Minus(left, right bool) bool { return left && !right }

// SymmetricDifference accepts what exactly one factor does.
func SymmetricDifference(left, right bool) bool { return left != right }

// Product returns the complete DFA on the reachable pairs of states. The
// factors share an alphabet, and may be partial.
func Product(left, right *DFA, op Operation, b *budget.Budget) (*DFA, error) {
	product := &DFA{Symbols: left.Symbols}
	var pairs intern.Table[State]
	pairs.Add(left.Start, right.Start)
	for id := int32(0); int(id) < pairs.Len(); id++ {
		if err := b.Spend(left.Symbols + 2 + intern.Overhead); err != nil {
			return nil, err
		}
		pair := pairs.Tuple(id)
		product.Accepting = append(product.Accepting, op(left.accepts(pair[0]), right.accepts(pair[1])))
		for a := range Symbol(left.Symbols) {
			to, _ := pairs.Add(left.Step(pair[0], a), right.Step(pair[1], a))
			product.Next = append(product.Next, State(to))
		}
	}
	return product, nil
}
