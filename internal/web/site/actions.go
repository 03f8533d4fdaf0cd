package site

import (
	"context"

	"github.com/labstack/echo/v4"

	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/refusal"
)

// CreateCourse is for administrators and those who already teach.
func (s *Site) CreateCourse(ctx context.Context, user accounts.User, c courses.Course) (courses.Course, error) {
	if may, err := courses.MayCreate(ctx, s.DB, user); err != nil {
		return c, err
	} else if !may {
		return c, refusal.Forbidden.Because("Only an administrator or an instructor can create a course.")
	}
	return courses.Create(ctx, s.DB, user, c)
}

// Import saves a batch of exercises.
func (s *Site) Import(ctx context.Context, course string, batch *exercises.Batch, dryRun bool, progress func()) (exercises.Import, error) {
	return batch.Import(ctx, s.DB, course, dryRun, progress)
}

// SaveAssignment creates or replaces an assignment.
func (s *Site) SaveAssignment(ctx context.Context, course string, a courses.Assignment) (courses.Assignment, error) {
	return s.Submissions.SaveAssignment(ctx, course, a)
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
