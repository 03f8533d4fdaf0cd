package worksheet

import (
	"regexp"

	"grader/internal/notation/scan"
)

// roleLine names a Machine's start (group 1) or its accepting states (group 2), in group 3.
// A line of its states or its alphabet matches too, and says nothing new.
var roleLine = regexp.MustCompile(`^\s*(?i:(start|initial)|(accept|accepting|final|F)|states|alphabet)(?i: states?)?\s*[:=](.*)$`)

// readRole takes a match of roleLine.
func (t *tableReader) readRole(m []scan.Text) {
	if !m[1].Blank() {
		t.entry.Starts = append(t.entry.Starts, m[3])
	} else if !m[2].Blank() {
		t.entry.Accepts = append(t.entry.Accepts, t.listed(m[3])...)
	}
}

// collectNames fills in inCells and inLegend.
func (t *tableReader) collectNames(lines []scan.Text) {
	t.inCells = map[string]bool{}
	t.inLegend = map[string]bool{}
	for _, line := range lines {
		if m := line.Trim().Match(equation); m != nil {
			t.inLegend[m[1].Key()] = true
		} else if !line.Has(":=") {
			for _, cell := range splitCells(line) {
				name, _, _ := cell.Unmarked()
				t.inCells[name.Key()] = true
			}
		}
	}
}

// definesF reports whether a line "F = …" names the sixth state of a legend A, B, C and so on,
// and does not list the accepting states. It takes a match of roleLine.
func (t *tableReader) definesF(role []scan.Text) bool {
	return role[2].String() == "F" && t.inLegend["E"] && !t.inLegend[t.firstListed(role[3])]
}

func (t *tableReader) firstListed(value scan.Text) string {
	return append(t.listed(value), value)[0].Key()
}

var nestedBrackets = regexp.MustCompile(`^\{.*[{(\[].*\}$`)

// listed splits a line of accepting states. Outer braces are the list's, unless they
// spell a row's name.
func (t *tableReader) listed(value scan.Text) []scan.Text {
	if value.MeansNothing() {
		return nil
	}
	if inside, ok := value.Inside("{}"); ok && (value.Match(nestedBrackets) != nil || !t.inCells[value.Key()]) {
		value = inside
	}
	return value.Fields(" \t,;")
}
