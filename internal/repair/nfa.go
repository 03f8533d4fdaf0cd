package repair

import (
	"iter"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/theory/language"
)

// A graph is a draft of an NFA. Its moves are in no order.
type graph struct {
	symbols   int
	starts    []automata.State
	accepting []bool
	moves     []automata.Move
}

func (g graph) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	if len(g.accepting) > maskBits {
		return g.nfa().Accepts(w, b)
	}
	steps := 0
	step := func(from uint64, a automata.Symbol) (to uint64) {
		for _, m := range g.moves {
			if m.On == a {
				to |= from >> m.From & 1 << m.To
			}
		}
		steps += 1 + len(g.moves)/2
		return to
	}
	closure := func(set uint64) uint64 {
		for before := uint64(0); set != before; {
			before, set = set, set|step(set, automata.Epsilon)
		}
		return set
	}
	var set uint64
	for _, q := range g.starts {
		set |= 1 << q
	}
	set = closure(set)
	for i := 0; i < len(w) && set != 0; i++ {
		set = closure(step(set, w[i]))
	}
	accepted := false
	for q, accepts := range g.accepting {
		accepted = accepted || accepts && set>>q&1 == 1
	}
	return accepted, b.Spend(steps)
}

func (g graph) edits(wrong automata.Witness, _ bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		_ = g.editMoves(wrong, yield) && g.editMarks(yield) && (!wrong.InLeft || g.addMoves(wrong.Word, yield))
	}
}

func (g graph) withMoves(moves []automata.Move) graph {
	g.moves = moves
	return g
}

func (g graph) editMoves(wrong automata.Witness, yield func(draft, Place) bool) bool {
	for i, m := range g.moves {
		if !wrong.InLeft && !yield(g.withMoves(without(g.moves, i)), Place{Site: MovesOn, State: m.From, On: m.On}) {
			return false
		}
	}
	for i, m := range g.moves {
		try := func(changed automata.Move, site Site) bool {
			return changed == m || yield(g.withMoves(with(g.moves, i, changed)), Place{Site: site, State: m.From, On: m.On})
		}
		for q := range automata.State(len(g.accepting)) {
			if !try(automata.Move{From: m.From, On: m.On, To: q}, MovesOn) || !try(automata.Move{From: q, On: m.On, To: m.To}, MovesOn) {
				return false
			}
		}
		for a := automata.Epsilon; int(a) < g.symbols; a++ {
			if !try(automata.Move{From: m.From, On: a, To: m.To}, MovesFrom) {
				return false
			}
		}
	}
	return true
}

func (g graph) editMarks(yield func(draft, Place) bool) bool {
	try := func(starts []automata.State, accepting []bool, site Site) bool {
		return yield(graph{g.symbols, starts, accepting, g.moves}, Place{Site: site})
	}
	for q, accepts := range g.accepting {
		starts := []automata.State{automata.State(q)}
		if i := slices.Index(g.starts, starts[0]); i >= 0 {
			starts = without(g.starts, i)
		} else if len(g.starts) > 1 {
			starts = append(starts, g.starts...)
		}
		if !try(g.starts, with(g.accepting, q, !accepts), Acceptance) || len(starts) > 0 && !try(starts, g.accepting, Start) {
			return false
		}
	}
	return try(g.starts, flipped(g.accepting), Acceptance)
}

func (g graph) addMoves(missed automata.Word, yield func(draft, Place) bool) bool {
	states := automata.State(len(g.accepting))
	for _, a := range append(symbolsOf(missed), automata.Epsilon) {
		for from := range states {
			for to := range states {
				moves := inserted(g.moves, len(g.moves), automata.Move{From: from, On: a, To: to})
				if !yield(g.withMoves(moves), Place{Site: MovesFrom, State: from}) {
					return false
				}
			}
		}
	}
	return true
}

func symbolsOf(w automata.Word) []automata.Symbol {
	return slices.Compact(slices.Sorted(slices.Values(w)))
}

func (g graph) nfa() *automata.NFA {
	return automata.NewNFA(g.symbols, slices.Clone(g.starts), g.accepting, slices.Clone(g.moves))
}

func (g graph) model() language.Model { return language.Automaton{NFA: g.nfa()} }

func (g graph) size() int { return len(g.accepting) + len(g.moves) }

func (g graph) idle() (parts int) {
	n := g.nfa()
	for q, reachable := range n.Reachable() {
		if !reachable {
			parts += 1 + len(n.MovesFrom(automata.State(q)))
		}
	}
	return parts
}
