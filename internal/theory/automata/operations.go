package automata

import (
	"slices"

	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// Beside returns an automaton for the union: n's states, then other's. They share
// an alphabet.
func (n *NFA) Beside(other *NFA) *NFA {
	shift := State(n.States())
	starts, moves := slices.Clone(n.Starts), slices.Clone(n.Moves)
	for _, q := range other.Starts {
		starts = append(starts, q+shift)
	}
	for _, m := range other.Moves {
		moves = append(moves, Move{From: m.From + shift, On: m.On, To: m.To + shift})
	}
	return NewNFA(n.Symbols, starts, slices.Concat(n.Accepting, other.Accepting), moves)
}

// Concatenate joins the left's accepting states to the right's start by ε-moves.
func Concatenate(left, right *NFA) *NFA {
	right = right.WithOneStart() // which keeps the new moves linear in number
	both := left.Beside(right)
	second := right.Starts[0] + State(left.States())
	for q, accepts := range left.Accepting {
		if accepts {
			both.Accepting[q] = false
			both.Moves = append(both.Moves, Move{From: State(q), On: Epsilon, To: second})
		}
	}
	return NewNFA(left.Symbols, slices.Clone(left.Starts), both.Accepting, both.Moves)
}

// Star adds a last state, which starts and accepts. It has an ε-move to each old
// start, and one from each accepting state.
func (n *NFA) Star() *NFA {
	start := State(n.States())
	moves := slices.Clone(n.Moves)
	for _, q := range n.Starts {
		moves = append(moves, Move{From: start, On: Epsilon, To: q})
	}
	for q, accepts := range n.Accepting {
		if accepts {
			moves = append(moves, Move{From: State(q), On: Epsilon, To: start})
		}
	}
	return NewNFA(n.Symbols, []State{start}, append(slices.Clone(n.Accepting), true), moves)
}

// RightQuotient returns d for the words x such that d accepts xy for some word y
// of the divisor. Only the accepting states change: they are those from which the
// product with the divisor can accept.
func RightQuotient(d, divisor *DFA, b *budget.Budget) (*DFA, error) {
	var pairs intern.Table[State]
	var product Builder
	for q := range State(d.States()) {
		pairs.Add(q, divisor.Start)
	}
	for id := int32(0); int(id) < pairs.Len(); id++ {
		if err := b.Spend(4*d.Symbols + 2 + intern.Overhead); err != nil {
			return nil, err
		}
		pair := pairs.Tuple(id)
		from := product.AddState()
		if d.Accepting[pair[0]] && divisor.Accepting[pair[1]] {
			product.Accept(from)
		}
		for a := range Symbol(d.Symbols) {
			if p, q := d.Step(pair[0], a), divisor.Step(pair[1], a); p != NoState && q != NoState {
				to, _ := pairs.Add(p, q)
				product.AddMove(from, a, State(to))
			}
		}
	}
	live := product.NFA(d.Symbols).Reverse().Reachable()
	return &DFA{Symbols: d.Symbols, Start: d.Start, Accepting: live[:d.States()], Next: d.Next}, nil
}

// InverseMorphism returns a DFA on d's states for the words w such that d accepts
// h(w). Its alphabet has a symbol for each image, and δ′(q, a) = δ*(q, h(a)).
func InverseMorphism(d *DFA, images []Word, b *budget.Budget) (*DFA, error) {
	inverse := &DFA{Symbols: len(images), Start: d.Start, Accepting: d.Accepting}
	for q := range State(d.States()) {
		for _, image := range images {
			if err := b.Spend(1 + len(image)); err != nil {
				return nil, err
			}
			to := q
			for _, a := range image {
				to = d.Step(to, a)
			}
			inverse.Next = append(inverse.Next, to)
		}
	}
	return inverse, nil
}

// Trim keeps the useful states, in order. If there is none, it returns one state
// that rejects.
func (n *NFA) Trim() *NFA {
	var b Builder
	number := slices.Repeat([]State{NoState}, n.States())
	for q, useful := range n.Useful() {
		if useful {
			number[q] = b.AddState()
			if n.Accepting[q] {
				b.Accept(number[q])
			}
		}
	}
	for _, m := range n.Moves {
		if number[m.From] != NoState && number[m.To] != NoState {
			b.AddMove(number[m.From], m.On, number[m.To])
		}
	}
	var starts []State
	for _, q := range n.Starts {
		if number[q] != NoState {
			starts = append(starts, number[q])
		}
	}
	if len(starts) == 0 {
		starts = append(starts, b.AddState())
	}
	return b.NFA(n.Symbols, starts...)
}
