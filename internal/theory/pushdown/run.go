package pushdown

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// A Snapshot is a configuration of a run: the state, how much of the word has
// been read, and the stack with its top first.
type Snapshot struct {
	State automata.State
	Read  int
	Stack []StackSymbol
	// Move is the index of the move that led here, or -1 at the start.
	Move int
}

// Run returns a shortest accepting run on a word, or nil. It costs what Furthest does.
func (p *PDA) Run(w automata.Word, b *budget.Budget) ([]Snapshot, error) {
	run, accepted, err := p.Furthest(w, b)
	if !accepted {
		return nil, err
	}
	return run, nil
}

// Furthest returns a shortest accepting run, or else a shortest of those that read
// furthest. It lists configurations breadth first, so unlike Accepts it can take
// exponential time, and on a rejected word only the budget may end it. With an
// error it returns the best run so far.
func (p *PDA) Furthest(w automata.Word, b *budget.Budget) (run []Snapshot, accepted bool, err error) {
	type arrival struct{ from, move int32 }
	var seen intern.Table[StackSymbol] // the state, the count read, then the stack
	seen.Add(StackSymbol(p.Start), 0, p.StackStart)
	arrivals := []arrival{{-1, -1}}
	snapshot := func(id int32) Snapshot {
		tuple := seen.Tuple(id)
		return Snapshot{
			State: automata.State(tuple[0]),
			Read:  int(tuple[1]),
			Stack: tuple[2:],
			Move:  int(arrivals[id].move),
		}
	}
	runTo := func(id int32) (run []Snapshot) {
		for ; id >= 0; id = arrivals[id].from {
			run = append(run, snapshot(id))
		}
		slices.Reverse(run)
		return run
	}
	best := int32(0)
	for id := int32(0); int(id) < seen.Len(); id++ {
		c := snapshot(id)
		if c.Read == len(w) && p.acceptsAtEnd(c) {
			return runTo(id), true, nil
		}
		if c.Read > snapshot(best).Read {
			best = id
		}
		for i, m := range p.Moves {
			steps := 1 + len(m.Read) + len(m.Pop)
			if m.From == c.State && startsWith(w[c.Read:], m.Read) && startsWith(c.Stack, m.Pop) {
				control := []StackSymbol{StackSymbol(m.To), StackSymbol(c.Read + len(m.Read))}
				next := slices.Concat(control, m.Push, c.Stack[len(m.Pop):])
				if _, fresh := seen.Add(next...); fresh {
					arrivals = append(arrivals, arrival{id, int32(i)})
				}
				steps += len(next) + intern.Overhead
			}
			if err := b.Spend(steps); err != nil {
				return runTo(best), false, err
			}
		}
	}
	return runTo(best), false, nil
}

// acceptsAtEnd reports whether a configuration accepts, given that it has read the whole word.
func (p *PDA) acceptsAtEnd(c Snapshot) bool {
	if p.AcceptBy == EmptyStack {
		return len(c.Stack) == 0
	}
	return p.Accepting[c.State]
}

func startsWith[T comparable](s, prefix []T) bool {
	return len(prefix) <= len(s) && slices.Equal(s[:len(prefix)], prefix)
}
