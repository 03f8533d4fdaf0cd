package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
)

// A table has a column per symbol and a row per state.
type table struct {
	titles    []span
	columns   []span
	rows      []span
	separator string
	notes     []finding.Finding
}

var (
	// A Markdown rule, a drawn border, or a spreadsheet's empty row or sep= line.
	decoration = regexp.MustCompile(`^(?:[-+=|:,;_"\s\x{2500}-\x{257f}]*|sep=.)$`)
	cornerWord = regexp.MustCompile(`(?i)^(?:[δΔd]|delta|q|(?:current |present )?states?|stare|(?:q|states?|δ) ?[\\/].*)$`)
	rowMarks   = regexp.MustCompile(`^["'\s]*[→>*←↔<]`)
	// A column may say which states start or accept, instead of marks.
	yes = regexp.MustCompile(`(?i)^(?:yes|y|true|1|x|\*|✓|✔|f|s|→)$`)
)

// findTable looks for a header row among the first few lines.
func (r *reader) findTable(lines []span, s *sketch) (table, bool) {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line span) bool {
		return decoration.MatchString(line.text) && !r.symbols.spells(strings.Join(wordsOf(line), "")) || strings.Trim(line.text, ",;\t\" ") == ""
	})
	for i, line := range lines[:min(len(lines), 4)] {
		lines[i] = r.quoteLoneBrackets(line)
	}
	mentions := map[string]int{}
	for _, text := range slices.Concat(s.starts, s.accepts, s.declared, lines) {
		for _, word := range slices.Compact(slices.Sorted(slices.Values(wordsOf(text)))) {
			mentions[word]++
		}
	}
	for i := 0; i < min(len(lines)-1, 4); i++ {
		if i > 0 && r.looksLikeMove(lines[i-1], mentions) {
			break // what is above a table is skipped as its title
		}
		for _, separator := range []string{"|", "\t", ";", ",", " \t"} {
			if separator != " \t" && (!strings.Contains(lines[i].text, separator) || !strings.Contains(lines[i+1].text, separator)) {
				continue
			}
			t := table{titles: lines[:i], rows: lines[i+1:], separator: separator}
			if r.readHeaderRow(&t, lines[i], mentions) {
				return t, true
			}
		}
	}
	return table{}, false
}

// looksLikeMove reports whether a line has a symbol, and a name that another line has.
func (r *reader) looksLikeMove(line span, mentions map[string]int) bool {
	words := wordsOf(line)
	return len(words) >= 3 && len(words) <= 5 && (mentions[words[0]] > 1 || mentions[words[len(words)-1]] > 1) &&
		(r.symbols.open() && len(words[1]) < 3 || r.isLabel(spanAt(words[1], line.at())))
}

// cells splits a line. With bars, a table may be "| q | a | b |" or "q | a b".
func (t *table) cells(line span) []span {
	if t.separator == " \t" {
		return glueLists(line.fields(" \t|"))
	}
	if t.separator == "|" {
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

// readHeaderRow tells a table's header from the first move of a list.
func (r *reader) readHeaderRow(t *table, line span, mentions map[string]int) bool {
	cells := t.cells(line)
	for len(cells) > 0 && cells[len(cells)-1].empty() {
		cells = cells[:len(cells)-1]
	}
	padded := len(cells) > 0 && cells[0].empty()
	cells = slices.DeleteFunc(cells, span.empty)
	if len(cells) == 0 || strings.ContainsAny(line.text, "→") || strings.ContainsAny(line.text, "*") && !r.symbols.uses('*') && !strings.Contains(line.text, "**") {
		return false
	}
	// Word processors and spreadsheets capitalise the first letter of a cell.
	for i, cell := range cells {
		if lower := strings.ToLower(cell.text); !r.symbols.has(cell.text) && r.symbols.has(lower) && mentions[cell.text] == 1 {
			cells[i], t.notes = spanAt(lower, cell.at()), append(t.notes, finding.ReadAsText(cell.text, lower).At(cell.at()))
		}
	}
	states, marked, width := map[string]bool{}, false, 0
	for _, row := range t.rows {
		name, rest := t.splitRow(row)
		key := r.stateKey(new(sketch).withoutMarks(name))
		if states[key] && !cornerWord.MatchString(cells[0].text) && !padded && len(rest) == 2 && r.isLabel(rest[0]) && !r.isLabel(rest[1]) {
			return false
		}
		states[key], marked, width = true, marked || rowMarks.MatchString(name.text), max(width, len(rest))
	}
	corner := cells[0]
	isState := states[r.stateKey(corner)] || mentions[corner.text] > 1 && len(corner.text) < len("state")
	named := cornerWord.MatchString(corner.text) && !isState && !r.symbols.has(corner.text)
	t.columns = cells
	cornerless := padded && !named || !named && len(cells) == width && r.isColumn(corner)
	if !cornerless {
		t.columns = cells[1:]
	}
	if len(t.columns) == 0 || isColumnOfMoves(t.columns[len(t.columns)-1]) {
		return false
	}
	labelled := !slices.ContainsFunc(t.columns, func(c span) bool { return !r.isColumn(c) })
	if len(t.columns) != width && !labelled || t.separator == "|" && len(t.columns) == 1 && len(t.columns[0].fields(" \t")) > 1 {
		return false
	}
	stateAsColumn := slices.ContainsFunc(t.columns, func(c span) bool { return states[r.stateKey(c)] && !r.isColumn(c) })
	switch {
	case named || padded && (labelled || !stateAsColumn && marked):
		return true
	case cornerless:
		return labelled || marked && !stateAsColumn
	}
	return labelled && !isState && len(t.columns) == width && (marked || r.hasStateAsLabel(t))
}

// isColumnOfMoves recognises the "from, symbol, to" above a list of moves.
func isColumnOfMoves(last span) bool {
	return slices.Contains([]string{"to", "next", "next state", "target", "destination", "new state"}, strings.ToLower(last.text))
}

func (r *reader) isColumn(cell span) bool {
	if r.symbols.open() && utf8.RuneCountInString(cell.text) == 1 {
		return true
	}
	return r.isLabel(cell) || r.flagColumn(cell) != 0
}

func (r *reader) flagColumn(cell span) headerKey {
	if key := lookUpHeader(strings.TrimSuffix(cell.text, "?")); key.spelledOut && (key.key == startKey || key.key == acceptKey) && !r.symbols.has(cell.text) {
		return key.key
	}
	return 0
}

// hasStateAsLabel reports whether some row cannot be a move "state symbol state".
func (r *reader) hasStateAsLabel(t *table) bool {
	return slices.ContainsFunc(t.rows, func(row span) bool {
		_, rest := t.splitRow(row)
		return len(rest) > 0 && !r.isColumn(rest[0])
	})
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
		rest = slices.DeleteFunc(rest, span.empty)
	}
	return join(cells[:n+1], "").trim(), rest
}

func (r *reader) table(t table, s *sketch) error {
	for _, note := range t.notes {
		r.note(note)
	}
	for _, title := range t.titles {
		if !strings.HasPrefix(title.text, "sep=") {
			r.note(finding.Title(title.trimAny(" \t,;").String()).At(title.at()))
		}
	}
	for _, column := range t.columns {
		if r.flagColumn(column) == 0 {
			if _, err := r.label(column, false); err != nil {
				return err
			}
		}
	}
	for _, row := range t.rows {
		marked, cells := t.splitRow(row)
		// A spreadsheet may drop trailing empty cells; with spaces, which cell is missing is unknown.
		if len(cells) > len(t.columns) || len(cells) < len(t.columns) && (t.separator == " \t" || len(cells) == 0 && strings.Contains(marked.trimLeft(marks).text, " ")) {
			return finding.RowWidth(len(cells), len(t.columns)).At(row.trim().at())
		}
		state := s.withoutMarks(marked)
		s.rows = append(s.rows, state)
		for i, cell := range cells {
			switch flag := r.flagColumn(t.columns[i]); {
			case flag == 0:
				s.edges = append(s.edges, edge{from: state, to: cell.items(), arcLabel: arcLabel{read: t.columns[i]}})
			case !yes.MatchString(cell.text):
			case flag == startKey:
				s.starts = append(s.starts, state)
			default:
				s.accepts = append(s.accepts, state)
			}
		}
	}
	s.joinCellsThatNameRows(r)
	return nil
}

// joinCellsThatNameRows keeps "p,q" or "has a" as one state if a row has that name.
func (s *sketch) joinCellsThatNameRows(r *reader) {
	rows := map[string]bool{}
	for _, row := range s.rows {
		rows[r.stateKey(row)] = true
	}
	for i, e := range s.edges {
		for _, separator := range []string{",", " "} {
			if whole := join(e.to, separator); len(e.to) > 1 && rows[r.stateKey(whole)] {
				s.edges[i].to = []span{whole}
			}
		}
	}
}
