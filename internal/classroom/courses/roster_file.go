package courses

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"grader/internal/notation/charset"
	"grader/internal/platform/sheet"
	"grader/internal/refusal"
)

// A rosterFile is the people in a CSV or XLSX file, with what its reader should be told.
type rosterFile struct {
	rows     []rosterRow
	warnings []string
}

type rosterRow struct {
	number int
	person Person
	fault  error // a refusal
}

func (f *rosterFile) warn(format string, args ...any) {
	f.warnings = append(f.warnings, fmt.Sprintf(format, args...))
}

func readRoster(data []byte) (rosterFile, error) {
	var file rosterFile
	table, err := file.readTable(data)
	switch {
	case errors.Is(err, sheet.ErrNoHeader):
		return file, refusal.Invalid.Because("The roster needs a header row with a column named email or id.")
	case err != nil:
		return file, refusal.Invalid.Because("The roster cannot be read: " + err.Error() + ".")
	case len(table.Rows) > maxRosterRows:
		return file, refusal.TooLarge.Because(fmt.Sprintf("A roster has at most %d rows.", maxRosterRows))
	}
	columns := columnsOf(table)
	file.warnOfColumns(table.Header, columns)
	for _, row := range table.Rows {
		person, fault := columns.personIn(table.Header, row)
		nameless := person.Name == "" || person.Name == "Points Possible" // a row of Canvas's, under its header
		switch {
		case fault == nil && nameless && person.Email == "" && person.ExternalID == "":
		case fault == nil && columns.isTestStudent(row, person):
			file.warn("Row %d is Canvas's test student, and was left out.", row.Number)
		default:
			file.rows = append(file.rows, rosterRow{row.Number, person, fault})
		}
	}
	if len(file.rows) == 0 {
		file.warn("The roster has nobody under its header.")
	}
	return file, nil
}

func (f *rosterFile) readTable(data []byte) (sheet.Table, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		book, err := sheet.ReadXLSX(data, isRosterHeader, new(sheet.Budget))
		if len(book.Tables) == 0 {
			return sheet.Table{}, cmp.Or(err, sheet.ErrNoHeader)
		}
		if len(book.Tables)+len(book.Skipped) > 1 {
			f.warn("Only the sheet %q was read.", book.Tables[0].Name)
		}
		return book.Tables[0], nil
	}
	reading, err := charset.Likeliest(data)
	if err != nil {
		return sheet.Table{}, fmt.Errorf("%w; save it as CSV or XLSX", err)
	}
	if !reading.Guess.IsZero() {
		f.warn("The file was read as %s. Check the accents in the names.", reading.Guess)
	}
	return sheet.ReadCSV(reading.Text, isRosterHeader, new(sheet.Budget))
}

func (f *rosterFile) warnOfColumns(header sheet.Row, c rosterColumns) {
	h := headingsOf(header)
	for _, column := range []int{c.email, c.id, c.role, c.name, c.first, c.last} {
		if column != noColumn && slices.Contains(h[column+1:], h[column]) {
			f.warn("Several columns are named %.40q, and only the first was read.", header.Cells[column].Text)
		}
	}
	if len(h) == 1 {
		return
	}
	if c.name == noColumn && c.first == noColumn && c.last == noColumn {
		f.warn("No column of names was found. If there is one, give it the heading name.")
	}
	if c.email == noColumn && c.login == noColumn {
		f.warn("No column of emails was found. If there is one, give it the heading email.")
	}
}

// roundedID matches a long number as a spreadsheet saves it in a CSV file.
var roundedID = regexp.MustCompile(`^\d(?:[.,]\d+)?E\+\d\d$`)

func (c rosterColumns) personIn(header, row sheet.Row) (Person, error) {
	fault := ""
	text := func(column int) string {
		cell := cellAt(row, column)
		if cell.Fault != "" {
			fault = header.Cells[column].Text + ": " + cell.Fault + "."
		}
		return cell.Text
	}
	name := text(c.name)
	if name == "" {
		name = text(c.first) + " " + text(c.last)
	}
	p := Person{
		Name:       strings.Join(strings.Fields(name), " "),
		Email:      text(c.email),
		ExternalID: text(c.id),
		Role:       roleNamed(text(c.role)),
	}
	if p.Email == "" && strings.Contains(text(c.login), "@") {
		p.Email = text(c.login)
	}
	if p.Email == "" && p.ExternalID == "" {
		p.ExternalID = text(c.canvasID)
	}
	switch {
	case slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool { return cell.Fault == sheet.UnclosedQuote }):
		fault = "A quotation mark in this row is never closed."
	case len(row.Cells) > len(header.Cells):
		fault = "The row has more cells than the header. Quote a name that contains the separator."
	case roundedID.MatchString(p.ExternalID):
		fault = fmt.Sprintf("A spreadsheet rounded the id to %.40s. Format its column as Text, and fill it in again.",
			p.ExternalID)
	}
	if fault != "" {
		return p, refusal.Invalid.Because(fault)
	}
	return p, nil
}

var sha1Digest = regexp.MustCompile(`^[0-9a-f]{40}$`)

// isTestStudent knows the account behind Canvas's Student View. Its name follows the language of
// whoever made it, but its login is always a SHA-1 digest.
func (c rosterColumns) isTestStudent(row sheet.Row, p Person) bool {
	if !c.fromCanvas || p.Email != "" {
		return false
	}
	if name := folded(p.Name); name == "studenttest" || name == "teststudent" {
		return true
	}
	// Some campuses give everyone such a login, but their students have a registry's id too.
	return sha1Digest.MatchString(cellAt(row, c.login).Text) && cellAt(row, c.sisID).Empty()
}
