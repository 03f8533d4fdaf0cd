package web_test

import (
	"log/slog"
	"net/http"
	"testing"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres/pgtest"
	"grader/internal/web/webtest"
)

// isUnavailable checks the API, a page and the health routes, while the database takes no writes.
func isUnavailable(s *webtest.Server, reason string) {
	s.T.Helper()
	for _, reply := range []webtest.Response{
		s.Admin.Send("c", "ab", webtest.RightAnswer),
		s.Nobody.Visit("POST /sign-in", "email=ana@example.edu&password=a-long-password"),
	} {
		if reply.Is(http.StatusServiceUnavailable).Header.Get("Retry-After") == "" {
			s.T.Errorf("%s has no Retry-After", reply.Request)
		}
	}
	s.Nobody.Visit("GET /readyz", "").Is(http.StatusServiceUnavailable).Has(reason)
	s.Nobody.Visit("GET /healthz", "").Is(http.StatusOK)
}

func recovers(s *webtest.Server) {
	s.T.Helper()
	webtest.Eventually(s.T, "the service to take an answer and be ready", func() bool {
		return s.Nobody.Visit("GET /readyz", "").Status == http.StatusOK &&
			s.Admin.Send("c", "ab", webtest.RightAnswer).Status == http.StatusAccepted
	})
}

func TestADatabaseThatCannotServeGives503UntilItCan(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, fault, repair, reason string }{
		{"too many connections", "CONNECTION LIMIT 0", "CONNECTION LIMIT -1", "does not answer"},
		{"read-only", "SET default_transaction_read_only = on", "RESET ALL", "is read-only"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			url, superuserURL := pgtest.OrdinaryURL(t)
			s := webtest.StartOn(t, url, 0, webtest.LoopbackOnly)
			s.Log = slog.New(slog.DiscardHandler) // the failures are expected
			s.AddCourse("c", `"counts": "best"`)
			superuser := lt.Must(pgx.Connect(t.Context(), superuserURL))
			defer superuser.Close(t.Context())
			alterUser := "ALTER ROLE " + s.DB.Config().ConnConfig.User + " "

			lt.Must(superuser.Exec(t.Context(), alterUser+c.fault))
			s.DB.Reset()
			isUnavailable(s, c.reason)

			lt.Must(superuser.Exec(t.Context(), alterUser+c.repair))
			recovers(s)
		})
	}
}
