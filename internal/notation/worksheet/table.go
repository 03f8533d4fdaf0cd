package worksheet

import (
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/notation/scan"
)

// A tableReader fills an entry's rows. A later header starts another table, whose
// cells join the same rows.
type tableReader struct {
	Part
	entry *Entry
	// order has the column of each cell after a row's name. It and the separator come from the
	// last header, and it is nil before the first.
	order     []int
	separator separator
	// For a Machine, inCells has the keys of the names in its cells, and inLegend those that it defines.
	inCells, inLegend map[string]bool
}

func (p Part) readTable(e *Entry, lexer notation.Lexer) error {
	t := tableReader{Part: p, entry: e}
	for range p.Rows {
		e.Rows = append(e.Rows, Row{Cells: p.blankCells()})
	}
	lines := p.withoutConclusion(t.withoutTitle(e.Lines, lexer))
	if len(lines) == 0 {
		return nil
	}
	if p.Custom != nil && !t.isHeader(lines[0]) {
		rows, err := p.Custom(lines)
		if err == nil && len(rows) > MaxRows {
			err = finding.OverLimit(MaxRows, finding.Lines)
		}
		if rows != nil || err != nil {
			e.Rows = rows
			return err
		}
	}
	return t.readLines(lines)
}

// readLines takes headers, rows and statements, in any mixture.
func (t *tableReader) readLines(lines []scan.Text) error {
	// A staircase may have its header below it, or none.
	if t.Ticks && !t.takeHeader(lines[len(lines)-1]) && !t.isHeader(lines[0]) {
		t.inferHeader(lines)
	}
	if t.Shape == Machine {
		t.collectNames(lines)
	}
	asMoves := t.listsMoves(lines)
	for _, line := range lines {
		if t.isRule(line) || t.takeHeader(line) {
			continue
		}
		done, err := t.statement(line.Trim(), asMoves)
		if err == nil && !done {
			err = t.row(line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// isRule reports whether a line is only drawn between rows.
func (t *tableReader) isRule(line scan.Text) bool {
	if line.Match(ruleLine) == nil {
		return false
	}
	// A List's rows have no names, so a short row of signs may be a word.
	return t.Shape != List || strings.Contains(line.String(), "--") || strings.Contains(line.String(), "-|")
}

func (p Part) withoutConclusion(lines []scan.Text) []scan.Text {
	if last := len(lines) - 1; last > 0 && p.Conclusion != nil && lines[last].Match(p.Conclusion) != nil {
		return lines[:last]
	}
	return lines
}

// withoutTitle drops the prose above a header, a spreadsheet's "sep=" and the columns' captions.
func (t *tableReader) withoutTitle(lines []scan.Text, lexer notation.Lexer) []scan.Text {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line scan.Text) bool {
		return strings.HasPrefix(strings.Trim(line.String(), `"`), "sep=") || t.isCaptions(line) && !t.isHeader(line)
	})
	for above := slices.IndexFunc(lines, t.isHeader); above > 0 && t.isTitle(lines[0]); above-- {
		noteTitle(lines[0], lexer)
		lines = lines[1:]
	}
	return lines
}

func (t *tableReader) isTitle(line scan.Text) bool {
	return line.IsProse() && line.Match(roleLine) == nil && t.rowIndex(splitCells(line)[0]) < 0
}

// column returns the column that has a name or an alias, or -1.
func (t *tableReader) column(name scan.Text) int {
	key := name.Key()
	if i := slices.IndexFunc(t.Columns, func(c Column) bool { return scan.NameKey(c.Name) == key }); i >= 0 {
		return i
	}
	key = strings.ToLower(key)
	return slices.IndexFunc(t.Columns, func(c Column) bool {
		return slices.ContainsFunc(c.Aliases, func(alias string) bool { return scan.NameKey(alias) == key })
	})
}

// rowIndex returns the row of a Grid that has a name, or -1.
func (t *tableReader) rowIndex(name scan.Text) int {
	name, _, _ = name.Unmarked()
	key := name.Key()
	if i := slices.IndexFunc(t.Rows, func(row string) bool { return scan.NameKey(row) == key }); i >= 0 {
		return i
	}
	return slices.IndexFunc(t.Rows, func(row string) bool { return strings.EqualFold(scan.NameKey(row), key) })
}

// row reads a line of cells. With no header, they are in the order of the form.
func (t *tableReader) row(line scan.Text) error {
	order := t.order
	s := t.separator
	if order == nil {
		s = separatorOf(line)
		for column := range t.Columns {
			order = append(order, column)
		}
	}
	maxCells := -1
	if t.Columns[order[len(order)-1]].Wide {
		maxCells = len(order)
	}
	cells := s.split(line, maxCells)
	if !slices.ContainsFunc(cells, isFilled) {
		return nil
	}
	var name scan.Text
	if t.Shape != List {
		cells = withMarksJoined(cells)
		name = cells[0].TrimAny(" :")
		cells = cells[1:]
	}
	cells = withoutTrailingBlanks(cells, len(order))
	row, err := t.rowNamed(name, line)
	if err != nil {
		return err
	}
	unclearlyShort := len(cells) < len(order) && s == spaces && !t.isWhole(row, order, len(cells))
	if unclearlyShort || len(cells) > len(order) {
		if t.Shape != Machine {
			return finding.CellCount(len(cells)).At(line.Trim().At())
		}
		return finding.RowWidth(len(cells), len(order)).At(line.Trim().At())
	}
	for i, cell := range cells {
		if err := t.set(row, order[i], cell); err != nil {
			return err
		}
	}
	return nil
}

// isWhole reports whether a short row lacks only cells that its triangle does not have.
func (t *tableReader) isWhole(row int, order []int, cells int) bool {
	if t.Ticks {
		return cells == slices.Index(order, row)
	}
	return t.Widths != nil && cells == t.Widths[row]
}

// rowNamed finds the row for a name, and adds one unless the part is a Grid. An error is placed at line.
func (t *tableReader) rowNamed(name, line scan.Text) (int, error) {
	e := t.entry
	switch t.Shape {
	case Grid:
		row := t.rowIndex(name)
		if row < 0 {
			return 0, finding.UnknownRow(name.String(), t.Rows).At(line.Trim().At())
		}
		e.Rows[row].Name = name
		return row, nil
	case Machine:
		bare, starts, accepts := name.Unmarked()
		if m := bare.Match(equation); m != nil {
			bare = m[1]
			e.Legend = append(e.Legend, Definition{m[1], m[2]})
		}
		name = bare
		if name.Blank() {
			return 0, finding.RowWithoutName().At(line.Trim().At())
		}
		if starts {
			e.Starts = append(e.Starts, name)
		}
		if accepts {
			e.Accepts = append(e.Accepts, name)
		}
		if row := slices.IndexFunc(e.Rows, func(r Row) bool { return r.Name.String() == name.String() }); row >= 0 {
			return row, nil
		}
	default:
	}
	e.Rows = append(e.Rows, Row{name, t.blankCells()})
	return len(e.Rows) - 1, nil
}

// set fills a cell. A cell may be given twice, with the same value.
func (t *tableReader) set(row, column int, value scan.Text) error {
	switch cell := &t.entry.Rows[row].Cells[column]; {
	case cell.Blank():
		*cell = value
	case !value.Blank() && value.Key() != cell.Key():
		return finding.CellTwice(t.entry.Rows[row].Name.String(), t.Columns[column].Name).At(value.At())
	}
	return nil
}
