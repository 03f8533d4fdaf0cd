package accounts_test

import (
	"net/http"
	"path"
	"testing"

	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/web/webtest"
)

func TestInvitationsResetsAndTokens(t *testing.T) {
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", "")
	teacher := s.AddMember("c", "teacher", courses.Instructor)
	invited := webtest.Decode[courses.Invitation](teacher.Call("POST /courses/c/members", `{"email": "ana@example.edu", "name": "Ana"}`))
	s.SignIn("ana@example.edu", "").Is(http.StatusUnauthorized)
	s.Nobody.Visit("GET /links/"+path.Base(invited.Link), "").Is(http.StatusOK)
	ana := s.SignedIn(s.UseLink(invited.Link, webtest.Password))
	s.WithToken(path.Base(invited.Link)).Call("GET /me", "").Is(http.StatusUnauthorized)

	revoked, kept := webtest.Decode[accounts.Token](ana.Call("POST /me/tokens", `{"label": "a"}`)), webtest.Decode[accounts.Token](ana.Call("POST /me/tokens", `{"label": "b"}`))
	ana.Call("GET /me/tokens", "").Lacks(kept.Secret)
	teacher.Call("DELETE /me/tokens/"+kept.ID.String(), "").Is(http.StatusNotFound)
	ana.Call("DELETE /me/tokens/"+revoked.ID.String(), "").Is(http.StatusNoContent)
	s.WithToken(revoked.Secret).Call("GET /me", "").Is(http.StatusUnauthorized)

	ana.Call("PUT /me/password", `{"current": "wrong", "password": "another password"}`).Is(http.StatusUnprocessableEntity)
	changed := s.SignedIn(ana.Call("PUT /me/password", `{"current": "`+webtest.Password+`", "password": "another password"}`))
	ana.Call("GET /me", "").Is(http.StatusUnauthorized)
	s.WithToken(kept.Secret).Call("GET /me", "").Is(http.StatusOK)

	reset := func() string {
		return teacher.Call("POST /courses/c/members/"+ana.ID+"/link", "").Link()
	}
	expired := reset()
	s.Exec(`UPDATE credentials SET expires_at = now() WHERE purpose = 'link'`)
	s.UseLink(expired, webtest.Password).Is(http.StatusNotFound)
	s.UseLink(reset(), "a third password").Is(http.StatusCreated)
	changed.Call("GET /me", "").Is(http.StatusUnauthorized)
	s.WithToken(kept.Secret).Call("GET /me", "").Is(http.StatusUnauthorized)
	s.SignIn("ana@example.edu", "a third password").Is(http.StatusCreated)

	s.NoError(accounts.SetAdminToken(t.Context(), s.DB, "a-new-one"))
	s.Admin.Call("GET /me", "").Is(http.StatusUnauthorized)
}
