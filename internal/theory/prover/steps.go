package prover

import (
	"slices"

	"grader/internal/theory/grammar"
	"grader/internal/theory/proof"
)

// These propose each kind of step for a goal, where its premises are plausible.

func (s *search) rulesOf(symbol grammar.Symbol) []grammar.Rule {
	if !symbol.IsVariable() {
		return nil
	}
	s.spend(len(s.rules[symbol.Variable()]))
	return s.rules[symbol.Variable()]
}

func (s *search) given(g *goal) bool {
	g.Step, g.At, g.Premises = proof.Given, 0, nil
	return slices.Equal(g.Form, []grammar.Symbol{g.In}) ||
		slices.ContainsFunc(s.rulesOf(g.In), func(r grammar.Rule) bool { return slices.Equal(r.Body, g.Form) })
}

func (s *search) bySplit(id, depth int) bool {
	g := s.goals[id]
	for k := 1; k < len(g.Form); k++ {
		front, back := g.Form[:k], g.Form[k:]
		firsts, seconds := s.candidates(front), s.candidates(back)
		for _, r := range s.rulesOf(g.In) {
			if len(r.Body) == 2 && has(firsts, r.Body[0]) && has(seconds, r.Body[1]) &&
				s.plausible(front, r.Body[0]) && s.plausible(back, r.Body[1]) &&
				s.try(id, proof.Split, 0, depth, s.goalFor(front, r.Body[0]), s.goalFor(back, r.Body[1])) {
				return true
			}
		}
	}
	return false
}

// byCases also refutes the goal if one of its cases is false.
func (s *search) byCases(id, depth int) bool {
	g := s.goals[id]
	for at, symbol := range g.Form {
		if !symbol.IsVariable() {
			continue
		}
		var cases []int
		for _, r := range s.rulesOf(symbol) {
			form := slices.Concat(g.Form[:at], r.Body, g.Form[at+1:])
			if !s.plausible(form, g.In) {
				g.state = refuted
				return false
			}
			cases = append(cases, s.goalFor(form, g.In))
		}
		if s.try(id, proof.Cases, at, depth, cases...) {
			return true
		}
		if slices.ContainsFunc(cases, func(c int) bool { return s.goals[c].state == refuted }) {
			g.state = refuted
			return false
		}
	}
	return false
}

const (
	longestFold = 3
	// foldsPerPart limits the variables that are tried for one part, since many may have the same language.
	foldsPerPart = 2
)

// byFold generalises the goal, by putting a variable of the including grammar in
// place of a part of the form.
func (s *search) byFold(id, depth int) bool {
	g := s.goals[id]
	for n := min(len(g.Form)-1, longestFold); n > 0; n-- {
		for at := min(n-1, 1); at+n <= len(g.Form); at++ {
			part := g.Form[at : at+n]
			if n == 1 && (!part[0].IsVariable() || part[0].Variable() < s.joint.FirstOfSub) {
				continue
			}
			tried := 0
			for _, whole := range slices.Backward(s.candidates(part)) {
				inSuper := whole.IsVariable() && whole.Variable() < s.joint.FirstOfSub
				if tried == foldsPerPart || !inSuper || !s.plausible(part, whole) {
					continue
				}
				form := slices.Concat(g.Form[:at], []grammar.Symbol{whole}, g.Form[at+n:])
				if !s.plausible(form, g.In) {
					continue
				}
				tried++
				if s.try(id, proof.Fold, at, depth, s.goalFor(part, whole), s.goalFor(form, g.In)) {
					return true
				}
			}
		}
	}
	return false
}
