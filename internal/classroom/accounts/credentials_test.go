package accounts_test

import (
	"net/http"
	"path"
	"testing"

	"grader/internal/classroom/accounts"
	"grader/internal/classroom/courses"
	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres"
	"grader/internal/platform/postgres/pgtest"
	"grader/internal/web/webtest"
)

func TestInvitationsResetsAndTokens(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", "")
	teacher := s.AddMember("c", "teacher", courses.Instructor)
	invited := teacher.Call("POST /courses/c/members", `{"email": "ana@example.edu", "name": "Ana"}`).Link()
	s.SignIn("ana@example.edu", "").Is(http.StatusUnauthorized)
	s.Nobody.Visit("GET /links/"+path.Base(invited), "").Is(http.StatusOK)
	ana := s.SignedIn(s.UseLink(invited, webtest.Password))
	s.WithToken(path.Base(invited)).Call("GET /me", "").Is(http.StatusUnauthorized)

	revoked := webtest.Decode[accounts.Token](ana.Call("POST /me/tokens", `{"label": "a"}`))
	kept := webtest.Decode[accounts.Token](ana.Call("POST /me/tokens", `{"label": "b"}`))
	ana.Call("GET /me/tokens", "").Lacks(kept.Secret)
	teacher.Call("DELETE /me/tokens/"+kept.ID.String(), "").Is(http.StatusNotFound)
	ana.Call("DELETE /me/tokens/"+revoked.ID.String(), "").Is(http.StatusNoContent)
	s.WithToken(revoked.Secret).Call("GET /me", "").Is(http.StatusUnauthorized)

	const mistaken = `{"current": "wrong", "password": "another password"}`
	ana.Call("PUT /me/password", mistaken).Is(http.StatusUnprocessableEntity)
	changed := ana.ChangePassword(webtest.Password, "another password")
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

func TestARequestThatBeganBeforeAResetMakesNoToken(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	db := lt.Must(postgres.Open(ctx, pgtest.URL(t)))
	defer db.Close()
	account := accounts.Registration{Name: "Ana", Email: "ana@example.edu", Password: webtest.Password}
	session := lt.Must(accounts.NewSession(ctx, db, lt.Must(accounts.Register(ctx, db, accounts.User{}, account))))

	before := lt.Must(accounts.Authenticate(ctx, db, session.Token))
	lt.Must(accounts.NewToken(ctx, db, before, "in time"))
	lt.Must(accounts.ChangePassword(ctx, db, before, webtest.Password, "another password", ""))
	if _, err := accounts.NewToken(ctx, db, before, "late"); err == nil {
		t.Error("a session that had ended made a token")
	}
}
