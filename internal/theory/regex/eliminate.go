package regex

import (
	"maps"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// FromNFA is state elimination. It removes the state with the fewest paths
// through it first, which keeps classroom results short; in the worst case the
// result is exponential in the number of states.
func FromNFA(n *automata.NFA, b *budget.Budget) (*Expr, error) {
	source, sink := automata.State(n.States()), automata.State(n.States()+1)
	g := make(generalised, n.States()+2)
	for q := range g {
		g[q] = edges{in: map[automata.State]bool{}, out: map[automata.State]*Expr{}}
	}
	useful := n.Useful()
	var remaining []automata.State
	for q := range source {
		if !useful[q] {
			continue
		}
		remaining = append(remaining, q)
		if _, starts := slices.BinarySearch(n.Starts, q); starts {
			g.add(source, q, EmptyWord())
		}
		if n.Accepting[q] {
			g.add(q, sink, EmptyWord())
		}
		for _, m := range n.MovesFrom(q) {
			if useful[m.To] {
				g.add(q, m.To, label(m.On))
			}
		}
	}
	for len(remaining) > 0 {
		if err := b.Spend(len(remaining)); err != nil {
			return nil, err
		}
		q := slices.MinFunc(remaining, func(p, q automata.State) int { return g.paths(p) - g.paths(q) })
		remaining = slices.DeleteFunc(remaining, func(p automata.State) bool { return p == q })
		if err := g.eliminate(q, b); err != nil {
			return nil, err
		}
	}
	if e, ok := g[source].out[sink]; ok {
		return e, nil
	}
	return EmptySet(), nil
}

func label(a automata.Symbol) *Expr {
	if a == automata.Epsilon {
		return EmptyWord()
	}
	return Symbol(a)
}

// A generalised NFA has expressions on its edges. A missing edge is ∅.
type generalised []edges

type edges struct {
	in   map[automata.State]bool
	out  map[automata.State]*Expr
	loop *Expr
}

func (g generalised) paths(q automata.State) int { return len(g[q].in) * len(g[q].out) }

func (g generalised) add(from, to automata.State, e *Expr) {
	if from == to {
		g[from].loop = either(g[from].loop, e)
		return
	}
	g[from].out[to] = either(g[from].out[to], e)
	g[to].in[from] = true
}

func (g generalised) eliminate(q automata.State, b *budget.Budget) error {
	loop := repeated(g[q].loop)
	targets := slices.Sorted(maps.Keys(g[q].out))
	for _, from := range slices.Sorted(maps.Keys(g[q].in)) {
		for _, to := range targets {
			path := sequence(g[from].out[q], loop, g[q].out[to])
			if err := b.Spend(path.size + 16); err != nil {
				return err
			}
			g.add(from, to, path)
		}
		delete(g[from].out, q)
	}
	for _, to := range targets {
		delete(g[to].in, q)
	}
	return nil
}

// operands flattens one level of an associative operator.
func operands(e *Expr, op Op) []*Expr {
	if e.Op == op {
		return e.Subs
	}
	return []*Expr{e}
}

func isEmptyWord(e *Expr) bool { return e.Op == OpEmptyWord }

// either is union, where a nil old stands for ∅.
func either(old, e *Expr) *Expr {
	if old == nil {
		return e
	}
	subs := operands(old, OpUnion)
	if isEmptyWord(e) && slices.ContainsFunc(subs, isEmptyWord) {
		return old
	}
	return Union(slices.Concat(subs, operands(e, OpUnion))...)
}

func sequence(parts ...*Expr) *Expr {
	var subs []*Expr
	for _, part := range parts {
		subs = append(subs, operands(part, OpConcat)...)
	}
	return Concat(slices.DeleteFunc(subs, isEmptyWord)...)
}

// repeated is star, where nil stands for ∅.
func repeated(e *Expr) *Expr {
	if e == nil {
		return EmptyWord()
	}
	subs := slices.DeleteFunc(slices.Clone(operands(e, OpUnion)), isEmptyWord)
	if len(subs) == 0 {
		return EmptyWord()
	}
	if len(subs) == 1 && subs[0].Op == OpStar {
		return subs[0]
	}
	return Star(Union(subs...))
}

// Bypass returns an edge's label once a state on a parallel path is removed:
// direct ∪ in loop* out. Nil stands for ∅, which in and out must not be.
func Bypass(direct, in, loop, out *Expr) *Expr {
	return either(direct, sequence(in, repeated(loop), out))
}
