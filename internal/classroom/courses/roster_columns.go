package courses

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"grader/internal/platform/sheet"
)

// The headings of each column, best first, as folded returns them. They are in
// English and Romanian, and include those of Canvas's and Moodle's exports.
var (
	emailHeadings = []string{
		"email", "emailaddress", "mail",
		"adresadeemail", "adresaemail", "adresademail", "adresamail", "emailinstitutional",
	}
	loginHeadings = []string{
		canvasLoginHeading, "loginid", "username",
		"numedeutilizator", "numeutilizator", "utilizator",
	}
	idHeadings = []string{
		"externalid", "sisuserid", "idnumber", "studentid", "studentnumber", "id",
		"numarid", "numardeidentificare", "numarmatricol", "nrmatricol", "matricol",
	}
	nameHeadings = []string{
		"name", "fullname", "student", "studentname",
		"numecomplet", "numesiprenume", "numelesiprenumele", "numeprenume", "prenumenume", "prenumesinume",
		"numestudent", "numelestudentului", "nume", "numele",
	}
	// Beside first names alone or last names alone, one of these holds the other half, unless it repeats that column.
	halfNameHeadings = []string{"name", "nume", "numele"}
	firstHeadings    = []string{"firstname", "givenname", "prenume", "prenumele"}
	lastHeadings     = []string{"lastname", "surname", "familyname", "numedefamilie", "numeledefamilie"}
	roleHeadings     = []string{"role", "roles", "rol", "roluri"}
)

const canvasLoginHeading = "sisloginid"

// roleNames has other systems' words for our roles, as folded returns them.
var roleNames = map[string]Role{
	"learner": Student, "cursant": Student, "studenta": Student,
	"ta": Assistant, "teachingassistant": Assistant, "noneditingteacher": Assistant, "asistent": Assistant,
	"teacher": Instructor, "profesor": Instructor,
}

// folded keeps only a text's letters and digits, in lower case and without accents.
func folded(text string) string {
	// No heading is this long, and a cell can have megabytes.
	const maxBytes = 200
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, norm.NFD.String(text[:min(len(text), maxBytes)]))
}

// headings are the folded cells of a header.
type headings []string

func headingsOf(header sheet.Row) headings {
	list := make(headings, len(header.Cells))
	for i, cell := range header.Cells {
		list[i] = folded(cell.Text)
	}
	return list
}

const noColumn = -1

// find returns the column of the best of the names.
func (h headings) find(names ...string) int {
	for _, name := range names {
		if i := slices.Index(h, name); i >= 0 {
			return i
		}
	}
	return noColumn
}

func isRosterHeader(row sheet.Row) bool {
	h := headingsOf(row)
	return h.find(emailHeadings...) != noColumn || h.find(idHeadings...) != noColumn
}

// rosterColumns says where each fact is. Other columns are ignored, since rosters are exported with many.
type rosterColumns struct {
	email, login, id, role int
	name, first, last      int
	// canvasID is Canvas's own number for a person, if no one in its export has a registry's.
	canvasID   int
	sisID      int
	fromCanvas bool
}

func columnsOf(table sheet.Table) rosterColumns {
	h := headingsOf(table.Header)
	c := rosterColumns{
		email: h.find(emailHeadings...),
		login: h.find(loginHeadings...),
		id:    h.find(idHeadings...),
		role:  h.find(roleHeadings...),
		name:  h.find(nameHeadings...),
		first: h.find(firstHeadings...),
		last:  h.find(lastHeadings...),

		canvasID:   noColumn,
		sisID:      h.find("sisuserid"),
		fromCanvas: h.find(canvasLoginHeading) != noColumn,
	}
	// The two kinds of number are never mixed, since one person's could equal another's.
	hasID := func(row sheet.Row) bool { return !cellAt(row, c.id).Empty() }
	if c.fromCanvas && !slices.ContainsFunc(table.Rows, hasID) {
		c.canvasID = h.find("id")
	}
	if c.name != noColumn && slices.Contains(halfNameHeadings, h[c.name]) {
		switch {
		case c.first != noColumn && c.last == noColumn && !isPartOf(table.Rows, c.first, c.name):
			c.name, c.last = noColumn, c.name
		case c.first == noColumn && c.last != noColumn && !isPartOf(table.Rows, c.last, c.name):
			c.name, c.first = noColumn, c.name
		}
	}
	return c
}

// isPartOf reports whether, in most rows, one column repeats some but not all of another's words.
func isPartOf(rows []sheet.Row, partColumn, wholeColumn int) bool {
	count := 0
	for _, row := range rows {
		part, whole := cellAt(row, partColumn).Text, cellAt(row, wholeColumn).Text
		if part != whole && strings.Contains(" "+strings.ReplaceAll(whole, ",", " ")+" ", " "+part+" ") {
			count++
		}
	}
	return 2*count > len(rows)
}

func cellAt(row sheet.Row, column int) sheet.Cell {
	if column == noColumn || column >= len(row.Cells) {
		return sheet.Cell{}
	}
	return row.Cells[column]
}

func roleNamed(text string) Role {
	return cmp.Or(roleNames[folded(text)], Role(strings.ToLower(text)))
}
