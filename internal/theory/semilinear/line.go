package semilinear

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// A Recognizer decides questions about one set, on vectors of any size. It is a
// complete DFA that reads their binary digits, lowest first.
type Recognizer struct{ dfa *automata.DFA }

// Recognizer can be exponentially larger than the set.
func (s Set) Recognizer(letters int, b *budget.Budget) (Recognizer, error) {
	nfa, err := s.automaton(letters, b)
	if err != nil {
		return Recognizer{}, err
	}
	dfa, err := automata.Determinize(nfa, b)
	return Recognizer{dfa}, err
}

// Has decides membership.
func (r Recognizer) Has(counts []int64) bool {
	q := r.dfa.Start
	rest := slices.Clone(counts)
	for slices.Max(rest) > 0 {
		q = r.dfa.Step(q, shiftOut(rest))
	}
	return r.dfa.Accepting[q]
}

// Escape decides whether the set holds all of a line: the base, with any multiple
// of the step added to one letter's count. If not, it returns a multiple that is
// outside, with as few binary digits as the search allows.
//
// It guesses the multiple's digits breadth-first. A node is the DFA's state and the
// part of the vector that is still to be read, so there are finitely many.
func (r Recognizer) Escape(
	base []int64, letter int, step int64, b *budget.Budget,
) (multiple int64, found bool, err error) {
	const maxPlaces = 62
	type guess struct {
		multiple int64
		places   int
		state    automata.State
		unread   []int64
	}
	var seen intern.Table[int32]
	queue := []guess{{state: r.dfa.Start, unread: base}}
	for ; len(queue) > 0; queue = queue[1:] {
		g := queue[0]
		if slices.Max(g.unread) == 0 && !r.dfa.Accepting[g.state] {
			return g.multiple, true, nil
		}
		if err := b.Spend(2 * (4*len(base) + intern.Overhead)); err != nil {
			return 0, false, err
		}
		for digit := range int64(2) {
			if digit == 1 && g.places >= maxPlaces {
				return 0, false, budget.ErrSpent
			}
			next := guess{multiple: g.multiple | digit<<g.places, places: g.places + 1, unread: slices.Clone(g.unread)}
			next.unread[letter] += digit * step
			next.state = r.dfa.Step(g.state, shiftOut(next.unread))
			key := []int32{int32(next.state)}
			for _, n := range next.unread {
				key = append(key, int32(n), int32(n>>32))
			}
			if _, fresh := seen.Add(key...); fresh {
				queue = append(queue, next)
			}
		}
	}
	return 0, false, nil
}

// shiftOut halves each count, and returns the digits that fall off.
func shiftOut(counts []int64) (digits automata.Symbol) {
	for i, n := range counts {
		digits |= automata.Symbol(n&1) << i
		counts[i] = n >> 1
	}
	return digits
}
