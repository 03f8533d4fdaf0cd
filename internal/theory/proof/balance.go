package proof

import (
	"fmt"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

// Weights give each letter an integer. A word is balanced if its letters sum to 0:
// under (1, -1), it has as many a's as b's.
type Weights []int

// Weigh sums a word's letters.
func (w Weights) Weigh(word automata.Word) (sum int) {
	for _, a := range word {
		sum += w[a]
	}
	return sum
}

// Balances reports whether every word of a trimmed grammar is balanced. That is
// so exactly when the start weighs 0 and each rule keeps the weight, where a
// variable weighs what its sample word does.
func (w Weights) Balances(g *grammar.Grammar, samples []automata.Word) bool {
	return w.Weigh(samples[g.Start]) == 0 && !slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool {
		sum := 0
		for _, s := range r.Body {
			if s.IsVariable() {
				sum += w.Weigh(samples[s.Variable()])
			} else {
				sum += w[s.Terminal()]
			}
		}
		return sum != w.Weigh(samples[r.Head])
	})
}

// Grammar returns a grammar for all the balanced words. It cuts a word wherever the running sum
// first reaches or crosses a level. That makes it unambiguous, with variables that derive few words,
// which is a good start for an induction.
func (w Weights) Grammar() *grammar.Grammar {
	step := 1
	for _, weight := range w {
		step = max(step, weight, -weight)
	}
	g := &grammar.Grammar{Terminals: len(w)}
	variables := map[[3]int]grammar.Variable{}
	variable := func(key ...int) grammar.Variable {
		if _, known := variables[[3]int(key)]; !known {
			variables[[3]int(key)] = g.AddVariable()
		}
		return variables[[3]int(key)]
	}
	// rest(sum) derives the words that take the running sum from sum to 0.
	// passage(height, overshoot) derives those that start with the sum at sign·height, and end as soon as it
	// reaches or crosses 0, at -sign·overshoot.
	rest := func(sum int) grammar.Variable { return variable(0, sum, 0) }
	g.Start = rest(0)
	g.AddRule(g.Start)
	for a, weight := range w {
		g.AddRule(g.Start, grammar.Terminal(automata.Symbol(a)), rest(weight).Symbol())
	}
	for _, sign := range []int{1, -1} {
		passage := func(height, overshoot int) grammar.Variable { return variable(sign, height, overshoot) }
		for overshoot := range step {
			add := func(height int, first grammar.Symbol, then int) {
				if then > 0 {
					g.AddRule(passage(height, overshoot), first, passage(then, overshoot).Symbol())
				} else if then == -overshoot {
					g.AddRule(passage(height, overshoot), first)
				}
			}
			for a, weight := range w {
				add(1, grammar.Terminal(automata.Symbol(a)), 1+sign*weight)
			}
			for height := 1; height <= step+1; height++ {
				g.AddRule(rest(sign*height), passage(height, overshoot).Symbol(), rest(-sign*overshoot).Symbol())
				for further := 0; further < step && height > 1; further++ {
					add(height, passage(1, further).Symbol(), height-1-further)
				}
			}
		}
	}
	return g.Trim()
}

// A Balance shows that a language is all the balanced words.
type Balance struct {
	Weights Weights
	// Complete shows that the language includes that of Weights.Grammar.
	Complete Inclusion
}

// Check returns nil only if g's non-empty words are exactly the balanced ones.
func (p Balance) Check(g *grammar.Grammar, b *budget.Budget) error {
	trimmed := g.Trim()
	samples, err := trimmed.ShortestWords(b)
	if err != nil {
		return err
	}
	if len(p.Weights) != g.Terminals || !p.Weights.Balances(trimmed, samples) {
		return fmt.Errorf("%w: a word is not balanced", ErrInvalid)
	}
	return p.Complete.Check(p.Weights.Grammar(), g, b)
}
