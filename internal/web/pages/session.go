package pages

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"grader/internal/classroom/accounts"
	"grader/internal/refusal"
)

// Over TLS the __Host- prefix keeps a sibling subdomain from planting a session.
func (p *Pages) cookieName(c echo.Context) string {
	if p.Secure(c) {
		return "__Host-session"
	}
	return "session"
}

func (p *Pages) sessionToken(c echo.Context) string {
	if token, framed := frameSession(c); framed {
		return token
	}
	if cookie, err := c.Cookie(p.cookieName(c)); err == nil {
		return cookie.Value
	}
	return ""
}

// user returns the session's user. With no session, or one that has ended, it returns the zero User.
func (p *Pages) user(c echo.Context) (accounts.User, error) {
	token := p.sessionToken(c)
	if token == "" {
		return accounts.User{}, nil
	}
	user, err := accounts.Authenticate(c.Request().Context(), p.Lookups, token)
	if refusal.Unauthenticated.Is(err) {
		err = nil
	}
	return user, err
}

// setSession sets the session's cookie, or removes it if the token is empty.
func (p *Pages) setSession(c echo.Context, token string) {
	age := int(accounts.SessionLifetime.Seconds())
	if token == "" {
		age = -1
	}
	//nolint:gosec // Secure follows the site's scheme, since a first run is over plain HTTP
	c.SetCookie(&http.Cookie{
		Name:     p.cookieName(c),
		Value:    token,
		Path:     "/",
		MaxAge:   age,
		HttpOnly: true,
		Secure:   p.Secure(c),
		SameSite: http.SameSiteLaxMode,
	})
}
