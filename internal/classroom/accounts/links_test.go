package accounts_test

import (
	"net/http"
	"net/url"
	"testing"

	"grader/internal/classroom/accounts"
	lt "grader/internal/languagetest"
	"grader/internal/web/webtest"
)

func TestTheSetupLinkWorksOnce(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	first := lt.Must(accounts.NewSetupLink(t.Context(), s.DB))
	second := lt.Must(accounts.NewSetupLink(t.Context(), s.DB))
	s.UseLink(first, "short").Is(http.StatusUnprocessableEntity)
	root := s.SignedIn(s.UseLink(first, webtest.Password).Has(`"admin":true`))
	s.UseLink(first, webtest.Password).Is(http.StatusNotFound)
	s.UseLink(second, webtest.Password).Is(http.StatusNotFound)
	if again := lt.Must(accounts.NewSetupLink(t.Context(), s.DB)); again != "" {
		t.Error("a set-up link was made although there is an administrator")
	}

	stored := webtest.Query[string](s, `SELECT (SELECT string_agg(u::text, '') FROM users u)
		|| (SELECT string_agg(c::text || encode(hash, 'escape'), '') FROM credentials c)`)
	webtest.Text(t, "the database", stored).Has("$argon2id$").Lacks(webtest.Password, root.Token, s.Admin.Token)

	form := "email=ROOT@example.edu&next=//elsewhere.example&password=" + url.QueryEscape(webtest.Password)
	signedIn := s.Nobody.Visit("POST /sign-in", form, "X-Forwarded-Proto", "https")
	if to := signedIn.Header.Get("Location"); to != "/" {
		t.Errorf("went to %q", to)
	}
	cookie := signedIn.Cookie()
	if !cookie.HttpOnly || !cookie.Secure || cookie.SameSite != http.SameSiteLaxMode || cookie.Name != "__Host-session" {
		t.Errorf("the cookie is %v", cookie)
	}
}
