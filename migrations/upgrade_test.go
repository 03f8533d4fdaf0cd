package migrations_test

import (
	"encoding/json"
	"flag"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	lt "grader/internal/languagetest"
	"grader/internal/postgres"
	"grader/internal/submissions"
	"grader/internal/web/webtest"
)

var saveDump = flag.String("save-dump", "", "store today's schema and some data in testdata/dumps, under this name")

// A reply is what the API said of a dump's data when the dump was made.
type reply struct {
	Path string          `json:"path"`
	Body json.RawMessage `json:"body"`
}

func writeDump(t *testing.T, name string) {
	l, student, _ := webtest.StartFullCourse(t)
	lt.Must(0, l.Jobs.Stop(t.Context()))
	var replies []reply
	for _, path := range []string{"", "/exercises/ab", "/exercises/gen/instance?user=" + student.ID, "/assignments", "/members", "/extensions", "/submissions", "/members/" + student.ID + "/audit", "/lti/contexts"} {
		replies = append(replies, reply{"/courses/c" + path, json.RawMessage(l.Admin.Call("GET /courses/c"+path, "").Is(http.StatusOK).Body)})
	}
	l.AddCourse("queued", "")
	l.Admin.Send("queued", "ab", webtest.RightAnswer).Is(http.StatusAccepted)
	l.Exec(`DELETE FROM river_job WHERE finalized_at IS NOT NULL`)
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
			url, conn := webtest.LoadDump(t, strings.TrimSuffix(filepath.Base(dump), ".sql"))
			tables := webtest.Tables(t, conn)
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

			s := webtest.StartOn(t, url, 1, webtest.Offline)
			var replies []reply
			lt.Must(0, json.Unmarshal(lt.Must(os.ReadFile(strings.TrimSuffix(dump, ".sql")+".json")), &replies))
			for _, then := range replies {
				now, kept := s.Admin.Call("GET "+then.Path, "").Is(http.StatusOK).Body, false
				if s.NoError(conn.QueryRow(t.Context(), `SELECT $1::jsonb @> $2::jsonb`, inUTC(now), inUTC(string(then.Body))).Scan(&kept)); !kept {
					t.Errorf("%s was %s\nand is %s", then.Path, then.Body, now)
				}
			}
			s.Admin.Visit("GET /courses/c/gradebook", "").Is(http.StatusOK).Has("Learner")
			queued := webtest.Decode[[]submissions.Submission](s.Admin.Call("GET /courses/queued/submissions", ""))[0]
			s.Admin.Call("GET /submissions/"+queued.ID.String()+"?wait=50s", "").Has(`"verdict":"correct"`)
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
