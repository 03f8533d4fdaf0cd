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
	if err == nil {
		err = exercises.Copy(ctx, tx, from, to)
	}
	for _, a := range assignments {
		a.OpensAt, a.DueAt, a.LateDays, a.LatePenalty, a.ReleaseSolutions = nil, nil, 0, 0, false
		if err == nil {
			_, err = SaveAssignment(ctx, tx, to, a)
		}
	}
	return err
}
