package web_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	standard "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"grader/internal/checker"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/webhook"
	"grader/internal/submissions"
	"grader/internal/submissions/gradebook"
)

// eventually waits for work in the background.
func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(45 * time.Second); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

type event struct {
	Type string
	Data struct {
		Sequence                                int
		ID, Exercise, Student, Reason, Instance string
		Report                                  *checker.Report
		User                                    string `json:"user_id"`
		Points                                  float64
		Grade                                   gradebook.Grade
	}
}

func (e event) String() string {
	score := "-"
	if e.Data.Grade.Score != nil {
		score = fmt.Sprint(*e.Data.Grade.Score)
	}
	return strings.Join(strings.Fields(fmt.Sprint(e.Data.Student, " ", cmp.Or(e.Data.Reason, e.Type), " ", score)), " ")
}

// A receiver is the LMS's end of a webhook. It takes only what is signed with its secret.
type receiver struct {
	s      *server
	hook   webhook.Secret
	mu     sync.Mutex
	status int
	events map[string]event // by webhook-id
}

func (s *server) receiver(course string) *receiver {
	r := &receiver{s: s, status: http.StatusNoContent, events: map[string]event{}}
	listener := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		r.mu.Lock()
		defer r.mu.Unlock()
		body, _ := io.ReadAll(request.Body)
		var e event
		if lt.Must(standard.NewWebhook(r.hook.Secret)).Verify(body, request.Header) != nil || json.Unmarshal(body, &e) != nil {
			http.Error(w, "bad signature", http.StatusUnauthorized)
			return
		}
		if w.WriteHeader(r.status); r.status == http.StatusNoContent {
			r.events[request.Header.Get("webhook-id")] = e
		}
	}))
	s.t.Cleanup(listener.Close)
	r.hook = decode[webhook.Secret](s.admin.call("POST /courses/"+course+"/webhooks", `{"url": "`+listener.URL+`"}`).is(http.StatusCreated))
	return r
}

func (r *receiver) answer(status int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.status = status
}

// await returns the events in order of sequence, once there are n.
func (r *receiver) await(n int) (events []event) {
	r.s.t.Helper()
	eventually(r.s.t, fmt.Sprint(n, " events"), func() bool {
		r.mu.Lock()
		defer r.mu.Unlock()
		events = nil
		for _, e := range r.events {
			events = append(events, e)
		}
		return len(events) >= n
	})
	slices.SortFunc(events, func(a, b event) int { return a.Data.Sequence - b.Data.Sequence })
	return events
}

func (s *server) sendSigned(hook webhook.Secret, id string, at time.Time, body string) response {
	signature := lt.Must(lt.Must(standard.NewWebhook(hook.Secret)).Sign(id, at, []byte(body)))
	return s.nobody.send(http.MethodPost, "/webhooks/"+hook.ID.String(), body,
		[]string{"webhook-id", id, "webhook-timestamp", strconv.FormatInt(at.Unix(), 10), "webhook-signature", "v1,AAAA " + signature})
}

func submissionBy(student, answer string) string {
	return `{"type": "submission.created", "data": {"exercise": "ab", "student": "` + student + `", "answer": "` + answer + `", "course": "other"}}`
}

func TestInboundMessagesAreVerifiedAndActOnce(t *testing.T) {
	s := start(t)
	s.course("c", "")
	s.course("other", "")
	r, other := s.receiver("c"), s.receiver("other")
	hook, now := r.hook, time.Now()
	s.sendSigned(webhook.Secret{ID: hook.ID, Secret: other.hook.Secret}, "m", now, submissionBy("s1", right)).is(http.StatusUnauthorized)
	s.sendSigned(hook, "m", now.Add(-6*time.Minute), submissionBy("s1", right)).is(http.StatusUnauthorized).has("five minutes")
	s.sendSigned(hook, "m", now.Add(6*time.Minute), submissionBy("s1", right)).is(http.StatusUnauthorized)

	replies := make([]response, 8)
	var all sync.WaitGroup
	for i := range replies {
		all.Go(func() { replies[i] = s.sendSigned(hook, "m", now, submissionBy("s1", right)) })
	}
	all.Wait()
	for _, reply := range append(replies, s.sendSigned(hook, "m", now, submissionBy("s2", "a"))) {
		reply.is(http.StatusAccepted).has(replies[0].body)
	}
	if e := r.await(1)[0]; e.String() != "s1 submission.graded 1" || e.Data.Report.Verdict != checker.Correct || !strings.Contains(replies[0].body, e.Data.ID) {
		t.Errorf("got %+v", e)
	}
	s.admin.call("GET /courses/other/submissions", "").has("[]")

	s.member("c", "teacher", courses.Instructor)
	s.sendSigned(hook, "a", now, `{"type": "member.added", "data": {"student": 42, "name": "Ana", "role": "instructor"}}`).is(http.StatusAccepted)
	s.sendSigned(hook, "b", now, `{"type": "member.removed", "data": {"student": "s1"}}`).is(http.StatusAccepted)
	s.sendSigned(hook, "c", now, `{"type": "member.removed", "data": {"student": "id-teacher"}}`).is(http.StatusNotFound)
	s.sendSigned(hook, "d", now, submissionBy("s1", right)).is(http.StatusForbidden)
	s.sendSigned(hook, "e", now, `{"type": "submission.graded", "data": {"student": "42"}}`).is(http.StatusUnprocessableEntity)
	s.expectScores("Ana -")
	s.admin.visit("GET /courses/c/lms", "").has("removed from the course", "type must be").lacks(hook.Secret[6:30])
}

func TestAReceiverThatIsDownAndComesBackGetsEveryScore(t *testing.T) {
	s := start(t)
	s.course("c", `"counts": "last"`)
	r := s.receiver("c")
	r.answer(http.StatusServiceUnavailable)
	ana := s.member("c", "ana", courses.Student)
	ana.submit("c", "ab", right)
	ana.submit("c", "ab", unrelated)
	s.admin.submit("c", "ab", right)
	s.admin.call("PUT /courses/c/members/"+ana.id+"/overrides/ab", `{"score": 0.5, "comment": "c"}`).is(http.StatusNoContent)
	s.admin.call("PUT /courses/c/members/"+ana.id+"/overrides/ab", `{"comment": "lifted"}`).is(http.StatusNoContent)
	s.admin.call("POST /courses/c/exercises/import", `{"id": "ab", "kind": "regex", "alphabet": "a b", "reference": "∅"}`).is(http.StatusOK)
	preview := s.awaitRegrade(s.admin.call("POST /courses/c/exercises/ab/regrades", ""), submissions.Ready)
	s.awaitRegrade(s.admin.call("POST /courses/c/regrades/"+preview.ID.String()+"/apply", ""), submissions.Applied)
	s.terms("c", `"counts": "last", "due_at": `+in(-time.Hour)+`, "late_days": 1, "late_penalty": 25`)
	eventually(t, "a failure in the log", func() bool { return strings.Contains(s.admin.call("GET /courses/c/deliveries", "").body, "HTTP 503") })
	r.answer(http.StatusNoContent)
	const want = "[id-ana submission.graded 1 id-ana submission.graded 0 id-ana override 0.5 id-ana override 0 " +
		"id-ana terms 0 id-ana regrade 1 id-ana terms 0.75]"
	if got := fmt.Sprint(r.await(7)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestTheHighestSequenceCarriesTheGradeThatCounts(t *testing.T) {
	s := startWith(t, 8)
	s.course("c", `"counts": "last"`)
	r, ana := s.receiver("c"), s.member("c", "ana", courses.Student)
	const n = 30
	for i := range n {
		ana.offer("c", "ab", []string{right, unrelated}[i%2]).is(http.StatusAccepted)
	}
	if events := r.await(n); events[n-1].String() != "id-ana submission.graded 0" || events[n-1].Data.Grade.Attempts != n {
		t.Errorf("got %v", events)
	}
}

func TestGoneSwitchesAHookOffAndSecretsRotate(t *testing.T) {
	s := start(t)
	s.course("c", "")
	r := s.receiver("c")
	path := "POST /courses/c/webhooks/" + r.hook.ID.String()
	r.answer(http.StatusGone)
	s.admin.call(path+"/test", "").is(http.StatusAccepted)
	eventually(t, "the hook to be switched off", func() bool { return strings.Contains(s.admin.call("GET /courses/c/webhooks", "").body, "410") })
	r.answer(http.StatusNoContent)
	s.sendSigned(r.hook, "a", time.Now(), submissionBy("s1", right)).is(http.StatusAccepted)
	eventually(t, "two failures", func() bool { return strings.Contains(s.admin.call("GET /courses/c/webhooks", "").body, `"failed":2`) })

	rotated := decode[webhook.Secret](s.admin.call(path+"/rotate", ""))
	s.admin.call(path+"/redeliver", "").is(http.StatusAccepted)
	r.await(2) // still with the old secret
	s.sendSigned(r.hook, "b", time.Now(), submissionBy("s1", right)).is(http.StatusAccepted)
	s.sendSigned(rotated, "c", time.Now(), submissionBy("s1", right)).is(http.StatusAccepted)
	s.admin.call(path+"/rotate?revoke=true", "").is(http.StatusOK)
	s.sendSigned(rotated, "d", time.Now(), submissionBy("s1", right)).is(http.StatusUnauthorized)
}

func TestWebhooksKeepToTheFeedbackLevel(t *testing.T) {
	s := start(t)
	s.course("c", `"feedback": "verdict"`)
	r, ana := s.receiver("c"), s.member("c", "ana", courses.Student)
	ana.submit("c", "ab", unrelated)
	if e := r.await(1)[0]; len(e.Data.Report.Counterexamples) > 0 {
		t.Errorf("at the level verdict: %+v", e.Data.Report)
	}
	s.terms("c", `"feedback": "none", "due_at": `+in(time.Hour))
	ana.submit("c", "ab", right)
	if e := r.await(2)[1]; e.Data.Report != nil || e.Data.Grade.Score != nil || !e.Data.Grade.Withheld {
		t.Errorf("before the due time: %+v", e)
	}
	eventually(t, "the comparisons to end", func() (done bool) {
		s.must(s.DB.QueryRow(t.Context(), `SELECT NOT EXISTS (
			SELECT FROM river_job WHERE kind LIKE 'grade-sync%' AND finalized_at IS NULL)`).Scan(&done))
		return done
	})
	// Moved behind the service's back, so that only the job at the due time can notice.
	s.sql(`UPDATE assignments SET due_at = now()`)
	s.sql(`UPDATE river_job SET state = 'available', scheduled_at = now(), args = jsonb_set(args, '{at}', to_jsonb(now())) WHERE kind = 'release'`)
	if e := r.await(3)[2]; e.String() != "id-ana released 1" {
		t.Errorf("at the due time: %v", e)
	}
}
