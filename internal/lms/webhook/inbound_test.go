package webhook_test

import (
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"grader/internal/checker"
	"grader/internal/courses"
	"grader/internal/lms/webhook"
	"grader/internal/web/webtest"
)

func TestInboundMessagesAreVerifiedAndActOnce(t *testing.T) {
	s := webtest.Start(t)
	s.AddCourse("c", "")
	s.AddCourse("other", "")
	r, other := s.AddReceiver("c"), s.AddReceiver("other")
	hook, now := r.Hook, time.Now()
	s.SendSigned(webhook.Secret{ID: hook.ID, Secret: other.Hook.Secret}, "m", now, webtest.SubmissionMessage("s1", webtest.RightAnswer)).Is(http.StatusUnauthorized)
	s.SendSigned(hook, "m", now.Add(-6*time.Minute), webtest.SubmissionMessage("s1", webtest.RightAnswer)).Is(http.StatusUnauthorized).Has("five minutes")
	s.SendSigned(hook, "m", now.Add(6*time.Minute), webtest.SubmissionMessage("s1", webtest.RightAnswer)).Is(http.StatusUnauthorized)

	replies := make([]webtest.Response, 8)
	var all sync.WaitGroup
	for i := range replies {
		all.Go(func() {
			replies[i] = s.SendSigned(hook, "m", now, webtest.SubmissionMessage("s1", webtest.RightAnswer))
		})
	}
	all.Wait()
	for _, reply := range append(replies, s.SendSigned(hook, "m", now, webtest.SubmissionMessage("s2", "a"))) {
		reply.Is(http.StatusAccepted).Has(replies[0].Body)
	}
	if e := r.Await(1)[0]; e.String() != "s1 submission.graded 1" || e.Data.Report.Verdict != checker.Correct || !strings.Contains(replies[0].Body, e.Data.ID) {
		t.Errorf("got %+v", e)
	}
	s.Admin.Call("GET /courses/other/submissions", "").Has("[]")

	s.AddMember("c", "teacher", courses.Instructor)
	s.SendSigned(hook, "a", now, `{"type": "member.added", "data": {"student": 42, "name": "Ana", "role": "instructor"}}`).Is(http.StatusAccepted)
	s.SendSigned(hook, "b", now, `{"type": "member.removed", "data": {"student": "s1"}}`).Is(http.StatusAccepted)
	s.SendSigned(hook, "c", now, `{"type": "member.removed", "data": {"student": "id-teacher"}}`).Is(http.StatusNotFound)
	s.SendSigned(hook, "d", now, webtest.SubmissionMessage("s1", webtest.RightAnswer)).Is(http.StatusForbidden)
	s.SendSigned(hook, "e", now, `{"type": "submission.graded", "data": {"student": "42"}}`).Is(http.StatusUnprocessableEntity)
	s.ExpectScores("Ana -")
	s.Admin.Visit("GET /courses/c/lms", "").Has("removed from the course", "type must be").Lacks(hook.Secret[6:30])
}
