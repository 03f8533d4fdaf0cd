package object

import (
	"grader/internal/checker"
	"grader/internal/checker/credit/repair"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/notation/regexes"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
	"grader/internal/theory/regex"
)

// Regex asks for a regular expression.
var Regex checker.Kind = kind{
	description: checker.Description{
		Name:     "regex",
		Title:    finding.TitleRegex,
		Entry:    checker.AsExpression,
		Rows:     3,
		Symbols:  []string{"ε", "∅", "⁺"},
		Example:  "(x|y)*x(ε|y)",
		Help:     []finding.Remark{finding.HelpRegex},
		Grouping: checker.ByLanguage,
	},
	model: regexModel{},
}

type regexModel struct{}

func (regexModel) class() language.Class { return language.Regexes }

func (regexModel) hasStates() bool { return false }

func (regexModel) isRegular() bool { return true }

func (regexModel) requirements() map[checker.Requirement]requirement { return nil }

func (regexModel) convert(key conversion, b *budget.Budget) ([]conversion, error) {
	key, err := simplified(key, b)
	if err != nil || key.Class() != language.Automata {
		return nil, err
	}
	e, err := regex.FromNFA(key.NFA(), b)
	if err != nil {
		return nil, err
	}
	return []conversion{key.then(language.OfRegex(key.Alphabet, e), finding.WorkEliminate)}, nil
}

// otherReadings tries each meaning of +, if the text left room for doubt.
func (regexModel) otherReadings(answer []byte, doc *notation.Document, options notation.Options) (others []reading) {
	if !doc.ChosePlus {
		return nil
	}
	for _, plus := range []notation.Plus{notation.PlusUnion, notation.PlusRepeat} {
		options.Plus = plus
		if other, err := notation.Read(answer, options); err == nil {
			others = append(others, reading{other, finding.OtherPlusIsRight(plus == notation.PlusUnion)})
		}
	}
	return others
}

func (regexModel) describePlace(doc *notation.Document, p repair.Place) (finding.Place, finding.Position) {
	if p.Part == nil || p.Part == doc.Regex() {
		return finding.TheTopLevel, finding.Position{}
	}
	return finding.ThePart(regexes.Write(p.Part, doc.Alphabet)), finding.Position{}
}

func (regexModel) groupingDFA(l language.Language, b *budget.Budget) (*automata.DFA, error) {
	nfa, _ := l.AsNFA()
	return automata.Determinize(nfa, b)
}
