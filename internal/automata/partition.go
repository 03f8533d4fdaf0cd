package automata

// A partition of states, refined in time proportional to the states marked.
// Each block is a range of states, with its marked members at the front.
type partition struct {
	states  []State
	place   []int32 // the inverse of states
	blockOf []int32
	blocks  []block
	touched []int32 // the blocks that have a marked member
}

type block struct{ start, unmarked, end int32 }

func newPartition(n int) *partition {
	p := &partition{
		states: make([]State, n), place: make([]int32, n), blockOf: make([]int32, n),
		blocks: []block{{end: int32(n)}},
	}
	for q := range n {
		p.states[q], p.place[q] = State(q), int32(q)
	}
	return p
}

func (p *partition) members(id int) []State { return p.states[p.blocks[id].start:p.blocks[id].end] }

// mark must be called at most once per state between splits.
func (p *partition) mark(q State) {
	b := &p.blocks[p.blockOf[q]]
	if b.unmarked == b.start {
		p.touched = append(p.touched, p.blockOf[q])
	}
	other := p.states[b.unmarked]
	p.states[p.place[q]], p.states[b.unmarked] = other, q
	p.place[other], p.place[q] = p.place[q], b.unmarked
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
			p.blockOf[q] = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, small)
	}
	p.touched = p.touched[:0]
}
