package postgres_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres"
	"grader/internal/platform/postgres/pgtest"
)

func TestMain(m *testing.M) { pgtest.Main(m) }

func query(t *testing.T, url, sql string) (result string) {
	t.Helper()
	conn := lt.Must(pgx.Connect(t.Context(), url))
	defer conn.Close(t.Context())
	if err := conn.QueryRow(t.Context(), sql).Scan(&result); err != nil {
		t.Fatal(err)
	}
	return result
}

func TestProcessesThatStartTogetherMigrateOnce(t *testing.T) {
	url := pgtest.EmptyURL(t)
	var all sync.WaitGroup
	for range 6 {
		all.Go(func() {
			pool, err := postgres.Open(t.Context(), url)
			if err != nil {
				t.Error(err)
				return
			}
			pool.Close()
		})
	}
	all.Wait()
	got := query(t, url, `SELECT (count(*) = count(DISTINCT version_id) AND count(*) > 3)::text FROM goose_db_version`)
	if got != "true" {
		t.Error("some migration ran twice, or none ran")
	}
}

func stop(t *testing.T, s *postgres.Server) {
	t.Helper()
	if err := s.Stop(); err != nil {
		t.Error(err)
	}
}

func TestThePrivateServerIsDurableAndPrivate(t *testing.T) {
	// Under a folder that only its owner can enter, as /root is.
	dir := filepath.Join(t.TempDir(), "closed", "with space")
	s := lt.Must(postgres.Start(t.Context(), dir, postgres.DefaultBinaries(), io.Discard))
	settings := query(t, s.URL, `
		SELECT concat_ws(' ', current_setting('listen_addresses'), current_setting('fsync'),
			current_setting('synchronous_commit'), current_setting('server_encoding'))`)
	if settings != "127.0.0.1 on on UTF8" {
		t.Errorf("settings: %s", settings)
	}
	created := query(t, s.URL, `SELECT txid_current()::text`)
	if _, err := pgx.Connect(t.Context(), strings.Replace(s.URL, "@", "x@", 1)); err == nil {
		t.Error("a wrong password was taken")
	}
	if _, err := postgres.Start(t.Context(), dir, postgres.DefaultBinaries(), io.Discard); !errors.Is(err, postgres.ErrRunning) {
		t.Errorf("a second start: %v", err)
	}
	if found, err := postgres.Find(t.Context(), dir, 0); found != s.URL {
		t.Errorf("found %q, %v", found, err)
	}
	stop(t, s)
	if _, err := postgres.Find(t.Context(), dir, 0); err == nil || !strings.Contains(err.Error(), "grader serve") {
		t.Errorf("after stopping: %v", err)
	}

	again := lt.Must(postgres.Start(t.Context(), dir, postgres.DefaultBinaries(), io.Discard))
	if status := query(t, again.URL, `SELECT txid_status(`+created+`)`); status != "committed" || again.URL != s.URL {
		t.Errorf("the transaction is %s, and the address has changed: %t", status, again.URL != s.URL)
	}
	stop(t, again)

	version := filepath.Join(dir, "postgres", "cluster", "PG_VERSION")
	if err := os.WriteFile(version, []byte("99\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := postgres.Start(t.Context(), dir, postgres.DefaultBinaries(), io.Discard)
	if err == nil || !strings.Contains(err.Error(), "postgresql-99") || string(lt.Must(os.ReadFile(version))) != "99\n" {
		t.Errorf("another version's data: %v", err)
	}
}

// standIn is an archive laid out like a real build, whose programs hand over to
// those of the Postgres that the tests use.
func standIn(t *testing.T) []byte {
	bin := binFolder(t)
	var archive bytes.Buffer
	zipped := gzip.NewWriter(&archive)
	w := tar.NewWriter(zipped)
	script := fmt.Appendf(nil, "#!/bin/sh\nexec '%s'/\"${0##*/}\" \"$@\"\n", bin)
	err := w.WriteHeader(&tar.Header{Name: "build/bin/postgres", Mode: 0o755, Size: int64(len(script))})
	lt.Must(w.Write(script))
	err = errors.Join(err,
		w.WriteHeader(&tar.Header{Name: "build/bin/initdb", Typeflag: tar.TypeSymlink, Linkname: "postgres"}),
		w.WriteHeader(&tar.Header{Name: "build/bin/pg_ctl", Typeflag: tar.TypeLink, Linkname: "build/bin/postgres"}),
		w.Close(), zipped.Close())
	if err != nil {
		t.Fatal(err)
	}
	return archive.Bytes()
}

func TestPostgresIsDownloadedOnceOrTheErrorSaysHowToInstallIt(t *testing.T) {
	archive := standIn(t)
	var requests atomic.Int32
	mirror := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		switch r.URL.Path {
		case "/good":
			_, _ = w.Write(archive)
		case "/altered":
			_, _ = w.Write(archive[1:])
		default:
			http.NotFound(w, r)
		}
	}))
	defer mirror.Close()
	// Not t.TempDir, which the user that Postgres runs as could not enter.
	cache := filepath.Join(os.TempDir(), fmt.Sprintf("grader-test-cache-%d", os.Getpid()))
	defer os.RemoveAll(cache)
	from := func(path string) postgres.Binaries {
		sum := fmt.Sprintf("%x", sha256.Sum256(archive))
		download := postgres.Download{Major: 18, URL: mirror.URL + path, SHA256: sum, Cache: cache}
		return postgres.Binaries{Download: download}
	}
	for path, cause := range map[string]string{"/missing": "404", "/altered": "checksum"} {
		_, err := postgres.Start(t.Context(), t.TempDir(), from(path), io.Discard)
		if err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), "apt-get install postgresql") {
			t.Errorf("%s: %v", path, err)
		}
	}
	requests.Store(0)
	for range 2 {
		s := lt.Must(postgres.Start(t.Context(), t.TempDir(), from("/good"), io.Discard))
		if got := query(t, s.URL, `SELECT current_user::text`); got != "grader" {
			t.Errorf("user %q", got)
		}
		stop(t, s)
	}
	if requests.Load() != 1 {
		t.Errorf("%d downloads", requests.Load())
	}
}

func TestADownloadThatLacksALibrarySaysWhich(t *testing.T) {
	for library, want := range map[string]string{
		"libxml2.so.2": "needs libxml2.so.2, which new distributions have replaced",
		"libzstd.so.1": "needs the library libzstd.so.1",
	} {
		download := postgres.Download{Major: 18, URL: "cached", SHA256: strings.Repeat("0", 64), Cache: t.TempDir()}
		bin := filepath.Join(download.Cache, "postgresql-"+download.SHA256[:16], "bin")
		lt.Must(0, os.MkdirAll(bin, 0o700))
		script := "#!/bin/sh\necho \"$0: error while loading shared libraries: " + library +
			": cannot open shared object file: No such file or directory\" >&2\nexit 127\n"
		for _, program := range []string{"postgres", "initdb"} {
			lt.Must(0, os.WriteFile(filepath.Join(bin, program), []byte(script), 0o700))
		}
		_, err := postgres.Start(t.Context(), t.TempDir(), postgres.Binaries{Download: download}, io.Discard)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "apt-get install") {
			t.Errorf("%s: %v", library, err)
		}
	}
}
