package automata

import "slices"

// ShortestWord decides emptiness. If d accepts any word, it returns the
// shortest, with ties in the alphabet's order.
func (d *DFA) ShortestWord() (word Word, found bool) {
	seen := make([]bool, d.States())
	seen[d.Start] = true
	queue := []State{d.Start}
	paths := searchTree{{}}
	for i := 0; i < len(queue); i++ {
		if d.Accepting[queue[i]] {
			return paths.word(int32(i)), true
		}
		for a, to := range d.row(queue[i]) {
			if to != NoState && !seen[to] {
				seen[to] = true
				queue = append(queue, to)
				paths = append(paths, searchEdge{parent: int32(i), on: Symbol(a)})
			}
		}
	}
	return nil, false
}

// IsFinite reports whether d accepts finitely many words, which is so exactly
// when its useful states can be sorted topologically.
func (d *DFA) IsFinite() bool {
	n := d.NFA()
	useful := n.Useful()
	incoming := make([]int, n.States())
	for _, m := range n.Moves {
		if useful[m.From] && useful[m.To] {
			incoming[m.To]++
		}
	}
	var sorted []State
	if incoming[d.Start] == 0 {
		sorted = append(sorted, d.Start)
	}
	for i := 0; i < len(sorted); i++ {
		for _, m := range n.MovesFrom(sorted[i]) {
			if !useful[m.To] {
				continue
			}
			incoming[m.To]--
			if incoming[m.To] == 0 {
				sorted = append(sorted, m.To)
			}
		}
	}
	return slices.Max(incoming) == 0
}

// A searchTree records how a breadth-first search reached each node from node
// 0. If the search tries symbols in order, nodes are numbered in the order of
// their least words, and the tree spells those words.
type searchTree []searchEdge

type searchEdge struct {
	parent int32
	on     Symbol
}

func (t searchTree) word(node int32) Word {
	length := 0
	for at := node; at != 0; at = t[at].parent {
		length++
	}
	word := make(Word, length)
	for ; node != 0; node = t[node].parent {
		length--
		word[length] = t[node].on
	}
	return word
}
