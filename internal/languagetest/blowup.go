package languagetest

import (
	"math/rand/v2"
	"slices"

	"grader/internal/theory/automata"
)

// FromEnd accepts the words in which a marker has exactly n symbols after it. Its
// minimal DFA has 2ⁿ⁺¹ states.
func FromEnd(symbols int, marker automata.Symbol, n int) *automata.NFA {
	moves := []automata.Move{{On: marker, To: 1}}
	for a := range automata.Symbol(symbols) {
		moves = append(moves, automata.Move{On: a})
		for q := range automata.State(n) {
			moves = append(moves, automata.Move{From: q + 1, On: a, To: q + 2})
		}
	}
	return automata.NewNFA(symbols, []automata.State{0}, append(make([]bool, n+1), true), moves)
}

// TabakovVardi returns a random automaton with 1.25 moves for each state and
// symbol, and half its states accepting. Determinising is hardest near that density.
// The start accepts and reads every symbol, so that no language is trivial at once.
func TabakovVardi(r *rand.Rand, symbols, states int) *automata.NFA {
	var moves []automata.Move
	for a := range automata.Symbol(symbols) {
		moves = append(moves, automata.Move{On: a, To: automata.State(r.IntN(states))})
		for _, cell := range r.Perm(states * states)[:min(states*5/4, states*states)-1] {
			moves = append(moves, automata.Move{
				From: automata.State(cell / states),
				On:   a,
				To:   automata.State(cell % states),
			})
		}
	}
	accepting := make([]bool, states)
	accepting[0] = true
	for _, q := range r.Perm(states - 1)[:(states-1)/2] {
		accepting[q+1] = true
	}
	return automata.NewNFA(symbols, []automata.State{0}, accepting, moves)
}

// Padded returns an automaton for the same language, with its states shuffled and
// some cloned. A move into a cloned state goes to the clone, the original or both.
func Padded(r *rand.Rand, n *automata.NFA, clones int) *automata.NFA {
	accepting := slices.Clone(n.Accepting)
	moves := slices.Clone(n.Moves)
	for range clones {
		original := automata.State(r.IntN(n.States()))
		clone := automata.State(len(accepting))
		accepting = append(accepting, accepting[original])
		for _, m := range moves {
			if m.From == original {
				moves = append(moves, automata.Move{From: clone, On: m.On, To: m.To})
			}
		}
		for i, m := range moves {
			if m.To == original && r.IntN(3) > 0 {
				moves[i].To = clone
				if r.IntN(2) == 0 {
					moves = append(moves, m)
				}
			}
		}
	}
	number := r.Perm(len(accepting))
	starts := slices.Clone(n.Starts)
	shuffled := make([]bool, len(accepting))
	for i, q := range starts {
		starts[i] = automata.State(number[q])
	}
	for q, accepts := range accepting {
		shuffled[number[q]] = accepts
	}
	for i, m := range moves {
		moves[i].From = automata.State(number[m.From])
		moves[i].To = automata.State(number[m.To])
	}
	return automata.NewNFA(n.Symbols, starts, shuffled, moves)
}

// Slipped returns an automaton with one move lost or added, or one state's
// acceptance flipped. The language may be the same.
func Slipped(r *rand.Rand, n *automata.NFA) *automata.NFA {
	accepting := slices.Clone(n.Accepting)
	moves := slices.Clone(n.Moves)
	q := automata.State(r.IntN(n.States()))
	slip := r.IntN(3)
	switch {
	case slip == 0:
		accepting[q] = !accepting[q]
	case slip == 1 && len(moves) > 0:
		i := r.IntN(len(moves))
		moves = slices.Delete(moves, i, i+1)
	default:
		moves = append(moves, automata.Move{
			From: q,
			On:   automata.Symbol(r.IntN(n.Symbols)),
			To:   automata.State(r.IntN(n.States())),
		})
	}
	return automata.NewNFA(n.Symbols, slices.Clone(n.Starts), accepting, moves)
}
