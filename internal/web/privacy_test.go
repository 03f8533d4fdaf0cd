package web_test

import (
	"encoding/base64"
	"encoding/hex"
	"net/http"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/ltitest"
	"grader/internal/postgres"
	"grader/internal/submissions"
)

const learnersAnswer = "(b|a)*bbabab"

// aTerm uses every feature that stores something, mostly for one student.
func aTerm(t *testing.T) (l lms, student, assistant client) {
	l = newLMS(t, ltitest.Moodle)
	hook := l.receiver("c")
	link := l.link("a", "assignment:hw")
	student, _ = l.open(ltitest.Launch{Person: learner, Link: link})
	assistant = l.member("c", "assistant", courses.Assistant)
	l.member("c", "classmate", courses.Student).submit("c", "min", "start: p\naccept: p q\np a q\nq a p")
	l.sendSigned(hook.hook, "m1", time.Now(), submissionBy("s1", "(")).is(http.StatusAccepted)
	l.admin.call("POST /courses/c/exercises/import", generated).is(http.StatusOK)
	l.practise()
	student.submit("c", "gen", l.solutionOf(student.instance()))
	id := student.submit("c", "ab", learnersAnswer).ID.String()
	l.admin.call("PUT /courses/c/assignments/hw/extensions/"+student.id, `{"extra_attempts": 1}`).is(http.StatusNoContent)
	assistant.call("PUT /courses/c/submissions/"+id+"/review", `{"score": 0.5, "comment": "A remark"}`).is(http.StatusNoContent)
	l.admin.call("POST /courses/c/exercises/import", `{id: ab, kind: regex, alphabet: [a, b], reference: "(a|b)*b"}`).is(http.StatusOK)
	preview := l.awaitRegrade(l.admin.call("POST /courses/c/exercises/ab/regrades", ""), submissions.Ready)
	l.awaitRegrade(l.admin.call("POST /courses/c/regrades/"+preview.ID.String()+"/apply", ""), submissions.Applied)
	eventually(t, "the jobs to end", func() (done bool) {
		l.must(l.DB.QueryRow(t.Context(), `SELECT NOT EXISTS (SELECT FROM river_job WHERE finalized_at IS NULL)`).Scan(&done))
		return done
	})
	return l, student, assistant
}

// ourTables leaves out the queue's, whose jobs hold only ids, and goose's.
func ourTables(t *testing.T, db postgres.DB) []string {
	rows, _ := db.Query(t.Context(), `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^(river|goose)_' ORDER BY 1`)
	return lt.Must(pgx.CollectRows(rows, pgx.RowTo[string]))
}

func tablesWith(t *testing.T, db postgres.DB, pattern string) []string {
	return slices.DeleteFunc(ourTables(t, db), func(table string) (none bool) {
		lt.Must(0, db.QueryRow(t.Context(), `SELECT NOT EXISTS (SELECT FROM `+table+` t WHERE t::text ~ $1)`, pattern).Scan(&none))
		return none
	})
}

func TestAPersonIsExportedAndErasedWholly(t *testing.T) {
	l, student, assistant := aTerm(t)
	exported := l.admin.call("GET /users/"+student.id+"/data", "").is(http.StatusOK).lacks("classmate", student.token).
		has(`"name": "Learner"`, base64.StdEncoding.EncodeToString([]byte(learnersAnswer)), "A remark", `"verdict": "incorrect"`)
	if empty := regexp.MustCompile(`(?m)^  "\w+": \[\]`).FindString(exported.body); empty != "" {
		t.Errorf("the export has %s", empty)
	}

	// A table that is added later must be used by aTerm, and so be seen to be erased.
	traces := student.id + "|Learner|" + hex.EncodeToString([]byte(learnersAnswer))
	before := tablesWith(t, l.DB, traces)
	for _, c := range lt.Must(postgres.All[struct{ Table string }](t.Context(), l.DB, `SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'user_id'`)) {
		if !slices.Contains(before, c.Table) && c.Table != "lti_launches" { // only staff have those
			t.Errorf("the student has no row in %s", c.Table)
		}
	}

	l.admin.call("DELETE /users/"+assistant.id, "").is(http.StatusNoContent)
	l.admin.call("GET /courses/c/members/"+student.id+"/audit", "").has("Erased person", "A remark")
	if left := tablesWith(t, l.DB, "assistant@"); len(left) > 0 {
		t.Errorf("the assistant is still in %v", left)
	}
	l.admin.visit("POST /users/"+student.id+"/erase", "").is(http.StatusSeeOther)
	if left := tablesWith(t, l.DB, traces); len(left) > 0 {
		t.Errorf("the student is still in %v", left)
	}
	student.call("GET /me", "").is(http.StatusUnauthorized)
	l.admin.call("GET /users/"+student.id+"/data", "").is(http.StatusNotFound)
	l.admin.call("GET /courses/c/submissions", "").has("classmate")
	l.admin.call("DELETE /users/"+decode[struct{ ID string }](l.admin.call("GET /me", "")).ID, "").is(http.StatusConflict)
}
