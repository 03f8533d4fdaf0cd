package semilinear

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// A Witness is a vector in exactly one of two sets.
type Witness struct {
	Counts Vector
	InLeft bool
}

// maxDigits bounds the number of letters, of a linear set's periods, and of a witness's binary digits.
// The cost is exponential in each of them.
const maxDigits = 24

// Compare decides whether two sets are equal, as automata that read a vector's
// binary digits, lowest first and all counts at once. No witness means equal.
func Compare(left, right Set, letters int, b *budget.Budget) (*Witness, error) {
	x, err := left.automaton(letters, b)
	if err != nil {
		return nil, err
	}
	y, err := right.automaton(letters, b)
	if err != nil {
		return nil, err
	}
	found, err := automata.Compare(x, y, false, b)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	if len(found[0].Word) > maxDigits {
		return nil, budget.ErrSpent
	}
	w := &Witness{Counts: make(Vector, letters), InLeft: found[0].InLeft}
	for place, digits := range found[0].Word {
		for i := range w.Counts {
			w.Counts[i] |= int32(digits>>i&1) << place
		}
	}
	return w, nil
}

// automaton guesses the digits of each period's multiple, and its state is the
// carry. No multiple is more than the largest count, so the digits never run out:
// it accepts every spelling of a vector, with any number of high zeros.
func (s Set) automaton(letters int, b *budget.Budget) (*automata.NFA, error) {
	var nfa automata.Builder
	var starts []automata.State
	for _, l := range s {
		if max(letters, len(l.periods)) > maxDigits {
			return nil, budget.ErrSpent
		}
		var carries intern.Table[int32]
		carries.Add(l.base...)
		first := nfa.AddState()
		starts = append(starts, first)
		for id := int32(0); int(id) < carries.Len(); id++ {
			if err := b.Spend((letters*(1+len(l.periods)) + intern.Overhead) << len(l.periods)); err != nil {
				return nil, err
			}
			carry := Vector(carries.Tuple(id))
			from := first + automata.State(id)
			if carry.isZero() {
				nfa.Accept(from)
			}
			for guess := range int32(1) << len(l.periods) {
				digits, next := l.add(carry, guess)
				to, fresh := carries.Add(next...)
				if fresh {
					nfa.AddState()
				}
				nfa.AddMove(from, digits, first+automata.State(to))
			}
		}
	}
	if err := b.Spend(1 << min(letters, maxDigits)); err != nil {
		return nil, err
	}
	return nfa.NFA(1<<letters, starts...), nil
}

// add adds the periods that guess has a bit for, and splits off the lowest digits.
func (l linear) add(carry Vector, guess int32) (digits automata.Symbol, next Vector) {
	next = make(Vector, len(carry))
	for i, sum := range carry {
		for j, p := range l.periods {
			sum += (guess >> j & 1) * p[i]
		}
		digits |= automata.Symbol(sum&1) << i
		next[i] = sum >> 1
	}
	return digits, next
}
