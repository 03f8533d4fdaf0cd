package webhook_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"grader/internal/classroom/courses"
	"grader/internal/lms/webhook"
	"grader/internal/web/webtest"
)

func TestAReceiverThatIsDownAndComesBackGetsEveryScore(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", `"counts": "last"`)
	r := s.AddReceiver("c")
	r.ReplyWith(http.StatusServiceUnavailable)
	ana := s.AddMember("c", "ana", courses.Student)
	ana.Submit("c", "ab", webtest.RightAnswer)
	ana.Submit("c", "ab", webtest.WrongAnswer)
	s.Admin.Submit("c", "ab", webtest.RightAnswer)
	s.Override(ana, `{"score": 0.5, "comment": "c"}`)
	s.Override(ana, `{"comment": "lifted"}`)
	s.Import("c", `{"id": "ab", "kind": "regex", "alphabet": "a b", "reference": "∅"}`)
	preview := s.PreviewRegrade("ab")
	s.ApplyRegrade(preview)
	s.SetTerms("c", `"counts": "last", `+webtest.DueIn(-time.Hour)+`, "late_days": 1, "late_penalty": 25`)
	s.Admin.AwaitText("GET /courses/c/deliveries", "HTTP 503")
	r.ReplyWith(http.StatusNoContent)
	const want = "[id-ana submission.graded 1 id-ana submission.graded 0 id-ana override 0.5 id-ana override 0 " +
		"id-ana terms 0 id-ana regrade 1 id-ana terms 0.75]"
	if got := fmt.Sprint(r.Await(7)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestGoneSwitchesAHookOffAndSecretsRotate(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	r := s.AddReceiver("c")
	message := webtest.SubmissionMessage("s1", webtest.RightAnswer)
	path := "POST /courses/c/webhooks/" + r.Hook.ID.String()
	r.ReplyWith(http.StatusGone)
	s.Admin.Call(path+"/test", "").Is(http.StatusAccepted)
	s.Admin.AwaitText("GET /courses/c/webhooks", "410")
	r.ReplyWith(http.StatusNoContent)
	s.SendSigned(r.Hook, "a", time.Now(), message).Is(http.StatusAccepted)
	s.Admin.AwaitText("GET /courses/c/webhooks", `"failed":2`)

	rotated := webtest.Decode[webhook.Secret](s.Admin.Call(path+"/rotate", ""))
	s.Admin.Call(path+"/redeliver", "").Is(http.StatusAccepted)
	r.Await(2) // still with the old secret
	s.SendSigned(r.Hook, "b", time.Now(), message).Is(http.StatusAccepted)
	s.SendSigned(rotated, "c", time.Now(), message).Is(http.StatusAccepted)
	s.Admin.Call(path+"/rotate?revoke=true", "").Is(http.StatusOK)
	s.SendSigned(rotated, "d", time.Now(), message).Is(http.StatusUnauthorized)
}

func TestAReceiverThatOutlastsTheRetriesGetsTheLatestGrades(t *testing.T) {
	t.Parallel()
	s := webtest.StartFast(t)
	s.AddCourse("c", `"counts": "last"`)
	r := s.AddReceiver("c")
	ana := s.AddMember("c", "ana", courses.Student)
	r.ReplyWith(http.StatusServiceUnavailable)
	ana.Submit("c", "ab", webtest.WrongAnswer)
	ana.Submit("c", "ab", webtest.RightAnswer)
	ana.Submit("c", "min", webtest.MinimalDFA)
	s.Exec(`UPDATE deliveries SET attempts = 16`)
	s.FinishJobs()
	s.Admin.Call("GET /courses/c/webhooks", "").Has(`"failed":3`)
	s.Admin.Call("GET /courses/c/deliveries", "").Has("The receiver is down")

	r.ReplyWith(http.StatusNoContent)
	s.Exec(`INSERT INTO river_job (kind, queue, args, max_attempts) VALUES ('webhook-sweep', 'webhook', '{}', 1)`)
	s.FinishJobs()
	if got := fmt.Sprint(r.Await(2)); got != "[id-ana submission.graded 1 id-ana submission.graded 1]" {
		t.Errorf("got %s", got)
	}
}
