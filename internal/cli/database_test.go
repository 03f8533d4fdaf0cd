package cli_test

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
)

func TestABackupCreatesNothingInAnEmptyFolder(t *testing.T) {
	inFolder(t)
	t.Setenv("DATABASE_URL", "")
	lt.Must(0, os.Mkdir("empty", 0o700))
	got := grader(t, "", "backup", "--data", "empty", "copy")
	if got.status != 2 || !strings.Contains(got.err, "empty has no database") {
		t.Errorf("got %+v", got)
	}
	if created := lt.Must(os.ReadDir("empty")); len(created) > 0 {
		t.Errorf("it created %v", created)
	}
}

// A watcher closes seen when it is written a text.
type watcher struct {
	text string
	seen chan struct{}
	once sync.Once
}

func (w *watcher) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte(w.text)) {
		w.once.Do(func() { close(w.seen) })
	}
	return len(line), nil
}

// pausingBin returns a folder of Postgres's programs in which pg_dump, once begun, opens
// the named pipe "pause" and waits for its end. The server of the folder "data" must be running.
func pausingBin(t *testing.T) string {
	t.Helper()
	conn := lt.Must(pgx.Connect(t.Context(), strings.TrimSpace(string(lt.Must(os.ReadFile("data/database-url"))))))
	defer conn.Close(t.Context())
	var installed string
	lt.Must(0, conn.QueryRow(t.Context(), `SELECT setting FROM pg_config WHERE name = 'BINDIR'`).Scan(&installed))

	// Not t.TempDir, which the user that Postgres runs as could not enter.
	bin := lt.Must(os.MkdirTemp("", "grader-test-bin-"))
	t.Cleanup(func() { lt.Must(0, os.RemoveAll(bin)) })
	lt.Must(0, os.Chmod(bin, 0o755))
	for _, program := range []string{"postgres", "initdb", "pg_ctl", "pg_restore"} {
		lt.Must(0, os.Symlink(filepath.Join(installed, program), filepath.Join(bin, program)))
	}
	lt.Must(0, syscall.Mkfifo("pause", 0o600))
	script := fmt.Sprintf("#!/bin/sh\n[ \"$1\" = --version ] || cat pause\nexec '%s/pg_dump' \"$@\"\n", installed)
	lt.Must(0, os.WriteFile(filepath.Join(bin, "pg_dump"), []byte(script), 0o755))
	return bin
}

func hasCourse(t *testing.T, url string) bool {
	t.Helper()
	return strings.Contains(call(t, http.MethodGet, url+"/api/v1/courses/c", token, ""), `"title":"Kept"`)
}

func TestServeWaitsForAnOfflineBackup(t *testing.T) {
	inFolder(t)
	t.Setenv("DATABASE_URL", "")
	first, url := serve(t, "--workers", "0", "--no-demo")
	call(t, http.MethodPost, url+"/api/v1/courses", token, `{"id": "c", "title": "Kept"}`)
	bin := pausingBin(t)
	lt.Must(0, first.Process.Signal(syscall.SIGTERM))
	lt.Must(0, first.Wait())

	backedUp := make(chan outcome)
	go func() { backedUp <- grader(t, "", "backup", "--data", "data", "--postgres-bin", bin, "copy") }()
	pause := lt.Must(os.OpenFile("pause", os.O_WRONLY, 0)) // which returns once pg_dump has begun
	waiting := &watcher{text: "Waiting for another command", seen: make(chan struct{})}
	_, firstLine := spawn(t, io.MultiWriter(t.Output(), waiting),
		"grader", "serve", "--listen", "127.0.0.1:0", "--data", "data", "--no-demo")
	select {
	case <-waiting.seen:
	case <-time.After(time.Minute):
		t.Error("serve did not wait")
	}
	lt.Must(0, pause.Close())
	if got := <-backedUp; got.status != 0 {
		t.Fatalf("the backup: %+v", got)
	}
	if !hasCourse(t, firstLine()) {
		t.Error("serve has no database after the backup")
	}

	if got := grader(t, "", "restore", "--data", "new", "copy"); got.status != 0 {
		t.Fatalf("the restore: %+v", got)
	}
	if _, url := serve(t, "--data", "new", "--no-demo"); !hasCourse(t, url) {
		t.Error("the restored database lacks the course")
	}
}

func TestASecondServeTakesOverTheDatabaseOfTheFirst(t *testing.T) {
	inFolder(t)
	first, url := serve(t, "--workers", "0", "--no-demo")
	call(t, http.MethodPost, url+"/api/v1/courses", token, `{"id": "c", "title": "Kept"}`)
	_, url = serve(t, "--workers", "0", "--no-demo")
	lt.Must(0, first.Process.Signal(syscall.SIGTERM))
	lt.Must(0, first.Wait())
	for deadline := time.Now().Add(time.Minute); !hasCourse(t, url); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the second serve has no database")
		}
	}
}
