package site

import (
	"github.com/labstack/echo/v4"

	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/refusal"
)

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
	return courses.Enter(c.Request().Context(), s.Gate, user, c.Param("course"), need.role)
}
