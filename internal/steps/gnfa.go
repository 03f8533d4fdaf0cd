package steps

import (
	"fmt"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/regex"
)

// A gnfa is a generalised NFA: the given states, then a new start and a new final
// state. An edge's label is nil where there is none. Its methods leave it as it is.
type gnfa [][]*regex.Expr

func (n *machine) generalised() gnfa {
	source, sink := len(n.names), len(n.names)+1
	g := make(gnfa, sink+1)
	for p := range g {
		g[p] = make([]*regex.Expr, sink+1)
	}
	for _, m := range n.doc.NFA().Moves {
		label := regex.EmptyWord()
		if m.On != automata.Epsilon {
			label = regex.Symbol(m.On)
		}
		g[m.From][m.To] = regex.Bypass(g[m.From][m.To], label, nil, regex.EmptyWord())
	}
	for q := range n.starts.members() {
		g[source][q] = regex.EmptyWord()
	}
	for q := range n.accepting.members() {
		g[q][sink] = regex.EmptyWord()
	}
	return g
}

func (g gnfa) source() int { return len(g) - 2 }

func (g gnfa) sink() int { return len(g) - 1 }

// bypassed lists the edges that removing k changes.
func (g gnfa) bypassed(k int) (edges [][2]int) {
	for p := range g {
		for r := range g {
			if p != k && r != k && g[p][k] != nil && g[k][r] != nil {
				edges = append(edges, [2]int{p, r})
			}
		}
	}
	return edges
}

func (g gnfa) clone() gnfa {
	h := slices.Clone(g)
	for p := range h {
		h[p] = slices.Clone(g[p])
	}
	return h
}

func (g gnfa) without(k int, b *budget.Budget) (gnfa, error) {
	h := g.clone()
	for _, edge := range g.bypassed(k) {
		p, r := edge[0], edge[1]
		h[p][r] = regex.Bypass(g[p][r], g[p][k], g[k][k], g[k][r])
		if err := b.Spend(h[p][r].Size()); err != nil {
			return nil, err
		}
	}
	for p := range h {
		h[p][k], h[k][p] = nil, nil
	}
	return h, nil
}

// cheapest returns the state among some with the fewest paths through it.
func (g gnfa) cheapest(among set) int {
	return slices.MinFunc(slices.Collect(among.members()), func(p, q int) int { return len(g.bypassed(p)) - len(g.bypassed(q)) })
}

// language removes the states that are left.
func (g gnfa) language(left set, b *budget.Budget) (_ *regex.Expr, err error) {
	for left != 0 {
		k := g.cheapest(left)
		if g, err = g.without(k, b); err != nil {
			return nil, err
		}
		left &^= only(k)
	}
	return g[g.source()][g.sink()], nil
}

func orEmptySet(e *regex.Expr) *regex.Expr {
	if e == nil {
		return regex.EmptySet()
	}
	return e
}

// differ returns a shortest word that exactly one of two labels matches, or nil. The
// word is replayed on the expressions, which shares nothing with the search.
func (p posed) differ(want, got *regex.Expr, b *budget.Budget) (*automata.Witness, error) {
	want, got = orEmptySet(want), orEmptySet(got)
	if err := b.Spend(8 * (want.Size() + got.Size())); err != nil {
		return nil, err
	}
	var witnesses []automata.Witness
	err := b.Lend(budget.Unlimited, func(b *budget.Budget) (err error) {
		witnesses, err = automata.Compare(want.NFA(int(p.symbols())), got.NFA(int(p.symbols())), false, b)
		return err
	})
	if err != nil || len(witnesses) == 0 {
		return nil, err
	}
	w := &witnesses[0]
	for i, e := range []*regex.Expr{want, got} {
		if matches, err := e.Accepts(w.Word, b); err != nil {
			return nil, err
		} else if matches != (w.InLeft == (i == 0)) {
			return nil, fmt.Errorf("a counterexample of length %d did not replay", len(w.Word))
		}
	}
	return w, nil
}
