package web_test

import (
	"net/http"
	"testing"
	"time"

	"grader/fixtures"
	"grader/internal/courses"
)

// These are the bank's ends-in-0 and pump-anbn, in other words.
const rewordedCopies = `
- {id: ab, title: Pare, kind: regex, alphabet: [1, 0], reference: "(1*0)(1*0)*", points: 3}
- {id: min, kind: pumping, alphabet: [a, b], language: "S -> a S b | ε"}
`

func TestTheDemoPausesAnExerciseThatAnOpenAssignmentLimits(t *testing.T) {
	s := startWith(t, 0)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	s.course("c", "")
	s.admin.call("POST /courses/c/exercises/import", rewordedCopies).is(http.StatusOK)
	guest := s.signedIn(s.nobody.call("POST /guests", ""))
	const page, game = "/courses/demo/exercises/ends-in-0", "GET /courses/demo/exercises/pump-anbn/game?p=3&word=aaabbb"
	expect := func(paused bool) {
		t.Helper()
		if paused {
			guest.offer("demo", "ends-in-0", "0").is(http.StatusConflict)
			s.nobody.visit("POST "+page, "answer=0110").is(http.StatusConflict).has("0110</textarea>")
			s.nobody.visit("GET "+page, "").has("takes no answers")
			s.nobody.visit(game, "").is(http.StatusConflict)
		} else {
			guest.offer("demo", "ends-in-0", "0").is(http.StatusAccepted)
			s.nobody.visit(game, "").is(http.StatusOK)
		}
		guest.offer("demo", "at-least-one-0", "0").is(http.StatusAccepted)
		s.admin.offer("demo", "ends-in-0", "0").is(http.StatusAccepted)
	}
	past := `"due_at": ` + in(-time.Hour)
	for _, c := range []struct {
		terms  string
		paused bool
	}{
		{`"counts": "best"`, false},
		{`"max_attempts": 3`, true},
		{`"feedback": "counterexample"`, true},
		{`"feedback": "none", "due_at": ` + in(time.Hour), true},
		{`"feedback": "none", "opens_at": ` + in(time.Hour), false},
		{`"feedback": "none", "late_days": 1, ` + past, false},
		{`"feedback": "verdict", "late_days": 1, ` + past, true},
		{`"max_attempts": 3, ` + past, false},
	} {
		t.Log(c.terms)
		s.terms("c", c.terms)
		expect(c.paused)
	}
	student := s.member("c", "ana", courses.Student)
	s.admin.call("PUT /courses/c/assignments/hw/extensions/"+student.id, `{"due_at": `+in(time.Hour)+`}`).is(http.StatusNoContent)
	expect(true)

	released := `{"title": "Shown", "exercises": ["ends-in-0"], "release_solutions": true, ` + past + `}`
	s.admin.call("PUT /courses/demo/assignments/shown", released).is(http.StatusOK)
	s.member("demo", "ana", courses.Student).call("GET "+page+"/solution", "").is(http.StatusConflict)
	s.admin.visit("GET /courses/c/new-assignment", "").has("exercise bank are public")
}
