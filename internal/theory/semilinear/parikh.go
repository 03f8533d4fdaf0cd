package semilinear

import (
	"slices"

	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

// Parikh returns the letter counts of a grammar's words. It needs a letter or more.
//
// It solves one component of the variables at a time, by Newton's method: each
// round solves the linear equations in which all but one of a body's variables are
// taken from the round before. Round r covers the trees whose Strahler number is at
// most r, and n variables need n + 1 rounds for every count to appear. Bodies with
// at most one variable of the component need one.
func Parikh(g *grammar.Grammar, b *budget.Budget) (Set, error) {
	s := solver{algebra: algebra{letters: g.Terminals, budget: b}, rules: g.ByHead(), images: make([]Set, len(g.Names))}
	components, _ := g.Components()
	for _, members := range components {
		for range len(members) + 1 {
			if done := s.round(members); done || s.err != nil {
				break
			}
		}
	}
	return s.images[g.Start], s.err
}

type solver struct {
	algebra
	rules  [][]grammar.Rule
	images []Set // by variable; each is within the true image
}

func (s *solver) imageOf(form []grammar.Symbol) Set {
	image := s.one()
	for _, symbol := range form {
		if symbol.IsVariable() {
			image = s.sum(image, s.images[symbol.Variable()])
			continue
		}
		letter := s.one()
		letter[0].base[symbol.Terminal()] = 1
		image = s.sum(image, letter)
	}
	return image
}

// round does one round of Newton's method, and reports whether a further one would add nothing.
func (s *solver) round(members []grammar.Variable) (done bool) {
	n := len(members)
	if !s.spend(n * n) {
		return true
	}
	// Row i is the equation Xᵢ = Σ row[j] Xⱼ ∪ row[n].
	rows := make([][]Set, n)
	isLinear := true
	for i, v := range members {
		rows[i] = make([]Set, n+1)
		for _, r := range s.rules[v] {
			unknowns := 0
			for at, symbol := range r.Body {
				j := slices.Index(members, symbol.Variable())
				if s.spend(n+len(r.Body)) && symbol.IsVariable() && j >= 0 {
					rows[i][j] = s.union(rows[i][j], s.imageOf(slices.Concat(r.Body[:at], r.Body[at+1:])))
					unknowns++
				}
			}
			if unknowns == 0 {
				rows[i][n] = s.union(rows[i][n], s.imageOf(r.Body))
			}
			isLinear = isLinear && unknowns <= 1
		}
	}
	s.eliminate(rows)
	grew := false
	for i, v := range members {
		for _, l := range rows[i][n] {
			grew = grew || !slices.ContainsFunc(s.images[v], func(old linear) bool { return s.covers(old, l) })
		}
		s.images[v] = s.union(s.images[v], rows[i][n])
	}
	return isLinear || !grew
}

// eliminate is Gauss–Jordan elimination with Arden's rule. It leaves the least
// solution in the last column.
func (s *solver) eliminate(rows [][]Set) {
	for i, pivot := range rows {
		loop := s.star(pivot[i])
		pivot[i] = nil
		for j := range pivot {
			pivot[j] = s.sum(loop, pivot[j])
		}
		for _, row := range rows {
			factor := row[i]
			row[i] = nil
			for j := 0; j < len(row) && len(factor) > 0 && s.spend(1); j++ {
				row[j] = s.union(row[j], s.sum(factor, pivot[j]))
			}
		}
	}
}
