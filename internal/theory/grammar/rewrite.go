package grammar

import (
	"slices"

	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// Reverse returns a grammar for the reversed words, on the same variables.
func (g *Grammar) Reverse() *Grammar {
	out := g.withoutRules()
	for _, r := range g.Rules {
		body := slices.Clone(r.Body)
		slices.Reverse(body)
		out.AddRule(r.Head, body...)
	}
	return out
}

// Beside returns g with the variables and rules of other after its own. The start
// is still g's, and otherStart is the new number of other's.
func (g *Grammar) Beside(other *Grammar) (both *Grammar, otherStart Variable) {
	both = &Grammar{
		Terminals: g.Terminals,
		Names:     slices.Concat(g.Names, other.Names),
		Start:     g.Start,
		Rules:     slices.Clone(g.Rules),
	}
	shift := Variable(len(g.Names))
	for _, r := range other.Rules {
		body := slices.Clone(r.Body)
		for i, s := range body {
			if s.IsVariable() {
				body[i] = (s.Variable() + shift).Symbol()
			}
		}
		both.AddRule(r.Head+shift, body...)
	}
	return both, other.Start + shift
}

// NonEmptyCNF is CNF for the language without ε.
func (g *Grammar) NonEmptyCNF(b *budget.Budget) (*Grammar, error) {
	cnf, err := g.CNF(b)
	if err == nil {
		cnf.Rules = slices.DeleteFunc(cnf.Rules, func(r Rule) bool { return len(r.Body) == 0 })
	}
	return cnf, err
}

// Inlined returns a trimmed, equivalent grammar in which a variable that only
// abbreviates one short body is replaced by it. That undoes binarisation.
func (g *Grammar) Inlined() *Grammar {
	const longest = 8 // keeps the growth linear
	g = g.Trim().withoutRepeats()
	rules := g.ByHead()
	out := g.withoutRules()
	meaning := make([][]Symbol, len(g.Names))
	known := make([]bool, len(g.Names))
	// The recursion ends, since a cycle of variables with one rule each is unproductive.
	var expand func(body []Symbol) []Symbol
	expand = func(body []Symbol) (expanded []Symbol) {
		for _, s := range body {
			if !s.IsVariable() || len(rules[s.Variable()]) != 1 {
				expanded = append(expanded, s)
				continue
			}
			v := s.Variable()
			if !known[v] {
				meaning[v] = expand(rules[v][0].Body)
				known[v] = true
				if len(meaning[v]) > longest {
					meaning[v] = []Symbol{s}
				}
			}
			expanded = append(expanded, meaning[v]...)
		}
		return expanded
	}
	for _, r := range g.Rules {
		out.AddRule(r.Head, expand(r.Body)...)
	}
	return out.Trim()
}

// withoutRepeats keeps the first of equal rules.
func (g *Grammar) withoutRepeats() *Grammar {
	out := g.withoutRules()
	var seen intern.Table[Symbol]
	for _, r := range g.Rules {
		if _, fresh := seen.Add(append([]Symbol{r.Head.Symbol()}, r.Body...)...); fresh {
			out.Rules = append(out.Rules, r)
		}
	}
	return out
}
