package courses

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"grader/internal/charset"
	"grader/internal/postgres"
	"grader/internal/refusal"
	"grader/internal/sheet"
)

// Limits on a roster.
const (
	MaxRosterBytes = 4 << 20
	maxRosterRows  = 10_000
)

// A RosterError lists every faulty row of a roster. Nothing was written.
type RosterError []RowProblem

// A RowProblem is a fault in one row.
type RowProblem struct {
	Row     int    `json:"line" doc:"The row, as a spreadsheet numbers it."`
	Message string `json:"message"`
}

func (e RosterError) Error() string {
	return fmt.Sprintf("row %d: %s", e[0].Row, e[0].Message)
}

// The headings of each column, best first, without spaces or punctuation. They
// include those of Canvas's and Moodle's exports.
var (
	emailHeadings = []string{"email", "emailaddress", "mail"}
	loginHeadings = []string{"sisloginid", "loginid", "username"}
	idHeadings    = []string{"externalid", "sisuserid", "idnumber", "studentid", "studentnumber", "id"}
	nameHeadings  = []string{"name", "fullname", "student", "studentname"}
	firstHeadings = []string{"firstname", "givenname"}
	lastHeadings  = []string{"lastname", "surname", "familyname"}
	roleHeadings  = []string{"role", "roles"}
)

var roleNames = map[string]Role{"learner": Student, "ta": Assistant, "teaching assistant": Assistant, "non-editing teacher": Assistant, "teacher": Instructor}

var headingMarks = strings.NewReplacer(" ", "", "\u00a0", "", "-", "", "_", "", ".", "")

// column returns the index of the best of the headings, or -1.
func column(header sheet.Row, headings []string) int {
	for _, heading := range headings {
		if i := slices.IndexFunc(header.Cells, func(c sheet.Cell) bool { return strings.EqualFold(headingMarks.Replace(c.Text), heading) }); i >= 0 {
			return i
		}
	}
	return -1
}

func isRosterHeader(r sheet.Row) bool {
	return column(r, slices.Concat(emailHeadings, idHeadings)) >= 0
}

// A Roster is the outcome of importing one.
type Roster struct {
	Members  []Member `json:"members"`
	Warnings []string `json:"warnings,omitempty"`
}

func (r *Roster) read(data []byte) (table sheet.Table, err error) {
	found := false
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		var tables []sheet.Table
		if tables, err = sheet.ReadXLSX(data, isRosterHeader); len(tables) > 0 {
			table, found = tables[0], true
		}
		if len(tables) > 1 {
			r.Warnings = append(r.Warnings, fmt.Sprintf("Only the sheet %q was read.", table.Name))
		}
	} else {
		var readings []charset.Reading
		if readings, err = charset.Readings(data); err == nil {
			reading := charset.Likeliest(readings)
			if table, found = sheet.ReadCSV(reading.Text, isRosterHeader); reading.Guess != "" {
				r.Warnings = append(r.Warnings, "The file was read as "+reading.Guess+". Check the accents in the names.")
			}
		}
	}
	switch {
	case err != nil:
		return table, refusal.Invalid.Because("The roster cannot be read: " + err.Error() + ".")
	case !found:
		return table, refusal.Invalid.Because("The roster needs a header row with a column named email or id.")
	case len(table.Rows) > maxRosterRows:
		return table, refusal.TooLarge.Because(fmt.Sprintf("A roster has at most %d rows.", maxRosterRows))
	}
	return table, nil
}

// personIn ignores unknown columns, since rosters are exported with many.
func personIn(header, row sheet.Row) (p Person, err error) {
	cell := func(headings []string) string {
		i := column(header, headings)
		if i < 0 || i >= len(row.Cells) {
			return ""
		}
		if fault := row.Cells[i].Fault; fault != "" {
			err = refusal.Invalid.Because(header.Cells[i].Text + ": " + fault + ".")
		}
		return row.Cells[i].Text
	}
	role := strings.ToLower(cell(roleHeadings))
	p = Person{
		Email: cell(emailHeadings), ExternalID: cell(idHeadings), Role: cmp.Or(roleNames[role], Role(role)),
		Name: strings.Join(strings.Fields(cmp.Or(cell(nameHeadings), cell(firstHeadings)+" "+cell(lastHeadings))), " "),
	}
	if login := cell(loginHeadings); p.Email == "" && strings.Contains(login, "@") {
		p.Email = login
	}
	if len(row.Cells) > len(header.Cells) {
		err = refusal.Invalid.Because("The row has more cells than the header. Quote a name that contains the separator.")
	}
	return p, err
}

// ImportRoster adds everyone in a CSV or XLSX file, or nobody. It removes no one.
func ImportRoster(ctx context.Context, db postgres.DB, course string, data []byte) (Roster, error) {
	roster := Roster{Members: []Member{}}
	table, err := roster.read(data)
	if err != nil {
		return roster, err
	}
	return postgres.InTx(ctx, db, func(tx pgx.Tx) (Roster, error) {
		if err := lockMembers(ctx, tx, course); err != nil {
			return roster, err
		}
		var problems RosterError
		rows := map[Member]int{}
		for _, row := range table.Rows {
			p, err := personIn(table.Header, row)
			// Canvas puts "Points Possible" and its like under the header.
			if slices.Equal(row.Cells, table.Header.Cells) || p.Email+p.ExternalID == "" && (p.Name == "" || p.Name == "Points Possible") {
				continue
			}
			var m Member
			if err == nil {
				m, err = add(ctx, tx, course, p)
			}
			key := Member{User: m.User}
			if refused, ok := errors.AsType[refusal.Error](err); ok {
				problems = append(problems, RowProblem{row.Number, refused.Message})
			} else if err != nil {
				return roster, err
			} else if first, repeated := rows[key]; repeated {
				problems = append(problems, RowProblem{row.Number, fmt.Sprintf("This is the same person as in row %d.", first)})
			} else {
				rows[key], roster.Members = row.Number, append(roster.Members, m)
			}
		}
		if problems != nil {
			return roster, problems
		}
		return roster, nil
	})
}
