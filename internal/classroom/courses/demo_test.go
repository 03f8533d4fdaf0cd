package courses_test

import (
	"net/http"
	"testing"
	"time"

	"grader/fixtures"
	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

// These are the bank's ends-in-0 and pump-anbn, in other words.
const rewordedCopies = `
- {id: ab, title: Pare, kind: regex, alphabet: [1, 0], reference: "(1*0)(1*0)*", points: 3}
- {id: min, kind: pumping, alphabet: [a, b], language: "S -> a S b | ε"}
`

func TestTheDemoPausesAnExerciseThatAnOpenAssignmentLimits(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	s.NoError(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	s.AddCourse("c", "")
	s.Import("c", rewordedCopies)
	guest := s.SignedIn(s.Nobody.Call("POST /guests", ""))
	const page, game = "/courses/demo/exercises/ends-in-0", "GET /courses/demo/exercises/pump-anbn/game?p=3&word=aaabbb"
	expect := func(paused bool) {
		t.Helper()
		if paused {
			guest.Send("demo", "ends-in-0", "0").Is(http.StatusConflict)
			s.Nobody.Visit("POST "+page, "answer=0110").Is(http.StatusConflict).Has("0110</textarea>")
			s.Nobody.Visit("GET "+page, "").Has("takes no answers")
			s.Nobody.Visit(game, "").Is(http.StatusConflict)
		} else {
			guest.Send("demo", "ends-in-0", "0").Is(http.StatusAccepted)
			s.Nobody.Visit(game, "").Is(http.StatusOK)
		}
		guest.Send("demo", "at-least-one-0", "0").Is(http.StatusAccepted)
		s.Admin.Send("demo", "ends-in-0", "0").Is(http.StatusAccepted)
	}
	past := webtest.DueIn(-time.Hour)
	for _, c := range []struct {
		terms  string
		paused bool
	}{
		{`"counts": "best"`, false},
		{`"max_attempts": 3`, true},
		{`"feedback": "counterexample"`, true},
		{`"feedback": "none", ` + webtest.DueIn(time.Hour), true},
		{`"feedback": "none", "opens_at": ` + webtest.FromNow(time.Hour), false},
		{`"feedback": "none", "late_days": 1, ` + past, false},
		{`"feedback": "verdict", "late_days": 1, ` + past, true},
		{`"max_attempts": 3, ` + past, false},
	} {
		t.Log(c.terms)
		s.SetTerms("c", c.terms)
		expect(c.paused)
	}
	student := s.AddMember("c", "ana", courses.Student)
	s.Extend(student, webtest.DueIn(time.Hour))
	expect(true)

	released := `{"title": "Shown", "exercises": ["ends-in-0"], "release_solutions": true, ` + past + `}`
	s.Admin.Call("PUT /courses/demo/assignments/shown", released).Is(http.StatusOK)
	s.AddMember("demo", "ana", courses.Student).Call("GET "+page+"/solution", "").Is(http.StatusConflict)
	s.Admin.Visit("GET /courses/c/new-assignment", "").Has("exercise bank are public")
}
