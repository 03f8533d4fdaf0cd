// Package web assembles the HTTP service from the API and the pages.
package web

import (
	"net/http"
	"strings"
	"unicode/utf8"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"grader/internal/lms/lti"
	"grader/internal/web/api"
	"grader/internal/web/pages"
	"grader/internal/web/site"
)

// Every script, style and font is our own file. The data: images are Temml's masks.
const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; " +
	"img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// New returns the handler for all routes.
func New(s *site.Site) (*echo.Echo, error) {
	e := echo.New()
	e.IPExtractor = clientAddress(s.TrustedProxies)
	e.Pre(assignRequestID, observe(s), setSecurityHeaders, checkPath, pages.InFrame)
	e.Use(middleware.RecoverWithConfig(middleware.RecoverConfig{
		DisableStackAll:     true,
		DisableErrorHandler: true,
		LogErrorFunc: func(c echo.Context, err error, stack []byte) error {
			s.LogOf(c).Error("panic", "stack", string(stack))
			return err
		},
	}))
	healthRoutes(e, s)
	e.GET(lti.KeysPath, func(c echo.Context) error {
		keys, err := s.LTI.PublicKeys(c.Request().Context())
		if err != nil {
			return err
		}
		return c.JSON(http.StatusOK, keys)
	})
	api.Register(e, s)
	p, err := pages.Register(e, s)
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		path := c.Request().URL.Path
		switch {
		case c.Response().Committed: // it is too late to say anything
		case strings.HasPrefix(path, "/api/") || strings.HasPrefix(path, "/webhooks/"):
			api.WriteError(c, s, err)
		default:
			p.WriteError(c, err)
		}
	}
	return e, err
}

func setSecurityHeaders(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		return next(c)
	}
}

// checkPath refuses a path that Postgres could not take as text.
func checkPath(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		url := c.Request().URL
		// RawPath is set if the client escaped the path in another way than Go would.
		// Echo would then route by it, and leave the parameters escaped.
		url.RawPath = ""
		if !utf8.ValidString(url.Path) || strings.ContainsRune(url.Path, 0) {
			return echo.ErrNotFound
		}
		return next(c)
	}
}
