package automata

import (
	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// Determinize is the subset construction, on reachable subsets only. The result
// is complete, and may have 2ⁿ states.
func Determinize(n *NFA, b *budget.Budget) (*DFA, error) {
	s, err := newSubsets(n, b)
	if err != nil {
		return nil, err
	}
	for q := State(0); int(q) < s.dfa.States(); q++ {
		if _, err := s.row(q); err != nil {
			return nil, err
		}
	}
	dfa := s.dfa // a copy, which lets the subsets be collected
	return &dfa, nil
}

// subsets is the subset construction, carried out on demand. Unlike the
// textbook's, a subset leaves out the states that neither accept nor read a
// symbol. They cannot affect the language, and a regex's NFA has many.
type subsets struct {
	sets   stateSets
	dfa    DFA // a row holds NoState until it is asked for
	budget *budget.Budget
}

// stateSets numbers the ε-closed sets of an NFA's states. Both representations
// count the same steps, since partial credit depends on how far a budget reaches.
type stateSets interface {
	closureOf(states []State) numberedSet
	// gather collects the moves from a set, for successor.
	gather(set State) (steps int)
	successor(a Symbol) numberedSet
}

type numberedSet struct {
	number  State
	accepts bool
	steps   int
}

func newSubsets(n *NFA, b *budget.Budget) (*subsets, error) {
	s := &subsets{dfa: DFA{Symbols: n.Symbols}, budget: b}
	if n.States() <= maskStates {
		s.sets = newMaskSets(n)
	} else {
		s.sets = newListSets(n)
	}
	_, err := s.stateFor(s.sets.closureOf(n.Starts))
	return s, err
}

// row returns q's successors by symbol. It is valid until the next call.
func (s *subsets) row(q State) ([]State, error) {
	if row := s.dfa.row(q); len(row) == 0 || row[0] != NoState {
		return row, nil
	}
	if err := s.budget.Spend(s.sets.gather(q)); err != nil {
		return nil, err
	}
	for a := range Symbol(s.dfa.Symbols) {
		to, err := s.stateFor(s.sets.successor(a))
		if err != nil {
			return nil, err
		}
		s.dfa.row(q)[a] = to
	}
	return s.dfa.row(q), nil
}

func (s *subsets) stateFor(set numberedSet) (State, error) {
	if int(set.number) == s.dfa.States() {
		set.steps += intern.Overhead + s.dfa.Symbols
		s.dfa.Accepting = append(intern.Grow(s.dfa.Accepting, 1), set.accepts)
		s.dfa.Next = intern.Grow(s.dfa.Next, s.dfa.Symbols)
		for range s.dfa.Symbols {
			s.dfa.Next = append(s.dfa.Next, NoState)
		}
	}
	return set.number, s.budget.Spend(set.steps + 1)
}
