package courses_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

func TestSolutionsWaitForTheReleaseAndForTheStudentsOwnClose(t *testing.T) {
	t.Parallel()
	s, ana, bob := startGenerated(t)
	expect := func(c webtest.Client, status int) {
		t.Helper()
		for _, exercise := range []string{"gen", "ab"} {
			path := "/courses/c/exercises/" + exercise
			replies := []webtest.Response{c.Call("GET "+path+"/solution", ""), c.Visit("GET "+path+"/solution", "")}
			page := c.Visit("GET "+path, "").Is(http.StatusOK).Lacks(webtest.Key)
			if strings.Contains(page.Body, "Worked solution") != (status == http.StatusOK) {
				t.Errorf("the link on %s does not go with status %d", exercise, status)
			}
			for _, reply := range replies {
				reply.Is(status).Lacks("b*a(b*a)*b")
				if exercise == "ab" && strings.Contains(reply.Body, webtest.Key) != (status == http.StatusOK) {
					t.Errorf("%s: %.300s", reply.Request, reply.Body)
				}
			}
		}
	}
	terms := func(terms string) webtest.Response {
		assignment := `{"title": "Homework", "exercises": ["gen", "ab"], ` + terms + `}`
		return s.Admin.Call("PUT /courses/c/assignments/hw", assignment)
	}
	const released = `, "release_solutions": true`
	expect(ana, http.StatusForbidden)
	terms(`"counts": "best"` + released).Is(http.StatusUnprocessableEntity)
	for _, early := range []string{
		webtest.DueIn(time.Hour) + released,
		webtest.DueIn(-time.Hour),
		`"late_days": 1, ` + webtest.DueIn(-time.Hour) + released,
	} {
		terms(early).Is(http.StatusOK)
		expect(ana, http.StatusForbidden)
	}
	s.Extend(bob, webtest.DueIn(time.Hour))
	terms(webtest.DueIn(-time.Hour) + released).Is(http.StatusOK)
	expect(ana, http.StatusOK)
	expect(bob, http.StatusForbidden)
	ana.Call("GET "+webtest.GeneratedPath+"/solution?instance="+bob.Instance().ID, "").Is(http.StatusNotFound)
	got := webtest.Decode[checker.Solution](ana.Call("GET "+webtest.GeneratedPath+"/solution", ""))
	if got.Answer != s.SolutionOf(ana.Instance()) || len(got.Working) == 0 {
		t.Errorf("got %+v", got)
	}

	s.Admin.Call("POST /courses", `{"id": "next", "title": "Next term"}`).Is(http.StatusCreated)
	s.NoError(pgx.BeginFunc(t.Context(), s.DB, func(tx pgx.Tx) error {
		return courses.CopyContent(t.Context(), tx, "c", "next")
	}))
	s.Admin.Call("GET /courses/next/assignments", "").Has(`"gen"`).Lacks("release_solutions")
	s.Admin.Call("GET /courses/next/exercises/gen", "").Has(`"generate"`)
	nextTerm := s.AddMember("next", "ana", courses.Student)
	nextTerm.Call("GET /courses/next/exercises/gen", "").Has(`"given"`).Lacks(ana.Instance().ID)
}
