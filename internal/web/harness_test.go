package web_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"grader/internal/accounts"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/egress"
	"grader/internal/postgres"
	"grader/internal/postgres/pgtest"
	"grader/internal/submissions"
	"grader/internal/web"
	"grader/internal/web/site"
)

func TestMain(m *testing.M) { pgtest.Main(m) }

// A server is the whole service on its own database.
type server struct {
	*site.Site
	t      testing.TB
	routes *echo.Echo
	url    string
	admin  client
	nobody client
}

// faults fails the test for anything that the service logs as an error.
type faults struct{ t testing.TB }

func (f faults) Write(line []byte) (int, error) {
	if !bytes.Contains(line, []byte("context canceled")) {
		f.t.Errorf("the service logged: %s", line)
	}
	return len(line), nil
}

// loopbackOnly takes every name for this machine, so that no test can reach another.
var loopbackOnly = egress.Network{
	AllowPrivate: true, Dial: new(net.Dialer).DialContext,
	Resolve: func(context.Context, string, string) ([]netip.Addr, error) {
		return []netip.Addr{netip.MustParseAddr("127.0.0.1")}, nil
	},
}

func start(t testing.TB) *server { return startWith(t, 2) }

func startWith(t testing.TB, workers int) *server {
	t.Helper()
	return startOn(t, pgtest.URL(t), workers, loopbackOnly)
}

func startOn(t testing.TB, database string, workers int, network egress.Network) *server {
	t.Helper()
	pool := lt.Must(postgres.Open(t.Context(), database))
	t.Cleanup(pool.Close)
	log := slog.New(slog.NewTextHandler(faults{t}, &slog.HandlerOptions{Level: slog.LevelError}))
	s := &server{t: t, Site: lt.Must(site.New(pool, log, workers, network))}
	s.routes = lt.Must(web.New(s.Site))
	var running sync.WaitGroup
	running.Go(func() { s.Submissions.Listen(t.Context()) })
	running.Go(func() { s.must(s.Jobs.Work(t.Context())) })
	listener := httptest.NewServer(s.routes)
	t.Cleanup(func() { listener.Close(); running.Wait() })
	s.url = listener.URL
	s.must(accounts.SetAdminToken(t.Context(), pool, "the-admin-token"))
	s.admin, s.nobody = client{s: s, token: "the-admin-token"}, client{s: s}
	return s
}

func (s *server) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Error(err)
	}
}

func (s *server) sql(statement string, args ...any) {
	s.t.Helper()
	if _, err := s.DB.Exec(context.WithoutCancel(s.t.Context()), statement, args...); err != nil {
		s.t.Fatal(err)
	}
}

const bank = `
- {id: ab, title: Ends in ab, kind: regex, alphabet: [a, b], reference: "(b|a)*ab", points: 10, answers: {right: ["b*a(b*a)*b"]}}
- {id: min, kind: dfa, alphabet: [a, b], reference: "a*", require: [minimal], points: 4}
`

// secretOfBank is in the key of the exercise ab, and nowhere else.
const secretOfBank = "(b|a)*ab"

// course makes a course with the bank in it, all in the assignment hw if terms are given.
func (s *server) course(id, terms string) {
	s.t.Helper()
	s.admin.call("POST /courses", `{"id": "`+id+`", "title": "Course", "time_zone": "Europe/Bucharest"}`).is(http.StatusCreated)
	s.admin.call("POST /courses/"+id+"/exercises/import", bank).is(http.StatusOK)
	if terms != "" {
		s.terms(id, terms)
	}
}

func (s *server) terms(course, terms string) {
	s.t.Helper()
	s.admin.call("PUT /courses/"+course+"/assignments/hw", `{"title": "Homework", "exercises": ["ab", "min"], `+terms+`}`).is(http.StatusOK)
}

func in(d time.Duration) string { return `"` + time.Now().Add(d).Format(time.RFC3339) + `"` }

// member signs a person in without the cost of hashing a password.
func (s *server) member(course, name string, role courses.Role) client {
	s.t.Helper()
	m := lt.Must(courses.Add(s.t.Context(), s.DB, course, courses.Person{Email: name + "@example.edu", Name: name, ExternalID: "id-" + name, Role: role}))
	s.sql(`UPDATE users SET password_hash = 'none' WHERE id = $1`, m.ID)
	return client{s: s, token: lt.Must(accounts.NewSession(s.t.Context(), s.DB, m.User)).Token, id: m.ID.String()}
}

type client struct {
	s         *server
	token, id string
}

type response struct {
	t       testing.TB
	request string
	status  int
	header  http.Header
	body    string
}

// call uses the API. Headers come in pairs of name and value.
func (c client) call(route, body string, headers ...string) response {
	c.s.t.Helper()
	method, path, _ := strings.Cut(route, " ")
	if c.token != "" {
		headers = append([]string{"Authorization", "Bearer " + c.token}, headers...)
	}
	return c.send(method, "/api/v1"+path, body, append([]string{"Content-Type", "application/json"}, headers...))
}

// visit uses the pages, with a form for a body.
func (c client) visit(route, form string, headers ...string) response {
	c.s.t.Helper()
	method, path, _ := strings.Cut(route, " ")
	return c.send(method, path, form, append([]string{"Content-Type", "application/x-www-form-urlencoded", "Cookie", "session=" + c.token}, headers...))
}

var withoutRedirects = &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

func (c client) send(method, path, body string, headers []string) response {
	request := lt.Must(http.NewRequestWithContext(c.s.t.Context(), method, c.s.url+path, strings.NewReader(body)))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	reply := lt.Must(withoutRedirects.Do(request)) //nolint:bodyclose // it is, below
	defer reply.Body.Close()
	return response{c.s.t, method + " " + path, reply.StatusCode, reply.Header, string(lt.Must(io.ReadAll(reply.Body)))}
}

func (r response) is(status int) response {
	r.t.Helper()
	if r.status != status {
		r.t.Fatalf("%s: status %d, want %d: %.600s", r.request, r.status, status, r.body)
	}
	return r
}

func (r response) has(texts ...string) response {
	r.t.Helper()
	for _, text := range texts {
		if !strings.Contains(r.body, text) {
			r.t.Errorf("%s lacks %q: %.3000s", r.request, text, r.body)
		}
	}
	return r
}

func (r response) lacks(texts ...string) response {
	r.t.Helper()
	for _, text := range texts {
		if strings.Contains(r.body, text) {
			r.t.Errorf("%s has %q: %.3000s", r.request, text, r.body)
		}
	}
	return r
}

func decode[T any](r response) (value T) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.body), &value); err != nil || r.status >= http.StatusBadRequest {
		r.t.Fatalf("%s: status %d, %v: %.600s", r.request, r.status, err, r.body)
	}
	return value
}

func quoted(text string) string { return string(lt.Must(json.Marshal(text))) }

func (c client) offer(course, exercise, answer string) response {
	c.s.t.Helper()
	return c.call("POST /courses/"+course+"/exercises/"+exercise+"/submissions", `{"answer": `+quoted(answer)+`}`)
}

func (c client) await(accepted response) submissions.Submission {
	c.s.t.Helper()
	id := decode[struct{ ID string }](accepted.is(http.StatusAccepted)).ID
	sub := decode[submissions.Submission](c.call("GET /submissions/"+id+"?wait=50s", ""))
	if sub.Feedback == courses.NoFeedback {
		// The student's wait has ended with the reading, and the check may still be running.
		c.s.admin.call("GET /submissions/"+id+"?wait=50s", "").is(http.StatusOK)
	}
	return sub
}

func (c client) submit(course, exercise, answer string) submissions.Submission {
	c.s.t.Helper()
	return c.await(c.offer(course, exercise, answer))
}
