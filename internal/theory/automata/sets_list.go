package automata

import (
	"slices"

	"grader/internal/theory/intern"
)

// listSets holds each set as a sorted list, so it suits an NFA of any size.
type listSets struct {
	nfa     *NFA
	closer  *closer
	kept    []bool // the states that accept or read a symbol
	lists   intern.Table[State]
	targets [][]State // gathered, by symbol
}

func newListSets(n *NFA) *listSets {
	s := &listSets{nfa: n, closer: newCloser(n), kept: slices.Clone(n.Accepting), targets: make([][]State, n.Symbols)}
	for _, m := range n.Moves {
		if m.On != Epsilon {
			s.kept[m.From] = true
		}
	}
	return s
}

func (s *listSets) members(set State) []State { return s.lists.Tuple(int32(set)) }

func (s *listSets) closureOf(states []State) numberedSet {
	closure, steps := s.closer.close(states)
	list := closure[:0]
	accepts := false
	for _, q := range closure {
		if s.kept[q] {
			list = append(list, q)
			accepts = accepts || s.nfa.Accepting[q]
		}
	}
	slices.Sort(list)
	number, _ := s.lists.Add(list...)
	return numberedSet{State(number), accepts, steps}
}

func (s *listSets) gather(set State) (steps int) {
	for a := range s.targets {
		s.targets[a] = s.targets[a][:0]
	}
	for _, q := range s.members(set) {
		for _, m := range s.nfa.MovesFrom(q) {
			if m.On != Epsilon {
				s.targets[m.On] = append(s.targets[m.On], m.To)
			}
			steps++
		}
	}
	return steps
}

func (s *listSets) successor(a Symbol) numberedSet { return s.closureOf(s.targets[a]) }
