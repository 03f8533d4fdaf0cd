package site

import (
	"context"

	"github.com/labstack/echo/v4"

	"grader/internal/classroom/accounts"
	"grader/internal/classroom/courses"
	"grader/internal/refusal"
)

// CreateCourse creates a course, if the user is an administrator or already teaches one.
func (s *Site) CreateCourse(ctx context.Context, user accounts.User, c courses.Course) (courses.Course, error) {
	allowed, err := courses.MayCreate(ctx, s.DB, user)
	if err != nil {
		return c, err
	}
	if !allowed {
		return c, refusal.Forbidden.Because("Only an administrator or an instructor can create a course.")
	}
	return courses.Create(ctx, s.DB, user, c)
}

// ResetLink makes a link that sets the password of the account with this email.
// The caller must have checked that admin is an administrator.
func (s *Site) ResetLink(c echo.Context, admin accounts.User, email string) (string, error) {
	user, err := accounts.ByEmail(c.Request().Context(), s.DB, email)
	if err != nil {
		return "", err
	}
	secret, err := accounts.NewLink(c.Request().Context(), s.DB, admin, user)
	return s.URL(c) + accounts.LinkPath + secret, err
}
