package web_test

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	lt "grader/internal/languagetest"
	"grader/internal/postgres"
	"grader/internal/postgres/pgtest"
	"grader/internal/submissions"
)

var saveDump = flag.String("save-dump", "", "store today's schema and some data in testdata/dumps, under this name")

// A reply is what the API said of a dump's data when the dump was made.
type reply struct {
	Path string          `json:"path"`
	Body json.RawMessage `json:"body"`
}

func writeDump(t *testing.T, name string) {
	l, student, _ := aTerm(t)
	lt.Must(0, l.Jobs.Stop(t.Context()))
	var replies []reply
	for _, path := range []string{"", "/exercises/ab", "/exercises/gen/instance?user=" + student.id, "/assignments", "/members", "/extensions", "/submissions", "/members/" + student.id + "/audit", "/lti/contexts"} {
		replies = append(replies, reply{"/courses/c" + path, json.RawMessage(l.admin.call("GET /courses/c"+path, "").is(http.StatusOK).body)})
	}
	l.course("queued", "")
	l.admin.offer("queued", "ab", right).is(http.StatusAccepted)
	l.sql(`DELETE FROM river_job WHERE finalized_at IS NOT NULL`)
	dump := lt.Must(exec.CommandContext(t.Context(), "pg_dump", "--column-inserts", "--no-owner", l.DB.Config().ConnString()).Output())
	dump = regexp.MustCompile(`(?m)^(--.*|\\.*restrict.*|)\n`).ReplaceAll(dump, nil)
	lt.Must(0, os.WriteFile(name+".sql", dump, 0o600))
	lt.Must(0, os.WriteFile(name+".json", lt.Must(json.MarshalIndent(replies, "", " ")), 0o600))
}

func TestEveryStoredDumpUpgradesWhole(t *testing.T) {
	if *saveDump != "" {
		writeDump(t, filepath.Join("testdata", "dumps", *saveDump))
	}
	dumps := lt.Must(filepath.Glob("testdata/dumps/*.sql"))
	if len(dumps) == 0 {
		t.Fatal("there are no dumps")
	}
	for _, dump := range dumps {
		t.Run(filepath.Base(dump), func(t *testing.T) {
			url := pgtest.EmptyURL(t)
			conn := lt.Must(pgx.Connect(t.Context(), url))
			defer conn.Close(t.Context())
			lt.Must(conn.Exec(t.Context(), string(lt.Must(os.ReadFile(dump)))+"; RESET ALL"))
			tables := ourTables(t, conn)
			for _, table := range tables {
				lt.Must(conn.Exec(t.Context(), `CREATE TEMP TABLE former_`+table+`_rows AS SELECT to_jsonb(t) AS row FROM `+table+` t`))
			}
			lt.Must(postgres.Open(t.Context(), url)).Close()
			for _, table := range tables {
				for _, lost := range lt.Must(postgres.All[struct{ Row string }](t.Context(), conn,
					`SELECT row::text FROM former_`+table+`_rows WHERE NOT EXISTS (SELECT FROM `+table+` t WHERE to_jsonb(t) @> row)`)) {
					t.Errorf("%s has lost %s", table, lost.Row)
				}
			}

			offline := loopbackOnly // the dump's LMS is long gone
			offline.Dial = func(context.Context, string, string) (net.Conn, error) { return nil, errors.New("offline") }
			s := startOn(t, url, 1, offline)
			var replies []reply
			lt.Must(0, json.Unmarshal(lt.Must(os.ReadFile(strings.TrimSuffix(dump, ".sql")+".json")), &replies))
			for _, then := range replies {
				now, kept := s.admin.call("GET "+then.Path, "").is(http.StatusOK).body, false
				if s.must(conn.QueryRow(t.Context(), `SELECT $1::jsonb @> $2::jsonb`, inUTC(now), inUTC(string(then.Body))).Scan(&kept)); !kept {
					t.Errorf("%s was %s\nand is %s", then.Path, then.Body, now)
				}
			}
			s.admin.visit("GET /courses/c/gradebook", "").is(http.StatusOK).has("Learner")
			queued := decode[[]submissions.Submission](s.admin.call("GET /courses/queued/submissions", ""))[0]
			s.admin.call("GET /submissions/"+queued.ID.String()+"?wait=50s", "").has(`"verdict":"correct"`)
		})
	}
}

var timestamp = regexp.MustCompile(`\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)`)

// inUTC hides the zone of the machine that gave a reply.
func inUTC(body string) string {
	return timestamp.ReplaceAllStringFunc(body, func(text string) string {
		return lt.Must(time.Parse(time.RFC3339Nano, text)).UTC().Format(time.RFC3339Nano)
	})
}
