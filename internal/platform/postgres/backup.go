package postgres

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Backup writes a consistent copy of a database, which may be in use, in pg_dump's
// custom format. The file gets its name only once it is whole.
func Backup(ctx context.Context, address string, binaries Binaries, name string, progress io.Writer) error {
	if _, err := os.Lstat(name); err == nil {
		return fmt.Errorf("%s exists; choose another name", name)
	}
	source, err := inspect(ctx, address)
	if err != nil {
		return err
	}
	if !source.hasOurTables {
		return errors.New("the database is empty of the grader's tables, so there is nothing to back up")
	}
	programs, err := binaries.clientsFor(ctx, source, progress)
	if err != nil {
		return err
	}
	f, err := os.CreateTemp(filepath.Dir(name), ".backup-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	err = programs.runConnected(ctx, "pg_dump", "--format", "custom", "--file", f.Name())
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), name)
}

// Restore fills an empty database from a backup, with all of our data or none.
//
// A backup also has what others added to its source, such as extensions, which this server may
// lack or forbid. If the whole cannot be restored, that is left out and listed in progress.
func Restore(ctx context.Context, address string, binaries Binaries, name string, progress io.Writer) error {
	target, err := inspect(ctx, address)
	if err != nil {
		return err
	}
	if target.tables > 0 {
		return errors.New("the database is not empty, and was left alone; restore into a new folder or a new database")
	}
	programs, err := binaries.clientsFor(ctx, target, progress)
	if err != nil {
		return err
	}
	contents, err := readContents(ctx, programs, name, target.schema)
	if err != nil {
		return err
	}
	if wholeErr := restore(ctx, programs, name); wholeErr != nil {
		ours, others, separable := contents.separate(!slices.Contains(target.schemas, contents.schema))
		if !separable {
			return wholeErr
		}
		if err := restoreOnly(ctx, programs, name, ours); err != nil {
			return err
		}
		if len(others) > 0 {
			fmt.Fprintf(progress, "Not all of the backup suits this server: %v\n", wholeErr)
			fmt.Fprintln(progress, "All of the grader's data was restored. These additions to it were left out:")
		}
		for _, other := range others {
			fmt.Fprintln(progress, " ", other.description)
		}
	}
	return makeVisible(ctx, address, contents.schema)
}

func restore(ctx context.Context, programs clients, name string, options ...string) error {
	// Users, tablespaces and labels belong to the source's server.
	portable := []string{"--no-owner", "--no-privileges", "--no-comments", "--no-tablespaces", "--no-security-labels"}
	args := slices.Concat(portable, options, []string{"--single-transaction", "--", name})
	return programs.runConnected(ctx, "pg_restore", args...)
}

func restoreOnly(ctx context.Context, programs clients, name string, entries []entry) error {
	list, err := os.CreateTemp("", "grader-restore-*")
	if err != nil {
		return err
	}
	defer os.Remove(list.Name())
	var lines []byte
	for _, e := range entries {
		lines = fmt.Appendf(lines, "%s;\n", e.id)
	}
	_, err = list.Write(lines)
	if err = errors.Join(err, list.Close()); err != nil {
		return err
	}
	return restore(ctx, programs, name, "--use-list", list.Name())
}

// makeVisible puts the restored schema on the user's search path if need be.
// Otherwise the service would see an empty database, and start afresh beside the data.
func makeVisible(ctx context.Context, address, schema string) error {
	restored, err := inspect(ctx, address)
	if err != nil || restored.hasOurTables {
		return err
	}
	conn, err := connectTo(ctx, address)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	statement := fmt.Sprintf(`ALTER ROLE SESSION_USER IN DATABASE %s SET search_path = %s`,
		pgx.Identifier{restored.name}.Sanitize(), pgx.Identifier{schema}.Sanitize())
	if _, err := conn.Exec(ctx, statement); err != nil {
		return fmt.Errorf("the data was restored to the schema %s, which must be put on the search_path: %w", schema, err)
	}
	restored, err = inspect(ctx, address)
	if err != nil || restored.hasOurTables {
		return err
	}
	return fmt.Errorf("the data was restored to the schema %s; name that as the search_path in the URL", schema)
}

// markerTable is in every version of our schema, and is unlikely to be in another program's.
const markerTable = "exercise_revisions"

// A database is what a backup or a restore must know of its source or target.
type database struct {
	address, name string
	major         int
	// schema is the one in which tables are created.
	schema  string
	schemas []string
	// tables counts those in that schema, apart from extensions' own.
	tables       int
	hasOurTables bool
}

func connectTo(ctx context.Context, address string) (*pgx.Conn, error) {
	config, err := pgxpool.ParseConfig(address)
	if err != nil {
		return nil, fmt.Errorf("the database URL: %w", err)
	}
	return connect(ctx, config.ConnConfig)
}

func inspect(ctx context.Context, address string) (database, error) {
	d := database{address: address}
	conn, err := connectTo(ctx, address)
	if err != nil {
		return d, err
	}
	defer conn.Close(ctx)
	if shared, err := sharesSessions(ctx, conn); err != nil {
		return d, err
	} else if shared {
		// pg_dump and pg_restore empty their session's search path, which the service would inherit.
		return d, errors.New("a pooler in transaction mode cannot carry a backup or a restore; " +
			"give --database-url the address of Postgres itself")
	}
	err = conn.QueryRow(ctx, `
		SELECT current_database(),
			current_setting('server_version_num')::int / 10000,
			coalesce(current_schema(), ''),
			ARRAY(SELECT nspname::text FROM pg_namespace),
			(SELECT count(*) FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
				WHERE n.nspname = current_schema() AND c.relkind IN ('r', 'p') AND NOT EXISTS (
					SELECT FROM pg_depend WHERE (classid, objid, deptype) = (c.tableoid, c.oid, 'e'))),
			to_regclass($1) IS NOT NULL`, markerTable).
		Scan(&d.name, &d.major, &d.schema, &d.schemas, &d.tables, &d.hasOurTables)
	return d, err
}
