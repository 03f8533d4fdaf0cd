package accounts_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"grader/internal/accounts"
	lt "grader/internal/languagetest"
	"grader/internal/web/webtest"
)

func TestTheSetupLinkWorksOnce(t *testing.T) {
	s := webtest.StartWithWorkers(t, 0)
	first, second := lt.Must(accounts.NewSetupLink(t.Context(), s.DB)), lt.Must(accounts.NewSetupLink(t.Context(), s.DB))
	s.UseLink(first, "short").Is(http.StatusUnprocessableEntity)
	root := s.SignedIn(s.UseLink(first, webtest.Password).Has(`"admin":true`))
	s.UseLink(first, webtest.Password).Is(http.StatusNotFound)
	s.UseLink(second, webtest.Password).Is(http.StatusNotFound)
	if again := lt.Must(accounts.NewSetupLink(t.Context(), s.DB)); again != "" {
		t.Error("a set-up link was made although there is an administrator")
	}
	var stored string
	s.NoError(s.DB.QueryRow(t.Context(), `SELECT (SELECT string_agg(u::text, '') FROM users u) || (SELECT string_agg(c::text || encode(hash, 'escape'), '') FROM credentials c)`).Scan(&stored))
	if !strings.Contains(stored, "$argon2id$") || strings.Contains(stored, webtest.Password) || strings.Contains(stored, root.Token) || strings.Contains(stored, s.Admin.Token) {
		t.Errorf("stored: %s", stored)
	}
	signedIn := s.Nobody.Visit("POST /sign-in", "email=ROOT@example.edu&next=//elsewhere.example&password="+url.QueryEscape(webtest.Password), "X-Forwarded-Proto", "https")
	cookie := signedIn.Cookie()
	if signedIn.Header.Get("Location") != "/" || !cookie.HttpOnly || !cookie.Secure || cookie.SameSite != http.SameSiteLaxMode || cookie.Name != "__Host-session" {
		t.Errorf("went to %q with %v", signedIn.Header.Get("Location"), cookie)
	}
}
