package automata

import (
	"slices"

	"grader/internal/budget"
	"grader/internal/intern"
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
	return &s.dfa, nil
}

// subsets is the subset construction, carried out on demand. Unlike the
// textbook's, a subset leaves out the states that neither accept nor read a
// symbol. They cannot affect the language, and a regex's NFA has many.
type subsets struct {
	nfa     *NFA
	budget  *budget.Budget
	closer  *closer
	members intern.Table[State]
	dfa     DFA       // a row holds NoState until it is asked for
	targets [][]State // scratch, by symbol
}

func newSubsets(n *NFA, b *budget.Budget) (*subsets, error) {
	s := &subsets{
		nfa: n, budget: b, closer: newCloser(n),
		dfa: DFA{Symbols: n.Symbols}, targets: make([][]State, n.Symbols),
	}
	_, err := s.stateFor(n.Starts)
	return s, err
}

// row returns q's successors by symbol. It is valid until the next call.
func (s *subsets) row(q State) ([]State, error) {
	if row := s.dfa.row(q); len(row) == 0 || row[0] != NoState {
		return row, nil
	}
	for a := range s.targets {
		s.targets[a] = s.targets[a][:0]
	}
	steps := 0
	for _, p := range s.members.Tuple(int32(q)) {
		for _, m := range s.nfa.MovesFrom(p) {
			if m.On != Epsilon {
				s.targets[m.On] = append(s.targets[m.On], m.To)
			}
			steps++
		}
	}
	if err := s.budget.Spend(steps); err != nil {
		return nil, err
	}
	for a, targets := range s.targets {
		to, err := s.stateFor(targets)
		if err != nil {
			return nil, err
		}
		s.dfa.row(q)[a] = to
	}
	return s.dfa.row(q), nil
}

func (s *subsets) stateFor(states []State) (State, error) {
	closure, steps := s.closer.close(states)
	closure = slices.DeleteFunc(closure, func(q State) bool {
		moves := s.nfa.MovesFrom(q)
		return !s.nfa.Accepting[q] && (len(moves) == 0 || moves[len(moves)-1].On == Epsilon)
	})
	slices.Sort(closure)
	id, fresh := s.members.Add(closure...)
	if fresh {
		steps += intern.Overhead + s.dfa.Symbols
		s.dfa.Accepting = append(s.dfa.Accepting, slices.ContainsFunc(closure, func(q State) bool { return s.nfa.Accepting[q] }))
		for range s.dfa.Symbols {
			s.dfa.Next = append(s.dfa.Next, NoState)
		}
	}
	return State(id), s.budget.Spend(steps + 1)
}
