package object

import (
	"slices"

	"grader/internal/checker"
	"grader/internal/checker/credit/repair"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

const automatonExample = "start: q0\naccept: q1 q2\nq0 x q1\nq1 x,y q2"

// DFA asks for a deterministic finite automaton.
var DFA checker.Kind = kind{
	description: checker.Description{
		Name:     "dfa",
		Title:    finding.TitleDFA,
		Entry:    checker.AsDrawing,
		Rows:     11,
		Example:  automatonExample,
		Help:     []finding.Remark{finding.HelpDFA},
		Grouping: checker.ByLanguage,
	},
	model:   automatonModel{},
	implies: []checker.Requirement{checker.Deterministic},
	takenBy: "nfa",
}

// NFA asks for any finite automaton.
var NFA checker.Kind = kind{
	description: checker.Description{
		Name:     "nfa",
		Title:    finding.TitleNFA,
		Entry:    checker.AsDrawing,
		Rows:     11,
		Symbols:  []string{"ε"},
		Example:  automatonExample,
		Help:     []finding.Remark{finding.HelpNFA},
		Grouping: checker.ByLanguage,
	},
	model: automatonModel{},
}

type automatonModel struct{}

func (automatonModel) class() language.Class { return language.Automata }

func (automatonModel) hasStates() bool { return true }

func (automatonModel) isRegular() bool { return true }

func (automatonModel) requirements() map[checker.Requirement]requirement {
	return automatonRequirements
}

func (automatonModel) convert(key conversion, b *budget.Budget) ([]conversion, error) {
	return minimalDFAs(key, b)
}

func (automatonModel) otherReadings([]byte, *notation.Document, notation.Options) []reading {
	return nil
}

// describePlace does not name a state that should or should not accept, since that would be the fix.
func (automatonModel) describePlace(doc *notation.Document, p repair.Place) (finding.Place, finding.Position) {
	switch p.Site {
	case repair.Start:
		return finding.TheStart, finding.Position{}
	case repair.Acceptance:
		return finding.TheAccepting, finding.Position{}
	case repair.MovesOn:
		symbol := "ε"
		if p.On != automata.Epsilon {
			symbol = doc.Alphabet.Name(p.On)
		}
		at := doc.StateAt[p.State]
		moves := doc.NFA().MovesFrom(p.State)
		if i := slices.IndexFunc(moves, func(m automata.Move) bool { return m.On == p.On }); i >= 0 {
			at = doc.MoveAt[moves[i]]
		}
		return finding.MovesOn(doc.StateNames()[p.State], symbol), at
	default:
		return finding.MovesFrom(doc.StateNames()[p.State]), doc.StateAt[p.State]
	}
}

func (automatonModel) groupingDFA(l language.Language, b *budget.Budget) (*automata.DFA, error) {
	return automata.Determinize(l.NFA(), b)
}
