package automata

import (
	"slices"

	"grader/internal/budget"
)

// Minimize returns the minimal complete DFA. States are numbered breadth-first,
// so DFAs for the same language give identical results.
func Minimize(d *DFA, b *budget.Budget) (*DFA, error) {
	d = d.Complete()
	class, err := EquivalenceClasses(d, b)
	if err != nil {
		return nil, err
	}
	minimal := &DFA{Symbols: d.Symbols}
	number := slices.Repeat([]State{NoState}, d.States())
	number[class[d.Start]] = 0
	representatives := []State{d.Start}
	for i := 0; i < len(representatives); i++ {
		q := representatives[i]
		minimal.Accepting = append(minimal.Accepting, d.Accepting[q])
		for _, to := range d.row(q) {
			if number[class[to]] == NoState {
				number[class[to]] = State(len(representatives))
				representatives = append(representatives, to)
			}
			minimal.Next = append(minimal.Next, number[class[to]])
		}
	}
	return minimal, nil
}

// EquivalenceClasses numbers the states so that two get the same number exactly
// when they accept the same words. It is Hopcroft's algorithm, O(kn log n).
//
// A partial DFA is completed first: queueing only the smaller half of a block
// is sound only if every state has every move.
func EquivalenceClasses(d *DFA, b *budget.Budget) ([]int32, error) {
	states := d.States()
	d = d.Complete()
	if err := b.Spend(2*len(d.Next) + 6*d.States()); err != nil {
		return nil, err
	}
	into := predecessorsOf(d)
	p := newPartition(d.States())
	for q, accepts := range d.Accepting {
		if accepts {
			p.mark(State(q))
		}
	}
	p.split()
	// A split gives the new number to the smaller half, and the old number keeps
	// its place, so the waiting blocks are those not yet reached. Block 0 need
	// not wait: it is the complement of the others.
	var splitter []State
	for block := 1; block < len(p.blocks); block++ {
		splitter = append(splitter[:0], p.members(block)...)
		for a := range Symbol(d.Symbols) {
			steps := len(splitter)
			for _, q := range splitter {
				for _, from := range into.on(q, a) {
					p.mark(from)
					steps++
				}
			}
			p.split()
			if err := b.Spend(steps); err != nil {
				return nil, err
			}
		}
	}
	return p.blockOf[:states], nil
}

// predecessors is the inverse of a complete DFA's table.
type predecessors struct {
	symbols int
	first   []int32
	sources []State
}

func predecessorsOf(d *DFA) predecessors {
	p := predecessors{symbols: d.Symbols, first: make([]int32, len(d.Next)+1), sources: make([]State, len(d.Next))}
	for i, to := range d.Next {
		p.first[int(to)*d.Symbols+i%d.Symbols]++
	}
	for i := range d.Next {
		p.first[i+1] += p.first[i]
	}
	for i, to := range d.Next {
		cell := int(to)*d.Symbols + i%d.Symbols
		p.first[cell]--
		p.sources[p.first[cell]] = State(i / d.Symbols)
	}
	return p
}

func (p predecessors) on(q State, a Symbol) []State {
	cell := int(q)*p.symbols + int(a)
	return p.sources[p.first[cell]:p.first[cell+1]]
}
