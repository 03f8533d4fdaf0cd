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
const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; " +
	"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// New returns the handler for all routes.
func New(s *site.Site) (*echo.Echo, error) {
	e := echo.New()
	e.IPExtractor = clientAddress(s.TrustedProxies)
	e.Pre(identify, observe(s), prepare, pages.InFrame)
	e.Use(middleware.RecoverWithConfig(middleware.RecoverConfig{
		DisableStackAll: true, DisableErrorHandler: true,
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
		switch {
		case c.Response().Committed:
		case strings.HasPrefix(c.Request().URL.Path, "/api/") || strings.HasPrefix(c.Request().URL.Path, "/webhooks/"):
			api.WriteError(c, s, err)
		default:
			p.WriteError(c, err)
		}
	}
	return e, err
}

func prepare(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		// Echo leaves parameters escaped if the client's spelling is not Go's own.
		url := c.Request().URL
		if url.RawPath = ""; !utf8.ValidString(url.Path) || strings.ContainsRune(url.Path, 0) {
			return echo.ErrNotFound
		}
		return next(c)
	}
}
