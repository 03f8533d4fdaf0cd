package repair

import (
	"iter"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
	"grader/internal/theory/pushdown"
)

// A pdaDraft is a draft of a PDA. A deleted move keeps its index, and added moves
// follow the written ones.
type pdaDraft struct {
	pushdown.PDA
	written int
}

// deleted reads a symbol that is in no word, so the simulator never takes it.
var deleted = pushdown.Move{Read: automata.Word{automata.Epsilon}}

func isDeleted(m pushdown.Move) bool { return slices.Equal(m.Read, deleted.Read) }

func (d pdaDraft) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	const setUpSteps = 100
	if err := b.Spend(setUpSteps); err != nil {
		return false, err
	}
	return d.Accepts(w, b)
}

func (d pdaDraft) edits(wrong automata.Witness, _ bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		if d.editStartAndAcceptance(yield) && d.editMoves(wrong, yield) && wrong.InLeft {
			d.addMoves(wrong.Word, yield)
		}
	}
}

func (d pdaDraft) editStartAndAcceptance(yield func(draft, Place) bool) bool {
	for q, accepts := range d.Accepting {
		toggled := d
		toggled.Accepting = with(d.Accepting, q, !accepts)
		if d.AcceptBy == pushdown.FinalState && !yield(toggled, Place{Site: Acceptance}) {
			return false
		}
		moved := d
		moved.Start = automata.State(q)
		if moved.Start != d.Start && !yield(moved, Place{Site: Start}) {
			return false
		}
	}
	d.AcceptBy = d.AcceptBy.Other()
	return yield(d, Place{Site: Acceptance})
}

func (d pdaDraft) withMoves(moves []pushdown.Move) pdaDraft {
	d.Moves = moves
	return d
}

func (d pdaDraft) editMoves(wrong automata.Witness, yield func(draft, Place) bool) bool {
	for i, m := range d.Moves[:d.written] {
		if isDeleted(m) {
			continue
		}
		try := func(changed pushdown.Move) bool {
			return yield(d.withMoves(with(d.Moves, i, changed)), Place{Site: Rule, Index: i})
		}
		if !wrong.InLeft && !try(deleted) || !d.vary(m, try) {
			return false
		}
	}
	return true
}

// vary changes one field of a move. It never makes one read or pop several
// symbols, which most courses do not allow.
func (d pdaDraft) vary(m pushdown.Move, try func(pushdown.Move) bool) bool {
	for q := range automata.State(len(d.Accepting)) {
		from, to := m, m
		from.From, to.To = q, q
		if q != m.To && !try(to) || q != m.From && !try(from) {
			return false
		}
	}
	stack := between[pushdown.StackSymbol](0, d.StackSymbols)
	changed := m
	for changed.Read = range typos(m.Read, between[automata.Symbol](0, d.Symbols)) {
		if len(changed.Read) <= max(1, len(m.Read)) && !try(changed) {
			return false
		}
	}
	changed = m
	for changed.Pop = range typos(m.Pop, stack) {
		if len(changed.Pop) <= max(1, len(m.Pop)) && !try(changed) {
			return false
		}
	}
	changed = m
	for changed.Push = range typos(m.Push, stack) {
		if !try(changed) {
			return false
		}
	}
	return true
}

// addMoves adds a move that pops, keeps the stack, or pushes one symbol.
func (d pdaDraft) addMoves(missed automata.Word, yield func(draft, Place) bool) bool {
	reads := []automata.Word{nil}
	tops := [][]pushdown.StackSymbol{nil}
	for _, a := range symbolsOf(missed) {
		reads = append(reads, automata.Word{a})
	}
	for x := range pushdown.StackSymbol(d.StackSymbols) {
		tops = append(tops, []pushdown.StackSymbol{x})
	}
	add := func(pop, push []pushdown.StackSymbol) bool {
		states := automata.State(len(d.Accepting))
		for _, read := range reads {
			for from := range states {
				for to := range states {
					added := pushdown.Move{From: from, Read: read, Pop: pop, To: to, Push: push}
					moves := inserted(d.Moves, len(d.Moves), added)
					if !yield(d.withMoves(moves), Place{Site: MovesFrom, State: from}) {
						return false
					}
				}
			}
		}
		return true
	}
	for _, pushed := range tops {
		for _, pop := range tops {
			if !add(pop, slices.Concat(pushed, pop)) || pushed == nil && pop != nil && !add(pop, nil) {
				return false
			}
		}
	}
	return true
}

func (d pdaDraft) model() language.Model { return language.Pushdown{PDA: d.pda()} }

func (d pdaDraft) pda() *pushdown.PDA {
	d.Moves = slices.DeleteFunc(slices.Clone(d.Moves), isDeleted)
	return &d.PDA
}

// moveParts counts a move as an arrow and an action on the stack.
const moveParts = 2

func (d pdaDraft) size() int {
	parts := len(d.Accepting)
	for _, m := range d.Moves {
		if !isDeleted(m) {
			parts += moveParts
		}
	}
	return parts
}

// unusedParts looks at the arrows only, and not at the stack.
func (d pdaDraft) unusedParts() (parts int) {
	live := d.pda().Moves
	arrows := make([]automata.Move, len(live))
	for i, m := range live {
		arrows[i] = automata.Move{From: m.From, To: m.To}
	}
	reachable := automata.NewNFA(1, []automata.State{d.Start}, d.Accepting, arrows).Reachable()
	for _, m := range live {
		if !reachable[m.From] {
			parts += moveParts
		}
	}
	for _, reached := range reachable {
		if !reached {
			parts++
		}
	}
	return parts
}
