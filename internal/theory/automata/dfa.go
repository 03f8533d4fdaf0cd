package automata

import (
	"slices"

	"grader/internal/theory/budget"
)

// A DFA may be partial: a missing move rejects. It has at least one state.
type DFA struct {
	Symbols   int
	Start     State
	Accepting []bool
	Next      []State // δ(q, a) is Next[q*Symbols+a], or NoState
}

// States returns the number of states.
func (d *DFA) States() int { return len(d.Accepting) }

// Step returns δ(q, a). NoState steps to itself, like a dead state.
func (d *DFA) Step(q State, a Symbol) State {
	if q == NoState {
		return NoState
	}
	return d.Next[int(q)*d.Symbols+int(a)]
}

func (d *DFA) accepts(q State) bool { return q != NoState && d.Accepting[q] }

func (d *DFA) row(q State) []State { return d.Next[int(q)*d.Symbols:][:d.Symbols] }

// NFA returns the same machine, state for state.
func (d *DFA) NFA() *NFA {
	moves := make([]Move, 0, len(d.Next))
	for q := range State(d.States()) {
		for a, to := range d.row(q) {
			if to != NoState {
				moves = append(moves, Move{From: q, On: Symbol(a), To: to})
			}
		}
	}
	return NewNFA(d.Symbols, []State{d.Start}, slices.Clone(d.Accepting), moves)
}

// AsDFA returns the same machine, state for state. It must be deterministic.
func (n *NFA) AsDFA(b *budget.Budget) (*DFA, error) {
	if err := b.Spend(n.States() * n.Symbols); err != nil {
		return nil, err
	}
	d := &DFA{
		Symbols:   n.Symbols,
		Start:     n.Starts[0],
		Accepting: slices.Clone(n.Accepting),
		Next:      slices.Repeat([]State{NoState}, n.States()*n.Symbols),
	}
	for _, m := range n.Moves {
		d.row(m.From)[m.On] = m.To
	}
	return d, nil
}

// Complete returns d if it has every move, and else a copy with a new last
// state, which is dead.
func (d *DFA) Complete() *DFA {
	if !slices.Contains(d.Next, NoState) {
		return d
	}
	dead := State(d.States())
	next := slices.Concat(d.Next, slices.Repeat([]State{dead}, d.Symbols))
	for i, to := range next {
		if to == NoState {
			next[i] = dead
		}
	}
	return &DFA{Symbols: d.Symbols, Start: d.Start, Accepting: append(slices.Clone(d.Accepting), false), Next: next}
}

// Complement returns a complete DFA for the words that d rejects.
func (d *DFA) Complement() *DFA {
	c := *d.Complete()
	c.Accepting = slices.Clone(c.Accepting)
	for q := range c.Accepting {
		c.Accepting[q] = !c.Accepting[q]
	}
	return &c
}

// WithEmptyWord returns a DFA that differs from d at most on ε. It starts in a new
// last state, a copy of the old start that no move leads back to.
func (d *DFA) WithEmptyWord(accepted bool) *DFA {
	return &DFA{
		Symbols: d.Symbols, Start: State(d.States()),
		Accepting: append(slices.Clone(d.Accepting), accepted), Next: slices.Concat(d.Next, d.row(d.Start)),
	}
}
