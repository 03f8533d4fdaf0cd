// Package site is what the API and the pages share: the services, the rule for
// who may use a route, and the turning of errors into statuses.
package site

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"math"
	"net/http"
	"net/netip"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/labstack/echo/v4"

	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/jobs"
	"grader/internal/lms/egress"
	"grader/internal/lms/lti"
	"grader/internal/lms/webhook"
	"grader/internal/postgres"
	"grader/internal/refusal"
	"grader/internal/submissions"
)

// A Site is the running service.
type Site struct {
	DB          *pgxpool.Pool
	Jobs        *jobs.Runner
	Submissions *submissions.Service
	Webhooks    *webhook.Service
	LTI         *lti.Service
	Log         *slog.Logger
	// PublicURL is where users reach the site. If empty, each request says.
	PublicURL      string
	TrustedProxies []netip.Prefix
}

// New wires the services together, for a process that grades so many answers at once.
func New(db *pgxpool.Pool, log *slog.Logger, graders int, network egress.Network) (_ *Site, err error) {
	s := &Site{DB: db, Log: log}
	if s.Jobs, err = jobs.New(db, log, graders); err != nil {
		return nil, err
	}
	client := egress.NewClient(network)
	s.Submissions = submissions.New(db, log, s.Jobs)
	s.Webhooks = webhook.New(db, s.Jobs, s.Submissions, client)
	s.LTI = lti.New(db, s.Jobs, s.Submissions, client)
	return s, nil
}

// URL returns the site's address, without a final slash.
func (s *Site) URL(c echo.Context) string {
	return cmp.Or(s.PublicURL, c.Scheme()+"://"+c.Request().Host)
}

// LogOf returns the log for a request. It names the route's pattern, since a path may hold a secret.
func (s *Site) LogOf(c echo.Context) *slog.Logger {
	return s.Log.With("request_id", c.Response().Header().Get(echo.HeaderXRequestID), "method", c.Request().Method, "route", c.Path())
}

// Secure reports whether users reach the site over TLS.
func (s *Site) Secure(c echo.Context) bool { return strings.HasPrefix(s.URL(c), "https:") }

// A Need is what a route asks of its caller. Every route states one.
type Need struct {
	role                 courses.Role // in the course that the path names
	user, account, admin bool
}

// The needs.
var (
	Anyone = Need{}
	// Someone may be a guest.
	Someone       = Need{user: true}
	Account       = Need{user: true, account: true}
	Administrator = Need{user: true, admin: true}

	Visitor    = Need{role: courses.Visitor}
	Answerer   = Need{role: courses.Visitor, user: true}
	Assistant  = Need{role: courses.Assistant}
	Instructor = Need{role: courses.Instructor}
)

// Public reports whether a caller may be anonymous.
func (n Need) Public() bool { return !n.user && !n.role.AtLeast(courses.Student) }

// Admit checks a user against a need. The access has no course if the need names no role.
func (s *Site) Admit(c echo.Context, user accounts.User, need Need) (courses.Access, error) {
	a := courses.Access{User: user}
	switch {
	case need.user && !user.Known():
		return a, courses.ErrSignIn
	case need.account && user.Guest:
		return a, refusal.Forbidden.Because("A guest cannot do this. Sign in to an account.")
	case need.admin && !user.Admin:
		return a, refusal.Forbidden.Because("Only an administrator can do this.")
	case need.role == "":
		return a, nil
	}
	return courses.Enter(c.Request().Context(), s.DB, user, c.Param("course"), need.role)
}

var statuses = map[refusal.Kind]int{
	refusal.Invalid:         http.StatusUnprocessableEntity,
	refusal.Unauthenticated: http.StatusUnauthorized,
	refusal.Forbidden:       http.StatusForbidden,
	refusal.NotFound:        http.StatusNotFound,
	refusal.Conflict:        http.StatusConflict,
	refusal.TooLarge:        http.StatusRequestEntityTooLarge,
	refusal.TooMany:         http.StatusTooManyRequests,
}

// Explain returns the status and the message for an error, and sets Retry-After.
// A fault is logged, and its text is not shown.
func (s *Site) Explain(c echo.Context, err error) (status int, message string) {
	if refused, ok := errors.AsType[refusal.Error](err); ok {
		if refused.RetryAfter > 0 {
			c.Response().Header().Set("Retry-After", strconv.Itoa(int(math.Ceil(refused.RetryAfter.Seconds()))))
		}
		return statuses[refused.Kind], refused.Message
	}
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return http.StatusRequestEntityTooLarge, "The request is too large."
	}
	if routing, ok := errors.AsType[*echo.HTTPError](err); ok && routing.Code < http.StatusInternalServerError {
		return routing.Code, http.StatusText(routing.Code) + "."
	}
	if postgres.IsBadText(err) {
		return http.StatusUnprocessableEntity, "Some text in the request has a NUL character, or is not UTF-8."
	}
	if !errors.Is(err, context.Canceled) {
		s.LogOf(c).Error("a request failed", "error", err)
	}
	if postgres.IsAway(err) {
		c.Response().Header().Set("Retry-After", "2")
		return http.StatusServiceUnavailable, "A connection was lost. Try again in a moment."
	}
	return http.StatusInternalServerError, "Something went wrong on our side. Try again in a moment."
}

// CreateCourse is for administrators and those who already teach.
func (s *Site) CreateCourse(ctx context.Context, user accounts.User, c courses.Course) (courses.Course, error) {
	if may, err := courses.MayCreate(ctx, s.DB, user); err != nil {
		return c, err
	} else if !may {
		return c, refusal.Forbidden.Because("Only an administrator or an instructor can create a course.")
	}
	return courses.Create(ctx, s.DB, user, c)
}

// Import saves a batch. A changed exercise may be worth other points, which changes
// its column in an LMS though no grade has changed.
func (s *Site) Import(ctx context.Context, course string, batch *exercises.Batch, dryRun bool, progress func()) (exercises.Import, error) {
	result, err := batch.Import(ctx, s.DB, course, dryRun, progress)
	if err == nil && !dryRun && len(result.Changed) > 0 {
		err = s.LTI.Resend(ctx, course, false)
	}
	return result, err
}

// SaveAssignment also brings the assignment's columns in an LMS up to date, since
// they add up whichever exercises it has.
func (s *Site) SaveAssignment(ctx context.Context, course string, a courses.Assignment) (courses.Assignment, error) {
	a, err := s.Submissions.SaveAssignment(ctx, course, a)
	if err == nil {
		err = s.LTI.Resend(ctx, course, false)
	}
	return a, err
}

// ResetLink is for administrators, who may set anyone's password.
func (s *Site) ResetLink(c echo.Context, admin accounts.User, email string) (string, error) {
	user, err := accounts.ByEmail(c.Request().Context(), s.DB, email)
	if err != nil {
		return "", err
	}
	secret, err := accounts.NewLink(c.Request().Context(), s.DB, admin, user)
	return s.URL(c) + accounts.LinkPath + secret, err
}
