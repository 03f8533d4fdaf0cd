package operation

import (
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// A construction is an operation that is being carried out.
type construction struct {
	// alphabet is that of the result.
	alphabet *automata.Alphabet
	operands []*notation.Document
	// nfa has an automaton for each operand.
	nfa []*automata.NFA
	// images has a morphism's image of each symbol.
	images  []automata.Word
	budget  *budget.Budget
	working []finding.Remark
}

func union(c *construction) (*automata.NFA, error) {
	return c.nfa[0].Beside(c.nfa[1]).WithOneStart(), nil
}

func concatenation(c *construction) (*automata.NFA, error) {
	return automata.Concatenate(c.nfa[0], c.nfa[1]), nil
}

func star(c *construction) (*automata.NFA, error) { return c.nfa[0].Star(), nil }

func reversal(c *construction) (*automata.NFA, error) { return c.nfa[0].Reverse().WithOneStart(), nil }

func complement(c *construction) (*automata.NFA, error) {
	return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) { return d[0].Complement(), nil })
}

func product(op automata.Operation) func(*construction) (*automata.NFA, error) {
	return func(c *construction) (*automata.NFA, error) {
		return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) {
			return automata.Product(d[0], d[1], op, c.budget)
		})
	}
}

func rightQuotient(c *construction) (*automata.NFA, error) {
	return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) {
		return automata.RightQuotient(d[0], d[1], c.budget)
	})
}

func inverseMorphism(c *construction) (*automata.NFA, error) {
	return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) {
		return automata.InverseMorphism(d[0], c.images, c.budget)
	})
}

// fromDFAs builds on the operands' minimal complete DFAs.
func (c *construction) fromDFAs(build func([]*automata.DFA) (*automata.DFA, error)) (*automata.NFA, error) {
	var dfas []*automata.DFA
	for i, nfa := range c.nfa {
		dfa, err := automata.MinimalDFA(nfa, c.budget)
		if err != nil {
			return nil, err
		}
		dfas = append(dfas, dfa)
		c.working = append(c.working, finding.WorkOperandDFA(i, len(c.nfa), dfa.States()))
	}
	result, err := build(dfas)
	if err != nil {
		return nil, err
	}
	return result.NFA(), nil
}
