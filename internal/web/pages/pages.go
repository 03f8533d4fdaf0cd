// Package pages is the site that people use: server-rendered HTML that works
// without JavaScript.
package pages

import (
	"context"
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"strings"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/refusal"
	"grader/internal/web/site"
)

//go:embed all:templates static
var files embed.FS

// Pages serves them.
type Pages struct {
	*site.Site
	echo      *echo.Echo
	templates templates
	origins   *http.CrossOriginProtection
}

// Register adds the pages' routes.
func Register(e *echo.Echo, s *site.Site) (_ *Pages, err error) {
	p := &Pages{Site: s, echo: e, origins: http.NewCrossOriginProtection()}
	if p.templates, err = parseTemplates(); err != nil {
		return nil, err
	}
	if s.PublicURL != "" {
		if err := p.origins.AddTrustedOrigin(s.PublicURL); err != nil {
			return nil, fmt.Errorf("the public URL: %w", err)
		}
	}
	e.GET("/static/*", serveStatic)
	p.accountRoutes()
	p.courseRoutes()
	p.answerRoutes()
	p.draftRoutes()
	p.instanceRoutes()
	p.gameRoutes()
	p.importRoutes()
	p.editorRoutes()
	p.peopleRoutes()
	p.assignmentRoutes()
	p.gradeRoutes()
	p.regradeRoutes()
	p.launchRoutes()
	p.linkingRoutes()
	p.lmsRoutes()
	p.platformRoutes()
	return p, nil
}

// serveStatic has browsers check their copy each time, so an upgrade shows at once.
func serveStatic(c echo.Context) error {
	name := "static/" + c.Param("*")
	content, err := fs.ReadFile(files, name)
	if err != nil {
		return echo.ErrNotFound
	}
	c.Response().Header().Set("Cache-Control", "no-cache")
	c.Response().Header().Set("ETag", fmt.Sprintf(`"%.8x"`, sha256.Sum256(content)))
	http.ServeFileFS(c.Response(), c.Request(), files, name)
	return nil
}

// A request has been admitted.
type request struct {
	echo.Context
	courses.Access
	ctx context.Context
	// refused is the error of a form whose page is being shown again.
	refused error
}

type handler func(*request) error

// formBytes is enough for an answer at its limit, once it is percent-encoded.
const formBytes = 8 << 20

func (p *Pages) get(path string, need site.Need, show handler) {
	p.echo.GET(path, p.admit(need, show))
}

// post shows a refused form's page again, with the cause and all that was typed.
func (p *Pages) post(path string, need site.Need, act, page handler) {
	p.upload(path, need, formBytes, act, page)
}

func (p *Pages) upload(path string, need site.Need, maxBytes int64, act, page handler) {
	admitted := p.admit(need, func(r *request) error {
		err := parseForm(r, maxBytes)
		if err == nil {
			err = act(r)
		}
		if _, refused := errors.AsType[refusal.Error](err); !refused || page == nil {
			return err
		}
		r.refused = err
		return page(r)
	})
	p.echo.POST(path, func(c echo.Context) error {
		if p.origins.Check(c.Request()) != nil {
			return refusal.Forbidden.Because("This form was sent from another site, so it was ignored.")
		}
		return admitted(c)
	})
}

func parseForm(r *request, maxBytes int64) error {
	req := r.Request()
	req.Body = http.MaxBytesReader(r.Response().Writer, req.Body, maxBytes)
	err := req.ParseForm()
	if err == nil && strings.HasPrefix(req.Header.Get("Content-Type"), "multipart/") {
		err = req.ParseMultipartForm(maxBytes) // all in memory, so no file is left on disk
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return refusal.TooLarge.Because("What you sent is too large.")
	} else if err != nil {
		return refusal.Invalid.Because("The form could not be read. Send it again.")
	}
	return nil
}

func (p *Pages) admit(need site.Need, h handler) echo.HandlerFunc {
	return func(c echo.Context) error {
		user, err := p.user(c)
		if err != nil {
			return err
		}
		access, err := p.Admit(c, user, need)
		if err != nil {
			return err
		}
		return h(&request{Context: c, Access: access, ctx: c.Request().Context()})
	}
}

// Over TLS the prefix keeps a sibling subdomain from planting a session.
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

// user takes a dead session for none.
func (p *Pages) user(c echo.Context) (accounts.User, error) {
	token := p.sessionToken(c)
	if token == "" {
		return accounts.User{}, nil
	}
	user, err := accounts.Authenticate(c.Request().Context(), p.DB, token)
	if refusal.Unauthenticated.Is(err) {
		err = nil
	}
	return user, err
}

// setSession removes the cookie if the token is empty.
func (p *Pages) setSession(c echo.Context, token string) {
	age := int(accounts.SessionLifetime.Seconds())
	if token == "" {
		age = -1
	}
	//nolint:gosec // Secure follows the site's scheme, since a first run is over plain HTTP
	c.SetCookie(&http.Cookie{Name: p.cookieName(c), Value: token, Path: "/", MaxAge: age, HttpOnly: true, Secure: p.Secure(c), SameSite: http.SameSiteLaxMode})
}

// WriteError answers with an error page, or with the sign-in form.
func (p *Pages) WriteError(c echo.Context, err error) {
	r := &request{Context: c, ctx: c.Request().Context(), refused: err}
	r.User, _ = p.user(c) // the page can do without
	_, framed := frameSession(c)
	if refusal.Unauthenticated.Is(err) && !framed {
		err = p.signInPage(r)
	} else {
		if refusal.Unauthenticated.Is(err) {
			r.refused = refusal.Unauthenticated.Because("Your session has ended. Open the activity in your LMS again.")
		}
		// An answer that was typed is handed back, even if its exercise has gone.
		err = render(p, r, "error", "Something is wrong", c.Request().PostForm.Get("answer"))
	}
	if err != nil && !errors.Is(err, context.Canceled) {
		p.Log.ErrorContext(r.ctx, "an error page failed", "error", err)
		c.Response().WriteHeader(http.StatusInternalServerError)
	}
}

// field returns a posted value as it was typed.
func (r *request) field(name string) string { return r.Request().PostFormValue(name) }

// file returns an uploaded file, or nil if none was chosen.
func (r *request) file(name string) ([]byte, error) {
	form := r.Request().MultipartForm
	if form == nil || len(form.File[name]) == 0 {
		return nil, nil
	}
	f, err := form.File[name][0].Open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(f)
}

// pathID returns a parameter that is a UUID. A malformed one matches nothing.
func (r *request) pathID(name string) uuid.UUID {
	id, err := uuid.Parse(r.Param(name))
	if err != nil {
		return uuid.Max
	}
	return id
}

// backTo redirects to a page of the course, with one of the notices.
func (r *request) backTo(path, notice string) error {
	target := url.URL{Path: "/courses/" + r.ID + path}
	if notice != "" {
		target.RawQuery = "done=" + notice
	}
	return r.Redirect(http.StatusSeeOther, target.String())
}

// thenBackTo is for the forms that only need their page shown again.
func thenBackTo(path, notice string, act handler) handler {
	return func(r *request) error {
		if err := act(r); err != nil {
			return err
		}
		return r.backTo(path, notice)
	}
}

func (r *request) send(d *site.Download, err error) error {
	if err != nil {
		return err
	}
	r.Response().Header().Set("Content-Disposition", d.ContentDisposition)
	return r.Blob(http.StatusOK, d.ContentType, d.Body)
}
