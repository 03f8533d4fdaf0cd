package prover

import (
	"math/rand/v2"
	"slices"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/theory/grammar"
)

// These are the textbook's steps to CNF, apart from package grammar's own.

func rewritten(g *grammar.Grammar, rewrite func(out *grammar.Grammar, r grammar.Rule)) *grammar.Grammar {
	out := &grammar.Grammar{Terminals: g.Terminals, Names: slices.Clone(g.Names), Start: g.Start}
	for _, r := range g.Rules {
		rewrite(out, r)
	}
	return out
}

func newStart(g *grammar.Grammar) *grammar.Grammar {
	out := rewritten(g, func(out *grammar.Grammar, r grammar.Rule) { out.AddRule(r.Head, r.Body...) })
	out.Start = out.AddVariable()
	out.AddRule(out.Start, g.Start.Symbol())
	return out
}

func wrapTerminals(g *grammar.Grammar) *grammar.Grammar {
	return rewritten(g, func(out *grammar.Grammar, r grammar.Rule) {
		body := slices.Clone(r.Body)
		for i, s := range body {
			if len(body) > 1 && !s.IsVariable() {
				body[i] = out.AddVariable().Symbol()
				out.AddRule(body[i].Variable(), s)
			}
		}
		out.AddRule(r.Head, body...)
	})
}

func pairFromTheRight(g *grammar.Grammar) *grammar.Grammar {
	return rewritten(g, func(out *grammar.Grammar, r grammar.Rule) {
		for len(r.Body) > 2 {
			rest := out.AddVariable()
			out.AddRule(r.Head, r.Body[0], rest.Symbol())
			r = grammar.Rule{Head: rest, Body: r.Body[1:]}
		}
		out.AddRule(r.Head, r.Body...)
	})
}

func pairFromTheLeft(g *grammar.Grammar) *grammar.Grammar {
	return pairFromTheRight(g.Reverse()).Reverse()
}

func dropEmptyRules(g *grammar.Grammar) *grammar.Grammar {
	nullable := g.Nullable()
	return rewritten(g, func(out *grammar.Grammar, r grammar.Rule) {
		for dropped := range 1 << len(r.Body) {
			var body []grammar.Symbol
			for i, s := range r.Body {
				if dropped>>i&1 == 0 || !s.IsVariable() || !nullable[s.Variable()] {
					body = append(body, s)
				}
			}
			if len(body) > 0 && !hasRule(out.Rules, r.Head, body) {
				out.AddRule(r.Head, body...)
			}
		}
	})
}

func hasRule(list []grammar.Rule, head grammar.Variable, body []grammar.Symbol) bool {
	return slices.ContainsFunc(list, func(r grammar.Rule) bool { return r.Head == head && slices.Equal(r.Body, body) })
}

func dropUnitRules(g *grammar.Grammar) *grammar.Grammar {
	units := *g
	units.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return !r.IsUnit() })
	return rewritten(g, func(out *grammar.Grammar, r grammar.Rule) {
		for v := range grammar.Variable(len(g.Names)) {
			if !r.IsUnit() && units.ReachableFrom(v)[r.Head] && !hasRule(out.Rules, v, r.Body) {
				out.AddRule(v, r.Body...)
			}
		}
	})
}

func TestEachTextbookConversionToCNFIsProved(t *testing.T) {
	type step = func(*grammar.Grammar) *grammar.Grammar
	check := func(g *grammar.Grammar) {
		for i, pair := range []step{pairFromTheRight, pairFromTheLeft} {
			for j, order := range [][]step{
				{newStart, dropEmptyRules, dropUnitRules, pair, wrapTerminals},
				{dropEmptyRules, dropUnitRules, wrapTerminals, pair},
				{newStart, wrapTerminals, pair, dropEmptyRules, dropUnitRules},
			} {
				cnf := g
				for _, next := range order {
					cnf = next(cnf)
				}
				got := lt.Must(Prove(t.Context(), g, cnf, true, Cheap))
				if !got.Settled() {
					got = lt.Must(Prove(t.Context(), g, cnf, true, Costly))
				}
				if got.Method == "" || len(cnf.Violations(grammar.Chomsky)) > 0 {
					t.Errorf("pairing %d, order %d, of %v: got %v", i, j, g.Rules, got)
				}
			}
		}
	}
	for _, pair := range readHomework(t) {
		check(pair[0])
		check(pair[1])
	}
	lt.Repeat(t, 150, func(r *rand.Rand) {
		g := lt.Grammar(r, 2)
		first := &g.Rules[0]
		last := g.Rules[len(g.Rules)-1]
		first.Body = slices.Concat(first.Body, last.Body)
		check(g)
	})
}
