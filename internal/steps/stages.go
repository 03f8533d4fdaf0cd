package steps

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/grammar"
)

// A property returns a rule that lacks it, and why; or -1.
type property func(*grammar.Grammar) (rule int, why finding.Reason)

// A stage is one step towards a normal form.
type stage struct {
	name    string
	aliases []string
	prompt  finding.Remark
	apply   func(*grammar.Grammar) *grammar.Grammar
	// It must reach one property, and keep some that the stages before it reached.
	reaches property
	keeps   []property
	// mayLoseEmptyWord holds from the removal of ε-rules on.
	mayLoseEmptyWord bool
}

const (
	askChomsky = "chomsky"
	askRegular = "regular"
)

var (
	emptyRuleNames = []string{"lambda", "ε", "λ", "ε-rules", "λ-rules", "epsilon-rules", "lambda-rules", "del"}
	unitRuleNames  = []string{"unit", "unit rules", "renamings"}
)

var stages = map[string][]stage{
	askChomsky: {
		{name: "unproductive", prompt: finding.AskProductive, apply: withoutUnproductive, reaches: productive},
		{name: "unreachable", prompt: finding.AskReachable, apply: withoutUnreachable, reaches: reachable, keeps: []property{productive}},
		{name: "terminals", aliases: []string{"term"}, prompt: finding.AskTerminalsAlone, apply: withTerminalsAlone, reaches: terminalsAlone},
		{name: "long bodies", aliases: []string{"long", "binary", "bin"}, prompt: finding.AskShortBodies, apply: withShortBodies, reaches: shortBodies, keeps: []property{terminalsAlone}},
		{name: "epsilon", aliases: emptyRuleNames, prompt: finding.AskNoEmptyRules, apply: withoutEmptyRules, reaches: noEmptyRules,
			keeps: []property{terminalsAlone, shortBodies}, mayLoseEmptyWord: true},
		{name: "units", aliases: unitRuleNames, prompt: finding.AskNoUnitRules, apply: withoutUnitRules, reaches: noUnitRules,
			keeps: []property{terminalsAlone, shortBodies, noEmptyRules}, mayLoseEmptyWord: true},
	},
	askRegular: {
		{name: "epsilon", aliases: emptyRuleNames, prompt: finding.AskNoEmptyRules, apply: withoutEmptyRules, reaches: noEmptyRules,
			keeps: []property{rightLinear}, mayLoseEmptyWord: true},
		{name: "units", aliases: unitRuleNames, prompt: finding.AskNoUnitRules, apply: withoutUnitRules, reaches: noUnitRules,
			keeps: []property{rightLinear, noEmptyRules}, mayLoseEmptyWord: true},
		{name: "long bodies", aliases: []string{"long", "shorten"}, prompt: finding.AskOneTerminal, apply: withShortBodies, reaches: oneTerminal,
			keeps: []property{rightLinear, noEmptyRules, noUnitRules}, mayLoseEmptyWord: true},
	},
}

func productive(g *grammar.Grammar) (int, finding.Reason) {
	derives := g.Productive()
	for i, r := range g.Rules {
		if j := unproductiveIn(r, derives); j >= 0 {
			return i, finding.DerivesNoWord(g.Names[r.Body[j].Variable()])
		}
	}
	return -1, finding.Reason{}
}

func reachable(g *grammar.Grammar) (int, finding.Reason) {
	reached := g.ReachableFrom(g.Start)
	return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return !reached[r.Head] }), finding.HeadNotReached
}

func terminalsAlone(g *grammar.Grammar) (int, finding.Reason) {
	return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool {
		return len(r.Body) > 1 && slices.ContainsFunc(r.Body, func(s grammar.Symbol) bool { return !s.IsVariable() })
	}), finding.TerminalNotAlone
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
		return -1, finding.Reason{}
	case violations[0].Defect == grammar.EmptyBodyOfRecursiveStart:
		return violations[0].Rule, finding.EmptyBodyOfRecursiveStart
	default:
		return violations[0].Rule, finding.EmptyBody
	}
}

func rightLinear(g *grammar.Grammar) (int, finding.Reason) {
	return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return grammar.RightLinear(r) != grammar.NoDefect }), finding.VariableNotLast
}

func (p property) holds(g *grammar.Grammar) bool {
	rule, _ := p(g)
	return rule < 0
}
