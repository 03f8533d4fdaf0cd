package web_test

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/lti/passback"
	"grader/internal/lms/ltitest"
	"grader/internal/postgres/pgtest"
)

// A gradedColumn is one student's place in an LMS's column for the exercise ab.
type gradedColumn struct {
	*hurried
	lms     lms
	link    *ltitest.Link
	student client
}

func newGradedColumn(t *testing.T, product ltitest.Product) gradedColumn {
	c := gradedColumn{hurried: startHurried(t)}
	c.course("c", `"counts": "last"`)
	c.lms = c.connect(product)
	c.link = c.lms.link("a", "exercise:ab")
	c.student, _ = c.lms.open(ltitest.Launch{Person: learner, Link: c.link})
	return c
}

func (c gradedColumn) set(score float64) {
	ruling := fmt.Sprintf(`{"score": %g, "comment": "c"}`, score)
	c.admin.call("PUT /courses/c/members/"+c.student.id+"/overrides/ab", ruling).is(http.StatusNoContent)
}

func (c gradedColumn) expect(want *float64) {
	c.t.Helper()
	c.settle()
	if got := c.lms.Grade(c.link, learner.Name); !sameShare(got, want) {
		c.t.Fatalf("the LMS shows %v, want %v; the log has %s", shareText(got), shareText(want), c.log().body)
	}
}

func (c gradedColumn) log() response { return c.admin.call("GET /courses/c/lti/scores", "") }

func (c gradedColumn) awaitCause(text string) {
	c.t.Helper()
	eventually(c.t, "the cause "+text, func() bool { return strings.Contains(c.log().body, text) })
}

func forEachColumn(t *testing.T, test func(*testing.T, gradedColumn)) {
	for _, product := range products {
		t.Run(string(product), func(t *testing.T) {
			t.Parallel()
			test(t, newGradedColumn(t, product))
		})
	}
}

func TestAGradeChangedInTheLMSIsListedAndKept(t *testing.T) {
	forEachColumn(t, func(t *testing.T, c gradedColumn) {
		c.student.submit("c", "ab", unrelated)
		c.expect(new(0.0))
		// A new score that comes before any reconciliation must not replace the teacher's either.
		c.lms.Edit(c.link, learner.Name, new(0.7))
		c.student.submit("c", "ab", right)
		c.expect(new(0.7))
		c.lms.Edit(c.link, learner.Name, new(0.8))
		c.admin.call("POST /courses/c/lti/scores?all=true", "").is(http.StatusAccepted)
		changed := c.reconcile().Changed
		if len(changed) != 1 || changed[0].Wanted != "10/10" || changed[0].Found != "8/10" {
			t.Fatalf("listed as changed: %+v", changed)
		}
		c.expect(new(0.8))
		c.admin.visit("GET /courses/c/lms", "").has("Changed in the LMS", "8/10", "Send ours anyway")

		c.admin.visit(fmt.Sprintf("POST /courses/c/lms/links/%s/scores/%s", changed[0].LinkID, c.student.id), "").
			is(http.StatusSeeOther)
		if c.lms.Product == ltitest.Moodle {
			c.expect(new(0.8))
			c.admin.visit("GET /courses/c/lms", "").has("untick Overridden")
			c.lms.RemoveOverride(c.link, learner.Name)
		}
		c.expect(new(1.0))
		if changed := c.reconcile().Changed; len(changed) > 0 {
			t.Errorf("still listed: %+v", changed)
		}
	})
}

func TestATeachersGradeWhereWeHaveNoneAndAnExcusedStudentAreKept(t *testing.T) {
	c := newGradedColumn(t, ltitest.Canvas)
	c.settle()
	c.lms.Edit(c.link, learner.Name, new(0.5))
	if changed := c.reconcile().Changed; len(changed) != 1 || changed[0].Wanted != "none" {
		t.Errorf("listed as changed: %+v", changed)
	}
	c.set(0.5) // staff adopt it
	c.expect(new(0.5))
	c.log().has(`"state":"delivered"`)
	c.lms.Edit(c.link, learner.Name, nil)
	if changed := c.reconcile().Changed; len(changed) != 1 || changed[0].Found != "none" {
		t.Errorf("listed as changed: %+v", changed)
	}
	c.expect(nil)
}

func TestATeachersGradeInCanvasOutlastsTroubleWithReadingIt(t *testing.T) {
	c := newGradedColumn(t, ltitest.Canvas)
	c.set(0.1)
	c.expect(new(0.1))
	c.lms.Edit(c.link, learner.Name, new(0.7))
	c.lms.SetConditions(ltitest.Conditions{Merged: true})
	for range 8 {
		c.lms.Fail(ltitest.Fault{Path: "/results", Status: http.StatusForbidden, Body: "Rate Limit Exceeded"})
	}
	c.set(0.2)
	c.expect(new(0.7))

	c.lms.SetConditions(ltitest.Conditions{NoResults: true})
	c.set(0.3)
	c.expect(new(0.7))

	// An overwrite that a restore asked for long ago has lapsed.
	c.lms.SetConditions(ltitest.Conditions{})
	c.sql(`UPDATE lti_scores SET (force, forced_at) = ('overwrite', now() - interval '2 days')`)
	c.set(0.4)
	c.expect(new(0.7))
	if changed := c.reconcile().Changed; len(changed) != 1 {
		t.Errorf("listed as changed: %+v", changed)
	}
}

func TestCanvasGetsTheTimeOfTheAnswerAndOneSubmission(t *testing.T) {
	c := newGradedColumn(t, ltitest.Canvas)
	policy := ltitest.Column{Due: time.Now().Add(30 * time.Minute), LatePenalty: 0.5, Unpublished: true}
	c.lms.SetColumn(c.link, policy)
	c.student.submit("c", "ab", right)
	c.expect(nil)
	c.log().has(`"state":"held"`, "Publish it")

	policy.Unpublished = false
	c.lms.SetColumn(c.link, policy)
	c.reconcile()
	c.expect(new(1.0))
	c.set(0.5)
	c.expect(new(0.5))
	if _, attempts := c.lms.History(c.link, learner.Name); attempts != 1 {
		t.Errorf("Canvas has counted %d submissions", attempts)
	}
}

func TestEachOfMoodlesRefusalsIsExplainedAndHeals(t *testing.T) {
	c := newGradedColumn(t, ltitest.Moodle)
	c.lms.BlockKeys(true)
	c.set(0.1)
	c.awaitCause("cURL blocked hosts list")

	// An outage needs no person, however many attempts it outlasts.
	for range 8 {
		c.lms.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusInternalServerError, Body: "<html>Error</html>"})
	}
	c.lms.BlockKeys(false)
	c.expect(new(0.1))

	for _, refusal := range []struct {
		column        ltitest.Column
		state, advice string
	}{
		{ltitest.Column{Locked: true}, "held", "Unlock it"},
		{ltitest.Column{Text: true}, "held", "type to Point"},
		{ltitest.Column{Deleted: true}, "failed", "was deleted"},
	} {
		c.lms.ResetGrades("a")
		c.lms.SetColumn(c.link, refusal.column)
		c.admin.call("POST /courses/c/lti/scores?all=true", "").is(http.StatusAccepted)
		c.expect(nil)
		c.log().has(`"state":"`+refusal.state+`"`, refusal.advice, `"attempts":1,`)
		c.lms.SetColumn(c.link, ltitest.Column{})
		c.reconcile()
		c.expect(new(0.1))
	}

	c.lms.SetGradable("a", learner.Name, false)
	c.set(0.2)
	c.expect(nil)
	c.log().has(`"state":"failed"`, "not enrolled")
	c.lms.SetGradable("a", learner.Name, true)
	c.lms.open(ltitest.Launch{Person: learner, Link: c.link})
	c.expect(new(0.2))
}

func TestGradesThatMoodleDeletedComeBack(t *testing.T) {
	c := newGradedColumn(t, ltitest.Moodle)
	total := c.lms.link("a", "assignment:hw")
	c.lms.open(ltitest.Launch{Person: lecturer, Link: total})
	c.student.submit("c", "ab", right)
	c.expect(new(1.0))
	for how, notice := range map[string]func(){
		"a launch": func() { c.lms.open(ltitest.Launch{Person: learner, Link: c.link}) },
		"the daily reading": func() {
			c.sql(`UPDATE lti_links SET compared_at = now() - interval '25 hours'`)
			c.sql(`INSERT INTO river_job (kind, queue, args, max_attempts) VALUES ('lti-upkeep', 'lti', '{}', 1)`)
		},
	} {
		c.lms.ResetGrades("a")
		notice()
		c.expect(new(1.0))
		if got := c.lms.Grade(total, learner.Name); !sameShare(got, new(10.0/14)) {
			t.Errorf("after %s, the other column has %v", how, shareText(got))
		}
	}
}

func TestAnLMSThatCannotBeReadStillGetsGrades(t *testing.T) {
	forEachColumn(t, func(t *testing.T, c gradedColumn) {
		c.lms.SetConditions(ltitest.Conditions{NoResults: true})
		c.set(0.5)
		c.expect(new(0.5))
		c.set(1)
		c.expect(new(1.0))
		c.lms.ResetGrades("a")
		if columns := c.reconcile().Columns; !strings.Contains(columns[0].Error, "result.readonly") {
			t.Errorf("the reading gave %+v", columns)
		}
		c.admin.call("POST /courses/c/lti/scores?all=true", "").is(http.StatusAccepted)
		c.expect(new(1.0))
	})
}

func TestALargeColumnIsReadToItsLastPage(t *testing.T) {
	forEachColumn(t, func(t *testing.T, c gradedColumn) {
		for i := range 120 {
			c.lms.Edit(c.link, fmt.Sprint("Earlier in the alphabet ", i), new(1.0))
		}
		c.settle()
		c.lms.Edit(c.link, learner.Name, new(0.5))
		if changed := c.reconcile().Changed; len(changed) != 1 {
			t.Errorf("listed as changed: %+v", changed)
		}
	})
}

func TestAReceiverThatOutlastsTheRetriesGetsTheLatestGrades(t *testing.T) {
	h := startHurried(t)
	h.course("c", `"counts": "last"`)
	r, ana := h.receiver("c"), h.member("c", "ana", courses.Student)
	r.answer(http.StatusServiceUnavailable)
	ana.submit("c", "ab", unrelated)
	ana.submit("c", "ab", right)
	ana.submit("c", "min", modelAnswers["min"][0])
	h.sql(`UPDATE deliveries SET attempts = 16`)
	h.settle()
	h.admin.call("GET /courses/c/webhooks", "").has(`"failed":3`)
	h.admin.call("GET /courses/c/deliveries", "").has("The receiver is down")

	r.answer(http.StatusNoContent)
	h.sql(`INSERT INTO river_job (kind, queue, args, max_attempts) VALUES ('webhook-sweep', 'webhook', '{}', 1)`)
	h.settle()
	if got := fmt.Sprint(r.await(2)); got != "[id-ana submission.graded 1 id-ana submission.graded 1]" {
		t.Errorf("got %s", got)
	}
}

func TestAReceiverHearsWhatChangedWhileAStudentWasRemovedOrAGradeWithheld(t *testing.T) {
	h := startHurried(t)
	h.course("c", `"counts": "best"`)
	r, ana := h.receiver("c"), h.member("c", "ana", courses.Student)
	expect := func(want string) {
		t.Helper()
		h.settle()
		if got := r.latest(ana.id, "ab").String(); got != want {
			t.Errorf("the receiver holds %q, want %q", got, want)
		}
	}
	ana.submit("c", "ab", right)
	lt.Must(courses.RemoveStudent(t.Context(), h.DB, "c", "id-ana"))
	h.terms("c", `"due_at": `+in(-time.Hour)+`, "late_days": 1, "late_penalty": 25`)
	expect("id-ana submission.graded 1")
	lt.Must(courses.Add(t.Context(), h.DB, "c", courses.Person{ExternalID: "id-ana"}))
	expect("id-ana sync 0.75")

	// The withheld grade replaces the receiver's, so its release is news even if the score is the same.
	h.admin.call("PUT /courses/c/members/"+ana.id+"/overrides/ab", `{"score": 0.5, "comment": "c"}`)
	h.terms("c", `"feedback": "none", "due_at": `+in(time.Hour))
	ana.submit("c", "ab", unrelated)
	expect("id-ana submission.graded -")
	h.terms("c", `"feedback": "full"`)
	expect("id-ana terms 0.5")

	before := len(r.await(1))
	h.sql(`VACUUM FULL database_identity`)
	h.sql(`SELECT queue_grade_sync('c', NULL, 'sync')`)
	if h.settle(); len(r.await(1)) != before {
		t.Error("events were sent though nothing had changed")
	}
	h.admin.call("POST /courses/c/webhooks/"+r.hook.ID.String()+"/resend", "").is(http.StatusAccepted)
	expect("id-ana sync 0.5")
}

func TestSequenceNumbersRiseEvenIfTheClockIsBehindThem(t *testing.T) {
	h := startHurried(t)
	h.course("c", `"counts": "last"`)
	r, ana := h.receiver("c"), h.member("c", "ana", courses.Student)
	const ahead = 1 << 52
	h.sql(`SELECT setval('announcement_sequence', $1)`, ahead)
	ana.submit("c", "ab", right)
	h.sql(`SELECT setval('announcement_sequence', 1)`)
	ana.submit("c", "ab", unrelated)
	events := r.await(2)
	if events[0].Data.Sequence <= ahead || events[1].String() != "id-ana submission.graded 0" {
		t.Errorf("got %+v", events)
	}
}

func TestALargeCourseReachesANewReceiverInSeveralTransactions(t *testing.T) {
	h := startHurried(t)
	h.course("c", `"counts": "last"`)
	h.sql(`WITH students AS (INSERT INTO users (name) SELECT 'Student ' || n FROM generate_series(1, 1100) n RETURNING id),
		enrolled AS (INSERT INTO members (course_id, user_id, role) SELECT 'c', id, 'student' FROM students)
		INSERT INTO overrides (course_id, exercise_id, user_id, score, comment, author_id)
		SELECT 'c', e.id, s.id, 1, 'c', s.id FROM students s, exercises e`)
	// The deliveries need only be queued.
	h.sql(`INSERT INTO river_queue (name, paused_at, updated_at) VALUES ('webhook', now(), now())
		ON CONFLICT (name) DO UPDATE SET paused_at = now()`)
	h.receiver("c")
	h.await("every grade to be queued", `SELECT count(*) = 2200 FROM announced_grades`)
	h.await("distinct numbers", `SELECT count(DISTINCT sequence) = 2200 FROM announced_grades`)
}

// The dump has the released schema, and shows the learner's 0.5 of 5 as delivered.
func TestAnUpgradePutsRightWhatTheReleaseLeftInCanvas(t *testing.T) {
	for name, teachers := range map[string]*float64{"stuck": nil, "changed by a teacher": new(0.9)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			h := &hurried{clock: &fastClock{}, database: pgtest.EmptyURL(t)}
			canvas := ltitest.New(t, ltitest.Canvas)
			link := canvas.NewLink("a")
			canvas.SetColumn(link, ltitest.Column{Due: time.Now().Add(-time.Minute), LatePenalty: 0.05})
			for i, given := range []float64{4, 0.5} {
				released := ltitest.Score{
					UserID: learner.Name, Timestamp: time.Now().Format(time.RFC3339Nano),
					ScoreGiven: &given, ScoreMaximum: new(5.0), ActivityProgress: "Completed", GradingProgress: "FullyGraded",
				}
				released.Canvas.New, released.Canvas.KeepExisting = new(i == 0), true
				canvas.Take(link, released)
			}
			if stuck := canvas.Grade(link, learner.Name); !sameShare(stuck, new(0.75)) {
				t.Fatalf("the release's posts leave %v, want the first score less the late penalty", shareText(stuck))
			}
			want := new(0.1)
			if teachers != nil {
				canvas.Edit(link, learner.Name, teachers)
				want = teachers
			}

			conn := lt.Must(pgx.Connect(t.Context(), h.database))
			defer conn.Close(t.Context())
			lt.Must(conn.Exec(t.Context(), string(lt.Must(os.ReadFile("testdata/dumps/0008.sql")))+"; RESET ALL"))
			lt.Must(conn.Exec(t.Context(), `
				UPDATE lti_contexts SET product = 'canvas', members_url = '';
				UPDATE lti_platforms SET token_url = '`+canvas.URL+`/token';
				UPDATE lti_links SET line_item = '`+canvas.LineItem(link)+`';
				UPDATE lti_scores SET stamped_at = now();
				UPDATE submissions SET created_at = now() - interval '1 day';
				UPDATE webhooks SET disabled_reason = 'Its receiver is long gone.';
				DELETE FROM river_leader`))
			h.server = startOn(t, h.database, 0, loopbackOnly)
			h.selfRegister(canvas, canvas.URL).is(http.StatusOK) // which tells the platform where our keys are
			h.startWorkers()
			h.await("the first comparison", `SELECT bool_and(wanted IS NOT NULL) FROM lti_scores`)
			h.settle()
			if got := canvas.Grade(link, learner.Name); !sameShare(got, want) {
				t.Errorf("Canvas shows %v, want %v", shareText(got), *want)
			}
			changed := decode[passback.Reconciliation](h.admin.call("GET /courses/c/lti/reconciliation", "")).Changed
			if (len(changed) == 1) != (teachers != nil) {
				t.Errorf("listed as changed: %+v", changed)
			}
		})
	}
}
