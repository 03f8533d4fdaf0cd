//go:build pooler

package postgres_test

import (
	"io"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres"
	"grader/internal/platform/postgres/pgtest"
)

func TestPoolerLetsProcessesStartTogetherAndKeepsNothingOfTheirs(t *testing.T) {
	for mode, size := range map[pgtest.PoolMode]string{pgtest.TransactionMode: "2", pgtest.SessionMode: "20"} {
		t.Run(string(mode), func(t *testing.T) {
			direct := pgtest.EmptyURL(t)
			pooled := pgtest.Pooled(t, direct, mode, "default_pool_size = "+size)
			var processes sync.WaitGroup
			for range 5 {
				processes.Go(func() {
					pool, err := postgres.Open(t.Context(), pooled)
					if err != nil {
						t.Error(err)
						return
					}
					defer pool.Close()
					var leftBehind int
					err = pool.QueryRow(t.Context(), `
						SELECT (SELECT count(*) FROM pg_prepared_statements)
							+ (SELECT count(*) FROM pg_settings WHERE source = 'session')`).Scan(&leftBehind)
					if err != nil || leftBehind > 0 || postgres.KeepsSessions(pool) {
						t.Errorf("%d statements and settings were left in a session: %v", leftBehind, err)
					}
				})
			}
			processes.Wait()
			locks := query(t, direct, `
				SELECT count(*)::text FROM pg_locks JOIN pg_database d ON d.oid = database
				WHERE locktype = 'advisory' AND datname = current_database()`)
			if locks != "0" {
				t.Errorf("%s locks are still held", locks)
			}
			pool := lt.Must(postgres.Open(t.Context(), direct))
			defer pool.Close()
			if !postgres.KeepsSessions(pool) {
				t.Error("Postgres itself was taken for a pooler")
			}
		})
	}
}

func TestPoolerRefusalOfASettingSaysWhatToDo(t *testing.T) {
	pooled := pgtest.Pooled(t, pgtest.EmptyURL(t), pgtest.TransactionMode)
	_, err := postgres.Open(t.Context(), pgtest.With(pooled, "statement_timeout=60000"))
	if err == nil || !strings.Contains(err.Error(), "ALTER ROLE") || !strings.Contains(err.Error(), "statement_timeout") {
		t.Errorf("got %v", err)
	}
	lt.Must(postgres.Open(t.Context(), pgtest.With(pooled, "application_name=grader&pool_max_conns=2"))).Close()
}

func TestPoolerErrorsMeanAwayButPostgresOwnWithThatCodeDoNot(t *testing.T) {
	direct := pgtest.EmptyURL(t)
	pooled := pgtest.Pooled(t, direct, pgtest.TransactionMode,
		"default_pool_size = 1", "max_client_conn = 2", "query_wait_timeout = 1")
	holder, waiter := lt.Must(pgx.Connect(t.Context(), pooled)), lt.Must(pgx.Connect(t.Context(), pooled))
	defer holder.Close(t.Context())
	defer waiter.Close(t.Context())
	if _, err := pgx.Connect(t.Context(), pooled); !postgres.IsAway(err) {
		t.Errorf("with too many clients: %v", err)
	}
	lt.Must(holder.Begin(t.Context()))
	if _, err := waiter.Exec(t.Context(), `SELECT 1`); !postgres.IsAway(err) {
		t.Errorf("with no server to give: %v", err)
	}

	tooFewArguments := holder.PgConn().ExecParams(t.Context(), `SELECT $1::int`, nil, nil, nil, nil).Read().Err
	if tooFewArguments == nil || !strings.Contains(tooFewArguments.Error(), "08P01") || postgres.IsAway(tooFewArguments) {
		t.Errorf("for a fault of ours: %v", tooFewArguments)
	}
}

func TestPoolerCarriesBackupsOnlyInSessionMode(t *testing.T) {
	source := withAUser(t, pgtest.EmptyURL(t))
	target := pgtest.Pooled(t, pgtest.EmptyURL(t), pgtest.SessionMode)
	copyDatabase(t, pgtest.Pooled(t, source, pgtest.SessionMode), target, postgres.DefaultBinaries())

	pooled := pgtest.Pooled(t, source, pgtest.TransactionMode)
	err := postgres.Backup(t.Context(), pooled, postgres.DefaultBinaries(), filepath.Join(t.TempDir(), "b"), io.Discard)
	if err == nil || !strings.Contains(err.Error(), "transaction mode") {
		t.Errorf("got %v", err)
	}
}
