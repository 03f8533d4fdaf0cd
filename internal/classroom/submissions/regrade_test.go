package submissions_test

import (
	"fmt"
	"net/http"
	"testing"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/classroom/submissions"
	"grader/internal/web/webtest"
)

func TestARegradeIsPreviewedAndKeepsHistoryAndOverrides(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", `"counts": "best"`)
	key := func(reference string) {
		const file = `{id: ab, kind: regex, alphabet: a b, points: 10, partial_credit: false, reference: %q}`
		s.Import("c", fmt.Sprintf(file, reference))
	}
	key("(ab⁺)*")
	var ids []string
	for _, answer := range []struct{ student, text string }{
		{"ana", "(b|ab)*"}, {"bob", "(abb*)*"}, {"cris", "(b|ab)*"}, {"dan", webtest.WrongAnswer},
	} {
		student := s.AddMember("c", answer.student, courses.Student)
		ids = append(ids, student.Submit("c", "ab", answer.text).ID.String())
	}
	s.Override(s.AddMember("c", "cris", courses.Student), `{"score": 0.5, "comment": "Agreed"}`)
	key("b*")
	stale := s.PreviewRegrade("ab")
	key("b*(ab⁺)*")
	s.Admin.Call("POST /courses/c/regrades/"+stale.ID.String()+"/apply", "").Is(http.StatusConflict)

	preview := s.PreviewRegrade("ab")
	got := fmt.Sprintf("%d of %d: ", preview.Changed, preview.Total)
	for _, c := range preview.Changes {
		got += fmt.Sprintf("%s %g>%g %t; ", c.Student.Name, *c.Before.Score, *c.After.Score, c.Kept)
	}
	if got != "3 of 4: ana 0>1 false; bob 1>0 false; cris 0.5>0.5 true; " {
		t.Errorf("preview: %s", got)
	}
	s.ExpectScores("ana 0, bob 10, cris 5, dan 0")
	for range 2 {
		if done := s.ApplyRegrade(preview); done.Done != 4 {
			t.Errorf("got %+v", done)
		}
	}
	s.ExpectScores("ana 10, bob 0, cris 5, dan 0")
	reply := s.Admin.Call("GET /courses/c/submissions/"+ids[0]+"/history", "")
	history := webtest.Decode[[]submissions.FormerReport](reply)
	if len(history) != 1 || history[0].Revision != 2 || history[0].Report.Verdict != checker.Incorrect {
		t.Errorf("history: %+v", history)
	}
	s.Admin.Call("GET /submissions/"+ids[0], "").Has(`"revision":4`)
}
