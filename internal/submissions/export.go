package submissions

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"grader/internal/courses"
	"grader/internal/refusal"
	"grader/internal/sheet"
)

// A csvLayout is the columns that identify a student, and what else a reader needs.
type csvLayout struct {
	headings []string
	student  func(courses.Member) []string
	// An LMS adds up for itself, and would take a total for one more assignment.
	total, pointsPossible bool
}

var csvLayouts = map[string]csvLayout{
	"plain": {
		headings: []string{"Name", "Email", "ID"}, total: true,
		student: func(m courses.Member) []string { return []string{m.Name, m.Email, m.ExternalID} },
	},
	// Canvas needs these five in this order. Its own numeric ID is unknown to us,
	// so it matches by the SIS id and then by the login.
	"canvas": {
		headings: []string{"Student", "ID", "SIS User ID", "SIS Login ID", "Section"}, pointsPossible: true,
		student: func(m courses.Member) []string { return []string{m.Name, "", m.ExternalID, m.Email, ""} },
	},
	"moodle": {
		headings: []string{"Email address", "ID number", "Full name"},
		student:  func(m courses.Member) []string { return []string{m.Email, m.ExternalID, m.Name} },
	},
}

// WriteCSV writes points, in the layout plain, canvas or moodle. A blank is no grade.
func (b Gradebook) WriteCSV(w io.Writer, format string) error {
	layout, ok := csvLayouts[format]
	if !ok {
		return refusal.Invalid.Because("The format is plain, canvas or moodle.")
	}
	header, possible := slices.Clone(layout.headings), make([]string, len(layout.headings))
	possible[0] = "Points Possible"
	for _, e := range b.Exercises {
		// Square brackets, since Canvas reads a number in round ones as its own id.
		header, possible = append(header, fmt.Sprintf("%s [%s]", e.Title, e.ID)), append(possible, FormatPoints(e.Points))
	}
	if layout.total {
		header = append(header, "Total")
		// Excel needs the mark to read accents; an LMS would take it for part of a heading.
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	rows := [][]string{header}
	if layout.pointsPossible {
		rows = append(rows, possible)
	}
	for _, row := range b.Rows {
		cells := layout.student(row.Student)
		for i, g := range row.Grades {
			if cells = append(cells, ""); g.Score != nil {
				cells[len(cells)-1] = FormatPoints(g.Points(b.Exercises[i].Points))
			}
		}
		if layout.total {
			cells = append(cells, FormatPoints(row.Total))
		}
		rows = append(rows, cells)
	}
	return sheet.WriteCSV(w, rows)
}

// FormatPoints rounds to two decimals, and drops trailing zeros.
func FormatPoints(points float64) string {
	return strconv.FormatFloat(math.Round(points*100)/100, 'f', -1, 64)
}
