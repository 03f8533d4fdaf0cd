package repair

import (
	"iter"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

// An nfaDraft is a draft of an NFA. Its moves are in no order.
type nfaDraft struct {
	symbols   int
	starts    []automata.State
	accepting []bool
	moves     []automata.Move
}

func (d nfaDraft) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	if len(d.accepting) > maskBits {
		return d.nfa().Accepts(w, b)
	}
	steps := 0
	step := func(from uint64, a automata.Symbol) (to uint64) {
		for _, m := range d.moves {
			if m.On == a {
				to |= from >> m.From & 1 << m.To
			}
		}
		steps += 1 + len(d.moves)/2
		return to
	}
	closure := func(set uint64) uint64 {
		for before := uint64(0); set != before; {
			before = set
			set |= step(set, automata.Epsilon)
		}
		return set
	}
	var set uint64
	for _, q := range d.starts {
		set |= 1 << q
	}
	set = closure(set)
	for i := 0; i < len(w) && set != 0; i++ {
		set = closure(step(set, w[i]))
	}
	accepted := false
	for q, accepts := range d.accepting {
		accepted = accepted || accepts && set>>q&1 == 1
	}
	return accepted, b.Spend(steps)
}

func (d nfaDraft) edits(wrong automata.Witness, _ bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		if d.editMoves(wrong, yield) && d.editStartAndAcceptance(yield) && wrong.InLeft {
			d.addMoves(wrong.Word, yield)
		}
	}
}

func (d nfaDraft) withMoves(moves []automata.Move) nfaDraft {
	d.moves = moves
	return d
}

func (d nfaDraft) editMoves(wrong automata.Witness, yield func(draft, Place) bool) bool {
	for i, m := range d.moves {
		if !wrong.InLeft && !yield(d.withMoves(without(d.moves, i)), Place{Site: MovesOn, State: m.From, On: m.On}) {
			return false
		}
	}
	for i, m := range d.moves {
		try := func(changed automata.Move, site Site) bool {
			place := Place{Site: site, State: m.From, On: m.On}
			return changed == m || yield(d.withMoves(with(d.moves, i, changed)), place)
		}
		for q := range automata.State(len(d.accepting)) {
			newTarget := automata.Move{From: m.From, On: m.On, To: q}
			newSource := automata.Move{From: q, On: m.On, To: m.To}
			if !try(newTarget, MovesOn) || !try(newSource, MovesOn) {
				return false
			}
		}
		for a := automata.Epsilon; int(a) < d.symbols; a++ {
			if !try(automata.Move{From: m.From, On: a, To: m.To}, MovesFrom) {
				return false
			}
		}
	}
	return true
}

func (d nfaDraft) editStartAndAcceptance(yield func(draft, Place) bool) bool {
	try := func(starts []automata.State, accepting []bool, site Site) bool {
		return yield(nfaDraft{d.symbols, starts, accepting, d.moves}, Place{Site: site})
	}
	for q, accepts := range d.accepting {
		starts := []automata.State{automata.State(q)}
		if i := slices.Index(d.starts, starts[0]); i >= 0 {
			starts = without(d.starts, i)
		} else if len(d.starts) > 1 {
			starts = append(starts, d.starts...)
		}
		if !try(d.starts, with(d.accepting, q, !accepts), Acceptance) {
			return false
		}
		if len(starts) > 0 && !try(starts, d.accepting, Start) {
			return false
		}
	}
	return try(d.starts, flipped(d.accepting), Acceptance)
}

func (d nfaDraft) addMoves(missed automata.Word, yield func(draft, Place) bool) bool {
	states := automata.State(len(d.accepting))
	for _, a := range append(symbolsOf(missed), automata.Epsilon) {
		for from := range states {
			for to := range states {
				moves := inserted(d.moves, len(d.moves), automata.Move{From: from, On: a, To: to})
				if !yield(d.withMoves(moves), Place{Site: MovesFrom, State: from}) {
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

func (d nfaDraft) nfa() *automata.NFA {
	return automata.NewNFA(d.symbols, slices.Clone(d.starts), d.accepting, slices.Clone(d.moves))
}

func (d nfaDraft) model() language.Model { return language.Automaton{NFA: d.nfa()} }

func (d nfaDraft) size() int { return len(d.accepting) + len(d.moves) }

func (d nfaDraft) unusedParts() (parts int) {
	n := d.nfa()
	for q, reachable := range n.Reachable() {
		if !reachable {
			parts += 1 + len(n.MovesFrom(automata.State(q)))
		}
	}
	return parts
}
