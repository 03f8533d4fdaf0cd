package webtest

import (
	"net/http"
	"testing"
	"time"

	"grader/fixtures"
	"grader/internal/classroom/courses"
	lt "grader/internal/languagetest"
)

// exerciseFile has the exercises of every course that AddCourse makes.
const exerciseFile = `
- id: ab
  title: Ends in ab
  kind: regex
  alphabet: [a, b]
  reference: "(b|a)*ab"
  points: 10
  answers: {right: ["b*a(b*a)*b"]}
- {id: min, kind: dfa, alphabet: [a, b], reference: "a*", require: [minimal], points: 4}
`

const (
	// Key is the reference of the exercise ab. No answer is written this way, so a page that
	// contains it has shown the key.
	Key = "(b|a)*ab"
	// RightAnswer earns all 10 points of the exercise ab, and WrongAnswer earns no partial credit.
	RightAnswer = "(a|b)*ab"
	WrongAnswer = "∅"
	// MinimalDFA earns all 4 points of the exercise min.
	MinimalDFA = "start: p\naccept: p\np a p"
)

// AddCourse makes a course with the exercises ab and min. Unless the terms are empty, it also
// calls SetTerms.
func (s *Server) AddCourse(id, terms string) {
	s.T.Helper()
	course := `{"id": "` + id + `", "title": "Course", "time_zone": "Europe/Bucharest"}`
	s.Admin.Call("POST /courses", course).Is(http.StatusCreated)
	s.Import(id, exerciseFile)
	if terms != "" {
		s.SetTerms(id, terms)
	}
}

// StartDemo is Start with the course demo, which has the exercise bank and is open to guests.
func StartDemo(t testing.TB) *Server {
	t.Helper()
	s := Start(t)
	s.NoError(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	return s
}

// Import adds or revises a course's exercises.
func (s *Server) Import(course, file string) Response {
	s.T.Helper()
	return s.Admin.Call("POST /courses/"+course+"/exercises/import", file).Is(http.StatusOK)
}

// SetTerms puts ab and min in the assignment hw. The terms are JSON fields without the braces,
// such as `"max_attempts": 3`.
func (s *Server) SetTerms(course, terms string) {
	s.T.Helper()
	assignment := `{"title": "Homework", "exercises": ["ab", "min"], ` + terms + `}`
	s.Admin.Call("PUT /courses/"+course+"/assignments/hw", assignment).Is(http.StatusOK)
}

// Extend gives a student an extension on the assignment hw, with terms written as for SetTerms.
func (s *Server) Extend(student Client, terms string) {
	s.T.Helper()
	s.Admin.Call("PUT /courses/c/assignments/hw/extensions/"+student.ID, "{"+terms+"}").Is(http.StatusNoContent)
}

// FromNow returns a time as a JSON string.
func FromNow(d time.Duration) string { return Quote(time.Now().Add(d).Format(time.RFC3339)) }

// DueIn returns the term that makes an assignment due after a while, or overdue if it is negative.
func DueIn(d time.Duration) string { return `"due_at": ` + FromNow(d) }

// AllowPractice lets students of every course answer the exercises that are in no assignment.
func (s *Server) AllowPractice() { s.Exec(`UPDATE courses SET practice = true`) }

// AddMember enrols NAME@example.edu with the external id id-NAME, and signs them in without the
// cost of hashing a password.
func (s *Server) AddMember(course, name string, role courses.Role) Client {
	s.T.Helper()
	person := courses.Person{Email: name + "@example.edu", Name: name, ExternalID: "id-" + name, Role: role}
	member := lt.Must(courses.Add(s.T.Context(), s.DB, course, person))
	s.Exec(`UPDATE users SET password_hash = 'none' WHERE id = $1`, member.ID)
	return s.NewSession(member.User)
}
