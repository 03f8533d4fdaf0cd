package grammar

import (
	"slices"

	"grader/internal/theory/budget"
)

// GNF returns an equivalent grammar in Greibach normal form, with S → ε as in CNF.
//
// It is the left-corner construction, which is polynomial where repeated
// substitution is exponential. From CNF, the variable A/B derives the non-empty
// words w with A ⇒⁺ Bw down the left edge of a tree.
func (g *Grammar) GNF(b *budget.Budget) (*Grammar, error) {
	cnf, err := g.CNF(b)
	if err != nil {
		return nil, err
	}
	c := leftCorners{
		out:       &Grammar{Terminals: g.Terminals, Names: []string{cnf.Names[cnf.Start]}},
		variables: map[corner]Variable{},
	}
	byFirst := make([][]Rule, len(cnf.Names))
	for _, r := range cnf.Rules {
		switch len(r.Body) {
		case 0:
			c.out.AddRule(c.out.Start)
		case 1:
			c.letters = append(c.letters, r)
		default:
			byFirst[r.Body[0].Variable()] = append(byFirst[r.Body[0].Variable()], r)
		}
	}
	c.addRules(c.out.Start, cnf.Start, nil)
	for i := 0; i < len(c.corners); i++ {
		at := c.corners[i]
		for _, r := range byFirst[at.corner] {
			if err := b.Spend(4 * ruleSteps * len(c.letters)); err != nil {
				return nil, err
			}
			for _, rest := range c.rests(corner{at.whole, r.Head}) {
				c.addRules(c.variables[at], r.Body[1].Variable(), rest)
			}
		}
	}
	return c.out.Trim().withoutRepeats(), nil
}

type corner struct{ whole, corner Variable }

type leftCorners struct {
	out       *Grammar
	letters   []Rule
	variables map[corner]Variable
	corners   []corner
}

// rests lists what may follow B in A: the variable A/B, and nothing if A is B.
func (c *leftCorners) rests(at corner) [][]Symbol {
	if _, known := c.variables[at]; !known {
		c.variables[at] = c.out.AddVariable()
		c.corners = append(c.corners, at)
	}
	rests := [][]Symbol{{c.variables[at].Symbol()}}
	if at.whole == at.corner {
		rests = append(rests, nil)
	}
	return rests
}

// addRules adds head → first tail, with first written out from its first letter.
func (c *leftCorners) addRules(head, first Variable, tail []Symbol) {
	for _, r := range c.letters {
		for _, rest := range c.rests(corner{first, r.Head}) {
			c.out.AddRule(head, slices.Concat(r.Body, rest, tail)...)
		}
	}
}
