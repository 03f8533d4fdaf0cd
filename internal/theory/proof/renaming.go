package proof

import (
	"fmt"
	"slices"

	"grader/internal/theory/grammar"
)

// A Renaming shows that two grammars have the same rules up to their variables'
// names. It maps each variable of left.Beside(right) to the one that stands for it.
// Variables that are mapped alike and then have the same bodies derive the same
// words, by induction on a tree's height.
type Renaming []grammar.Variable

// Bodies returns the renamed bodies of some rules, sorted and without repeats.
func (p Renaming) Bodies(rules []grammar.Rule) [][]grammar.Symbol {
	bodies := make([][]grammar.Symbol, len(rules))
	for i, r := range rules {
		for _, s := range r.Body {
			if s.IsVariable() {
				s = p[s.Variable()].Symbol()
			}
			bodies[i] = append(bodies[i], s)
		}
	}
	slices.SortFunc(bodies, slices.Compare)
	return slices.CompactFunc(bodies, slices.Equal)
}

// Check returns nil only if the two languages are equal.
func (p Renaming) Check(left, right *grammar.Grammar) error {
	both, rightStart := left.Beside(right)
	inRange := len(p) == len(both.Names) && slices.Min(p) >= 0 && int(slices.Max(p)) < len(p)
	if !inRange || p[both.Start] != p[rightStart] {
		return fmt.Errorf("%w: it does not match the start variables", ErrInvalid)
	}
	bodies := make([][][]grammar.Symbol, len(p))
	for v, rules := range both.ByHead() {
		bodies[v] = p.Bodies(rules)
	}
	for v, name := range p {
		if !slices.EqualFunc(bodies[v], bodies[name], slices.Equal) {
			return fmt.Errorf("%w: variables %d and %d have different rules", ErrInvalid, v, name)
		}
	}
	return nil
}
