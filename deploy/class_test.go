//go:build faults

package deploy_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"time"

	standard "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"grader/internal/checker"
	"grader/internal/classroom/submissions"
	lt "grader/internal/languagetest"
)

const bank = `
- {id: regex, kind: regex, alphabet: [a, b], reference: "(a|b)*ab"}
- {id: dfa, kind: dfa, alphabet: [a, b], reference: "(a|b)*ab", require: [minimal, complete]}
- {id: grammar, kind: grammar, alphabet: [a, b], reference: "S -> aSb | ε"}
- {id: pda, kind: pda, alphabet: [a, b], reference: "S -> aSb | ε"}
`

type sample struct {
	exercise, answer string
	verdict          checker.Verdict
}

var samples = []sample{
	{"regex", "b*a(b*a)*b", checker.Correct},
	{"regex", "(a|b)*b", checker.Incorrect},
	{"regex", "(ab", checker.Invalid},
	{"dfa", "start: 0\naccept: 2\n0 a 1\n0 b 0\n1 a 1\n1 b 2\n2 a 1\n2 b 0", checker.Correct},
	{"dfa", "start: 0\naccept: 2\n0 a 1\n0 b 0\n1 a 1\n1 b 2\n2 a 1\n2 b 2", checker.Incorrect},
	{"grammar", "S -> aT | ε\nT -> Sb", checker.Correct},
	{"grammar", "S -> aSb | ab", checker.Incorrect},
}

const students = 500

// A class hands in answers as a careful client does, and is also the LMS that hears of them.
type class struct {
	*cluster
	sent, retries atomic.Int64
	mu            sync.Mutex
	acknowledged  map[string]sample
	// heard has the verdicts that webhooks brought, by submission and then by webhook-id.
	heard map[string]map[string]checker.Verdict
}

func newClass(c *cluster) *class {
	c.call("POST /courses", `{"id": "c", "title": "Course"}`)
	c.call("POST /courses/c/exercises/import", bank)
	return &class{cluster: c, acknowledged: map[string]sample{}, heard: map[string]map[string]checker.Verdict{}}
}

// listen receives webhooks at this machine's address on the cluster's own network.
func (c *class) listen() {
	gateway := c.docker("network", "inspect", "--format", "{{(index .IPAM.Config 0).Gateway}}", c.network())
	listener := lt.Must(net.Listen("tcp", gateway+":0"))
	var hook struct{ Secret string }
	created := c.call("POST /courses/c/webhooks", `{"url": "http://`+listener.Addr().String()+`"}`)
	lt.Must(0, json.Unmarshal(created, &hook))
	signer := lt.Must(standard.NewWebhook(hook.Secret))
	receive := func(w http.ResponseWriter, r *http.Request) {
		var event struct {
			Data struct {
				ID     string
				Report checker.Report
			}
		}
		body, err := io.ReadAll(r.Body)
		if err != nil || signer.Verify(body, r.Header) != nil || json.Unmarshal(body, &event) != nil {
			w.WriteHeader(http.StatusBadRequest)
			return
		}
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.heard[event.Data.ID] == nil {
			c.heard[event.Data.ID] = map[string]checker.Verdict{}
		}
		c.heard[event.Data.ID][r.Header.Get("webhook-id")] = event.Data.Report.Verdict
	}
	server := &httptest.Server{Listener: listener, Config: &http.Server{Handler: http.HandlerFunc(receive)}}
	server.Start()
	c.t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
}

// submit repeats a request, under one idempotency key, until it is acknowledged.
func (c *class) submit(pick func(n int) sample) (id string) {
	n := int(c.sent.Add(1))
	s := pick(n)
	body := fmt.Sprintf(`{"student": "s%d", "answer": %s}`, n%students, lt.Must(json.Marshal(s.answer)))
	for c.t.Context().Err() == nil {
		status, reply := c.try("POST /courses/c/exercises/"+s.exercise+"/submissions", fmt.Sprint(n), body)
		if status == 0 || status >= http.StatusInternalServerError {
			c.retries.Add(1)
			time.Sleep(250 * time.Millisecond)
			continue
		}
		var accepted struct{ ID string }
		if status != http.StatusAccepted || json.Unmarshal(reply, &accepted) != nil {
			c.t.Errorf("submitting: status %d: %s", status, reply)
		}
		c.mu.Lock()
		defer c.mu.Unlock()
		c.acknowledged[accepted.ID] = s
		return accepted.ID
	}
	return ""
}

func inTurn(n int) sample { return samples[n%len(samples)] }

func (c *class) pending() string {
	return c.sql(`SELECT count(*) FROM submissions WHERE status = 'pending'`)
}

func (c *class) stored() (all []submissions.Submission) {
	for before := ""; ; before = "?before=" + all[len(all)-1].ID.String() {
		var page []submissions.Submission
		lt.Must(0, json.Unmarshal(c.call("GET /courses/c/submissions"+before, ""), &page))
		if len(page) == 0 {
			return all
		}
		all = append(all, page...)
	}
}
