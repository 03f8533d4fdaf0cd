package automata

// The limits of compareSmall. A row of pairs is one machine word, with a bit left
// for the dead state. The whole product is far within any of Compare's budgets.
const (
	smallStates  = 63
	smallSymbols = 16
)

// isSmallDFA reports whether compareSmall can take n.
func (n *NFA) isSmallDFA() bool {
	if len(n.Starts) != 1 || n.States() > smallStates || n.Symbols > smallSymbols {
		return false
	}
	previous := Move{From: NoState}
	for _, m := range n.Moves {
		if m.On == Epsilon || m.From == previous.From && m.On == previous.On {
			return false
		}
		previous = m
	}
	return true
}

// A smallDFA numbers its states from 1, so that a missing move leads to 0, which is dead.
type smallDFA struct {
	start     uint8
	accepting uint64
	next      [smallStates + 1][smallSymbols]uint8
}

func (d *smallDFA) load(n *NFA) {
	d.start = uint8(n.Starts[0] + 1)
	for q, accepts := range n.Accepting {
		if accepts {
			d.accepting |= 2 << q
		}
	}
	for _, m := range n.Moves {
		d.next[m.From+1][m.On] = uint8(m.To + 1)
	}
}

func (d *smallDFA) accepts(q uint8) bool { return d.accepting>>q&1 == 1 }

// compareSmall is Compare for classroom DFAs. It needs no subsets and no hashing,
// and its tables stay on the stack, which makes it several times faster.
func compareSmall(left, right *NFA, ignoreEmptyWord bool) (witnesses []Witness) {
	var l, r smallDFA
	l.load(left)
	r.load(right)
	var seen [smallStates + 1]uint64
	// If ε is ignored, the start pair stays unseen, since a non-empty word may lead back to it.
	if !ignoreEmptyWord {
		seen[l.start] = 1 << r.start
	}
	pairs := append(make([][2]uint8, 0, 128), [2]uint8{l.start, r.start})
	paths := make(searchTree, 1, 128)
	for id := 0; id < len(pairs) && len(witnesses) < 2; id++ {
		p, q := pairs[id][0], pairs[id][1]
		inLeft := l.accepts(p)
		if inLeft != r.accepts(q) && (id > 0 || !ignoreEmptyWord) && isNewDirection(witnesses, inLeft) {
			witnesses = append(witnesses, Witness{Word: paths.word(int32(id)), InLeft: inLeft})
		}
		for a := range Symbol(left.Symbols) {
			if p, q := l.next[p][a], r.next[q][a]; seen[p]>>q&1 == 0 {
				seen[p] |= 1 << q
				pairs = append(pairs, [2]uint8{p, q})
				paths = append(paths, searchEdge{parent: int32(id), on: a})
			}
		}
	}
	return witnesses
}
