package automata

import (
	"errors"

	"grader/internal/budget"
	"grader/internal/intern"
)

// A Witness is a word in exactly one of two languages.
type Witness struct {
	Word   Word
	InLeft bool
}

// secondWitnessSteps is what the search may spend once the languages are known
// to differ. Classroom automata need a few thousand.
const secondWitnessSteps = 2_000_000

// Compare decides whether two automata over one alphabet are equivalent, by
// testing their symmetric-difference product for emptiness. Subsets and pairs
// are built only as the search reaches them, so a short witness is found even
// where the DFAs would be huge.
//
// No witness means equivalent. The first is the shortest, with ties in the
// alphabet's order. The shortest in the other direction follows if there is one
// and the budget reaches it.
func Compare(left, right *NFA, ignoreEmptyWord bool, b *budget.Budget) ([]Witness, error) {
	witnesses, err := searchProduct(left, right, ignoreEmptyWord, b)
	if len(witnesses) > 0 && errors.Is(err, budget.ErrSpent) {
		err = nil
	}
	return witnesses, err
}

// searchProduct goes breadth-first. With an error, it returns what it had found.
func searchProduct(left, right *NFA, skipEmptyWord bool, b *budget.Budget) (witnesses []Witness, err error) {
	l, err := newSubsets(left, b)
	if err != nil {
		return nil, err
	}
	r, err := newSubsets(right, b)
	if err != nil {
		return nil, err
	}
	var pairs intern.Table[State]
	if skipEmptyWord {
		// A third element keeps this visit apart from a return to the start
		// pair, which a non-empty word may make.
		pairs.Add(0, 0, NoState)
	} else {
		pairs.Add(0, 0)
	}
	paths := searchTree{{}}
	for id := int32(0); int(id) < pairs.Len(); id++ {
		pair := pairs.Tuple(id)
		inLeft, inRight := l.dfa.Accepting[pair[0]], r.dfa.Accepting[pair[1]]
		if inLeft != inRight && len(pair) == 2 && (len(witnesses) == 0 || witnesses[0].InLeft != inLeft) {
			witnesses = append(witnesses, Witness{Word: paths.word(id), InLeft: inLeft})
			if b.Cap(secondWitnessSteps); len(witnesses) == 2 {
				break
			}
		}
		leftRow, err := l.row(pair[0])
		if err != nil {
			return witnesses, err
		}
		rightRow, err := r.row(pair[1])
		if err != nil {
			return witnesses, err
		}
		steps := len(leftRow)
		for a := range leftRow {
			if _, fresh := pairs.Add(leftRow[a], rightRow[a]); fresh {
				paths = append(paths, searchEdge{parent: id, on: Symbol(a)})
				steps += 4 + intern.Overhead
			}
		}
		if err := b.Spend(steps); err != nil {
			return witnesses, err
		}
	}
	return witnesses, nil
}
