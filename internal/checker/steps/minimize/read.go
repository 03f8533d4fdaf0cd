package minimize

import (
	"regexp"
	"slices"

	"grader/internal/checker/steps"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/notation/worksheet"
)

// readPairList reads the marked pairs as a list: (q0, q1), (q0, q2).
func (p problem) readPairList(lines []scan.Text) (rows []worksheet.Row, _ error) {
	for range p.States.Len() {
		rows = append(rows, worksheet.Row{Cells: make([]scan.Text, p.States.Len())})
	}
	for _, item := range scan.Join(lines, "\n").Fields(" \t\n,;") {
		if _, bracketed := item.Inside("(){}"); !bracketed {
			return nil, nil
		}
		states, err := p.States.Read(item)
		if err != nil {
			return nil, err
		}
		if states.Size() != 2 {
			example := "(" + p.States.Name(0) + ", " + p.States.Name(1) + ")"
			return nil, finding.UnknownPair(item.String(), example).At(item.At())
		}
		column := states.First()
		row := (states &^ sets.Of(column)).First()
		rows[row].Cells[column] = scan.TextAt("x", item.At())
	}
	return rows, nil
}

// A pairTable is the student's table of pairs.
type pairTable struct {
	marked pairSet
	// places has where each pair is written, under both orders of its states.
	places [][]finding.Position
}

func (t pairTable) place(p pair) finding.Position { return t.places[p.row][p.column] }

func (t pairTable) setPlace(p pair, at finding.Position) {
	t.places[p.row][p.column] = at
	t.places[p.column][p.row] = at
}

var tick = regexp.MustCompile(`(?i)^(?:[x×✗✘✓✔☒*+≠≢]_?[\d₀-₉]*|\d+|[ελ]|eps|yes|da|true)$`)

// readPairTable takes either triangle. A mark may be a round's number or a separating word.
func (p problem) readPairTable(sheet worksheet.Sheet) (pairTable, error) {
	entry := sheet.Entries[pairsPart]
	t := pairTable{marked: make(pairSet, p.States.Len())}
	for range p.States.Len() {
		t.places = append(t.places, slices.Repeat([]finding.Position{entry.At}, p.States.Len()))
	}
	signsForAlike := p.signsForAlike(entry)
	for i, row := range entry.Rows {
		for j, cell := range row.Cells {
			states := pair{i, j}
			_, notAWord := sheet.Word(cell)
			switch {
			case i == j:
			case worksheet.IsUnticked(cell) || slices.Contains(signsForAlike, cell.String()):
				// A cell that was not written is placed by its row in the lower triangle.
				at := steps.PlaceOf(cell, row.Name)
				if !t.marked.has(states) && at.Line > 0 && (j < i || cell.At().Line > 0) {
					t.setPlace(states, at)
				}
			case cell.Match(tick) != nil || notAWord == nil:
				t.marked.add(states)
				t.setPlace(states, cell.At())
			default:
				return t, finding.NotATick(cell.String()).At(cell.At())
			}
		}
	}
	return t, nil
}

// signsForAlike lists the signs with which this table says that a pair is not marked: ✓ if it
// also has crosses, and 0 if it numbers the first round 1.
func (p problem) signsForAlike(entry worksheet.Entry) (signs []string) {
	hasCrosses := false
	inFirstRound := map[string]bool{}
	for i, row := range entry.Rows {
		for j, cell := range row.Cells {
			hasCrosses = hasCrosses || i != j && cell.Has("xX×✗✘☒")
			if p.differInAccepting(pair{i, j}) {
				inFirstRound[cell.String()] = true
			}
		}
	}
	if hasCrosses {
		signs = append(signs, "✓", "✔")
	}
	if inFirstRound["1"] && !inFirstRound["0"] {
		signs = append(signs, "0")
	}
	return signs
}

var (
	namedClass  = regexp.MustCompile(`^(\S+) *= *(.*)$`)
	setOfSets   = regexp.MustCompile(`(?s)^\{\s*[{\[].*\}$`)
	betweenSets = regexp.MustCompile(`\} *\{`)
)

// splitClasses takes each of these lists, and returns the names in the last as a legend:
//
//	{q0, q1}, {q2}
//	q0 q1 | q2
//	q01, q2
//	A = {q0, q1}, B = {q2}
func splitClasses(list scan.Text) (classes []scan.Text, legend []worksheet.Definition) {
	if list.Match(setOfSets) != nil {
		list, _ = list.Inside("{}")
	}
	hasBrackets := list.Has("{[(")
	separators := ",;|/\t\n"
	switch {
	case !hasBrackets && list.Has(";|/\t\n"):
		separators = ";|/\t\n"
	case !list.Has(",=≡") || hasBrackets && !list.Has("="):
		separators += " "
	}
	for _, item := range list.Fields(separators) {
		if m := item.Match(namedClass); m != nil {
			item = m[2]
			legend = append(legend, worksheet.Definition{Name: m[1], Meaning: m[2]})
		}
		parts := item.SplitAt(betweenSets, -1)
		if len(parts) == 1 {
			classes = append(classes, item)
			continue
		}
		for _, part := range parts {
			classes = append(classes, part.TrimAny("{}"))
		}
	}
	return classes, legend
}
