package automata

import (
	"slices"

	"grader/internal/theory/budget"
)

// bisimulation returns the coarsest partition that respects each of the given
// sets, and in which the states of a block have moves on the same symbols into
// the same blocks. It takes the automaton reversed, and without ε-moves.
//
// This is Kanellakis and Smolka's refinement, O(mn) at worst. Unlike in a DFA,
// both halves of a split block must serve as splitters. The smaller goes first,
// so that a long chain is peeled in linear time.
func bisimulation(reversed *NFA, sets [][]State, b *budget.Budget) (*partition, error) {
	p := newPartition(reversed.States())
	waiting := []int32{0}
	isWaiting := make([]bool, reversed.States()+1)
	isWaiting[0] = true
	wait := func(block int32) {
		if !isWaiting[block] {
			waiting = append(waiting, block)
			isWaiting[block] = true
		}
	}
	splitBy := func(set []State) {
		for _, q := range set {
			p.mark(q)
		}
		for _, id := range p.touched {
			if p.blocks[id].unmarked < p.blocks[id].end {
				wait(id)
			}
		}
		old := len(p.blocks)
		p.split()
		for id := old; id < len(p.blocks); id++ {
			wait(int32(id))
		}
	}
	for _, set := range sets {
		splitBy(set)
	}
	sources := make([][]State, reversed.Symbols)
	for len(waiting) > 0 {
		block := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		isWaiting[block] = false
		steps := reversed.Symbols
		for _, q := range p.members(int(block)) {
			for _, m := range reversed.MovesFrom(q) {
				sources[m.On] = append(sources[m.On], m.To)
			}
			steps += 1 + 4*len(reversed.MovesFrom(q))
		}
		if err := b.Spend(steps); err != nil {
			return nil, err
		}
		for a, set := range sources {
			slices.Sort(set)
			splitBy(slices.Compact(set))
			sources[a] = set[:0]
		}
	}
	return p, nil
}
