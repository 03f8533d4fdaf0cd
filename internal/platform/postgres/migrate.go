package postgres

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"grader/migrations"
)

// migrationLock is the name that every release locks, so it must not change.
const migrationLock = "migrations"

// migrate is safe when several processes start together. It takes its own lock,
// since goose creates its version table outside goose's, and River takes none.
func migrate(ctx context.Context, config *pgxpool.Config, log *slog.Logger) error {
	config.MaxConns = 4 // the lock, goose and River, whatever the URL allows
	config.MinConns, config.MinIdleConns = 0, 0
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return err
	}
	defer pool.Close()
	db := stdlib.OpenDBFromPool(pool)
	defer db.Close()
	river := goose.WithGoMigrations(riverMigration(pool, 1, 8))
	provider, err := goose.NewProvider(goose.DialectPostgres, db, migrations.FS, river)
	if err != nil {
		return err
	}
	sources := provider.ListSources()
	latest := sources[len(sources)-1].Version

	if behind, err := isBehind(ctx, pool, latest); err != nil || !behind {
		return err
	}
	holder, err := lockMigrations(ctx, pool, log)
	if err != nil {
		return fmt.Errorf("waiting to migrate: %w", err)
	}
	defer holder.Rollback(ctx) //nolint:errcheck // closing the pool releases the lock too
	// The process that we waited for may have been of a later release.
	if behind, err := isBehind(ctx, pool, latest); err != nil || !behind {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("migrating the database: %w", err)
	}
	return nil
}

// isBehind reports whether the schema needs migrating, and refuses one from a later release.
func isBehind(ctx context.Context, db DB, latest int64) (bool, error) {
	const undefinedTable = "42P01"
	var version int64
	err := db.QueryRow(ctx, `SELECT coalesce(max(version_id), 0) FROM goose_db_version`).Scan(&version)
	switch {
	case hasCode(err, undefinedTable):
		return true, nil
	case err != nil:
		return false, fmt.Errorf("reading the schema's version: %w", err)
	case version > latest:
		return false, fmt.Errorf("the database has schema version %d, and this program knows only up to %d; "+
			"run the later release that wrote it, or restore a backup from before the upgrade", version, latest)
	}
	return version < latest, nil
}

// lockMigrations returns a transaction that holds the lock. A session's lock would outlive
// this process behind a pooler. It tries repeatedly and does not block, because processes that
// block could take all of a pooler's connections from the one that is migrating.
func lockMigrations(ctx context.Context, pool *pgxpool.Pool, log *slog.Logger) (pgx.Tx, error) {
	const (
		interval       = 100 * time.Millisecond
		triesPerNotice = 300
	)
	for try := 0; ; try++ {
		tx, err := pool.Begin(ctx)
		if err != nil {
			return nil, err
		}
		locked, err := TryLock(ctx, tx, migrationLock)
		if locked {
			// The transaction idles while other connections migrate.
			if _, err = tx.Exec(ctx, `SET LOCAL idle_in_transaction_session_timeout = 0`); err == nil {
				return tx, nil
			}
		}
		if err := errors.Join(err, tx.Rollback(ctx)); err != nil {
			return nil, err
		}
		if try%triesPerNotice == 0 {
			reportLockHolder(ctx, pool, log)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(interval):
		}
	}
}

func reportLockHolder(ctx context.Context, db DB, log *slog.Logger) {
	var process int
	err := db.QueryRow(ctx, `
		SELECT pid FROM pg_locks
		WHERE locktype = 'advisory' AND granted
			AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
			AND (classid::bigint << 32 | objid::bigint) = hashtextextended($1, 0)`, migrationLock).Scan(&process)
	if err != nil {
		return // it has just been released, or the next try will meet the same fault
	}
	log.WarnContext(ctx, "waiting for another process to migrate the database",
		"if_there_is_none", fmt.Sprintf("SELECT pg_terminate_backend(%d)", process))
}

// riverMigration pins River's schema, so that upgrading the library changes the
// database only through a new migration of ours.
func riverMigration(pool *pgxpool.Pool, version int64, riverVersion int) *goose.Migration {
	return goose.NewGoMigration(version, &goose.GoFunc{RunDB: func(ctx context.Context, _ *sql.DB) error {
		migrator, err := rivermigrate.New(riverpgxv5.New(pool), nil)
		if err != nil {
			return err
		}
		options := &rivermigrate.MigrateOpts{TargetVersion: riverVersion}
		_, err = migrator.Migrate(ctx, rivermigrate.DirectionUp, options)
		return err
	}}, nil)
}
