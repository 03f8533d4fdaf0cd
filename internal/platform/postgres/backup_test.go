package postgres_test

import (
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres"
	"grader/internal/platform/postgres/pgtest"
)

func execute(t *testing.T, url, sql string) {
	t.Helper()
	conn := lt.Must(pgx.Connect(t.Context(), url))
	defer conn.Close(t.Context())
	if _, err := conn.Exec(t.Context(), sql); err != nil {
		t.Fatal(err)
	}
}

// withAUser migrates a database, and stores something in it.
func withAUser(t *testing.T, url string) string {
	t.Helper()
	pool := lt.Must(postgres.Open(t.Context(), url))
	defer pool.Close()
	lt.Must(pool.Exec(t.Context(), `INSERT INTO users (name) VALUES ('Ștefan')`))
	return url
}

// copyDatabase returns what the restore printed, once the service has found the user in the target.
func copyDatabase(t *testing.T, source, target string, binaries postgres.Binaries) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "backup")
	if err := postgres.Backup(t.Context(), source, binaries, file, io.Discard); err != nil {
		t.Fatal(err)
	}
	var printed strings.Builder
	if err := postgres.Restore(t.Context(), target, binaries, file, &printed); err != nil {
		t.Fatal(err)
	}
	pool := lt.Must(postgres.Open(t.Context(), target))
	defer pool.Close()
	var name string
	if err := pool.QueryRow(t.Context(), `SELECT name FROM users`).Scan(&name); err != nil || name != "Ștefan" {
		t.Errorf("the restored user is %q: %v", name, err)
	}
	return printed.String()
}

// shape sums up the tables, indexes, constraints, functions and triggers of the current schema.
const shape = `
	SELECT string_agg(name, ' ' ORDER BY name) FROM (
		SELECT relname::text, relnamespace FROM pg_class
		UNION ALL SELECT conname, connamespace FROM pg_constraint
		UNION ALL SELECT proname, pronamespace FROM pg_proc
		UNION ALL SELECT tgname, relnamespace FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid WHERE NOT tgisinternal
	) objects (name, namespace) WHERE namespace = current_schema()::regnamespace`

func TestWhatOthersAddedIsRestoredIfItCanBeAndElseListed(t *testing.T) {
	source := withAUser(t, pgtest.EmptyURL(t))
	ourShape := query(t, source, shape)
	execute(t, source, `
		CREATE EXTENSION pg_stat_statements;
		CREATE VIEW slow AS SELECT query FROM pg_stat_statements;
		CREATE VIEW slowest AS SELECT * FROM slow LIMIT 1;
		CREATE SCHEMA monitoring;
		CREATE TABLE monitoring.samples (n int);
		CREATE FUNCTION monitoring.notice() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN END';
		CREATE EVENT TRIGGER noticing ON ddl_command_end EXECUTE FUNCTION monitoring.notice()`)

	target := pgtest.EmptyURL(t)
	printed := copyDatabase(t, source, target, postgres.DefaultBinaries())
	if printed != "" || query(t, target, shape) != query(t, source, shape) {
		t.Errorf("a superuser did not get everything: %s", printed)
	}

	target, _ = pgtest.OrdinaryURL(t)
	printed = copyDatabase(t, source, target, postgres.DefaultBinaries())
	for _, leftOut := range []string{"EXTENSION - pg_stat_statements", "VIEW public slowest", "monitoring samples"} {
		if !strings.Contains(printed, leftOut) {
			t.Errorf("%s is not listed: %s", leftOut, printed)
		}
	}
	if got := query(t, target, shape); got != ourShape {
		t.Errorf("an ordinary user got\n%s\nand not\n%s", got, ourShape)
	}
}

func TestNoTableIsEverLeftOutOfOurSchema(t *testing.T) {
	source := withAUser(t, pgtest.EmptyURL(t))
	execute(t, source, `CREATE EXTENSION pg_stat_statements; ALTER TABLE users ADD sample pg_stat_statements_info`)
	file := filepath.Join(t.TempDir(), "backup")
	lt.Must(0, postgres.Backup(t.Context(), source, postgres.DefaultBinaries(), file, io.Discard))
	target, _ := pgtest.OrdinaryURL(t)
	err := postgres.Restore(t.Context(), target, postgres.DefaultBinaries(), file, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "pg_stat_statements") {
		t.Errorf("got %v", err)
	}
	if tables := query(t, target, `SELECT count(*)::text FROM pg_tables WHERE schemaname = 'public'`); tables != "0" {
		t.Errorf("%s tables were left behind", tables)
	}
}

func TestDataInAnotherSchemaIsFoundAfterARestore(t *testing.T) {
	source := pgtest.EmptyURL(t)
	execute(t, source, `CREATE SCHEMA course`)
	source = withAUser(t, pgtest.With(source, "search_path=course"))
	fresh, _ := pgtest.OrdinaryURL(t)
	copyDatabase(t, source, fresh, postgres.DefaultBinaries())

	prepared, _ := pgtest.OrdinaryURL(t)
	execute(t, prepared, `CREATE SCHEMA course`)
	copyDatabase(t, source, pgtest.With(prepared, "search_path=course"), postgres.DefaultBinaries())
}

func TestBackupsTakeEveryAddressThatTheServiceTakes(t *testing.T) {
	settings := []string{
		"pool_max_conns=3", "default_query_exec_mode=cache_describe", "statement_cache_capacity=10",
		"statement_timeout=60000", "timezone=UTC", "application_name=grader", "max_protocol_version=3.0",
	}
	asURL := func(address string) string {
		return pgtest.With(address, strings.Join(settings, "&")+"&options=-c%20work_mem%3D8MB")
	}
	asKeywords := func(address string) string {
		u := lt.Must(url.Parse(address))
		password, _ := u.User.Password()
		return fmt.Sprintf("host=%s port = %s user=%s password='%s' database=%s options='-c work_mem=8MB' %s",
			u.Hostname(), u.Port(), u.User.Username(), password, u.Path[1:], strings.Join(settings, " "))
	}
	source := withAUser(t, pgtest.EmptyURL(t))
	password, _ := lt.Must(url.Parse(source)).User.Password()

	// The folder has only the two programs, which record their arguments.
	bin, installed := t.TempDir(), binFolder(t)
	for _, program := range []string{"pg_dump", "pg_restore"} {
		script := fmt.Sprintf("#!/bin/sh\necho \"$@\" >>'%s/arguments'\nexec '%s/%s' \"$@\"\n", bin, installed, program)
		lt.Must(0, os.WriteFile(filepath.Join(bin, program), []byte(script), 0o700))
	}
	for _, spell := range []func(string) string{asURL, asKeywords} {
		copyDatabase(t, spell(source), spell(pgtest.EmptyURL(t)), postgres.Binaries{Installed: []string{bin}})
	}
	arguments := string(lt.Must(os.ReadFile(filepath.Join(bin, "arguments"))))
	if password != "" && strings.Contains(arguments, password) || !strings.Contains(arguments, "work_mem") {
		t.Errorf("the arguments have the password, or lack the options:\n%s", arguments)
	}

	none := postgres.Binaries{Installed: []string{t.TempDir()}}
	err := postgres.Backup(t.Context(), source, none, filepath.Join(bin, "backup"), io.Discard)
	if err == nil || !strings.Contains(err.Error(), "postgresql-client-") {
		t.Errorf("with no programs: %v", err)
	}
}

// binFolder returns that of the Postgres that a private server would run.
func binFolder(t *testing.T) string {
	t.Helper()
	server := lt.Must(postgres.Start(t.Context(), t.TempDir(), postgres.DefaultBinaries(), io.Discard))
	defer stop(t, server)
	return query(t, server.URL, `SELECT setting FROM pg_config WHERE name = 'BINDIR'`)
}
