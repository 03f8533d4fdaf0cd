package repair

import (
	"iter"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/theory/language"
)

// A table is a draft of a DFA.
type table struct{ *automata.DFA }

func (t table) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	q := t.Start
	for _, a := range w {
		q = t.Step(q, a)
	}
	return q != automata.NoState && t.Accepting[q], b.Spend(1 + len(w))
}

// edits keeps to the run on the wrong word, which any repair must change.
func (t table) edits(wrong automata.Witness, _ bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		try := func(start automata.State, accepting []bool, next []automata.State, place Place) bool {
			return yield(table{&automata.DFA{Symbols: t.Symbols, Start: start, Accepting: accepting, Next: next}}, place)
		}
		var cells []int
		end, used := t.Start, make([]bool, len(t.Next))
		for _, a := range wrong.Word {
			if cell := int(end)*t.Symbols + int(a); end != automata.NoState && !used[cell] {
				cells, used[cell] = append(cells, cell), true
			}
			end = t.Step(end, a)
		}
		if end != automata.NoState && !try(t.Start, with(t.Accepting, int(end), !t.Accepting[end]), t.Next, Place{Site: Acceptance}) {
			return
		}
		// A slip is most often near the end of the shortest word that shows it.
		for _, cell := range slices.Backward(cells) {
			from, on := cell/t.Symbols, cell%t.Symbols
			place := Place{Site: MovesOn, State: automata.State(from), On: automata.Symbol(on)}
			for to := automata.State(t.States() - 1); to >= automata.NoState; to-- {
				if to != t.Next[cell] && !try(t.Start, t.Accepting, with(t.Next, cell, to), place) {
					return
				}
			}
			place.Site = MovesFrom
			for other := cell - on; other < cell-on+t.Symbols; other++ {
				relabels := (t.Next[cell] == automata.NoState) != (t.Next[other] == automata.NoState)
				if relabels && !try(t.Start, t.Accepting, swapped(t.Next, cell, other), place) {
					return
				}
			}
		}
		for q := range automata.State(t.States()) {
			if q != t.Start && !try(q, t.Accepting, t.Next, Place{Site: Start}) {
				return
			}
		}
		try(t.Start, flipped(t.Accepting), t.Next, Place{Site: Acceptance})
	}
}

func (t table) model() language.Model { return language.Automaton{NFA: t.NFA()} }

// size counts a missing move too, since leaving it out is a choice.
func (t table) size() int { return t.States() + len(t.Next) }

func (t table) idle() (parts int) {
	for _, reachable := range t.NFA().Reachable() {
		if !reachable {
			parts += 1 + t.Symbols
		}
	}
	return parts
}
