package web_test

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"grader/internal/classroom/courses"
	lt "grader/internal/languagetest"
	"grader/internal/web"
	"grader/internal/web/webtest"
)

func metrics(s *webtest.Server) webtest.Response {
	recorder := httptest.NewRecorder()
	request := httptest.NewRequestWithContext(s.T.Context(), http.MethodGet, "/metrics", nil)
	web.Monitoring(s.Site).ServeHTTP(recorder, request)
	return webtest.Text(s.T, "metrics", recorder.Body.String())
}

func TestAFloodWaitsInItsOwnQueue(t *testing.T) {
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", `"counts": "best"`)
	flooder := s.AddMember("c", "flooder", courses.Student)
	for range 30 {
		flooder.Send("c", "ab", "a").Is(http.StatusAccepted)
	}
	s.AddMember("c", "ana", courses.Student).Send("c", "ab", "a").Is(http.StatusAccepted)
	s.Exec(`UPDATE river_job SET scheduled_at = now() - interval '123 minutes'`)
	metrics(s).Has(
		`grader_queue_depth{queue="grade"} 2`+"\n",
		`grader_queue_depth{queue="flood"} 29`,
		`grader_queue_depth{queue="lti"} 0`,
		`grader_queue_age_seconds{queue="grade"} 738`,
	)
}

func TestLogsAndMetricsNameRoutesAndHoldNoSecrets(t *testing.T) {
	s := webtest.Start(t)
	name := filepath.Join(t.TempDir(), "log")
	file := lt.Must(os.Create(name))
	defer file.Close()
	s.Log = slog.New(slog.NewJSONHandler(file, nil))
	s.AddCourse("c", `"counts": "best"`)
	hook := s.AddReceiver("c")
	ana := s.AddMember("c", "ana", courses.Student)
	ana.Submit("c", "ab", "abbabbab")
	hook.Await(1)
	s.Nobody.Visit("GET /in/"+ana.Token+"/courses/c", "", "Sec-Fetch-Dest", "iframe")
	s.Nobody.Visit("GET /links/a-secret?code=a-secret", "", "X-Request-Id", "from-the-proxy")
	s.Nobody.Visit("GET /a-secret", "")
	id := s.Nobody.Visit("GET /", "", "X-Request-Id", "not an id").Header.Get("X-Request-Id")
	var log webtest.Response
	webtest.Eventually(t, "the last request's line", func() bool {
		log = webtest.Text(t, "the log", string(lt.Must(os.ReadFile(name))))
		return strings.Contains(log.Body, `"request_id":"`+id) &&
			strings.Contains(metrics(s).Body, `channel="webhook",state="delivered"`)
	})
	log.Has(`"request_id":"from-the-proxy","method":"GET","route":"/links/:secret","status":404`).Lacks("not an id")
	metrics(s).Has(
		`grader_verdicts_total{verdict="incorrect"}`,
		`grader_grading_seconds_count{kind="regex"}`,
		`route="/links/:secret",status="404"`,
	)
	for _, r := range []webtest.Response{log, metrics(s)} {
		r.Lacks("a-secret", ana.Token, s.Admin.Token, "abbabbab", hook.Hook.Secret)
	}
}
