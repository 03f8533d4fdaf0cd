package object

import (
	"cmp"
	"fmt"

	"grader/internal/checker"
	"grader/internal/checker/credit"
	"grader/internal/checker/credit/repair"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
	"grader/internal/theory/pushdown"
)

// PDA asks for a pushdown automaton.
var PDA checker.Kind = kind{
	description: checker.Description{
		Name:     "pda",
		Title:    finding.TitlePDA,
		Entry:    checker.AsDrawing,
		Rows:     11,
		Symbols:  []string{"ε", "δ"},
		Example:  "start: p\naccept: f\nδ(p, x, Z) = (p, AZ)\nδ(p, ε, A) = (f, ε)",
		Help:     []finding.Remark{finding.HelpPDA},
		Grouping: checker.ByShortWords,
	},
	model: pushdownModel{},
}

type pushdownModel struct{}

func (pushdownModel) class() language.Class { return language.Pushdowns }

func (pushdownModel) hasStates() bool { return true }

func (pushdownModel) isRegular() bool { return false }

func (pushdownModel) requirements() map[checker.Requirement]requirement { return pushdownRequirements }

func (pushdownModel) convert(key conversion, b *budget.Budget) ([]conversion, error) {
	key, err := simplified(key, b)
	if err != nil {
		return nil, err
	}
	g, err := key.AsGrammar(b)
	if err != nil {
		return nil, err
	}
	return []conversion{key.then(language.TopDownParser(key.Alphabet, g), finding.WorkTopDown)}, nil
}

// otherReadings tries the other way of accepting.
func (pushdownModel) otherReadings(_ []byte, doc *notation.Document, _ notation.Options) []reading {
	acceptBy := doc.PDA().AcceptBy.Other()
	other := *doc
	other.Model = doc.PDA().AcceptingBy(acceptBy)
	return []reading{{&other, finding.OtherAcceptanceIsRight(acceptBy == pushdown.EmptyStack)}}
}

func (pushdownModel) describePlace(doc *notation.Document, p repair.Place) (finding.Place, finding.Position) {
	switch p.Site {
	case repair.Start:
		return finding.TheStart, finding.Position{}
	case repair.Acceptance:
		return finding.TheAcceptance, finding.Position{}
	case repair.Rule:
		return finding.TheMove(moveText(doc.Language, p.Index)), doc.RuleAt[p.Index]
	default:
		return finding.MovesFrom(doc.StateNames()[p.State]), doc.StateAt[p.State]
	}
}

func (pushdownModel) groupingDFA(l language.Language, b *budget.Budget) (*automata.DFA, error) {
	return shortWordsDFA(l, b)
}

var pushdownRequirements = map[checker.Requirement]requirement{
	checker.Deterministic: {check: competingMoves, count: countCompetingMoves},
}

func competingMoves(doc *notation.Document, b *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	conflicts, err := doc.PDA().Conflicts(b)
	for _, c := range conflicts {
		e.add(func() finding.Finding {
			earlier := moveText(doc.Language, c.Earlier)
			later := moveText(doc.Language, c.Later)
			return finding.CompetingMoves(earlier, later).At(doc.RuleAt[c.Later])
		})
	}
	return e.list(), err
}

func countCompetingMoves(l language.Language, b *budget.Budget) (credit.Faults, error) {
	conflicts, err := l.PDA().Conflicts(b)
	return credit.Faults{Count: len(conflicts), Of: len(l.PDA().Moves)}, err
}

func moveText(l language.Language, move int) string {
	pda := l.PDA()
	m := pda.Moves[move]
	read := cmp.Or(l.Alphabet.Format(m.Read), "ε")
	pop := cmp.Or(checker.SpellStack(pda, m.Pop), "ε")
	push := cmp.Or(checker.SpellStack(pda, m.Push), "ε")
	return fmt.Sprintf("δ(%s, %s, %s) = (%s, %s)", pda.StateNames[m.From], read, pop, pda.StateNames[m.To], push)
}
