package worksheet

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/notation"
)

// A tableReader fills an entry's rows. A later header starts another table, whose
// cells join the same rows.
type tableReader struct {
	Part
	entry *Entry
	// order has the column of each cell after a row's name. It is nil until a header.
	order          []int
	separator      separator
	spelt, defined map[string]bool
}

func (p Part) readTable(e *Entry, lexer notation.Lexer) error {
	t := tableReader{Part: p, entry: e}
	for range p.Rows {
		e.Rows = append(e.Rows, Row{Cells: make([]notation.Text, len(p.Columns))})
	}
	lines := t.withoutTitle(e.Lines, lexer)
	if n := len(lines); n > 1 && p.Remark != nil && lines[n-1].Match(p.Remark) != nil {
		lines = lines[:n-1]
	}
	if len(lines) > 0 && p.Custom != nil && !t.isHeader(lines[0]) {
		if rows, err := p.Custom(lines); rows != nil || err != nil {
			e.Rows = rows
			if err == nil && len(rows) > MaxRows {
				err = finding.OverLimit(MaxRows, finding.Lines)
			}
			return err
		}
	}
	if n := len(lines); n > 0 && p.Ticks {
		if !t.takeHeader(lines[n-1]) && !t.isHeader(lines[0]) { // a staircase has its header below it
			t.inferHeader(lines)
		}
	}
	if p.Shape == Machine {
		t.survey(lines)
	}
	asMoves := t.listsMoves(lines)
	for _, line := range lines {
		// A List has no names, so a short row of signs may be a word.
		if line.Match(ruleLine) != nil && (p.Shape != List || strings.Contains(line.String(), "--") || strings.Contains(line.String(), "-|")) || t.takeHeader(line) {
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

// withoutTitle drops the prose above a header.
func (t *tableReader) withoutTitle(lines []notation.Text, lexer notation.Lexer) []notation.Text {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line notation.Text) bool {
		return strings.HasPrefix(strings.Trim(line.String(), `"`), "sep=") || t.isCaptions(line) && !t.isHeader(line)
	})
	header := slices.IndexFunc(lines, t.isHeader)
	for ; header > 0 && lines[0].IsProse() && lines[0].Match(roleLine) == nil && t.rowIndex(Cells(lines[0])[0]) < 0; header-- {
		lexer.Note(finding.Title(lines[0].TrimAny(" \t,;").String()).At(lines[0].At()))
		lines = lines[1:]
	}
	return lines
}

func (t *tableReader) column(name notation.Text) int {
	key := name.Key()
	if i := slices.IndexFunc(t.Columns, func(c Column) bool { return notation.NameKey(c.Name) == key }); i >= 0 {
		return i
	}
	key = strings.ToLower(key)
	return slices.IndexFunc(t.Columns, func(c Column) bool {
		return slices.ContainsFunc(c.Aliases, func(alias string) bool { return notation.NameKey(alias) == key })
	})
}

func (t *tableReader) rowIndex(name notation.Text) int {
	name, _, _ = name.Unmarked()
	key := name.Key()
	if i := slices.IndexFunc(t.Rows, func(row string) bool { return notation.NameKey(row) == key }); i >= 0 {
		return i
	}
	return slices.IndexFunc(t.Rows, func(row string) bool { return strings.EqualFold(notation.NameKey(row), key) })
}

// header returns the columns that a line names, or nil. Where states are named like
// symbols a row can look like one, so its corner must not be a state.
func (t *tableReader) header(line notation.Text) []int {
	s := separatorOf(line)
	cells := withoutTrailingBlanks(s.split(line, -1), 0)
	if len(cells) == 0 {
		return nil
	}
	// A spreadsheet capitalises headings. Under any other corner, A and B may be states.
	anyCase := t.Corner != "" && strings.EqualFold(cells[0].String(), t.Corner)
	if corner := cells[0]; t.Shape != List && !t.lacksCorner(cells, s, line) {
		if t.couldBeState(corner) {
			return nil
		}
		cells = cells[1:]
	}
	var order []int
	for _, cell := range cells {
		column := t.column(cell)
		if column < 0 && anyCase {
			column = t.column(notation.TextAt(strings.ToLower(cell.String()), cell.At()))
		}
		if column < 0 || slices.Contains(order, column) {
			return nil
		}
		order = append(order, column)
	}
	return order
}

func (t *tableReader) couldBeState(name notation.Text) bool {
	return name.Has("0123456789₀{(→>*∅") || t.rowIndex(name) >= 0
}

// blankCorner has a bar before its first cell and none after its last.
var blankCorner = regexp.MustCompile(`^\s*\|.*[^|\s]\s*$`)

// lacksCorner reports whether a header would start with its first column.
func (t *tableReader) lacksCorner(cells []notation.Text, s separator, line notation.Text) bool {
	switch first := t.column(cells[0]); {
	case first < 0:
		return false
	case t.Ticks:
		// Where states are numbers, a row of rounds such as "1 0" is told by its order.
		inOrder := slices.IsSortedFunc(cells, func(a, b notation.Text) int { return t.column(a) - t.column(b) })
		return (s == spaces || line.Match(blankCorner) != nil) && inOrder && first <= 1 && len(cells) >= max(2, len(t.Columns)-2)
	}
	return len(cells) == len(t.Columns) && (!t.couldBeState(cells[0]) || s == spaces && t.order == nil)
}

func (t *tableReader) isHeader(line notation.Text) bool { return t.header(line) != nil }

func (t *tableReader) takeHeader(line notation.Text) bool {
	order := t.header(line)
	// Only a Grid may come as several tables.
	if order == nil || t.Shape != Grid && len(t.entry.Rows) > 0 {
		return false
	}
	t.order, t.separator = order, separatorOf(line)
	return true
}

// inferHeader orders the columns of a staircase that has no header as its rows are, after
// the first state that has no row. The student's order need not be the form's.
func (t *tableReader) inferHeader(lines []notation.Text) {
	var rows []int
	for i, line := range lines {
		cells := Cells(line)
		if len(cells) != i+2 || separatorOf(line) != separatorOf(lines[0]) {
			return
		}
		row := t.rowIndex(cells[0].TrimAny(" :"))
		if row < 0 || slices.Contains(rows, row) {
			return
		}
		rows = append(rows, row)
	}
	for first := range t.Rows {
		if !slices.Contains(rows, first) {
			t.order, t.separator = slices.Insert(rows, 0, first), separatorOf(lines[0])
			return
		}
	}
}

func (t *tableReader) row(line notation.Text) error {
	order, s := t.order, t.separator
	if order == nil {
		s = separatorOf(line)
		for column := range t.Columns {
			order = append(order, column)
		}
	}
	most := -1
	if t.Columns[order[len(order)-1]].Wide {
		most = len(order)
	}
	cells := s.split(line, most)
	if !slices.ContainsFunc(cells, isFilled) {
		return nil
	}
	var name notation.Text
	if t.Shape != List {
		cells = withMarksJoined(cells)
		name, cells = cells[0].TrimAny(" :"), cells[1:]
	}
	cells = withoutTrailingBlanks(cells, len(order))
	row, err := t.rowNamed(name, line)
	if err != nil {
		return err
	}
	if short := len(cells) < len(order) && s == spaces && !t.isWhole(row, order, len(cells)); short || len(cells) > len(order) {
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

func (t *tableReader) rowNamed(name, line notation.Text) (int, error) {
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
			bare, e.Legend = m[1], append(e.Legend, Definition{m[1], m[2]})
		}
		if name = bare; name.Blank() {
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
	e.Rows = append(e.Rows, Row{name, make([]notation.Text, len(t.Columns))})
	return len(e.Rows) - 1, nil
}

func (t *tableReader) set(row, column int, value notation.Text) error {
	switch cell := &t.entry.Rows[row].Cells[column]; {
	case cell.Blank():
		*cell = value
	case !value.Blank() && value.Key() != cell.Key():
		return finding.CellTwice(t.entry.Rows[row].Name.String(), t.Columns[column].Name).At(value.At())
	}
	return nil
}

var roleLine = regexp.MustCompile(`^\s*(?i:(start|initial)|(accept|accepting|final|F)|states|alphabet)(?i: states?)?\s*[:=](.*)$`)
