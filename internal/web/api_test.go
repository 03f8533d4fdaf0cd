package web_test

import (
	"net/http"
	"net/netip"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/web"
	"grader/internal/web/webtest"
)

func TestBadRequestsAreProblems(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", "")
	for _, c := range []struct {
		route, body string
		status      int
		says        string
	}{
		{webtest.SubmitAB, `{"answer": "` + strings.Repeat("a", notation.MaxBytes+1) + `"}`, 413, "1 MiB"},
		{webtest.SubmitAB, `{"answer": "` + strings.Repeat("a", 7*notation.MaxBytes) + `"}`, 413, "1 MiB"},
		{webtest.SubmitAB, `{}`, 422, "exactly one"},
		{webtest.SubmitAB, `{"answer": "a", "answer_base64": "YQ=="}`, 422, "exactly one"},
		{webtest.SubmitAB, `{"answer": "a", "studnet": "x"}`, 422, "studnet"},
		{webtest.SubmitAB, `{"answer_base64": "!"}`, 422, "base64"},
		{webtest.SubmitAB, `{"answer": "a", "student": "a\u0000b"}`, 422, "one line"},
		{"POST /courses/c/exercises/none/submissions", `{"answer": "a"}`, 404, "no such exercise"},
		{"GET /courses/c/exercises/a%00b", "", 404, ""},
		{"GET /courses/c/submissions?exercise=%ff", "", 422, "UTF-8"},
		{"GET /submissions/7", "", 422, "path.submission"},
		{"GET /submissions/00000000-0000-4000-8000-000000000000?wait=soon", "", 422, "10s"},
		{"GET /nothing", "", 404, ""},
		{"POST /courses", `{"id": "c", "title": "Again"}`, 409, "exists"},
		{"POST /courses", `{"id": "a/b", "title": "T"}`, 422, "cannot be an id"},
		{"POST /courses", `{"id": "d", "title": "T", "time_zone": "Mars"}`, 422, "time zone"},
		{"POST /courses", `{"id": "d"`, 400, ""},
		{"POST /courses/c/exercises/import", "", 422, "no exercises"},
		{"POST /courses/c/exercises/import", "id: x\nkind: dfa\nreference_file: /etc/passwd", 422, "cannot name another"},
	} {
		r := s.Admin.Call(c.route, c.body).Is(c.status).Has(c.says, `"status":`, `"title":`)
		if r.Header.Get("Content-Type") != "application/problem+json" {
			t.Errorf("%s: content type %q", c.route, r.Header.Get("Content-Type"))
		}
	}
	s.Admin.Send("c", "ab", strings.Repeat("\x01", notation.MaxBytes)).Is(http.StatusAccepted)
}

func TestOpenAPIDescribesEveryRoute(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	document := webtest.Decode[struct {
		Paths map[string]map[string]struct{ Summary string }
	}](s.Nobody.Call("GET /openapi.json", "").Has("answer_base64", "multipart/form-data", "checked_to"))
	for _, route := range s.Routes.Routes() {
		if !strings.HasPrefix(route.Path, "/api/") || strings.Contains(route.Path, "openapi") {
			continue
		}
		path := parameter.ReplaceAllString(route.Path, "{$1}")
		if document.Paths[path][strings.ToLower(route.Method)].Summary == "" {
			t.Errorf("%s %s is not described", route.Method, path)
		}
	}
}

// The cases are in TestOnlyATrustedProxyNamesTheClient. This shows that the setting reaches the routes.
func TestTheRoutesUseTheTrustedProxies(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	request := &http.Request{RemoteAddr: "10.0.0.5:1", Header: http.Header{"X-Forwarded-For": {"192.0.2.1"}}}
	if got := s.Routes.IPExtractor(request); got != "10.0.0.5" {
		t.Errorf("with no trusted proxy, the client is %s", got)
	}
	behindProxy := *s.Site
	behindProxy.TrustedProxies = []netip.Prefix{netip.MustParsePrefix("10.0.0.0/24")}
	if got := lt.Must(web.New(&behindProxy)).IPExtractor(request); got != "192.0.2.1" {
		t.Errorf("behind a trusted proxy, the client is %s", got)
	}
}
