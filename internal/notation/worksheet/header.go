package worksheet

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/notation/scan"
)

// header returns the columns that a line names, or nil. Where states are named like
// symbols a row can look like one, so its corner must not be a state.
func (t *tableReader) header(line scan.Text) []int {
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
			column = t.column(scan.TextAt(strings.ToLower(cell.String()), cell.At()))
		}
		if column < 0 || slices.Contains(order, column) {
			return nil
		}
		order = append(order, column)
	}
	return order
}

func (t *tableReader) couldBeState(name scan.Text) bool {
	return name.Has("0123456789₀{(→>*∅") || t.rowIndex(name) >= 0
}

// blankCorner has a bar before its first cell and none after its last.
var blankCorner = regexp.MustCompile(`^\s*\|.*[^|\s]\s*$`)

// lacksCorner reports whether a header would start with its first column.
func (t *tableReader) lacksCorner(cells []scan.Text, s separator, line scan.Text) bool {
	switch first := t.column(cells[0]); {
	case first < 0:
		return false
	case t.Ticks:
		// Where states are numbers, a row of rounds such as "1 0" is told by its order.
		inOrder := slices.IsSortedFunc(cells, func(a, b scan.Text) int { return t.column(a) - t.column(b) })
		cornerMayBeBlank := s == spaces || line.Match(blankCorner) != nil
		hasNearlyAllColumns := first <= 1 && len(cells) >= max(2, len(t.Columns)-2)
		return cornerMayBeBlank && inOrder && hasNearlyAllColumns
	}
	return len(cells) == len(t.Columns) && (!t.couldBeState(cells[0]) || s == spaces && t.order == nil)
}

func (t *tableReader) isHeader(line scan.Text) bool { return t.header(line) != nil }

// takeHeader reports whether a line is a header, and reads the later rows by it if so.
func (t *tableReader) takeHeader(line scan.Text) bool {
	order := t.header(line)
	// Only a Grid may come as several tables.
	if order == nil || t.Shape != Grid && len(t.entry.Rows) > 0 {
		return false
	}
	t.order = order
	t.separator = separatorOf(line)
	return true
}

// inferHeader supplies the header of a staircase that has none. The student's order need not be
// the form's, so the columns are the state that has no row, and then the states of the rows.
func (t *tableReader) inferHeader(lines []scan.Text) {
	var rows []int
	for i, line := range lines {
		cells := splitCells(line)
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
			t.order = slices.Insert(rows, 0, first)
			t.separator = separatorOf(lines[0])
			return
		}
	}
}
