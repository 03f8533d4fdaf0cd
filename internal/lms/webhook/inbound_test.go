package webhook_test

import (
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/lms/webhook"
	"grader/internal/web/webtest"
)

func TestInboundMessagesAreVerifiedAndActOnce(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	s.AddCourse("other", "")
	r := s.AddReceiver("c")
	other := s.AddReceiver("other")
	hook := r.Hook
	now := time.Now()
	message := webtest.SubmissionMessage("s1", webtest.RightAnswer)
	wrongSecret := webhook.Secret{ID: hook.ID, Secret: other.Hook.Secret}
	s.SendSigned(wrongSecret, "m", now, message).Is(http.StatusUnauthorized)
	s.SendSigned(hook, "m", now.Add(-6*time.Minute), message).Is(http.StatusUnauthorized).Has("five minutes")
	s.SendSigned(hook, "m", now.Add(6*time.Minute), message).Is(http.StatusUnauthorized)

	replies := make([]webtest.Response, 8)
	var all sync.WaitGroup
	for i := range replies {
		all.Go(func() {
			replies[i] = s.SendSigned(hook, "m", now, message)
		})
	}
	all.Wait()
	for _, reply := range append(replies, s.SendSigned(hook, "m", now, webtest.SubmissionMessage("s2", "a"))) {
		reply.Is(http.StatusAccepted).Has(replies[0].Body)
	}
	e := r.Await(1)[0]
	isCorrect := e.String() == "s1 submission.graded 1" && e.Data.Report.Verdict == checker.Correct
	if !isCorrect || !strings.Contains(replies[0].Body, e.Data.ID) {
		t.Errorf("got %+v", e)
	}
	s.Admin.Call("GET /courses/other/submissions", "").Has("[]")

	s.AddMember("c", "teacher", courses.Instructor)
	send := func(id, kind, data string) webtest.Response {
		return s.SendSigned(hook, id, now, `{"type": "`+kind+`", "data": `+data+`}`)
	}
	send("a", "member.added", `{"student": 42, "name": "Ana", "role": "instructor"}`).Is(http.StatusAccepted)
	send("b", "member.removed", `{"student": "s1"}`).Is(http.StatusAccepted)
	send("c", "member.removed", `{"student": "id-teacher"}`).Is(http.StatusNotFound)
	s.SendSigned(hook, "d", now, message).Is(http.StatusForbidden)
	send("e", "submission.graded", `{"student": "42"}`).Is(http.StatusUnprocessableEntity)
	s.ExpectScores("Ana -")
	s.Admin.Visit("GET /courses/c/lms", "").Has("removed from the course", "type must be").Lacks(hook.Secret[6:30])
}
