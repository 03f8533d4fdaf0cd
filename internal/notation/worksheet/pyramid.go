package worksheet

import (
	"regexp"
	"slices"

	"grader/internal/notation/scan"
)

var drawnRule = regexp.MustCompile(`^[\s|+:]*[-=]{3}[-=\s|+:]*$`)

// ReadPyramid reads a triangular Grid whose rows have no names, with its longest row
// first or last. It returns nil for any other lines.
func (p Part) ReadPyramid(lines []scan.Text) ([]Row, error) {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line scan.Text) bool { return line.Match(drawnRule) != nil })
	isNamed := func(line scan.Text) bool {
		return line.Has("=") || slices.Contains(p.Rows, splitCells(line)[0].String())
	}
	if len(lines) != len(p.Rows) || slices.ContainsFunc(lines, isNamed) {
		return nil, nil
	}
	for _, s := range []separator{bars, tabs, spaces, semicolons, commas} {
		for range 2 { // as written, and upside down
			if rows := p.pyramid(lines, s); rows != nil {
				return rows, nil
			}
			slices.Reverse(lines)
		}
	}
	return nil, nil
}

// pyramid returns nil unless the lines have the widths of the rows. A row after the first may
// be short, where the separator can show which cells are blank.
func (p Part) pyramid(lines []scan.Text, s separator) (rows []Row) {
	framed := lines[0].Match(outerBars) != nil
	for i, line := range lines {
		cells := s.split(line, -1)
		if s == bars && !framed { // a leading bar follows a blank cell
			cells = line.SplitAt(bar, -1)
		}
		cells = withoutTrailingBlanks(cells, 0)
		if len(cells) > p.Widths[i] || len(cells) < p.Widths[i] && (i == 0 || s == spaces) {
			return nil
		}
		row := Row{Name: scan.TextAt(p.Rows[i], line.At()), Cells: p.blankCells()}
		copy(row.Cells, cells)
		rows = append(rows, row)
	}
	return rows
}

// isCaptions reports whether a line only repeats the columns' captions.
func (p Part) isCaptions(line scan.Text) bool {
	cells := slices.DeleteFunc(splitCells(line), scan.Text.Blank)
	if len(cells) == len(p.Columns)+1 && !slices.Contains(p.Rows, cells[0].String()) {
		cells = cells[1:]
	}
	isCaption := func(cell scan.Text, c Column) bool { return cell.String() == c.Caption }
	return slices.EqualFunc(cells, p.Columns, isCaption)
}
