package courses_test

import (
	"net/http"
	"testing"
	"time"

	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

func TestExercisesAreHiddenUntilTheyOpenAndCloseWhenDue(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	ana := s.AddMember("c", "ana", courses.Student)
	hidden := func() {
		t.Helper()
		ana.Call("GET /courses/c/exercises/ab", "").Is(http.StatusNotFound)
		ana.Send("c", "ab", webtest.RightAnswer).Is(http.StatusNotFound)
		for _, r := range []webtest.Response{
			ana.Call("GET /courses/c/exercises", ""),
			ana.Call("GET /courses/c/grades", ""),
			ana.Call("GET /courses/c/assignments", ""),
			ana.Visit("GET /courses/c", ""),
		} {
			r.Is(http.StatusOK).Lacks("Ends in ab", `"ab"`)
		}
	}
	hidden()
	s.SetTerms("c", `"opens_at": `+webtest.FromNow(time.Hour))
	hidden()
	s.Admin.Call(webtest.SubmitAB, `{"answer": "a", "student": "id-ana"}`).Is(http.StatusConflict)
	s.SetTerms("c", webtest.DueIn(-time.Minute))
	ana.Send("c", "ab", webtest.RightAnswer).Is(http.StatusConflict).Has("closed")
	s.Extend(ana, webtest.DueIn(time.Hour))
	ana.Submit("c", "ab", webtest.RightAnswer)
	s.AddMember("c", "bob", courses.Student).Send("c", "ab", webtest.RightAnswer).Is(http.StatusConflict)
	s.ExpectScores("ana 10, bob -")
}

func TestTimesAreInTheCoursesZone(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", `"opens_at": "2027-01-10T09:00", "due_at": "2027-07-10 09:00"`)
	a := webtest.Decode[[]courses.Assignment](s.Admin.Call("GET /courses/c/assignments", ""))[0]
	opens := a.OpensAt.UTC().Hour()
	due := a.DueAt.UTC().Hour()
	if opens != 7 || due != 6 {
		t.Errorf("9:00 in Bucharest is %d:00 UTC in winter and %d:00 in summer", opens, due)
	}
	for body, says := range map[string]string{
		`"exercises": [], "due_at": "2027-03-28T03:30"`: "clocks change",
		`"exercises": [], "due_at": "soon"`:             "not a time",
		`"exercises": [], "late_penalty": 10`:           "number of days",
		`"exercises": ["none"]`:                         "no exercise",
		`"exercises": ["ab"]`:                           "Take it out",
	} {
		s.Admin.Call("PUT /courses/c/assignments/second", `{"title": "T", `+body+`}`).Has(says)
	}
	s.Admin.Call("GET /courses/c/assignments", "").Lacks("second")
}
