package worksheet

import (
	"regexp"
	"slices"

	"grader/internal/finding"
	"grader/internal/notation/scan"
)

// A table may also be given a cell at a time.
var (
	// δ(q0, a) = q1, E(q0) = {q0, q1} or V[1,2] = {A}.
	application = regexp.MustCompile(`^\pL[^\s|(\[{,;]*?_?[(\[{]([^=|\t]*)[)\]}] *=(.*)$`)
	// q0 -a-> q1, or q0, a -> q1.
	labelledArrow = regexp.MustCompile(`^([^|\t]+?)(?: *-+ *|, *)([^\s,{}()-]+) *→([^|\t]*)$`)
	// X12 = {A}, in a triangle.
	indexed = regexp.MustCompile(`^\pL_?([\d₁-₉]),?([\d₁-₉]) *=(.*)$`)
	// q0 -> {q0, q1}, in a Grid.
	mapping = regexp.MustCompile(`^([^\s|→]+) *→ *(\{[^{}]*\})$`)
	// A = {q0, q1}, or q0: {q0, q1}.
	equation = regexp.MustCompile(`^([^|\t=:]+?) *[=:] *([{(\[<][^{}()|\t]*[})\]>]|[^\s|,;]+(?:, *[^\s|,;]+)*)$`)
)

// listsMoves tells lines such as "q0 a q1" from the rows of a table with no header. They
// can be confused only where both states and symbols are digits.
func (t *tableReader) listsMoves(lines []scan.Text) bool {
	if t.Shape != Machine || slices.ContainsFunc(lines, func(line scan.Text) bool { return line.Has("|") }) {
		return false
	}
	moves := 0
	couldBeRows := len(t.Columns) == 2
	sources := map[string]bool{}
	for i, line := range lines {
		fields := splitAtSpaces(line)
		if line.Has("=:") || line.Trim().Match(labelledArrow) != nil {
			continue
		}
		if len(fields) != 3 || i == 0 && t.isHeader(line) || t.columns(fields[1]) == nil {
			return false
		}
		couldBeRows = couldBeRows && fields[1].Has("0123456789") && !sources[fields[0].Key()]
		sources[fields[0].Key()] = true
		moves++
	}
	return moves > 0 && !couldBeRows
}

// columns reads a move's label, which may list several symbols.
func (t *tableReader) columns(label scan.Text) (columns []int) {
	if column := t.column(label); column >= 0 {
		return []int{column}
	}
	for _, name := range label.Fields(",") {
		columns = append(columns, t.column(name))
	}
	if slices.Contains(columns, -1) {
		return nil
	}
	return columns
}

// statement reads a line that gives one cell, a name or the states with a role.
func (t *tableReader) statement(line scan.Text, asMoves bool) (done bool, err error) {
	if t.Shape == List {
		return false, nil
	}
	if m := line.Match(roleLine); m != nil && t.Shape == Machine && !t.definesF(m) {
		t.readRole(m)
		return true, nil
	}
	if matches := applications(line); matches != nil {
		for _, m := range matches {
			if err := t.apply(m); err != nil {
				return true, err
			}
		}
		return true, nil
	}
	if m := line.Match(indexed); m != nil && t.Widths != nil && !t.Ticks {
		return true, t.cell(m[1], m[2], m[3])
	}
	if m := line.Match(mapping); m != nil && t.Shape == Grid && t.Widths == nil {
		return true, t.firstCell(m[1], m[2])
	}
	if m := line.Match(application); m != nil {
		return true, t.apply(m)
	}
	if m := line.Match(labelledArrow); m != nil && t.columns(m[2]) != nil {
		return true, t.cell(m[1], m[2], m[3])
	}
	if m := line.Match(equation); m != nil && t.Shape == Machine {
		t.entry.Legend = append(t.entry.Legend, Definition{m[1], m[2]})
		return true, nil
	} else if m != nil && t.Widths == nil {
		return true, t.firstCell(m[1], m[2])
	}
	if fields := splitAtSpaces(line); asMoves && len(fields) == 3 {
		return true, t.cell(fields[0], fields[1], fields[2])
	}
	return false, nil
}

// applications splits E(q0) = {q0}, E(q1) = {q1}. It returns nil for any other line.
func applications(line scan.Text) (matches [][]scan.Text) {
	for _, item := range line.Fields(",;") {
		m := item.Match(application)
		if m == nil {
			return nil
		}
		matches = append(matches, m)
	}
	return matches
}

// apply takes a match of application. The last of several arguments is the column.
func (t *tableReader) apply(m []scan.Text) error {
	arguments := m[1].Split(",")
	if last := len(arguments) - 1; last > 0 {
		return t.cell(scan.Join(arguments[:last], ","), arguments[last], m[2])
	}
	return t.firstCell(m[1], m[2])
}

// firstCell fills the first column of a row, as E(q0) = {q0} does.
func (t *tableReader) firstCell(name, value scan.Text) error {
	if t.Shape == Grid {
		name, _ = name.Inside("{}<>")
	}
	row, err := t.rowNamed(name, name)
	if err != nil {
		return err
	}
	return t.set(row, 0, value)
}

// cell fills a row's cell in each column that the label lists.
func (t *tableReader) cell(name, label, value scan.Text) error {
	columns := t.columns(label)
	if columns == nil {
		names := make([]string, len(t.Columns))
		for i, c := range t.Columns {
			names[i] = c.Name
		}
		return finding.UnknownColumn(label.String(), names).At(label.At())
	}
	row, err := t.rowNamed(name, name)
	for _, column := range columns {
		if err == nil {
			err = t.set(row, column, value)
		}
	}
	return err
}
