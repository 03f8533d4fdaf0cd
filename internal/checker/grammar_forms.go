package checker

import (
	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/notation"
)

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

func inForm(form grammar.Form, name finding.Thing) requirementCheck {
	return func(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
		var e evidence
		for _, v := range doc.Grammar().Violations(form) {
			e.add(func() finding.Finding {
				return finding.RuleNotInForm(notation.RuleText(doc.Language, v.Rule), name, reasons[v.Defect]).At(doc.RuleAt[v.Rule])
			})
		}
		return e.list(), nil
	}
}

func noUselessRules(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	for _, u := range doc.Grammar().UselessRules() {
		describe := finding.UnreachableRule
		if u.Unproductive {
			describe = finding.UnproductiveRule
		}
		e.add(func() finding.Finding {
			return describe(notation.RuleText(doc.Language, u.Rule), doc.Grammar().Names[u.Variable]).At(doc.RuleAt[u.Rule])
		})
	}
	return e.list(), nil
}

func noLeftRecursion(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	for _, rule := range doc.Grammar().LeftRecursiveRules() {
		e.add(func() finding.Finding {
			return finding.LeftRecursiveRule(notation.RuleText(doc.Language, rule), doc.Grammar().Names[doc.Grammar().Rules[rule].Head]).At(doc.RuleAt[rule])
		})
	}
	return e.list(), nil
}
