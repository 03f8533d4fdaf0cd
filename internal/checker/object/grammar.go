package object

import (
	"grader/internal/checker"
	"grader/internal/checker/credit/repair"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/notation/grammars"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

// Grammar asks for a context-free grammar.
var Grammar checker.Kind = kind{
	description: checker.Description{
		Name:     "grammar",
		Title:    finding.TitleGrammar,
		Entry:    checker.AsExpression,
		Rows:     7,
		Symbols:  []string{"ε", "→", "∅"},
		Example:  "S -> xSy | T\nT -> yT | ε",
		Help:     []finding.Remark{finding.HelpGrammar},
		Grouping: checker.ByShortWords,
	},
	model: grammarModel{},
}

type grammarModel struct{}

func (grammarModel) class() language.Class { return language.Grammars }

func (grammarModel) hasStates() bool { return false }

func (grammarModel) isRegular() bool { return false }

func (grammarModel) requirements() map[checker.Requirement]requirement { return grammarRequirements }

func (grammarModel) convert(key conversion, b *budget.Budget) ([]conversion, error) {
	key, err := simplified(key, b)
	if err != nil {
		return nil, err
	}
	g, err := key.AsGrammar(b)
	if err != nil {
		return nil, err
	}
	plain := key.then(language.OfGrammar(key.Alphabet, g), finding.WorkToGrammar)
	converted := []conversion{plain}
	cnf, err := g.CNF(b)
	if err != nil {
		return converted, err
	}
	converted = append(converted, plain.then(language.OfGrammar(key.Alphabet, cnf), finding.WorkToChomsky))
	gnf, err := g.GNF(b)
	if err != nil {
		return converted, err
	}
	return append(converted, plain.then(language.OfGrammar(key.Alphabet, gnf), finding.WorkToGreibach)), nil
}

func (grammarModel) otherReadings([]byte, *notation.Document, notation.Options) []reading { return nil }

func (grammarModel) describePlace(doc *notation.Document, p repair.Place) (finding.Place, finding.Position) {
	switch p.Site {
	case repair.Start:
		return finding.TheStart, finding.Position{}
	case repair.Rule:
		return finding.TheRule(grammars.RuleText(doc.Language, p.Index)), doc.RuleAt[p.Index]
	default:
		return finding.RulesOf(doc.Grammar().Names[p.Variable]), finding.Position{}
	}
}

func (grammarModel) groupingDFA(l language.Language, b *budget.Budget) (*automata.DFA, error) {
	return shortWordsDFA(l, b)
}
