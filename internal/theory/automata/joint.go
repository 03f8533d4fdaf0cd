package automata

import (
	"slices"

	"grader/internal/theory/budget"
)

// A joint automaton has two languages, one from each set of start states, so
// that they can share states. It has no ε-moves.
type joint struct {
	nfa         *NFA
	left, right []State // ascending
}

// moveSteps is the cost of adding a move to a new automaton. It covers the move's three words,
// copying them as the slice grows, and sorting.
const moveSteps = 12

// join puts two automata side by side, and merges the states that are bisimilar
// forwards (they have the same future) or backwards (the same past). That often
// leaves both with the same start states, which proves them equivalent.
func join(left, right *NFA, b *budget.Budget) (joint, error) {
	var builder Builder
	leftStarts, err := builder.addWithoutEpsilon(left, b)
	if err != nil {
		return joint{}, err
	}
	rightStarts, err := builder.addWithoutEpsilon(right, b)
	if err != nil {
		return joint{}, err
	}
	j := joint{builder.NFA(left.Symbols), leftStarts, rightStarts}
	forwards, err := mergeFutures(j, b)
	if err != nil || slices.Equal(forwards.left, forwards.right) {
		return forwards, err
	}
	// Merging forwards can spoil a merge backwards, so this starts again from the unmerged automaton.
	backwards, err := mergePasts(j, b)
	if err == nil {
		backwards, err = mergeFutures(backwards, b)
	}
	if err != nil || backwards.nfa.States() < forwards.nfa.States() {
		return backwards, err
	}
	return forwards, nil
}

// addWithoutEpsilon adds the useful part of n, and returns its start states. A
// state takes over the moves of its ε-closure, so only those that start or follow
// a symbol remain. The moves may be quadratically many.
func (builder *Builder) addWithoutEpsilon(n *NFA, b *budget.Budget) (starts []State, err error) {
	if err := b.Spend(4*n.States() + moveSteps*len(n.Moves)); err != nil {
		return nil, err
	}
	useful := n.Useful()
	closer := newCloser(n)
	copies := slices.Repeat([]State{NoState}, n.States())
	var copied []State
	copyOf := func(q State) State {
		if copies[q] == NoState {
			copies[q] = builder.AddState()
			copied = append(copied, q)
		}
		return copies[q]
	}
	for _, q := range n.Starts {
		if useful[q] {
			starts = append(starts, copyOf(q))
		}
	}
	for i := 0; i < len(copied); i++ {
		from := copies[copied[i]]
		closure, steps := closer.close(copied[i : i+1])
		for _, q := range closure {
			if n.Accepting[q] {
				builder.Accept(from)
			}
			for _, m := range n.MovesFrom(q) {
				if m.On != Epsilon && useful[m.To] {
					builder.AddMove(from, m.On, copyOf(m.To))
					steps += moveSteps
				}
				steps++
			}
		}
		if err := b.Spend(steps); err != nil {
			return nil, err
		}
	}
	return starts, nil
}

func mergeFutures(j joint, b *budget.Budget) (joint, error) {
	if err := b.Spend(moveSteps * len(j.nfa.Moves)); err != nil {
		return joint{}, err
	}
	reversed := j.nfa.Reverse()
	p, err := bisimulation(reversed, [][]State{reversed.Starts}, b)
	if err != nil {
		return joint{}, err
	}
	return j.quotient(p, b)
}

func mergePasts(j joint, b *budget.Budget) (joint, error) {
	p, err := bisimulation(j.nfa, [][]State{j.left, j.right}, b)
	if err != nil {
		return joint{}, err
	}
	return j.quotient(p, b)
}

func (j joint) quotient(p *partition, b *budget.Budget) (joint, error) {
	if err := b.Spend(8*j.nfa.States() + moveSteps*len(j.nfa.Moves)); err != nil {
		return joint{}, err
	}
	accepting := make([]bool, len(p.blocks))
	for q, accepts := range j.nfa.Accepting {
		if accepts {
			accepting[p.blockOf(State(q))] = true
		}
	}
	moves := make([]Move, len(j.nfa.Moves))
	for i, m := range j.nfa.Moves {
		moves[i] = Move{From: State(p.blockOf(m.From)), On: m.On, To: State(p.blockOf(m.To))}
	}
	blocksOf := func(states []State) []State {
		blocks := make([]State, len(states))
		for i, q := range states {
			blocks[i] = State(p.blockOf(q))
		}
		slices.Sort(blocks)
		return slices.Compact(blocks)
	}
	return joint{NewNFA(j.nfa.Symbols, nil, accepting, moves), blocksOf(j.left), blocksOf(j.right)}, nil
}
