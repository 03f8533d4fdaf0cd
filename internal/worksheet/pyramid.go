package worksheet

import (
	"regexp"
	"slices"

	"grader/internal/notation"
)

var drawnRule = regexp.MustCompile(`^[\s|+:]*[-=]{3}[-=\s|+:]*$`)

// ReadPyramid reads a triangular Grid whose rows have no names, with its longest row
// first or last. It returns nil for any other lines.
func (p Part) ReadPyramid(lines []notation.Text) ([]Row, error) {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line notation.Text) bool { return line.Match(drawnRule) != nil })
	isNamed := func(line notation.Text) bool {
		return line.Has("=") || slices.Contains(p.Rows, Cells(line)[0].String())
	}
	if len(lines) != len(p.Rows) || slices.ContainsFunc(lines, isNamed) {
		return nil, nil
	}
	for _, s := range []separator{bars, tabs, spaces, semicolons, commas} {
		for range 2 {
			if rows := p.pyramid(lines, s); rows != nil {
				return rows, nil
			}
			slices.Reverse(lines)
		}
	}
	return nil, nil
}

func (p Part) pyramid(lines []notation.Text, s separator) (rows []Row) {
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
		rows = append(rows, Row{notation.TextAt(p.Rows[i], line.At()), append(cells, make([]notation.Text, len(p.Columns)-len(cells))...)})
	}
	return rows
}

// isCaptions reports whether a line only repeats the columns' captions.
func (p Part) isCaptions(line notation.Text) bool {
	cells := slices.DeleteFunc(Cells(line), notation.Text.Blank)
	if len(cells) == len(p.Columns)+1 && !slices.Contains(p.Rows, cells[0].String()) {
		cells = cells[1:]
	}
	return slices.EqualFunc(cells, p.Columns, func(cell notation.Text, c Column) bool { return cell.String() == c.Caption })
}
