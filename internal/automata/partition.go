package automata

// A partition of states, refined in time proportional to the states marked.
// Each block is a range of states, with its marked members at the front.
type partition struct {
	states  []State
	seats   []seat // by state
	blocks  []block
	touched []int32 // the blocks that have a marked member
}

// A seat has a state's block and its index in states side by side, since on a large
// automaton the time goes on cache misses.
type seat struct{ block, index int32 }

// alone is the index of a state that has a block to itself, which cannot split.
const alone = -1

type block struct{ start, unmarked, end int32 }

func newPartition(n int) *partition {
	p := &partition{states: make([]State, n), seats: make([]seat, n), blocks: make([]block, 1, n+1)}
	p.blocks[0].end = int32(n)
	for q := range n {
		p.states[q], p.seats[q].index = State(q), int32(q)
	}
	return p
}

func (p *partition) blockOf(q State) int32 { return p.seats[q].block }

func (p *partition) members(id int) []State { return p.states[p.blocks[id].start:p.blocks[id].end] }

// mark must be called at most once per state between splits.
func (p *partition) mark(q State) {
	s := &p.seats[q]
	if s.index == alone {
		return
	}
	b := &p.blocks[s.block]
	if b.unmarked == b.start {
		p.touched = append(p.touched, s.block)
	}
	other := p.states[b.unmarked]
	p.states[s.index], p.states[b.unmarked] = other, q
	p.seats[other].index, s.index = s.index, b.unmarked
	b.unmarked++
}

// split separates marked from unmarked states. The smaller half of each block
// gets the next number.
func (p *partition) split() {
	for _, id := range p.touched {
		b := p.blocks[id]
		small := block{start: b.start, unmarked: b.start, end: b.unmarked}
		large := block{start: b.unmarked, unmarked: b.unmarked, end: b.end}
		if small.end-small.start > large.end-large.start {
			small, large = large, small
		}
		p.blocks[id] = large
		if small.start == small.end {
			continue
		}
		for _, q := range p.states[small.start:small.end] {
			p.seats[q].block = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, small)
		p.noteIfAlone(small)
		p.noteIfAlone(large)
	}
	p.touched = p.touched[:0]
}

func (p *partition) noteIfAlone(b block) {
	if b.end-b.start == 1 {
		p.seats[p.states[b.start]].index = alone
	}
}
