package draft

import (
	"errors"
	"slices"

	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/steps"
	"grader/internal/worksheet"
)

// A Pad reads answers in steps into the cells of their form.
type Pad struct {
	Form    worksheet.Form
	options notation.Options
}

// NewPad takes a validated exercise in steps, with its objects drawn.
func NewPad(rules checker.Rules, givens steps.Givens) (Pad, error) {
	reference := ""
	if steps.Kind(rules.Kind) == steps.Words && givens.Given == "" {
		reference = "∅" // its form is the same for every language
	}
	task, faults := checker.CompileSteps(rules, givens, reference)
	if len(faults) > 0 {
		return Pad{}, faults[0]
	}
	return Pad{task.Problem().Form(), task.Options()}, nil
}

// A Filling has a list of rows for each part, or else why the form cannot show the text.
type Filling struct {
	Parts [][]FilledRow    `json:"parts,omitempty"`
	Error *finding.Finding `json:"error,omitempty"`
}

// A FilledRow is a table's row. A Line has one with one cell, and a Block one with a
// cell for each line.
type FilledRow struct {
	Name   Cell   `json:"name"`
	Start  bool   `json:"start"`
	Accept bool   `json:"accept"`
	Cells  []Cell `json:"cells"`
}

// A Cell's position is the one that a finding on it has.
type Cell struct {
	Text string `json:"text"`
	finding.Position
}

func cellOf(t notation.Text) Cell { return Cell{t.Source(), t.At()} }

// Fill refuses a text that would mean something else once the form wrote it out again.
func (p Pad) Fill(answer []byte) Filling {
	sheet, err := p.Form.Read(answer, p.options)
	if err == nil && p.Form[0].Shape == worksheet.Block {
		err = sheet.NeedsHeadings(p.Form)
	}
	if unreadable, ok := errors.AsType[finding.Finding](err); ok {
		return Filling{Error: &unreadable}
	}
	var filling Filling
	for i, part := range p.Form {
		rows, fits := fillPart(part, sheet.Entries[i])
		if !fits {
			return Filling{Error: new(finding.OnlyAsText(part.Name).At(sheet.Entries[i].At))}
		}
		filling.Parts = append(filling.Parts, rows)
	}
	return filling
}

func fillPart(part worksheet.Part, e worksheet.Entry) (rows []FilledRow, fits bool) {
	rows = []FilledRow{}
	if part.Shape == worksheet.Line {
		return append(rows, FilledRow{Cells: []Cell{cellOf(e.Value())}}), len(e.Lines) <= 1
	}
	if part.Shape == worksheet.Block {
		e.Rows = []worksheet.Row{{Cells: e.Lines}}
	}
	var names []string
	for i, row := range e.Rows {
		isRow := func(name notation.Text) bool { return name.Key() == row.Name.Key() }
		filled := FilledRow{Name: cellOf(row.Name), Start: slices.ContainsFunc(e.Starts, isRow), Accept: slices.ContainsFunc(e.Accepts, isRow), Cells: []Cell{}}
		for column, cell := range row.Cells {
			if part.Widths != nil && column >= part.Widths[i] && !cell.MeansNothing() {
				return nil, false
			}
			if part.Ticks && worksheet.IsUnticked(cell) {
				cell = notation.TextAt("", cell.At())
			}
			filled.Cells = append(filled.Cells, cellOf(cell))
		}
		rows, names = append(rows, filled), append(names, row.Name.Key())
	}
	lacksRow := func(name notation.Text) bool { return !slices.Contains(names, name.Key()) }
	return rows, len(e.Legend) == 0 && !slices.ContainsFunc(slices.Concat(e.Starts, e.Accepts), lacksRow)
}
