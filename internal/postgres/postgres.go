// Package postgres connects to the database, migrates it, and can run a private
// server for it.
package postgres

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"grader/internal/refusal"
)

// DB is a pool or a transaction.
type DB interface {
	Begin(ctx context.Context) (pgx.Tx, error)
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	QueryRow(ctx context.Context, sql string, args ...any) pgx.Row
	SendBatch(ctx context.Context, batch *pgx.Batch) pgx.BatchResults
}

// defaultConnections lets requests and workers proceed together; pgx's own default
// is as low as four. A URL's pool_max_conns overrides it.
const defaultConnections = 16

// Open connects and brings the schema up to date.
func Open(ctx context.Context, url string) (*pgxpool.Pool, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, fmt.Errorf("the database URL: %w", err)
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = defaultConnections
	}
	noticeLostPeers(config)
	if err := migrate(ctx, config.Copy()); err != nil {
		return nil, err
	}
	return pgxpool.NewWithConfig(ctx, config)
}

// All returns a query's rows, each scanned by position into a struct's fields.
func All[T any](ctx context.Context, db DB, sql string, args ...any) ([]T, error) {
	rows, _ := db.Query(ctx, sql, args...) // the rows carry the error
	return pgx.CollectRows(rows, pgx.RowToStructByPos[T])
}

// One is All for a single row. If there is none, it refuses with the message.
func One[T any](ctx context.Context, db DB, ifNone, sql string, args ...any) (T, error) {
	rows, _ := db.Query(ctx, sql, args...)
	row, err := pgx.CollectOneRow(rows, pgx.RowToStructByPos[T])
	if errors.Is(err, pgx.ErrNoRows) {
		err = refusal.NotFound.Because(ifNone)
	}
	return row, err
}

// Change runs a statement. If it touches no row, it refuses with the message.
func Change(ctx context.Context, db DB, ifNone, sql string, args ...any) error {
	tag, err := db.Exec(ctx, sql, args...)
	if err == nil && tag.RowsAffected() == 0 {
		return refusal.NotFound.Because(ifNone)
	}
	return err
}

// InTx commits if the function succeeds, and else rolls back.
func InTx[T any](ctx context.Context, db DB, do func(pgx.Tx) (T, error)) (T, error) {
	var result T
	err := pgx.BeginFunc(ctx, db, func(tx pgx.Tx) (err error) {
		result, err = do(tx)
		return err
	})
	return result, err
}

// Lock serialises the transactions that name the same thing, until each ends.
func Lock(ctx context.Context, tx pgx.Tx, name string) error {
	_, err := tx.Exec(ctx, lock, name)
	return err
}

const lock = `SELECT pg_advisory_xact_lock(hashtextextended($1, 0))`

// QueueLock is Lock as part of a batch.
func QueueLock(batch *pgx.Batch, name string) { batch.Queue(lock, name) }

// LockShared waits only for Lock, and holds it off.
func LockShared(ctx context.Context, tx pgx.Tx, name string) error {
	_, err := tx.Exec(ctx, `SELECT pg_advisory_xact_lock_shared(hashtextextended($1, 0))`, name)
	return err
}

// TryLock is Lock without waiting.
func TryLock(ctx context.Context, tx pgx.Tx, name string) (locked bool, err error) {
	err = tx.QueryRow(ctx, `SELECT pg_try_advisory_xact_lock(hashtextextended($1, 0))`, name).Scan(&locked)
	return locked, err
}

func hasCode(err error, code string) bool {
	e, ok := errors.AsType[*pgconn.PgError](err)
	return ok && e.Code == code
}

// IsDuplicate reports a broken unique constraint.
func IsDuplicate(err error) bool { return hasCode(err, "23505") }

// IsBrokenReference reports a broken foreign key.
func IsBrokenReference(err error) bool { return hasCode(err, "23503") }

// IsBadText reports text that Postgres cannot hold: a NUL, or invalid UTF-8.
func IsBadText(err error) bool { return hasCode(err, "22021") || hasCode(err, "22P05") }
