package webtest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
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
	"grader/internal/classroom/gradebook"
	lt "grader/internal/languagetest"
	"grader/internal/lms/webhook"
)

// An Event is what a receiver reads from a webhook's body.
type Event struct {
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

// String gives the student, the reason (or else the type) and the score, as in "id-ana override 0.5".
func (e Event) String() string {
	score := "-"
	if e.Data.Grade.Score != nil {
		score = fmt.Sprint(*e.Data.Grade.Score)
	}
	return strings.TrimSpace(e.Data.Student + " " + cmp.Or(e.Data.Reason, e.Type) + " " + score)
}

// A Receiver is the LMS's end of a webhook. It takes only what is signed with its secret.
type Receiver struct {
	Hook webhook.Secret

	t      testing.TB
	mu     sync.Mutex
	status int
	events map[string]Event // by webhook-id
}

// AddReceiver starts a receiver, and gives a course a webhook that leads to it.
func (s *Server) AddReceiver(course string) *Receiver {
	s.T.Helper()
	r := &Receiver{t: s.T, status: http.StatusNoContent, events: map[string]Event{}}
	listener := httptest.NewServer(http.HandlerFunc(r.receive))
	s.T.Cleanup(listener.Close)

	// A delivery can arrive before the reply that holds the secret, and must wait for it.
	r.mu.Lock()
	defer r.mu.Unlock()
	created := s.Admin.Call("POST /courses/"+course+"/webhooks", `{"url": "`+listener.URL+`"}`)
	r.Hook = Decode[webhook.Secret](created.Is(http.StatusCreated))
	return r
}

func (r *Receiver) receive(w http.ResponseWriter, request *http.Request) {
	r.mu.Lock()
	defer r.mu.Unlock()
	body, _ := io.ReadAll(request.Body) // a body that was cut short fails the check of its signature
	verifier := lt.Must(standard.NewWebhook(r.Hook.Secret))
	var event Event
	if verifier.Verify(body, request.Header) != nil || json.Unmarshal(body, &event) != nil {
		http.Error(w, "bad signature", http.StatusUnauthorized)
		return
	}
	w.WriteHeader(r.status)
	if r.status == http.StatusNoContent {
		r.events[request.Header.Get("webhook-id")] = event
	}
}

// ReplyWith sets the status of later replies. The receiver keeps an event only if it is 204.
func (r *Receiver) ReplyWith(status int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.status = status
}

func (r *Receiver) inSequence() []Event {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.SortedFunc(maps.Values(r.events), func(a, b Event) int {
		return cmp.Compare(a.Data.Sequence, b.Data.Sequence)
	})
}

// Await returns all the events in order of sequence, once there are at least n.
func (r *Receiver) Await(n int) []Event {
	r.t.Helper()
	Eventually(r.t, fmt.Sprint(n, " events"), func() bool { return len(r.inSequence()) >= n })
	return r.inSequence()
}

// Latest returns the event that holds a student's grade, or the zero Event. As the documentation
// tells receivers, that is the one with the highest sequence number.
func (r *Receiver) Latest(user, exercise string) Event {
	for _, event := range slices.Backward(r.inSequence()) {
		if event.Data.User == user && event.Data.Exercise == exercise {
			return event
		}
	}
	return Event{}
}

// SendSigned posts a message to a hook's inbound address. A wrong signature comes before the right
// one, as it may while a sender changes its secret.
func (s *Server) SendSigned(hook webhook.Secret, id string, at time.Time, body string) Response {
	signer := lt.Must(standard.NewWebhook(hook.Secret))
	return s.Nobody.request(http.MethodPost, "/webhooks/"+hook.ID.String(), body, []string{
		"webhook-id", id,
		"webhook-timestamp", strconv.FormatInt(at.Unix(), 10),
		"webhook-signature", "v1,AAAA " + lt.Must(signer.Sign(id, at, []byte(body))),
	})
}

// SubmissionMessage returns an inbound message with an answer to ab. It names the course "other",
// which the service must ignore in favour of the hook's own course.
func SubmissionMessage(student, answer string) string {
	const message = `{"type": "submission.created",
		"data": {"exercise": "ab", "student": %s, "answer": %s, "course": "other"}}`
	return fmt.Sprintf(message, Quote(student), Quote(answer))
}
