package pushdown

import (
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/intern"
)

// A Snapshot is a configuration of a run: the state, how much of the word has
// been read, and the stack with its top first.
type Snapshot struct {
	State automata.State
	Read  int
	Stack []StackSymbol
}

// Run returns a shortest accepting run on a word, or nil. It lists configurations
// breadth first, so unlike Accepts it can take exponential time, and on a rejected
// word only the budget may end it.
func (p *PDA) Run(w automata.Word, b *budget.Budget) ([]Snapshot, error) {
	var seen intern.Table[StackSymbol] // the state, the count read, then the stack
	seen.Add(StackSymbol(p.Start), 0, p.StackStart)
	snapshot := func(id int32) Snapshot {
		tuple := seen.Tuple(id)
		return Snapshot{State: automata.State(tuple[0]), Read: int(tuple[1]), Stack: tuple[2:]}
	}
	parents := []int32{-1}
	for id := int32(0); int(id) < seen.Len(); id++ {
		c := snapshot(id)
		if c.Read == len(w) && (p.AcceptBy == EmptyStack && len(c.Stack) == 0 || p.AcceptBy != EmptyStack && p.Accepting[c.State]) {
			var run []Snapshot
			for ; id >= 0; id = parents[id] {
				run = append(run, snapshot(id))
			}
			slices.Reverse(run)
			return run, nil
		}
		for _, m := range p.Moves {
			steps := 1 + len(m.Read) + len(m.Pop)
			if m.From == c.State && startsWith(w[c.Read:], m.Read) && startsWith(c.Stack, m.Pop) {
				next := slices.Concat([]StackSymbol{StackSymbol(m.To), StackSymbol(c.Read + len(m.Read))}, m.Push, c.Stack[len(m.Pop):])
				if _, fresh := seen.Add(next...); fresh {
					parents = append(parents, id)
				}
				steps += len(next) + intern.Overhead
			}
			if err := b.Spend(steps); err != nil {
				return nil, err
			}
		}
	}
	return nil, nil
}

func startsWith[T comparable](s, prefix []T) bool {
	return len(prefix) <= len(s) && slices.Equal(s[:len(prefix)], prefix)
}
