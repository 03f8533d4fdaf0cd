package webtest

import (
	"fmt"
	"path"

	"grader/internal/classroom/accounts"
	lt "grader/internal/languagetest"
)

// Password is long enough to be accepted.
const Password = "correct horse"

// UseLink chooses a password through a set-up, invitation or reset link. The name and the email
// are for a set-up link, which makes the account root@example.edu.
func (s *Server) UseLink(link, password string) Response {
	const body = `{"secret": %q, "password": %q, "name": "Root", "email": "Root@Example.edu"}`
	return s.Nobody.Call("POST /links/use", fmt.Sprintf(body, path.Base(link), password))
}

// SignIn asks for a session.
func (s *Server) SignIn(email, password string) Response {
	return s.Nobody.Call("POST /sessions", fmt.Sprintf(`{"email": %q, "password": %q}`, email, password))
}

// SignedIn returns the client of the session that a reply holds.
func (s *Server) SignedIn(r Response) Client {
	s.T.Helper()
	return s.WithSession(Decode[accounts.Session](r))
}

// NewSession signs a user in without a password.
func (s *Server) NewSession(user accounts.User) Client {
	return s.WithSession(lt.Must(accounts.NewSession(s.T.Context(), s.DB, user)))
}

// WithSession returns the client of a session.
func (s *Server) WithSession(session accounts.Session) Client {
	return Client{Server: s, Token: session.Token, ID: session.User.ID.String()}
}

// NewToken returns the same person with a new API token.
func (c Client) NewToken() Client {
	c.Server.T.Helper()
	c.Token = Decode[accounts.Token](c.Call("POST /me/tokens", `{"label": "t"}`)).Secret
	return c
}

// ChangePassword returns the session that replaces the person's old ones.
func (c Client) ChangePassword(from, to string) Client {
	c.Server.T.Helper()
	return c.Server.SignedIn(c.Call("PUT /me/password", fmt.Sprintf(`{"current": %q, "password": %q}`, from, to)))
}
