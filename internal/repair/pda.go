package repair

import (
	"iter"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/pushdown"
	"grader/internal/theory/language"
)

// A machine is a draft of a PDA. A deleted move keeps its index, and added moves
// follow the written ones.
type machine struct {
	pushdown.PDA
	written int
}

// deleted reads a symbol that is in no word, so the simulator never takes it.
var deleted = pushdown.Move{Read: automata.Word{automata.Epsilon}}

func isDeleted(m pushdown.Move) bool { return slices.Equal(m.Read, deleted.Read) }

func (p machine) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	const setUpSteps = 100
	if err := b.Spend(setUpSteps); err != nil {
		return false, err
	}
	return p.Accepts(w, b)
}

func (p machine) edits(wrong automata.Witness, _ bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		_ = p.editMarks(yield) && p.editMoves(wrong, yield) && (!wrong.InLeft || p.addMoves(wrong.Word, yield))
	}
}

func (p machine) editMarks(yield func(draft, Place) bool) bool {
	for q, accepts := range p.Accepting {
		toggled, moved := p, p
		toggled.Accepting, moved.Start = with(p.Accepting, q, !accepts), automata.State(q)
		if p.AcceptBy == pushdown.FinalState && !yield(toggled, Place{Site: Acceptance}) ||
			moved.Start != p.Start && !yield(moved, Place{Site: Start}) {
			return false
		}
	}
	p.AcceptBy = p.AcceptBy.Other()
	return yield(p, Place{Site: Acceptance})
}

func (p machine) withMoves(moves []pushdown.Move) machine {
	p.Moves = moves
	return p
}

func (p machine) editMoves(wrong automata.Witness, yield func(draft, Place) bool) bool {
	for i, m := range p.Moves[:p.written] {
		if isDeleted(m) {
			continue
		}
		try := func(changed pushdown.Move) bool {
			return yield(p.withMoves(with(p.Moves, i, changed)), Place{Site: Rule, Index: i})
		}
		if !wrong.InLeft && !try(deleted) || !p.vary(m, try) {
			return false
		}
	}
	return true
}

// vary changes one field of a move. It never makes one read or pop several
// symbols, which most courses do not allow.
func (p machine) vary(m pushdown.Move, try func(pushdown.Move) bool) bool {
	for q := range automata.State(len(p.Accepting)) {
		from, to := m, m
		from.From, to.To = q, q
		if q != m.To && !try(to) || q != m.From && !try(from) {
			return false
		}
	}
	stack := between[pushdown.StackSymbol](0, p.StackSymbols)
	changed := m
	for changed.Read = range typos(m.Read, between[automata.Symbol](0, p.Symbols)) {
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
func (p machine) addMoves(missed automata.Word, yield func(draft, Place) bool) bool {
	reads, tops := []automata.Word{nil}, [][]pushdown.StackSymbol{nil}
	for _, a := range symbolsOf(missed) {
		reads = append(reads, automata.Word{a})
	}
	for x := range pushdown.StackSymbol(p.StackSymbols) {
		tops = append(tops, []pushdown.StackSymbol{x})
	}
	add := func(pop, push []pushdown.StackSymbol) bool {
		states := automata.State(len(p.Accepting))
		for _, read := range reads {
			for from := range states {
				for to := range states {
					moves := inserted(p.Moves, len(p.Moves), pushdown.Move{From: from, Read: read, Pop: pop, To: to, Push: push})
					if !yield(p.withMoves(moves), Place{Site: MovesFrom, State: from}) {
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

func (p machine) model() language.Model { return language.Pushdown{PDA: p.pda()} }

func (p machine) pda() *pushdown.PDA {
	p.Moves = slices.DeleteFunc(slices.Clone(p.Moves), isDeleted)
	return &p.PDA
}

// moveParts counts a move as an arrow and an action on the stack.
const moveParts = 2

func (p machine) size() int {
	parts := len(p.Accepting)
	for _, m := range p.Moves {
		if !isDeleted(m) {
			parts += moveParts
		}
	}
	return parts
}

// idle looks at the arrows only, and not at the stack.
func (p machine) idle() (parts int) {
	live := p.pda().Moves
	arrows := make([]automata.Move, len(live))
	for i, m := range live {
		arrows[i] = automata.Move{From: m.From, To: m.To}
	}
	reachable := automata.NewNFA(1, []automata.State{p.Start}, p.Accepting, arrows).Reachable()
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
