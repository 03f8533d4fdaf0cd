package draft

import (
	"errors"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/intern"
	"grader/internal/notation"
	"grader/internal/pushdown"
)

// tracePushdown finds a shortest accepting run, or for a rejected word a shortest of
// those that read furthest. It lists configurations breadth first, and ε-moves can
// make infinitely many, so on a rejected word the budget may be what ends it.
func (r *Run) tracePushdown(doc *notation.Document, w automata.Word, b *budget.Budget) error {
	type symbol = pushdown.StackSymbol
	type arrival struct{ from, move int32 }
	const configurationSteps = 16
	p := doc.PDA
	var seen intern.Table[symbol] // the state, the count read, then the stack
	seen.Add(symbol(p.Start), 0, p.StackStart)
	arrivals := []arrival{{-1, -1}}
	best := int32(0)
search:
	for id := int32(0); int(id) < seen.Len(); id++ {
		c := seen.Tuple(id)
		state, read, stack := automata.State(c[0]), int(c[1]), c[2:]
		if read == len(w) && (p.AcceptBy == pushdown.EmptyStack && len(stack) == 0 || p.AcceptBy != pushdown.EmptyStack && p.Accepting[state]) {
			best = id
			break
		}
		if c[1] > seen.Tuple(best)[1] {
			best = id
		}
		for i, m := range p.Moves {
			steps := 1 + len(m.Read) + len(m.Pop)
			if m.From == state && startsWith(w[read:], m.Read) && startsWith(stack, m.Pop) {
				next := slices.Concat([]symbol{symbol(m.To), symbol(read + len(m.Read))}, m.Push, stack[len(m.Pop):])
				if _, fresh := seen.Add(next...); fresh {
					arrivals = append(arrivals, arrival{id, int32(i)})
				}
				steps += len(next) + configurationSteps
			}
			if err := b.Spend(steps); errors.Is(err, budget.ErrSpent) && !r.Accepted {
				r.Partial = true
				break search
			} else if err != nil {
				return err
			}
		}
	}
	for id := best; id >= 0; id = arrivals[id].from {
		c := seen.Tuple(id)
		step := Step{Read: int(c[1]), States: []string{doc.States[c[0]].Name}, Stack: stackNames(doc, c[2:])}
		if id > 0 {
			step.Moves = []Move{pushdownMove(doc, int(arrivals[id].move))}
		}
		r.Steps = append(r.Steps, step)
	}
	r.Steps[0].Accepting = r.Accepted
	slices.Reverse(r.Steps)
	return nil
}

func startsWith[T comparable](s, prefix []T) bool {
	return len(prefix) <= len(s) && slices.Equal(s[:len(prefix)], prefix)
}
