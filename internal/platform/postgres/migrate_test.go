package postgres_test

import (
	"log/slog"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres"
	"grader/internal/platform/postgres/pgtest"
)

func TestASchemaFromALaterReleaseIsRefused(t *testing.T) {
	url := pgtest.URL(t)
	later := query(t, url, `
		INSERT INTO goose_db_version (version_id, is_applied)
		SELECT max(version_id) + 1, true FROM goose_db_version RETURNING version_id::text`)
	_, err := postgres.Open(t.Context(), url)
	if err == nil || !strings.Contains(err.Error(), "schema version "+later+",") {
		t.Errorf("got %v", err)
	}
}

// lines passes on each write.
type lines chan string

func (l lines) Write(line []byte) (int, error) {
	l <- string(line)
	return len(line), nil
}

func TestAStartThatWaitsToMigrateSaysHowToFreeTheLock(t *testing.T) {
	url := pgtest.EmptyURL(t)
	// The first release took the lock like this, and left it behind in a pooler.
	holder := lt.Must(pgx.Connect(t.Context(), url))
	defer holder.Close(t.Context())
	lt.Must(holder.Exec(t.Context(), `SELECT pg_advisory_lock(hashtextextended('migrations', 0))`))

	logged := make(lines, 10)
	opened := make(chan error)
	go func() {
		pool, err := postgres.OpenWithLog(t.Context(), url, slog.New(slog.NewTextHandler(logged, nil)))
		if err == nil {
			pool.Close()
		}
		opened <- err
	}()
	select {
	case err := <-opened:
		t.Fatalf("the start did not wait: %v", err)
	case notice := <-logged:
		_, advice, _ := strings.Cut(notice, "if_there_is_none=")
		query(t, url, strings.Trim(advice, "\"\n")+"::text")
	}
	if err := <-opened; err != nil {
		t.Error(err)
	}
}

func TestEveryQueryModeOfTheURLCanSendAStruct(t *testing.T) {
	url := pgtest.URL(t)
	for _, setting := range []string{
		"default_query_exec_mode=simple_protocol",
		"default_query_exec_mode=exec&description_cache_capacity=0",
		"statement_cache_capacity=0",
	} {
		pool := lt.Must(postgres.Open(t.Context(), pgtest.With(url, setting)))
		var got string
		err := pool.QueryRow(t.Context(), `SELECT $1::jsonb ->> 'Name'`, struct{ Name string }{"Ana"}).Scan(&got)
		if err != nil || got != "Ana" || postgres.KeepsSessions(pool) {
			t.Errorf("%s: got %q, %v", setting, got, err)
		}
		pool.Close()
	}
}
