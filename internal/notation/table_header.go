package notation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
)

var (
	// A Markdown rule, a drawn border, or a spreadsheet's empty row or sep= line.
	decoration = lazily(`^(?:[-+=|:,;_"\s\x{2500}-\x{257f}]*|sep=.)$`)
	cornerWord = lazily(`(?i)^(?:[δΔd]|delta|q|(?:current |present )?states?|stare|(?:q|states?|δ) ?[\\/].*)$`)
	rowMarks   = lazily(`^["'\s]*[→>*←↔<]`)
	// A corner of several words, which spaces would cut into cells.
	longCorner = lazily(`(?i)^\s*(?:(?:current|present) state|states? ?[\\/] ?(?:input|symbol)s?)\b`)
	// "on a", "input = a" and "δ(q, a)" above the column of a.
	wordyColumn = lazily(`(?i)\b(?:next state )?(?:on input|on|input|symbol)(?: ?[=:] ?| )([^\s|,;]+)|δ\(\pL+, ?([^\s()]+)\)`)
)

// findTable looks for a header row among the first few lines.
func (r *reader) findTable(lines []span, s *sketch) (table, bool) {
	const mostTitles = 3
	lines = slices.DeleteFunc(slices.Clone(lines), r.isDecoration)
	for i, line := range lines[:min(len(lines), mostTitles+1)] {
		lines[i] = r.quoteLoneBrackets(line)
	}
	mentions := map[string]int{}
	for _, text := range slices.Concat(s.starts, s.accepts, s.declared, lines) {
		for _, word := range slices.Compact(slices.Sorted(slices.Values(wordsOf(text)))) {
			mentions[word]++
		}
	}
	for i := 0; i < len(lines)-1 && i <= mostTitles; i++ {
		if i > 0 && r.looksLikeMove(lines[i-1], mentions) || moveColumns(lines[i]) != nil {
			break // what is above a table is skipped as its title
		}
		for _, separator := range []string{"|", "\t", ";", ",", bySpaces} {
			inBoth := strings.Contains(lines[i].text, separator) && strings.Contains(lines[i+1].text, separator)
			t := table{titles: lines[:i], rows: lines[i+1:], separator: separator}
			t.doubleBar = separator == "|" && hasDoubleBar(lines[i:])
			if (inBoth || separator == bySpaces) && r.readHeaderRow(&t, lines[i], mentions) {
				return t, true
			}
		}
	}
	return table{}, false
}

// hasDoubleBar tells a double rule, which every line has, from an empty cell of
// a Markdown table, whose rows start with a bar.
func hasDoubleBar(lines []span) bool {
	return strings.Contains(lines[0].text, "||") && all(lines[1:], func(row span) bool {
		return strings.Contains(row.text, "||") && !strings.HasPrefix(row.text, "|")
	})
}

// isDecoration spares a header whose symbols are all marks, such as "+ -".
func (r *reader) isDecoration(line span) bool {
	isBlank := strings.Trim(line.text, ",;\t\" ") == ""
	return isBlank || decoration.MatchString(line.text) && !r.symbols.spells(strings.Join(wordsOf(line), ""))
}

// looksLikeMove reports whether a line has a symbol, and a name that another line has.
func (r *reader) looksLikeMove(line span, mentions map[string]int) bool {
	words := wordsOf(line)
	if len(words) < 3 || len(words) > 5 {
		return false
	}
	hasState := mentions[words[0]] > 1 || mentions[words[len(words)-1]] > 1
	hasSymbol := r.symbols.open() && len(words[1]) < 3 || r.isLabel(spanAt(words[1], line.at()))
	return hasState && hasSymbol
}

// headerCells returns the cells that say something, and whether the corner is empty.
func (r *reader) headerCells(t *table, line span, mentions map[string]int) (cells []span, padded bool) {
	line = line.replaceText(longCorner, "state")
	if len(leftSides(line)) == 0 {
		line = line.replace(wordyColumn, func(g []span) span {
			if symbol := join(g[1:], "").bare(); r.isColumn(symbol) && !r.symbols.has(wordsOf(g[0])[0]) {
				return symbol
			}
			return g[0]
		})
	}
	cells = t.cells(line)
	padded = len(cells) > 0 && cells[0].empty()
	cells = slices.DeleteFunc(cells, span.empty)
	// Word processors and spreadsheets capitalise the first letter of a cell.
	for i, cell := range cells {
		if lower := strings.ToLower(cell.text); !r.symbols.has(cell.text) && r.symbols.has(lower) && mentions[cell.text] == 1 {
			cells[i], t.notes = spanAt(lower, cell.at()), append(t.notes, finding.ReadAsText(cell.text, lower).At(cell.at()))
		}
	}
	return cells, padded
}

// A rowSurvey is what the lines under a possible header look like as rows.
type rowSurvey struct {
	states     map[string]bool
	firstCells []span
	width      int
	marked     bool // some state has → or *
	// likeMoves is set if a state has two rows, as in a list of moves; unlikeMoves
	// if some row has no symbol where a move would.
	likeMoves, unlikeMoves bool
}

func (s rowSurvey) hasState(name span) bool { return s.states[stateKey(name)] }

func (r *reader) surveyRows(t *table) rowSurvey {
	survey := rowSurvey{states: map[string]bool{}}
	for _, row := range t.rows {
		name, rest := t.splitRow(row)
		survey.firstCells = append(survey.firstCells, rest[:min(1, len(rest))]...)
		bare, _, _ := splitMarks(name)
		key := stateKey(bare)
		if !survey.likeMoves && survey.states[key] && len(rest) == 2 {
			survey.likeMoves = r.isLabel(rest[0]) && !r.isLabel(rest[1])
		}
		survey.unlikeMoves = survey.unlikeMoves || len(rest) > 0 && !r.isColumn(rest[0])
		survey.marked = survey.marked || rowMarks.MatchString(name.text)
		survey.states[key], survey.width = true, max(survey.width, len(rest))
	}
	return survey
}

// readHeaderRow tells a table's header from the first move of a list.
func (r *reader) readHeaderRow(t *table, line span, mentions map[string]int) bool {
	hasStar := strings.Contains(line.text, "*") && !r.symbols.uses('*') && !strings.Contains(line.text, "**")
	if hasStar || strings.Contains(line.text, "→") {
		return false
	}
	cells, padded := r.headerCells(t, line, mentions)
	if len(cells) == 0 {
		return false
	}
	rows, corner := r.surveyRows(t), cells[0]
	if rows.likeMoves && !padded && !cornerWord.MatchString(corner.text) {
		return false
	}
	cornerIsState := rows.hasState(corner) || mentions[corner.text] > 1 && len(corner.text) < len("state")
	cornerIsWord := cornerWord.MatchString(corner.text) && !cornerIsState && !r.symbols.has(corner.text)
	cornerless := !cornerIsWord && (padded || len(cells) == rows.width && r.isColumn(corner))
	if t.columns = cells; !cornerless {
		t.columns = cells[1:]
	}
	if len(t.columns) == 0 || isNextStateColumn(t.columns[len(t.columns)-1]) {
		return false
	}
	labelled, fits := all(t.columns, r.isColumn), len(t.columns) == rows.width
	// In "q | a b", the bar only sets off the first column.
	oneBar := t.separator == "|" && len(t.columns) == 1 && len(t.columns[0].fields(" \t")) > 1
	stateAsColumn := slices.ContainsFunc(t.columns, func(c span) bool { return rows.hasState(c) && !r.isColumn(c) })
	switch {
	case oneBar, !fits && !labelled:
		return false
	case cornerIsWord:
		return true
	case cornerless:
		return labelled || rows.marked && !stateAsColumn
	case cornerIsState:
		// "q 0 1" above a state q: the rows must have states where the header has none.
		onlyRowsHaveStates := all(rows.firstCells, rows.hasState) && !slices.ContainsFunc(t.columns, rows.hasState)
		return labelled && fits && cornerWord.MatchString(corner.text) && rows.marked && (rows.unlikeMoves || onlyRowsHaveStates)
	}
	return labelled && fits && (rows.marked || rows.unlikeMoves)
}

func (r *reader) isColumn(cell span) bool {
	if r.symbols.open() && utf8.RuneCountInString(cell.text) == 1 {
		return true
	}
	return r.isLabel(cell) || r.flagColumn(cell) != 0
}

// flagColumn says whether a column tells the start or accepting states, or returns 0.
func (r *reader) flagColumn(cell span) headerKey {
	if h := lookUpHeader(strings.TrimSuffix(cell.text, "?")); h.namesStates() && !r.symbols.has(cell.text) {
		return h.key
	}
	return 0
}
