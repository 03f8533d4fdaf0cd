package object

import (
	"grader/internal/checker"
	"grader/internal/checker/credit"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/notation/grammars"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

var grammarRequirements = map[checker.Requirement]requirement{
	checker.NoEpsilon:         inForm(grammar.NoEmptyRules, finding.NoEmptyRules),
	checker.RightLinear:       inForm(grammar.RightLinear, finding.RightLinear),
	checker.LeftLinear:        inForm(grammar.LeftLinear, finding.LeftLinear),
	checker.RegularNormalForm: inForm(grammar.RegularNormal, finding.RegularNormal),
	checker.CNF:               inForm(grammar.Chomsky, finding.Chomsky),
	checker.GNF:               inForm(grammar.Greibach, finding.Greibach),
	checker.NoUnit:            inForm(grammar.NoUnitRules, finding.NoUnitRules),
	checker.NoLeftRecursion:   {check: leftRecursiveRules, count: countLeftRecursiveRules},
	checker.NoUseless:         {check: uselessRules, count: countUselessRules, repairMayBreak: true},
	// Ambiguity is undecidable, so it has no plain check. See searchAmbiguity.
	checker.Unambiguous: {count: countAmbiguity, repairMayBreak: true},
}

var reasons = map[grammar.Defect]finding.Reason{
	grammar.EmptyBody:                 finding.EmptyBody,
	grammar.EmptyBodyOfRecursiveStart: finding.EmptyBodyOfRecursiveStart,
	grammar.UnitRule:                  finding.UnitRule,
	grammar.BodyTooLong:               finding.BodyTooLong,
	grammar.TerminalInPair:            finding.TerminalInPair,
	grammar.VariableNotLast:           finding.VariableNotLast,
	grammar.VariableNotFirst:          finding.VariableNotFirst,
	grammar.SeveralVariables:          finding.SeveralVariables,
	grammar.StartsWithVariable:        finding.StartsWithVariable,
	grammar.TerminalAfterFirst:        finding.TerminalAfterFirst,
}

// inForm requires each rule to have a form.
func inForm(form grammar.Form, name finding.Thing) requirement {
	check := func(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
		var e evidence
		for _, v := range doc.Grammar().Violations(form) {
			e.add(func() finding.Finding {
				rule := grammars.RuleText(doc.Language, v.Rule)
				return finding.RuleNotInForm(rule, name, reasons[v.Defect]).At(doc.RuleAt[v.Rule])
			})
		}
		return e.list(), nil
	}
	count := func(l language.Language, _ *budget.Budget) (credit.Faults, error) {
		g := l.Grammar()
		return credit.Faults{Count: len(g.Violations(form)), Of: len(g.Rules)}, nil
	}
	return requirement{check: check, count: count}
}

func uselessRules(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	g := doc.Grammar()
	for _, u := range g.UselessRules() {
		describe := finding.UnreachableRule
		if u.Unproductive {
			describe = finding.UnproductiveRule
		}
		e.add(func() finding.Finding {
			return describe(grammars.RuleText(doc.Language, u.Rule), g.Names[u.Variable]).At(doc.RuleAt[u.Rule])
		})
	}
	return e.list(), nil
}

func countUselessRules(l language.Language, _ *budget.Budget) (credit.Faults, error) {
	g := l.Grammar()
	return credit.Faults{Count: len(g.UselessRules()), Of: len(g.Rules)}, nil
}

func leftRecursiveRules(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	g := doc.Grammar()
	for _, rule := range g.LeftRecursiveRules() {
		e.add(func() finding.Finding {
			head := g.Names[g.Rules[rule].Head]
			return finding.LeftRecursiveRule(grammars.RuleText(doc.Language, rule), head).At(doc.RuleAt[rule])
		})
	}
	return e.list(), nil
}

func countLeftRecursiveRules(l language.Language, _ *budget.Budget) (credit.Faults, error) {
	g := l.Grammar()
	return credit.Faults{Count: len(g.LeftRecursiveRules()), Of: len(g.Rules)}, nil
}
