package web_test

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/web"
)

func (s *server) metrics() response {
	recorder := httptest.NewRecorder()
	web.Monitoring(s.Site).ServeHTTP(recorder, httptest.NewRequestWithContext(s.t.Context(), http.MethodGet, "/metrics", nil))
	return response{t: s.t, request: "metrics", body: recorder.Body.String()}
}

func TestAFloodWaitsInItsOwnQueue(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", `"counts": "best"`)
	flooder := s.member("c", "flooder", courses.Student)
	for range 30 {
		flooder.offer("c", "ab", "a").is(http.StatusAccepted)
	}
	s.member("c", "ana", courses.Student).offer("c", "ab", "a").is(http.StatusAccepted)
	s.sql(`UPDATE river_job SET scheduled_at = now() - interval '123 minutes'`)
	s.metrics().has(`grader_queue_depth{queue="grade"} 2`+"\n", `grader_queue_depth{queue="flood"} 29`, `grader_queue_depth{queue="lti"} 0`, `grader_queue_age_seconds{queue="grade"} 738`)
}

func TestALostWorkersJobIsGradedWithNoLeader(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", `"counts": "best"`)
	accepted := s.admin.offer("c", "ab", right)
	s.sql(`UPDATE river_job SET (state, attempt, attempted_at) = ('running', 1, now() - interval '30 seconds')`)
	s.sql(`INSERT INTO river_leader (elected_at, expires_at, leader_id) VALUES (now(), now() + interval '1 hour', 'lost')`)
	if got := startOn(t, s.DB.Config().ConnString(), 1, loopbackOnly).admin.await(accepted); got.Report == nil {
		t.Errorf("got %+v", got)
	}
}

func TestLogsAndMetricsNameRoutesAndHoldNoSecrets(t *testing.T) {
	s := start(t)
	name := filepath.Join(t.TempDir(), "log")
	file := lt.Must(os.Create(name))
	defer file.Close()
	s.Log = slog.New(slog.NewJSONHandler(file, nil))
	s.course("c", `"counts": "best"`)
	hook := s.receiver("c")
	ana := s.member("c", "ana", courses.Student)
	ana.submit("c", "ab", "abbabbab")
	hook.await(1)
	s.nobody.visit("GET /in/"+ana.token+"/courses/c", "", "Sec-Fetch-Dest", "iframe")
	s.nobody.visit("GET /links/a-secret?code=a-secret", "", "X-Request-Id", "from-the-proxy")
	s.nobody.visit("GET /a-secret", "")
	id := s.nobody.visit("GET /", "", "X-Request-Id", "not an id").header.Get("X-Request-Id")
	var log response
	eventually(t, "the last request's line", func() bool {
		log = response{t: t, request: "the log", body: string(lt.Must(os.ReadFile(name)))}
		return strings.Contains(log.body, `"request_id":"`+id) && strings.Contains(s.metrics().body, `channel="webhook",state="delivered"`)
	})
	log.has(`"request_id":"from-the-proxy","method":"GET","route":"/links/:secret","status":404`).lacks("not an id")
	s.metrics().has(`grader_verdicts_total{verdict="incorrect"}`, `grader_grading_seconds_count{kind="regex"}`, `route="/links/:secret",status="404"`)
	for _, r := range []response{log, s.metrics()} {
		r.lacks("a-secret", ana.token, s.admin.token, "abbabbab", hook.hook.Secret)
	}
}

func TestOnlyATrustedProxyNamesTheClient(t *testing.T) {
	s := startWith(t, 0)
	for _, c := range []struct{ trusted, peer, forwarded, want string }{
		{"", "127.0.0.1", "192.0.2.1", "127.0.0.1"},
		{"10.0.0.0/24", "10.0.1.5", "192.0.2.1", "10.0.1.5"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, 192.0.2.1", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, 192.168.0.7, 10.0.0.6", "192.168.0.7"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.1:51234", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, 192.0.2.1:51234, 10.0.0.6:443", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "[2001:db8::1]:51234", "2001:db8::1"},
		{"10.0.0.0/24", "10.0.0.5", "[2001:DB8:0::1]", "2001:db8::1"},
		{"10.0.0.0/24", "10.0.0.5", "2001:db8::1:443", "2001:db8::1:443"},
		{"10.0.0.0/24", "[::ffff:10.0.0.5]", "::ffff:192.0.2.1", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "unknown, 192.0.2.1", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, unknown", "10.0.0.5"},
		{"10.0.0.0/24", "10.0.0.5", "", "10.0.0.5"},
		{"10.0.0.0/24", "10.0.1.5", "192.0.2.1:51234", "10.0.1.5"},
	} {
		if s.TrustedProxies = nil; c.trusted != "" {
			s.TrustedProxies = []netip.Prefix{netip.MustParsePrefix(c.trusted)}
		}
		request := &http.Request{RemoteAddr: c.peer + ":1", Header: http.Header{"X-Forwarded-For": {c.forwarded}}}
		if got := lt.Must(web.New(s.Site)).IPExtractor(request); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
