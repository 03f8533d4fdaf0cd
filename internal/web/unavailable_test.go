package web_test

import (
	"log/slog"
	"net/http"
	"testing"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
	"grader/internal/postgres/pgtest"
)

// isUnavailable checks the API, a page and the health routes, while the database takes no writes.
func (s *server) isUnavailable(reason string) {
	s.t.Helper()
	for _, reply := range []response{
		s.admin.offer("c", "ab", right),
		s.nobody.visit("POST /sign-in", "email=ana@example.edu&password=a-long-password"),
	} {
		if reply.is(http.StatusServiceUnavailable).header.Get("Retry-After") == "" {
			s.t.Errorf("%s has no Retry-After", reply.request)
		}
	}
	s.nobody.visit("GET /readyz", "").is(http.StatusServiceUnavailable).has(reason)
	s.nobody.visit("GET /healthz", "").is(http.StatusOK)
}

func (s *server) recovers() {
	s.t.Helper()
	eventually(s.t, "the service to take an answer and be ready", func() bool {
		return s.nobody.visit("GET /readyz", "").status == http.StatusOK &&
			s.admin.offer("c", "ab", right).status == http.StatusAccepted
	})
}

func TestADatabaseThatCannotServeGives503UntilItCan(t *testing.T) {
	for _, c := range []struct{ name, fault, repair, reason string }{
		{"too many connections", "CONNECTION LIMIT 0", "CONNECTION LIMIT -1", "does not answer"},
		{"read-only", "SET default_transaction_read_only = on", "RESET ALL", "is read-only"},
	} {
		t.Run(c.name, func(t *testing.T) {
			url, superuserURL := pgtest.OrdinaryURL(t)
			s := startOn(t, url, 0, loopbackOnly)
			s.Log = slog.New(slog.DiscardHandler) // the failures are expected
			s.course("c", `"counts": "best"`)
			superuser := lt.Must(pgx.Connect(t.Context(), superuserURL))
			defer superuser.Close(t.Context())
			alterUser := "ALTER ROLE " + s.DB.Config().ConnConfig.User + " "

			lt.Must(superuser.Exec(t.Context(), alterUser+c.fault))
			s.DB.Reset()
			s.isUnavailable(c.reason)

			lt.Must(superuser.Exec(t.Context(), alterUser+c.repair))
			s.recovers()
		})
	}
}
