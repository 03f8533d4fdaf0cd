package run

import (
	"regexp"
	"strings"

	"grader/internal/checker/steps"
	"grader/internal/checker/steps/given"
	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/notation/worksheet"
)

var (
	turnstile      = regexp.MustCompile(`[⊢├⊦⊨→]-*|\|-+|\|→|\n`)
	closingBracket = regexp.MustCompile(`[)\]>]`)
	// configurationText has groups for the states, the input left, and what follows the brackets.
	configurationText = regexp.MustCompile(`^[(\[<] *(\{[^{}]*\}|[^,;]*?) *[,;](.*)[)\]>]([^()\[\]]*)$`)
)

// readConfigurations reads (q0, ab) ⊢ (q1, b). A conclusion in words may follow.
func readConfigurations(lines []scan.Text) (rows []worksheet.Row, _ error) {
	if !strings.ContainsAny(lines[0].Trim().String()[:1], "([<") {
		return nil, nil
	}
	pieces := scan.Join(lines, "\n").SplitAt(turnstile, -1)
	for i, piece := range pieces {
		isLast := i == len(pieces)-1
		switch m := piece.Match(configurationText); {
		case m != nil && (isLast || m[3].TrimAny(" ,;.").Blank()):
			rows = append(rows, worksheet.Row{Cells: m[1:3]})
		case piece.Blank():
		case isLast && (piece.IsProse() || piece.Match(steps.Conclusion) != nil):
		default:
			return nil, finding.NotAConfiguration(piece.String()).At(piece.At())
		}
	}
	return rows, nil
}

// conclusionOf returns what follows the last configuration.
func conclusionOf(entry worksheet.Entry) scan.Text {
	pieces := entry.LastLine().SplitAt(closingBracket, -1)
	return pieces[len(pieces)-1]
}

// A written configuration is one of the student's, with its cells and its number from 1.
type written struct {
	given.Configuration
	statesCell, leftCell scan.Text
	number               int
}

func (p problem) read(sheet worksheet.Sheet) (run []written, err error) {
	for i, row := range sheet.Entries[0].Rows {
		c := written{statesCell: row.Cells[0], leftCell: row.Cells[1], number: i + 1}
		if c.States, err = p.States.Read(c.statesCell); err != nil {
			return nil, err
		}
		if c.Left, err = sheet.Word(c.leftCell); err != nil {
			return nil, err
		}
		run = append(run, c)
	}
	return run, nil
}
