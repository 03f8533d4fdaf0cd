package automata

import "slices"

// EpsilonClosure returns the states that ε-moves lead to from the given ones,
// these included, in ascending order.
func (n *NFA) EpsilonClosure(states ...State) []State {
	closure, _ := newCloser(n).close(states)
	slices.Sort(closure)
	return closure
}

// A closer computes many ε-closures without clearing or allocating in between.
type closer struct {
	nfa     *NFA
	round   uint64
	seenIn  []uint64 // the last round whose closure held the state
	closure []State
}

func newCloser(n *NFA) *closer {
	return &closer{nfa: n, seenIn: make([]uint64, n.States())}
}

// close returns the closure, unsorted and valid until the next call, and the
// steps that it took.
func (c *closer) close(states []State) (closure []State, steps int) {
	c.round++
	c.closure = c.closure[:0]
	for _, q := range states {
		c.add(q)
	}
	for i := 0; i < len(c.closure); i++ {
		for _, m := range c.nfa.MovesFrom(c.closure[i]) {
			if m.On != Epsilon {
				break
			}
			c.add(m.To)
			steps++
		}
	}
	return c.closure, steps + len(states) + len(c.closure)
}

func (c *closer) add(q State) {
	if c.seenIn[q] != c.round {
		c.seenIn[q] = c.round
		c.closure = append(c.closure, q)
	}
}
