package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
)

// A table has a column per symbol and a row per state.
type table struct {
	titles    []span
	columns   []span
	rows      []span
	separator string
	doubleBar bool // || sets off the first column, and is no empty cell
	notes     []finding.Finding
}

// bySpaces is the separator of a table whose cells cannot be empty.
const bySpaces = " \t"

var doubleBar = lazily(`\|\|`)

// cells splits a line. With bars, a table may be "| q | a | b |" or "q | a b".
func (t *table) cells(line span) []span {
	if t.separator == bySpaces {
		return glueLists(line.fields(" \t|"))
	}
	if t.separator == "|" {
		if t.doubleBar {
			line = line.replaceText(doubleBar, "|")
		}
		line, _ = line.trim().within("|", "")
		line, _ = line.within("", "|")
	}
	cells := line.split(t.separator)
	for i, cell := range cells {
		if inside, bold := cell.within("**", "**"); bold {
			cell = inside
		}
		cells[i] = cell.bare()
	}
	return cells
}

// glueLists rejoins "p, q", which splitting at spaces cut in two.
func glueLists(fields []span) []span {
	var glued []span
	start := 0
	for i, field := range fields {
		if i == len(fields)-1 || !strings.HasSuffix(field.text, ",") || field.text == "," {
			glued, start = append(glued, join(fields[start:i+1], " ")), i+1
		}
	}
	return glued
}

// splitRow returns a row's state, with any marks that have cells of their own.
func (t *table) splitRow(row span) (name span, rest []span) {
	cells := t.cells(row)
	n := slices.IndexFunc(cells, func(cell span) bool { return strings.Trim(cell.text, marks) != "" })
	if n < 0 {
		return row.trim(), nil
	}
	rest = cells[n+1:]
	for len(rest) > len(t.columns) && rest[len(rest)-1].empty() {
		rest = rest[:len(rest)-1]
	}
	// Tabs that only line columns up leave too many cells, all the extra ones empty.
	if t.separator == "\t" && t.columns != nil && len(rest) > len(t.columns) {
		if filled := slices.DeleteFunc(slices.Clone(rest), span.empty); len(filled) >= len(t.columns) {
			rest = filled
		}
	}
	name = join(cells[:n+1], "").trim().trimRight(":")
	if len(rest) > len(t.columns) && t.columns != nil && rest[0].text == "*" {
		return withMark("*", name), rest[1:]
	}
	return name, rest
}

func (r *reader) table(t table, s *sketch) error {
	for _, note := range t.notes {
		r.note(note)
	}
	for _, title := range t.titles {
		if !strings.HasPrefix(title.text, "sep=") {
			r.skipTitle(title)
		}
	}
	for _, column := range t.columns {
		if r.flagColumn(column) == 0 {
			if _, err := r.label(column, false); err != nil {
				return err
			}
		}
	}
	saysYes := map[int]bool{}
	for _, row := range t.rows {
		_, cells := t.splitRow(row)
		for i, cell := range cells[:min(len(cells), len(t.columns))] {
			saysYes[i] = saysYes[i] || r.flagColumn(t.columns[i]) != 0 && yes.MatchString(cell.text)
		}
	}
	for _, row := range t.rows {
		if err := r.tableRow(&t, row, saysYes, s); err != nil {
			return err
		}
	}
	s.joinCellsThatNameRows()
	return nil
}

func (r *reader) tableRow(t *table, row span, saysYes map[int]bool, s *sketch) error {
	marked, cells := t.splitRow(row)
	if len(cells) > len(t.columns) || len(cells) < len(t.columns) && !t.mayBeShort(marked, cells) {
		return finding.RowWidth(len(cells), len(t.columns)).At(row.trim().at())
	}
	s.rows = append(s.rows, marked)
	state, _, _ := splitMarks(marked)
	for i, cell := range cells {
		flag := r.flagColumn(t.columns[i])
		if flag == 0 {
			s.edges = append(s.edges, edge{from: state, to: cell.items(), arcLabel: arcLabel{read: t.columns[i]}})
			continue
		}
		switch isSet, err := flagValue(cell, saysYes[i]); {
		case err != nil:
			return err
		case isSet && flag == startKey:
			s.starts = append(s.starts, state)
		case isSet:
			s.accepts = append(s.accepts, state)
		}
	}
	return nil
}

// mayBeShort allows for a spreadsheet that drops a row's trailing empty cells. With
// spaces, which cell is missing is unknown; and a space in a short row may stand
// where a separator was meant.
func (t *table) mayBeShort(name span, cells []span) bool {
	hasGap := func(cell span) bool { return len(glueLists(cell.fields(" "))) > 1 }
	return t.separator != bySpaces && !hasGap(name.trimLeft(marks)) && !slices.ContainsFunc(cells, hasGap)
}

var (
	yes = lazily(`(?i)^(?:yes|y|true|t|1|1\.0|da|[*+✓✔✅☑→s]|start|initial|final|accept|accepting)$`)
	no  = lazily(`(?i)^(?:|no|n|false|0|0\.0|nu|-+|[✗✘❌☐]|reject|rejecting|non-?(?:final|accepting))$`)
)

// flagValue reads a cell of a column that says which states start or accept. An x or
// an F is the mark for yes, unless the column has another.
func flagValue(cell span, columnSaysYes bool) (bool, error) {
	switch {
	case yes.MatchString(cell.text):
		return true, nil
	case no.MatchString(cell.text):
		return false, nil
	case strings.EqualFold(cell.text, "x") || strings.EqualFold(cell.text, "f"):
		return !columnSaysYes, nil
	}
	return false, finding.NotYesOrNo(cell.String()).At(cell.at())
}

// joinCellsThatNameRows keeps "p,q" as one state if a row has that name.
func (s *sketch) joinCellsThatNameRows() {
	rows := map[string]bool{}
	for _, row := range s.rows {
		name, _, _ := splitMarks(row)
		rows[stateKey(name)] = true
	}
	for i, e := range s.edges {
		if whole := join(e.to, ","); len(e.to) > 1 && rows[stateKey(whole)] {
			s.edges[i].to = []span{whole}
		}
	}
}
