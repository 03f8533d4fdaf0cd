package normalform

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/theory/grammar"
)

// A property returns the first rule that lacks it and why, or else noRule.
type property func(*grammar.Grammar) (rule int, why finding.Reason)

const noRule = -1

func (p property) holds(g *grammar.Grammar) bool {
	rule, _ := p(g)
	return rule == noRule
}

func productive(g *grammar.Grammar) (int, finding.Reason) {
	derives := g.Productive()
	for i, r := range g.Rules {
		if j := unproductiveIn(r, derives); j >= 0 {
			return i, finding.DerivesNoWord(g.Names[r.Body[j].Variable()])
		}
	}
	return noRule, finding.Reason{}
}

func reachable(g *grammar.Grammar) (int, finding.Reason) {
	reached := g.ReachableFrom(g.Start)
	return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return !reached[r.Head] }), finding.HeadNotReached
}

func terminalsAlone(g *grammar.Grammar) (int, finding.Reason) {
	isTerminal := func(s grammar.Symbol) bool { return !s.IsVariable() }
	mixes := func(r grammar.Rule) bool { return len(r.Body) > 1 && slices.ContainsFunc(r.Body, isTerminal) }
	return slices.IndexFunc(g.Rules, mixes), finding.TerminalNotAlone
}

func shortBodies(g *grammar.Grammar) (int, finding.Reason) {
	return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return len(r.Body) > 2 }), finding.BodyTooLong
}

func oneTerminal(g *grammar.Grammar) (int, finding.Reason) {
	return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return isLong(r.Body) }), finding.SeveralTerminals
}

func noUnitRules(g *grammar.Grammar) (int, finding.Reason) {
	return slices.IndexFunc(g.Rules, grammar.Rule.IsUnit), finding.UnitRule
}

func noEmptyRules(g *grammar.Grammar) (int, finding.Reason) {
	switch violations := g.Violations(grammar.NoEmptyRules); {
	case len(violations) == 0:
		return noRule, finding.Reason{}
	case violations[0].Defect == grammar.EmptyBodyOfRecursiveStart:
		return violations[0].Rule, finding.EmptyBodyOfRecursiveStart
	default:
		return violations[0].Rule, finding.EmptyBody
	}
}

func rightLinear(g *grammar.Grammar) (int, finding.Reason) {
	hasDefect := func(r grammar.Rule) bool { return grammar.RightLinear(r) != grammar.NoDefect }
	return slices.IndexFunc(g.Rules, hasDefect), finding.VariableNotLast
}
