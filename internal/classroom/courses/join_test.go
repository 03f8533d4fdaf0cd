package courses_test

import (
	"net/http"
	"strings"
	"testing"

	"grader/internal/classroom/accounts"
	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

func TestJoinCodes(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", "")
	code := s.Admin.Call("POST /courses/c/join-code", "").Code()
	register := func(email string) webtest.Response {
		typed := strings.ToLower(code[:5] + " " + code[5:])
		return s.Nobody.Call("POST /join", registration(typed, email))
	}
	session := webtest.Decode[struct{ Session accounts.Session }](register("ana@example.edu")).Session
	ana := s.WithSession(session)
	ana.Call("GET /courses/c", "").Has(`"role":"student"`)
	register("ANA@example.edu").Is(http.StatusConflict)
	s.Admin.Call("POST /courses/c/members", `{"email": "ana@example.edu", "role": "assistant"}`).Is(http.StatusConflict)

	s.Admin.Call("DELETE /courses/c/members/"+session.User.ID.String(), "").Is(http.StatusNoContent)
	ana.Call("POST /join", `{"code": "`+code+`"}`).Is(http.StatusForbidden)
	ana.Call("GET /courses/c", "").Is(http.StatusNotFound)
	s.Admin.Call("DELETE /courses/c/join-code", "").Is(http.StatusNoContent)
	register("bob@example.edu").Is(http.StatusNotFound)
	ana.Call("POST /join", `{"code": ""}`).Is(http.StatusNotFound)
}

func TestAJoinCodeOpensOnlyTheAccountsOwnWork(t *testing.T) {
	t.Parallel()
	t.Run("an answer that staff send", func(t *testing.T) {
		t.Parallel()
		s := startTwoCourses(t)
		ana := registerAna(s.Server, joinCode(s.a, "a"))
		addAna(s.a, "a", courses.Student)
		expectAdmitted(ana, "a")
		sent := s.a.Call("POST /courses/a/exercises/ab/submissions", `{"answer": "abba", "student": "s1"}`)
		filed := sent.ID()
		const review = `{"score": 0.37, "comment": "c"}`
		s.a.Call("PUT /courses/a/submissions/"+filed+"/review", review).Is(http.StatusNoContent)
		for _, route := range []string{"GET /submissions/" + filed, "GET /submissions/" + filed + "/answer"} {
			ana.Call(route, "").Is(http.StatusForbidden).Has("ask your instructor for your link")
			ana.Visit(route, "").Is(http.StatusForbidden).Lacks("abba")
		}
		ana.Call("GET /courses/a/grades", "").Has(`"withheld":true`).Lacks("0.37", "3.7")
		ana.Visit("GET /courses/a/exercises/ab", "").Is(http.StatusOK).Lacks(filed, "3.7")

		// She misses no deadline while she waits for the link.
		own := ana.Send("a", "ab", "b").ID()
		ana.Call("GET /submissions/"+own, "").Is(http.StatusOK)
		ana.Call("GET /courses/a/submissions", "").Has(own).Lacks(filed)

		s.a.Visit("GET /courses/a/people", "").Has("needs a link to this course")
		ana = s.SignedIn(s.UseLink(addAna(s.a, "a", courses.Student).Link, webtest.Password))
		ana.Call("GET /submissions/"+filed+"/answer", "").Has("abba")
		ana.Call("GET /courses/a/grades", "").Has("0.37")
	})
	t.Run("a promotion after an answer that staff send", func(t *testing.T) {
		t.Parallel()
		s := startTwoCourses(t)
		ana := s.SignedIn(s.UseLink(addAna(s.b, "b", courses.Student).Link, webtest.Password))
		ana.Call("POST /join", `{"code": "`+joinCode(s.a, "a")+`"}`).Is(http.StatusOK)
		addAna(s.a, "a", courses.Student)
		s.a.Call("POST /courses/a/exercises/ab/submissions", `{"answer": "ab", "student": "s1"}`).Is(http.StatusAccepted)
		s.b.Call("POST /courses/b/members/"+ana.ID+"/link", "").Is(http.StatusForbidden)
		s.a.Call("PUT /courses/a/members/"+ana.ID, `{"role": "assistant"}`).Is(http.StatusNoContent)
		expectShutOut(ana, "a")
	})
	t.Run("a promotion", func(t *testing.T) {
		t.Parallel()
		s := startTwoCourses(t)
		ana := s.SignedIn(s.UseLink(addAna(s.b, "b", courses.Student).Link, webtest.Password))
		ana.Call("POST /join", `{"code": "`+joinCode(s.a, "a")+`"}`).Is(http.StatusOK)
		expectAdmitted(ana, "a")
		s.a.Call("PUT /courses/a/members/"+ana.ID, `{"role": "assistant"}`).Is(http.StatusNoContent)
		expectShutOut(ana, "a")
	})
}
