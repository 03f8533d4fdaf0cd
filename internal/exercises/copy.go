package exercises

import (
	"context"

	"github.com/jackc/pgx/v5"
)

// Copy saves the current revisions of one course's exercises to another.
func Copy(ctx context.Context, tx pgx.Tx, from, to string) error {
	list, err := All(ctx, tx, from)
	if err != nil || len(list) == 0 {
		return err
	}
	return save(ctx, tx, to, list)
}
