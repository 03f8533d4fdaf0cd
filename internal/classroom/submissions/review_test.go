package submissions_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/classroom/submissions"
	"grader/internal/web/webtest"
)

func TestMistakesAreGroupedByLanguage(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", `"counts": "best"`)
	s.Import("c", `{"id": "min", "kind": "grammar", "reference": "S -> aSb | ε"}`)
	for _, answers := range [][3]string{
		{"ana", "(a|b)*", "S -> aS | Sb | ε"},
		{"bob", "(a*b*)*", "S -> aS | T\nT -> bT | ε"},
		{"bob", "Σ*", "S -> aSb | ε"},
		{"cris", webtest.WrongAnswer, "S -> ab"},
		{"dan", webtest.RightAnswer, "("},
	} {
		student := s.AddMember("c", answers[0], courses.Student)
		student.Submit("c", "ab", answers[1])
		student.Submit("c", "min", answers[2])
	}
	s.Admin.Submit("c", "ab", "bb")
	groups := func(exercise string) (summary string, list []submissions.Mistake) {
		list = webtest.Decode[[]submissions.Mistake](s.Admin.Call("GET /courses/c/exercises/"+exercise+"/mistakes", ""))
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
	ruleOnGroup := "PUT /courses/c/exercises/ab/mistakes/" + list[0].Key
	s.Admin.Call(ruleOnGroup, `{"score": 0.2, "comment": "Too much"}`).Is(http.StatusNoContent)
	s.Admin.Call(ruleOnGroup, `{"comment": "See the notes"}`).Is(http.StatusNoContent)
	s.ExpectScores("ana 2, bob 2, cris 0, dan 10")
}

func TestUndecidedAnswersWaitForStaffAndRulingsAreAudited(t *testing.T) {
	s := webtest.Start(t)
	s.AddCourse("c", `"max_attempts": 1`)
	ana := s.AddMember("c", "ana", courses.Student)
	assistant := s.AddMember("c", "tudor", courses.Assistant)
	sub := ana.Submit("c", "ab", "(a|b)*ab | (a?b?){3000}ab")
	if sub.Report.Verdict != checker.Undecided {
		t.Fatalf("got %+v", sub.Report)
	}
	s.ExpectScores("ana -")
	assistant.Call("GET /courses/c/submissions?for_staff=true", "").Has(sub.ID.String())
	review := "POST /courses/c/submissions/" + sub.ID.String() + "/review"
	assistant.Visit(review, "points=11&comment=Typed").Is(http.StatusUnprocessableEntity).Has("Typed</textarea>")
	assistant.Visit(review, "points=9,5&comment=Right").Is(http.StatusSeeOther)
	assistant.Call("GET /courses/c/submissions?for_staff=true", "").Lacks(sub.ID.String())
	s.ExpectScores("ana 9.5")
	override := "PUT /courses/c/members/" + ana.ID + "/overrides/ab"
	assistant.Call(override, `{"score": 0, "comment": " "}`).Is(http.StatusUnprocessableEntity)
	assistant.Call(override, `{"score": 0, "comment": "Copied"}`).Is(http.StatusNoContent)
	s.ExpectScores("ana 0")
	s.Admin.Call(override, `{"comment": "Appeal upheld"}`).Is(http.StatusNoContent)
	s.ExpectScores("ana 9.5")
	var trail []string
	audit := assistant.Call("GET /courses/c/members/"+ana.ID+"/audit", "")
	for _, e := range webtest.Decode[[]submissions.AuditEntry](audit) {
		trail = append(trail, e.Author+": "+e.Comment)
	}
	if got := strings.Join(trail, "; "); got != "Administrator token: Appeal upheld; tudor: Copied; tudor: Right" {
		t.Errorf("got %s", got)
	}
}
