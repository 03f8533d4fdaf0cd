package courses

import (
	"context"

	"github.com/jackc/pgx/v5"

	"grader/internal/exercises"
)

// CopyContent gives an empty course another's exercises and assignments, under the
// same ids. The times are last term's, so they are left out, and with them lateness
// and the release of solutions. Instances are people's, and stay behind.
func CopyContent(ctx context.Context, tx pgx.Tx, from, to string) error {
	assignments, err := Assignments(ctx, tx, from)
	if err != nil {
		return err
	}
	if err := exercises.Copy(ctx, tx, from, to); err != nil {
		return err
	}
	for _, a := range assignments {
		a.OpensAt = nil
		a.DueAt = nil
		a.LateDays = 0
		a.LatePenalty = 0
		a.ReleaseSolutions = false
		if _, err := SaveAssignment(ctx, tx, to, a); err != nil {
			return err
		}
	}
	return nil
}
