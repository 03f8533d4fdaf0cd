package checker

import (
	"cmp"
	"fmt"

	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/pushdown"
)

func deterministicPDA(doc *notation.Document, b *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	conflicts, err := doc.PDA().Conflicts(b)
	for _, c := range conflicts {
		e.add(func() finding.Finding {
			return finding.CompetingMoves(moveText(doc, c.Earlier), moveText(doc, c.Later)).At(doc.RuleAt[c.Later])
		})
	}
	return e.list(), err
}

func moveText(doc *notation.Document, move int) string {
	m := doc.PDA().Moves[move]
	return fmt.Sprintf("δ(%s, %s, %s) = (%s, %s)", doc.StateNames()[m.From], cmp.Or(doc.Alphabet.Format(m.Read), "ε"),
		cmp.Or(stackText(doc, m.Pop), "ε"), doc.StateNames()[m.To], cmp.Or(stackText(doc, m.Push), "ε"))
}

func stackText(doc *notation.Document, stack []pushdown.StackSymbol) string {
	return spell(stack, separator(doc.PDA().StackNames), func(x pushdown.StackSymbol) string { return doc.PDA().StackNames[x] })
}
