package automata

import (
	"math/bits"

	"grader/internal/theory/intern"
)

// maskStates is the most states that maskSets can take.
const maskStates = 64

// maskSets holds each set as the bits of one word. That needs no sorting, and is
// several times faster than lists, mostly because the table stays in cache.
type maskSets struct {
	nfa        *NFA
	accepting  uint64
	kept       uint64 // the states that accept or read a symbol
	hasEpsilon uint64 // the states that have an ε-move
	epsilons   [maskStates]uint8
	closures   []uint64 // by state
	masks      intern.Words
	targets    []maskTargets // gathered, by symbol
}

type maskTargets struct {
	closure uint64
	count   int
}

func lowestState(mask uint64) State { return State(bits.TrailingZeros64(mask)) }

func newMaskSets(n *NFA) *maskSets {
	s := &maskSets{nfa: n, closures: make([]uint64, n.States()), targets: make([]maskTargets, n.Symbols)}
	for q, accepts := range n.Accepting {
		s.closures[q] = 1 << q
		if accepts {
			s.accepting |= 1 << q
		}
	}
	s.kept = s.accepting
	for _, m := range n.Moves {
		if m.On != Epsilon {
			s.kept |= 1 << m.From
			continue
		}
		s.hasEpsilon |= 1 << m.From
		s.closures[m.From] |= 1 << m.To
		s.epsilons[m.From]++
	}
	// Warshall's algorithm, on the only states that a path can leave.
	for vias := s.hasEpsilon; vias != 0; vias &= vias - 1 {
		via := lowestState(vias)
		for froms := s.hasEpsilon; froms != 0; froms &= froms - 1 {
			if from := lowestState(froms); s.closures[from]>>via&1 == 1 {
				s.closures[from] |= s.closures[via]
			}
		}
	}
	return s
}

func (s *maskSets) closureOf(states []State) numberedSet {
	targets := maskTargets{count: len(states)}
	for _, q := range states {
		targets.closure |= s.closures[q]
	}
	return s.number(targets)
}

func (s *maskSets) gather(set State) (steps int) {
	clear(s.targets)
	for mask := s.masks.Key(int32(set)); mask != 0; mask &= mask - 1 {
		moves := s.nfa.MovesFrom(lowestState(mask))
		for _, m := range moves {
			if m.On != Epsilon {
				t := &s.targets[m.On]
				t.closure, t.count = t.closure|s.closures[m.To], t.count+1
			}
		}
		steps += len(moves)
	}
	return steps
}

func (s *maskSets) successor(a Symbol) numberedSet { return s.number(s.targets[a]) }

func (s *maskSets) number(t maskTargets) numberedSet {
	steps := t.count + bits.OnesCount64(t.closure)
	for mask := t.closure & s.hasEpsilon; mask != 0; mask &= mask - 1 {
		steps += int(s.epsilons[lowestState(mask)])
	}
	number, _ := s.masks.Add(t.closure & s.kept)
	return numberedSet{State(number), t.closure&s.accepting != 0, steps}
}
