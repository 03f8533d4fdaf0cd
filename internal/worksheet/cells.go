package worksheet

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/notation"
)

// A separator is what stands between a line's cells.
type separator string

const (
	bars       separator = "|"
	tabs       separator = "\t"
	semicolons separator = ";"
	commas     separator = ","
	// spaces cannot show an empty cell, so a short row is unclear.
	spaces separator = " "
)

var (
	bar       = regexp.MustCompile(`\|`)
	tab       = regexp.MustCompile(`\t`)
	outerBars = regexp.MustCompile(`^\s*\|(.*?)\|?\s*$`)
	ruleLine  = regexp.MustCompile(`^(?:[\s|+:]*[-=]+[-=\s|+:┼]*|"?sep=.*)$`)
)

func separatorOf(line notation.Text) separator {
	switch fields := line.Split(","); {
	case line.Has("|"):
		return bars
	case line.Has("\t"):
		return tabs
	case len(line.Split(";")) > 1:
		return semicolons
	case len(fields) > 1 && len(fields[0].TrimAny("→>*←↔ ").Fields(" ")) <= 1:
		return commas
	}
	return spaces
}

// Cells splits a line that stands alone, at the separator that it seems to use.
func Cells(line notation.Text) []notation.Text { return separatorOf(line).split(line, -1) }

// split returns at most n cells between bars, so that the last may have bars of
// its own. Brackets do not hide a bar or a tab, since they may be symbols.
func (s separator) split(line notation.Text, n int) (cells []notation.Text) {
	switch s {
	case bars:
		if m := line.Match(outerBars); m != nil {
			line = m[1]
		}
		cells = line.SplitAt(bar, n)
	case tabs:
		cells = line.SplitAt(tab, -1)
	case spaces:
		cells = glued(line.Fields(" \t"))
	default:
		cells = line.Split(string(s))
	}
	for i, cell := range cells {
		cells[i] = cell.Unquoted()
	}
	return cells
}

// glued rejoins "p, q", which splitting at spaces cut in two.
func glued(fields []notation.Text) (cells []notation.Text) {
	start := 0
	for i, field := range fields {
		if i == len(fields)-1 || !strings.HasSuffix(field.String(), ",") {
			cells, start = append(cells, notation.Join(fields[start:i+1], " ")), i+1
		}
	}
	return cells
}

func withoutTrailingBlanks(cells []notation.Text, keep int) []notation.Text {
	for len(cells) > keep && cells[len(cells)-1].Blank() {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// withMarksJoined puts → and * back on a state's name if they have cells of their own.
func withMarksJoined(cells []notation.Text) []notation.Text {
	n := slices.IndexFunc(cells, func(cell notation.Text) bool { return !cell.TrimAny("→>*←↔ ").Blank() })
	if n <= 0 || !slices.ContainsFunc(cells[:n], isFilled) {
		return cells
	}
	return append([]notation.Text{notation.Join(cells[:n+1], "")}, cells[n+1:]...)
}

var unticked = regexp.MustCompile(`(?i)^(?:[-=≡~∼≈.·_o∅/\\]*|no|nu|false)$`)

// IsUnticked reports whether a cell of a Grid of Ticks is blank, or says that it has none.
func IsUnticked(cell notation.Text) bool { return cell.Match(unticked) != nil }
