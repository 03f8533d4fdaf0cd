package automata

import "grader/internal/theory/budget"

// Accepts runs the automaton on a word. It replays counterexamples, so it
// deliberately shares no code with the subset construction.
func (n *NFA) Accepts(w Word, b *budget.Budget) (bool, error) {
	pending := append([]State{}, n.Starts...)
	for i := 0; ; i++ {
		var next []State
		visited := map[State]bool{}
		for len(pending) > 0 {
			q := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if visited[q] {
				continue
			}
			visited[q] = true
			if i == len(w) && n.Accepting[q] {
				return true, nil
			}
			if err := b.Spend(1 + len(n.MovesFrom(q))); err != nil {
				return false, err
			}
			for _, m := range n.MovesFrom(q) {
				if m.On == Epsilon {
					pending = append(pending, m.To)
				} else if i < len(w) && m.On == w[i] {
					next = append(next, m.To)
				}
			}
		}
		if len(next) == 0 {
			return false, nil
		}
		pending = next
	}
}
