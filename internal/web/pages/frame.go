package pages

import (
	"net/http"
	"regexp"
	"strings"

	"github.com/labstack/echo/v4"

	"grader/internal/refusal"
)

// Inside an LMS's frame a browser may keep no cookies, so there the session is the
// first part of the path. Such a request ignores cookies. It has no authority that a
// hostile page could borrow, and so it alone may be framed.
const framePrefix = "/in/"

const frameKey = "frame session"

var (
	framedPath = regexp.MustCompile(`^` + framePrefix + `([A-Z2-7]{26})(/.*)$`)
	// Links to files and to the API need no session.
	ownLink = regexp.MustCompile(` (href|action)="/(courses|submissions|lti)`)
)

// InFrame takes a session off the front of the path, before routing.
func InFrame(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		m := framedPath.FindStringSubmatch(c.Request().URL.Path)
		if m == nil {
			return next(c)
		}
		// In the address bar it would end up in histories, and in links sent to friends.
		if isTopLevel(c.Request()) {
			return refusal.Forbidden.Because("This address works only inside your LMS. Open the activity there.")
		}
		c.Request().URL.Path = m[2]
		enterFrame(c, m[1])
		c.Response().Before(func() {
			if to := c.Response().Header().Get("Location"); strings.HasPrefix(to, "/") {
				c.Response().Header().Set("Location", framePrefix+m[1]+to)
			}
		})
		return next(c)
	}
}

func isTopLevel(r *http.Request) bool { return r.Header.Get("Sec-Fetch-Dest") == "document" }

// enterFrame lets a response be framed. With no token, it is nobody's.
func enterFrame(c echo.Context, token string) {
	c.Set(frameKey, token)
	relax(c, "; frame-ancestors 'none'", "")
}

func relax(c echo.Context, directive, with string) {
	header := c.Response().Header()
	header.Set("Content-Security-Policy", strings.Replace(header.Get("Content-Security-Policy"), directive, with, 1))
}

func frameSession(c echo.Context) (token string, framed bool) {
	token, framed = c.Get(frameKey).(string)
	return token, framed
}

// keepInFrame puts the session in front of a page's own links. Users' text cannot
// match, since its quotation marks are escaped.
func keepInFrame(html []byte, token string) []byte {
	if token == "" {
		return html
	}
	return ownLink.ReplaceAll(html, []byte(` $1="`+framePrefix+token+`/$2`))
}
