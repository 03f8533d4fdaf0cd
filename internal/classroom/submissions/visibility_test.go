package submissions_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

func TestNoRouteBypassesTheFeedbackLevel(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", `"feedback": "full"`)
	s.Import("c", `{"id": "ab", "kind": "regex", "reference": "aaaa*b", "points": 10}`)
	ana := s.AddMember("c", "ana", courses.Student)
	// Read with + as union, this wrongly accepts b and misses aaab; as a repeat, it is right.
	id := ana.Submit("c", "ab", "aaa+b").ID.String()
	const remark = `{"comment": "a remark from staff"}`
	s.Admin.Call("PUT /courses/c/submissions/"+id+"/review", remark).Is(http.StatusNoContent)
	s.Override(ana, `{"score": 0.37, "comment": "a remark from staff"}`)
	everything := func() webtest.Response {
		all := webtest.Text(t, "everything that a student sees", "")
		for _, path := range []string{
			"/submissions/" + id, "/courses/c/submissions", "/courses/c/grades", "/courses/c/exercises/ab", "/courses/c",
		} {
			all.Body += ana.Call("GET "+path, "").Body + ana.Visit("GET "+path, "").Body
		}
		return all
	}
	const hint, second, note = "would be right", "aaab", "read as union"
	first := []string{`"word":"b"`, "<strong>reject"}
	verdict := []string{"incorrect", "Not correct", "0.37", "3.7 /", "a remark from staff"}
	everything().Has(hint, second, note).Has(first...).Has(verdict...)
	s.SetTerms("c", `"feedback": "counterexample"`)
	everything().Lacks(hint, second).Has(note).Has(first...).Has(verdict...)
	s.SetTerms("c", `"feedback": "verdict"`)
	everything().Lacks(hint, second).Lacks(first...).Has(note).Has(verdict...)
	s.SetTerms("c", `"feedback": "none", `+webtest.DueIn(time.Hour))
	everything().Lacks(hint, second).Lacks(first...).Lacks(verdict...).Has(note)
	if sub := ana.Submit("c", "ab", "(a"); sub.Report == nil || sub.Report.Verdict != checker.Invalid {
		t.Errorf("an unreadable answer must be said to be: %+v", sub)
	}
	s.Admin.Call("GET /submissions/"+id, "").Has(hint)
	s.SetTerms("c", `"feedback": "none", `+webtest.DueIn(-time.Second))
	everything().Has(hint, second).Has(verdict...)
	s.Extend(ana, webtest.DueIn(time.Hour))
	everything().Lacks(hint, second).Lacks(verdict...)
	s.Admin.Call("DELETE /courses/c/assignments/hw", "").Is(http.StatusNoContent)
	everything().Lacks(hint, second).Lacks(verdict...)
}

func TestWrongCellsKeepToTheFeedbackLevel(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	teacher := s.AddMember("c", "ida", courses.Instructor)
	student := s.AddMember("c", "ada", courses.Student)
	const words = `{"id": "ab", "kind": "words", "alphabet": ["a", "b"], "reference": "a*"}`
	teacher.Call("POST /courses/c/exercises/import", words).Is(http.StatusOK)
	for level, shown := range map[string]int{"verdict": 0, "counterexample": 1, "full": 3} {
		s.SetTerms("c", fmt.Sprintf(`"feedback": %q`, level))
		student.Visit("GET /courses/c/exercises/ab", "").Has("Give words that are in the language").Lacks("a*")
		report := student.Submit("c", "ab", "in: b, ab, a\nout: aa, ba, bb").Report
		if len(report.Findings) != shown || (report.Breakdown != nil) != (level == "full") {
			t.Errorf("%s shows %+v", level, report)
		}
	}
}

func TestGuestsGetNeitherKeysNorOthersWork(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	s.Admin.Call("PUT /courses/c", `{"title": "Open", "open_to_guests": true, "practice": true}`).Is(http.StatusOK)
	guest := func() webtest.Client {
		return s.SignedIn(s.Nobody.Call("POST /guests", ""))
	}
	first := guest()
	second := guest()
	student := s.AddMember("c", "ana", courses.Student)
	id := first.Submit("c", "ab", "bbbb").ID.String()
	for _, other := range []webtest.Client{second, student} {
		other.Call("GET /submissions/"+id, "").Is(http.StatusNotFound)
		other.Call("GET /submissions/"+id+"/answer", "").Is(http.StatusNotFound)
		other.Visit("GET /submissions/"+id, "").Is(http.StatusNotFound)
		other.Call("GET /courses/c/submissions", "").Is(http.StatusOK).Lacks(id)
		other.Call(webtest.SubmitAB, `{"answer": "a", "student": "id-ana"}`).Is(http.StatusForbidden)
	}
	for _, viewer := range []webtest.Client{s.Nobody, first, student} {
		viewer.Call("GET /courses/c/exercises/ab", "").Is(http.StatusOK).Has("Ends in ab").Lacks(webtest.Key, "b*a(")
		viewer.Visit("GET /courses/c/exercises/ab", "").Is(http.StatusOK).Lacks(webtest.Key, "b*a(")
	}
	s.Admin.Call("GET /courses/c/exercises/ab", "").Has(webtest.Key, "b*a(")
	s.Nobody.Send("c", "ab", "a").Is(http.StatusUnauthorized)
}
