package normalform

import (
	"fmt"
	"slices"

	"grader/internal/theory/grammar"
)

// This file has the textbook's steps towards a normal form, one at a time and with
// the variables' names kept. Package grammar has the efficient constructions.

func withRules(g *grammar.Grammar, rules []grammar.Rule) *grammar.Grammar {
	return &grammar.Grammar{Terminals: g.Terminals, Names: slices.Clone(g.Names), Start: g.Start, Rules: rules}
}

func keeping(g *grammar.Grammar, keep func(grammar.Rule) bool) *grammar.Grammar {
	return withRules(g, slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return !keep(r) }))
}

// distinct drops repeated rules, and A → A.
func distinct(g *grammar.Grammar) *grammar.Grammar {
	seen := map[string]bool{}
	return keeping(g, func(r grammar.Rule) bool {
		key := fmt.Sprint(r)
		fresh := !seen[key]
		seen[key] = true
		return fresh && (!r.IsUnit() || r.Body[0] != r.Head.Symbol())
	})
}

// unproductiveIn returns the index of a symbol of the body that derives no word, or -1.
func unproductiveIn(r grammar.Rule, productive []bool) int {
	return slices.IndexFunc(r.Body, func(s grammar.Symbol) bool { return s.IsVariable() && !productive[s.Variable()] })
}

func withoutUnproductive(g *grammar.Grammar) *grammar.Grammar {
	productive := g.Productive()
	return keeping(g, func(r grammar.Rule) bool { return unproductiveIn(r, productive) < 0 })
}

func withoutUnreachable(g *grammar.Grammar) *grammar.Grammar {
	reachable := g.ReachableFrom(g.Start)
	return keeping(g, func(r grammar.Rule) bool { return reachable[r.Head] })
}

// A standInFunc returns a new variable that derives a body, and the same one each time.
type standInFunc func(body ...grammar.Symbol) grammar.Symbol

// rewritten passes each body to rewrite. The rules of the variables that this adds are
// rewritten in turn.
func rewritten(g *grammar.Grammar, rewrite func([]grammar.Symbol, standInFunc) []grammar.Symbol) *grammar.Grammar {
	h := withRules(g, slices.Clone(g.Rules))
	standIns := map[string]grammar.Variable{}
	standIn := func(body ...grammar.Symbol) grammar.Symbol {
		key := fmt.Sprint(body)
		if _, made := standIns[key]; !made {
			standIns[key] = h.AddVariable()
			h.AddRule(standIns[key], body...)
		}
		return standIns[key].Symbol()
	}
	for i := 0; i < len(h.Rules); i++ {
		body := rewrite(slices.Clone(h.Rules[i].Body), standIn)
		h.Rules[i].Body = body
	}
	return h.Named()
}

func withTerminalsAlone(g *grammar.Grammar) *grammar.Grammar {
	return rewritten(g, func(body []grammar.Symbol, standIn standInFunc) []grammar.Symbol {
		for i, s := range body {
			if len(body) > 1 && !s.IsVariable() {
				body[i] = standIn(s)
			}
		}
		return body
	})
}

// isLong holds for a body of more than two symbols, or of two that ends in a terminal.
func isLong(body []grammar.Symbol) bool {
	return len(body) > 2 || len(body) == 2 && !body[1].IsVariable()
}

func withShortBodies(g *grammar.Grammar) *grammar.Grammar {
	return rewritten(g, func(body []grammar.Symbol, standIn standInFunc) []grammar.Symbol {
		if isLong(body) {
			return []grammar.Symbol{body[0], standIn(body[1:]...)}
		}
		return body
	})
}

// withoutEmptyRules is exponential in the variables of a body, of which the steps
// before it leave at most two. It loses ε.
func withoutEmptyRules(g *grammar.Grammar) *grammar.Grammar {
	nullable := g.Nullable()
	h := withRules(g, nil)
	for _, r := range g.Rules {
		bodies := [][]grammar.Symbol{nil}
		for _, s := range r.Body {
			for i, body := range bodies {
				bodies[i] = append(slices.Clip(body), s)
				if s.IsVariable() && nullable[s.Variable()] {
					bodies = append(bodies, body)
				}
			}
		}
		for _, body := range bodies {
			if len(body) > 0 {
				h.AddRule(r.Head, body...)
			}
		}
	}
	return withoutUnproductive(distinct(h))
}

func withoutUnitRules(g *grammar.Grammar) *grammar.Grammar {
	units := keeping(g, grammar.Rule.IsUnit)
	rules := g.ByHead()
	h := withRules(g, nil)
	for head := range grammar.Variable(len(g.Names)) {
		for v, renamed := range units.ReachableFrom(head) {
			for _, r := range rules[v] {
				if renamed && !r.IsUnit() {
					h.AddRule(head, r.Body...)
				}
			}
		}
	}
	return distinct(h)
}

// withoutUnusedVariables drops the variables that occur in no rule.
func withoutUnusedVariables(g *grammar.Grammar) *grammar.Grammar {
	h := &grammar.Grammar{Terminals: g.Terminals}
	numbers := map[grammar.Variable]grammar.Variable{}
	number := func(v grammar.Variable) grammar.Variable {
		if _, seen := numbers[v]; !seen {
			numbers[v] = grammar.Variable(len(h.Names))
			h.Names = append(h.Names, g.Names[v])
		}
		return numbers[v]
	}
	number(g.Start)
	for _, r := range g.Rules {
		number(r.Head)
	}
	for _, r := range g.Rules {
		body := slices.Clone(r.Body)
		for i, s := range body {
			if s.IsVariable() {
				body[i] = number(s.Variable()).Symbol()
			}
		}
		h.AddRule(number(r.Head), body...)
	}
	return h
}
