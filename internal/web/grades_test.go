package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"grader/internal/checker"
	"grader/internal/courses"
	"grader/internal/submissions"
	"grader/internal/submissions/gradebook"
)

const (
	right = "(a|b)*ab"
	// unrelated is wrong enough to score nothing.
	unrelated = "∅"
)

// scores returns each student's points for the exercise ab.
func (s *server) scores() string {
	s.t.Helper()
	var cells []string
	for _, row := range decode[gradebook.Gradebook](s.admin.call("GET /courses/c/gradebook", "")).Rows {
		cell := "-"
		if g := row.Grades[0]; g.Score != nil {
			cell = gradebook.FormatPoints(g.Points(10))
		}
		cells = append(cells, row.Student.Name+" "+cell)
	}
	return strings.Join(cells, ", ")
}

func (s *server) expectScores(want string) {
	s.t.Helper()
	if got := s.scores(); got != want {
		s.t.Errorf("scores are %q, want %q", got, want)
	}
}

func TestExercisesAreHiddenUntilTheyOpenAndCloseWhenDue(t *testing.T) {
	s := start(t)
	s.course("c", "")
	ana := s.member("c", "ana", courses.Student)
	hidden := func() {
		t.Helper()
		ana.call("GET /courses/c/exercises/ab", "").is(http.StatusNotFound)
		ana.offer("c", "ab", right).is(http.StatusNotFound)
		for _, r := range []response{ana.call("GET /courses/c/exercises", ""), ana.call("GET /courses/c/grades", ""), ana.call("GET /courses/c/assignments", ""), ana.visit("GET /courses/c", "")} {
			r.is(http.StatusOK).lacks("Ends in ab", `"ab"`)
		}
	}
	hidden()
	s.terms("c", `"opens_at": `+in(time.Hour))
	hidden()
	s.admin.call(submitAB, `{"answer": "a", "student": "id-ana"}`).is(http.StatusConflict)
	s.terms("c", `"due_at": `+in(-time.Minute))
	ana.offer("c", "ab", right).is(http.StatusConflict).has("closed")
	s.admin.call("PUT /courses/c/assignments/hw/extensions/"+ana.id, `{"due_at": `+in(time.Hour)+`}`).is(http.StatusNoContent)
	ana.submit("c", "ab", right)
	s.member("c", "bob", courses.Student).offer("c", "ab", right).is(http.StatusConflict)
	s.expectScores("ana 10, bob -")
}

func TestTimesAreInTheCoursesZone(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", `"opens_at": "2027-01-10T09:00", "due_at": "2027-07-10 09:00"`)
	a := decode[[]courses.Assignment](s.admin.call("GET /courses/c/assignments", ""))[0]
	if opens, due := a.OpensAt.UTC().Hour(), a.DueAt.UTC().Hour(); opens != 7 || due != 6 {
		t.Errorf("9:00 in Bucharest is %d:00 UTC in winter and %d:00 in summer", opens, due)
	}
	for body, says := range map[string]string{
		`"exercises": [], "due_at": "2027-03-28T03:30"`: "clocks change",
		`"exercises": [], "due_at": "soon"`:             "not a time",
		`"exercises": [], "late_penalty": 10`:           "number of days",
		`"exercises": ["none"]`:                         "no exercise",
		`"exercises": ["ab"]`:                           "Take it out",
	} {
		s.admin.call("PUT /courses/c/assignments/second", `{"title": "T", `+body+`}`).has(says)
	}
	s.admin.call("GET /courses/c/assignments", "").lacks("second")
}

func TestAttemptLimitsHoldUnderConcurrency(t *testing.T) {
	s := start(t)
	s.course("c", `"max_attempts": 3`)
	ana := s.member("c", "ana", courses.Student)
	for range 4 {
		ana.submit("c", "ab", "(unreadable")
	}
	statuses := make([]int, 20)
	var all sync.WaitGroup
	for i := range statuses {
		all.Go(func() { statuses[i] = ana.offer("c", "ab", unrelated).status })
	}
	all.Wait()
	if text := fmt.Sprint(statuses); strings.Count(text, "202") != 3 || strings.Count(text, "409") != 17 {
		t.Errorf("statuses: %s", text)
	}
	ana.offer("c", "min", "x").is(http.StatusAccepted)
	s.admin.call("PUT /courses/c/assignments/hw/extensions/"+ana.id, `{"extra_attempts": 1}`).is(http.StatusNoContent)
	ana.offer("c", "ab", right).is(http.StatusAccepted)
	ana.offer("c", "ab", right).is(http.StatusConflict)
}

func TestLatenessAndTheAttemptThatCounts(t *testing.T) {
	s := start(t)
	s.course("c", "")
	ana, bob := s.member("c", "ana", courses.Student), s.member("c", "bob", courses.Student)
	s.admin.call("PUT /courses/c", `{"title": "T", "practice": true}`).is(http.StatusOK)
	bob.submit("c", "ab", right)
	s.expectScores("ana -, bob 10")
	late := `"due_at": ` + in(-25*time.Hour) + `, "late_days": 3, "late_penalty": 15`
	s.terms("c", late)
	s.expectScores("ana -, bob -") // practice does not count towards an assignment
	if sub := ana.submit("c", "ab", right); sub.LatePenalty != 0.3 || sub.Report.Score != 1 {
		t.Errorf("got %+v", sub)
	}
	ana.submit("c", "ab", unrelated)
	bob.submit("c", "ab", right)
	bob.submit("c", "ab", "(unreadable")
	s.expectScores("ana 7, bob 7")
	s.terms("c", late+`, "counts": "last"`)
	s.expectScores("ana 0, bob 7")
	s.admin.call("PUT /courses/c/assignments/hw/extensions/"+bob.id, `{"due_at": `+in(-time.Hour)+`}`).is(http.StatusNoContent)
	s.expectScores("ana 0, bob 8.5")
}

func TestNoRouteBypassesTheFeedbackLevel(t *testing.T) {
	s := start(t)
	s.course("c", `"feedback": "full"`)
	s.admin.call("POST /courses/c/exercises/import", `{"id": "ab", "kind": "regex", "reference": "aaaa*b", "points": 10}`).is(http.StatusOK)
	ana := s.member("c", "ana", courses.Student)
	// Read with + as union, this wrongly accepts b and misses aaab; as a repeat, it is right.
	id := ana.submit("c", "ab", "aaa+b").ID.String()
	s.admin.call("PUT /courses/c/submissions/"+id+"/review", `{"comment": "a remark from staff"}`).is(http.StatusNoContent)
	s.admin.call("PUT /courses/c/members/"+ana.id+"/overrides/ab", `{"score": 0.37, "comment": "a remark from staff"}`).is(http.StatusNoContent)
	everything := func() response {
		all := response{t: t, request: "everything that a student sees"}
		for _, path := range []string{"/submissions/" + id, "/courses/c/submissions", "/courses/c/grades", "/courses/c/exercises/ab", "/courses/c"} {
			all.body += ana.call("GET "+path, "").body + ana.visit("GET "+path, "").body
		}
		return all
	}
	const hint, second, note = "would be right", "aaab", "read as union"
	first, verdict := []string{`"word":"b"`, "<strong>reject"}, []string{"incorrect", "Not correct", "0.37", "3.7 /", "a remark from staff"}
	everything().has(hint, second, note).has(first...).has(verdict...)
	s.terms("c", `"feedback": "counterexample"`)
	everything().lacks(hint, second).has(note).has(first...).has(verdict...)
	s.terms("c", `"feedback": "verdict"`)
	everything().lacks(hint, second).lacks(first...).has(note).has(verdict...)
	s.terms("c", `"feedback": "none", "due_at": `+in(time.Hour))
	everything().lacks(hint, second).lacks(first...).lacks(verdict...).has(note)
	if sub := ana.submit("c", "ab", "(a"); sub.Report == nil || sub.Report.Verdict != checker.Invalid {
		t.Errorf("an unreadable answer must be said to be: %+v", sub)
	}
	s.admin.call("GET /submissions/"+id, "").has(hint)
	s.terms("c", `"feedback": "none", "due_at": `+in(-time.Second))
	everything().has(hint, second).has(verdict...)
	s.admin.call("PUT /courses/c/assignments/hw/extensions/"+ana.id, `{"due_at": `+in(time.Hour)+`}`).is(http.StatusNoContent)
	everything().lacks(hint, second).lacks(verdict...)
	s.admin.call("DELETE /courses/c/assignments/hw", "").is(http.StatusNoContent)
	everything().lacks(hint, second).lacks(verdict...)
}

func TestMistakesAreGroupedByLanguage(t *testing.T) {
	s := start(t)
	s.course("c", `"counts": "best"`)
	s.admin.call("POST /courses/c/exercises/import", `{"id": "min", "kind": "grammar", "reference": "S -> aSb | ε"}`).is(http.StatusOK)
	for _, answers := range [][3]string{
		{"ana", "(a|b)*", "S -> aS | Sb | ε"}, {"bob", "(a*b*)*", "S -> aS | T\nT -> bT | ε"}, {"bob", "Σ*", "S -> aSb | ε"}, {"cris", unrelated, "S -> ab"}, {"dan", right, "("},
	} {
		student := s.member("c", answers[0], courses.Student)
		student.submit("c", "ab", answers[1])
		student.submit("c", "min", answers[2])
	}
	s.admin.submit("c", "ab", "bb")
	groups := func(exercise string) (summary string, list []submissions.Mistake) {
		list = decode[[]submissions.Mistake](s.admin.call("GET /courses/c/exercises/"+exercise+"/mistakes", ""))
		for _, g := range list {
			summary += fmt.Sprintf("%v %d %q; ", g.Names, g.Submissions, g.Report.Counterexamples[0].Word)
		}
		return summary, list
	}
	if got, _ := groups("min"); got != `[ana bob] 2 "a"; [cris] 1 ""; ` {
		t.Errorf("grammars: %s", got)
	}
	got, list := groups("ab")
	if got != `[ana bob] 3 ""; [cris] 1 "ab"; ` {
		t.Errorf("regexes: %s", got)
	}
	s.admin.call("PUT /courses/c/exercises/ab/mistakes/"+list[0].Key, `{"score": 0.2, "comment": "Too much"}`).is(http.StatusNoContent)
	s.admin.call("PUT /courses/c/exercises/ab/mistakes/"+list[0].Key, `{"comment": "See the notes"}`).is(http.StatusNoContent)
	s.expectScores("ana 2, bob 2, cris 0, dan 10")
}

func TestUndecidedAnswersWaitForStaffAndRulingsAreAudited(t *testing.T) {
	s := start(t)
	s.course("c", `"max_attempts": 1`)
	ana, assistant := s.member("c", "ana", courses.Student), s.member("c", "tudor", courses.Assistant)
	sub := ana.submit("c", "ab", "(a|b)*ab | (a?b?){3000}ab")
	if sub.Report.Verdict != checker.Undecided {
		t.Fatalf("got %+v", sub.Report)
	}
	s.expectScores("ana -")
	assistant.call("GET /courses/c/submissions?for_staff=true", "").has(sub.ID.String())
	assistant.visit("POST /courses/c/submissions/"+sub.ID.String()+"/review", "points=11&comment=Typed").is(http.StatusUnprocessableEntity).has("Typed</textarea>")
	assistant.visit("POST /courses/c/submissions/"+sub.ID.String()+"/review", "points=9,5&comment=Right").is(http.StatusSeeOther)
	assistant.call("GET /courses/c/submissions?for_staff=true", "").lacks(sub.ID.String())
	s.expectScores("ana 9.5")
	override := "PUT /courses/c/members/" + ana.id + "/overrides/ab"
	assistant.call(override, `{"score": 0, "comment": " "}`).is(http.StatusUnprocessableEntity)
	assistant.call(override, `{"score": 0, "comment": "Copied"}`).is(http.StatusNoContent)
	s.expectScores("ana 0")
	s.admin.call(override, `{"comment": "Appeal upheld"}`).is(http.StatusNoContent)
	s.expectScores("ana 9.5")
	var trail []string
	for _, e := range decode[[]submissions.AuditEntry](assistant.call("GET /courses/c/members/"+ana.id+"/audit", "")) {
		trail = append(trail, e.Author+": "+e.Comment)
	}
	if got := strings.Join(trail, "; "); got != "Administrator token: Appeal upheld; tudor: Copied; tudor: Right" {
		t.Errorf("got %s", got)
	}
}

func (s *server) awaitRegrade(started response, state submissions.RegradeState) submissions.Regrade {
	s.t.Helper()
	r := decode[submissions.Regrade](started)
	for deadline := time.Now().Add(time.Minute); r.State != state; time.Sleep(10 * time.Millisecond) {
		if r = decode[submissions.Regrade](s.admin.call("GET /courses/c/regrades/"+r.ID.String(), "")); time.Now().After(deadline) {
			s.t.Fatalf("the regrade is still %s", r.State)
		}
	}
	return r
}

func TestARegradeIsPreviewedAndKeepsHistoryAndOverrides(t *testing.T) {
	s := start(t)
	s.course("c", `"counts": "best"`)
	key := func(reference string) {
		s.admin.call("POST /courses/c/exercises/import", `{"id": "ab", "kind": "regex", "alphabet": "a b", "points": 10, "partial_credit": false, "reference": "`+reference+`"}`).is(http.StatusOK)
	}
	key("(ab⁺)*")
	var ids []string
	for _, answer := range [][2]string{{"ana", "(b|ab)*"}, {"bob", "(abb*)*"}, {"cris", "(b|ab)*"}, {"dan", unrelated}} {
		ids = append(ids, s.member("c", answer[0], courses.Student).submit("c", "ab", answer[1]).ID.String())
	}
	s.admin.call("PUT /courses/c/members/"+s.member("c", "cris", courses.Student).id+"/overrides/ab", `{"score": 0.5, "comment": "Agreed"}`).is(http.StatusNoContent)
	key("b*")
	stale := s.awaitRegrade(s.admin.call("POST /courses/c/exercises/ab/regrades", ""), submissions.Ready)
	key("b*(ab⁺)*")
	s.admin.call("POST /courses/c/regrades/"+stale.ID.String()+"/apply", "").is(http.StatusConflict)

	preview := s.awaitRegrade(s.admin.call("POST /courses/c/exercises/ab/regrades", ""), submissions.Ready)
	got := fmt.Sprintf("%d of %d: ", preview.Changed, preview.Total)
	for _, c := range preview.Changes {
		got += fmt.Sprintf("%s %g>%g %t; ", c.Student.Name, *c.Before.Score, *c.After.Score, c.Kept)
	}
	if got != "3 of 4: ana 0>1 false; bob 1>0 false; cris 0.5>0.5 true; " {
		t.Errorf("preview: %s", got)
	}
	s.expectScores("ana 0, bob 10, cris 5, dan 0")
	for range 2 {
		if done := s.awaitRegrade(s.admin.call("POST /courses/c/regrades/"+preview.ID.String()+"/apply", ""), submissions.Applied); done.Done != 4 {
			t.Errorf("got %+v", done)
		}
	}
	s.expectScores("ana 10, bob 0, cris 5, dan 0")
	history := decode[[]submissions.FormerReport](s.admin.call("GET /courses/c/submissions/"+ids[0]+"/history", ""))
	if len(history) != 1 || history[0].Revision != 2 || history[0].Report.Verdict != checker.Incorrect {
		t.Errorf("history: %+v", history)
	}
	s.admin.call("GET /submissions/"+ids[0], "").has(`"revision":4`)
}

func TestGradesExportSafely(t *testing.T) {
	s := start(t)
	s.course("c", `"counts": "best"`)
	s.member("c", "ana", courses.Student).submit("c", "ab", right)
	s.admin.call("POST /courses/c/members", `{"name": "=HYPERLINK(\"x\"), B", "external_id": "-1"}`).is(http.StatusCreated)
	const evil = `"'=HYPERLINK(""x""), B"`
	for format, want := range map[string]string{
		"plain":  "\ufeffName,Email,ID,Ends in ab [ab],min [min],Total\n" + evil + ",,'-1,,,0\nana,ana@example.edu,id-ana,10,,10\n",
		"canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Ends in ab [ab],min [min]\nPoints Possible,,,,,10,4\n" + evil + ",,'-1,,,,\nana,,id-ana,ana@example.edu,,10,\n",
		"moodle": "Email address,ID number,Full name,Ends in ab [ab],min [min]\n,'-1," + evil + ",,\nana@example.edu,id-ana,ana,10,\n",
	} {
		if got := s.admin.call("GET /courses/c/gradebook.csv?format="+format, "").body; got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
	}
}
