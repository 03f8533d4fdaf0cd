package repair

import (
	"iter"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

// A dfaDraft is a draft of a DFA.
type dfaDraft struct{ *automata.DFA }

func (d dfaDraft) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	q := d.Start
	for _, a := range w {
		q = d.Step(q, a)
	}
	return q != automata.NoState && d.Accepting[q], b.Spend(1 + len(w))
}

// edits changes only what the run on the wrong word uses, since any repair must change that run.
func (d dfaDraft) edits(wrong automata.Witness, _ bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		try := func(start automata.State, accepting []bool, next []automata.State, place Place) bool {
			edited := &automata.DFA{Symbols: d.Symbols, Start: start, Accepting: accepting, Next: next}
			return yield(dfaDraft{edited}, place)
		}
		var cells []int
		end := d.Start
		used := make([]bool, len(d.Next))
		for _, a := range wrong.Word {
			if cell := int(end)*d.Symbols + int(a); end != automata.NoState && !used[cell] {
				cells = append(cells, cell)
				used[cell] = true
			}
			end = d.Step(end, a)
		}
		if end != automata.NoState {
			toggled := with(d.Accepting, int(end), !d.Accepting[end])
			if !try(d.Start, toggled, d.Next, Place{Site: Acceptance}) {
				return
			}
		}
		// A slip is most often near the end of the shortest word that shows it.
		for _, cell := range slices.Backward(cells) {
			from, on := cell/d.Symbols, cell%d.Symbols
			place := Place{Site: MovesOn, State: automata.State(from), On: automata.Symbol(on)}
			for to := automata.State(d.States() - 1); to >= automata.NoState; to-- {
				if to != d.Next[cell] && !try(d.Start, d.Accepting, with(d.Next, cell, to), place) {
					return
				}
			}
			place.Site = MovesFrom
			for other := cell - on; other < cell-on+d.Symbols; other++ {
				relabels := (d.Next[cell] == automata.NoState) != (d.Next[other] == automata.NoState)
				if relabels && !try(d.Start, d.Accepting, swapped(d.Next, cell, other), place) {
					return
				}
			}
		}
		for q := range automata.State(d.States()) {
			if q != d.Start && !try(q, d.Accepting, d.Next, Place{Site: Start}) {
				return
			}
		}
		try(d.Start, flipped(d.Accepting), d.Next, Place{Site: Acceptance})
	}
}

func (d dfaDraft) model() language.Model { return language.Automaton{NFA: d.NFA()} }

// size counts a missing move too, since leaving it out is a choice.
func (d dfaDraft) size() int { return d.States() + len(d.Next) }

func (d dfaDraft) unusedParts() (parts int) {
	for _, reachable := range d.NFA().Reachable() {
		if !reachable {
			parts += 1 + d.Symbols
		}
	}
	return parts
}
