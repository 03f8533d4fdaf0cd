package cyk

import (
	"grader/internal/checker/steps"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/worksheet"
)

// A layout is one of the ways in which books arrange the table.
type layout struct {
	// name is empty for the layout of our own form.
	name  finding.Layout
	place func(cell) (row, column int)
}

var layouts = []layout{
	{place: func(c cell) (int, int) { return c.level, c.start }},
	{finding.StartByLength, func(c cell) (int, int) { return c.start, c.level }},
	{finding.StartByEnd, func(c cell) (int, int) { return c.start, c.end() - 1 }},
}

func (p problem) Mark(sheet worksheet.Sheet, m *steps.Marking) error {
	entry := sheet.Entries[0]
	grid, err := p.variables.ReadGrid(entry.Rows)
	if err != nil {
		return err
	}
	m.Begin("table", 1)
	var readings []steps.Reading
	for _, layout := range layouts {
		readings = append(readings, func(m *steps.Marking) error {
			own, err := p.readInLayout(layout, entry.Rows, grid)
			if err != nil {
				return err
			}
			if layout.name != "" {
				m.Note(finding.ReadInLayout(layout.name))
			}
			p.markCells(own, layout, entry.Rows, m)
			return nil
		})
	}
	if err := m.Best(readings...); err != nil {
		return err
	}
	m.CheckConclusion(entry.LastLine(), p.accepts(p.parse()))
	return nil
}

// readInLayout fails if the grid has a variable where the layout has no cell.
func (p problem) readInLayout(layout layout, rows []worksheet.Row, grid [][]sets.Set) (triangle, error) {
	own := p.emptyTriangle()
	used := map[[2]int]bool{}
	for level := range own {
		for start := range own[level] {
			row, column := layout.place(cell{level, start})
			own[level][start] = grid[row][column]
			used[[2]int{row, column}] = true
		}
	}
	for row := range grid {
		for column, variables := range grid[row] {
			if variables != 0 && !used[[2]int{row, column}] {
				return nil, finding.OutsideTriangle().At(rows[row].Cells[column].At())
			}
		}
	}
	return own, nil
}

// markCells gives nothing for an empty cell, nor for what follows from a level that is
// wrong throughout: either could be had without work.
func (p problem) markCells(own triangle, layout layout, rows []worksheet.Row, m *steps.Marking) {
	truth := p.parse()
	abandoned := false
	for level := range own {
		var right, wrong int
		for start, got := range own[level] {
			c := cell{level, start}
			isTrue := got == truth[level][start]
			derived, _ := p.derive(own, c)
			switch {
			case !isTrue && got != derived:
				wrong++
				row, column := layout.place(c)
				text := rows[row].Cells[column]
				what := finding.CellFor(p.subword(c), start+1)
				m.Wrong(steps.PlaceOf(text, rows[row].Name), what, steps.UnlessBlank(text, p.whyNot(own, c)))
			case !isTrue && abandoned:
				m.Carried(abandoned)
			case got != 0:
				right++
				m.Right()
			}
		}
		abandoned = abandoned || right == 0 && wrong > 1
	}
}

// whyNot explains one difference between a cell and what the student's lower levels put in it.
func (p problem) whyNot(own triangle, c cell) finding.Why {
	got := own[c.level][c.start]
	want, reasons := p.derive(own, c)
	if lacking := want &^ got; lacking != 0 {
		return finding.LacksVariable(p.variables.Name(lacking.First()), p.explain(reasons[lacking.First()], c))
	}
	extra := got &^ want
	return finding.NoRuleFits(p.variables.Name(extra.First()))
}
