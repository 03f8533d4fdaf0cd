// Package pgtest gives each test its own migrated database on a real Postgres.
package pgtest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"grader/internal/platform/postgres"
)

// shared is started by the first test that needs it, and stopped by Main.
var shared struct {
	once     sync.Once
	err      error
	stop     func() error
	url      string
	template string
}

// Main is a package's TestMain.
func Main(m *testing.M) {
	status := m.Run()
	var err error
	if shared.stop != nil {
		err = shared.stop()
	} else if shared.template != "" {
		err = execute("DROP DATABASE " + shared.template)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "cleaning up the test database:", err)
		status = 1
	}
	os.Exit(status)
}

func start() (err error) {
	ctx := context.Background()
	if shared.url, shared.stop, err = findServer(ctx); err != nil {
		return err
	}
	name := newName()
	if err := execute("CREATE DATABASE " + name); err != nil {
		return err
	}
	shared.template = name
	pool, err := postgres.Open(ctx, urlOf(name))
	if err == nil {
		pool.Close()
	}
	return err
}

func newName() string { return "grader_test_" + strings.ToLower(rand.Text()) }

func urlOf(database string) string {
	address, err := url.Parse(shared.url)
	if err != nil {
		panic("GRADER_TEST_DATABASE_URL is not a URL")
	}
	address.Path = database
	return address.String()
}

func execute(sql string) error {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, shared.url)
	if err != nil {
		return err
	}
	_, err = conn.Exec(ctx, sql)
	return errors.Join(err, conn.Close(ctx))
}

// URL returns a migrated database, which is dropped after the test. If GRADER_TEST_POOL_MODE
// is set, the URL leads through PgBouncer in that mode.
func URL(t testing.TB) string {
	t.Helper()
	database := create(t, func() string { return shared.template })
	if mode := os.Getenv("GRADER_TEST_POOL_MODE"); mode != "" {
		return Pooled(t, database, PoolMode(mode))
	}
	return database
}

// EmptyURL returns a database with no schema.
func EmptyURL(t testing.TB) string {
	t.Helper()
	return create(t, func() string { return "template0" })
}

func create(t testing.TB, template func() string) string {
	t.Helper()
	shared.once.Do(func() { shared.err = start() })
	if shared.err != nil {
		t.Fatal(shared.err)
	}
	name := newName()
	if err := execute("CREATE DATABASE " + name + " TEMPLATE " + template()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := execute("DROP DATABASE " + name + " WITH (FORCE)"); err != nil {
			t.Error(err)
		}
	})
	return urlOf(name)
}
