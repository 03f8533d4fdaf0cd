package web_test

import (
	"net/http"
	"regexp"
	"testing"
	"time"

	"grader/internal/checker"
	"grader/internal/courses"
	"grader/internal/submissions"
)

// costly adds only words that end in ab, and spends the budget unless the rest is wrong.
const costly = " | (a?b?){3000}ab"

var idsAndTimes = regexp.MustCompile(`[0-9a-f-]{36}|\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)|pupil\d`)

func TestWithNoFeedbackAllReadableAnswersLookAlike(t *testing.T) {
	s := start(t)
	s.course("c", `"feedback": "none", "max_attempts": 1, "due_at": `+in(time.Hour))
	views := map[string]string{}
	for name, answer := range map[string]string{
		"pupil1": "(a|b)*ab", "pupil2": "a", "pupil3": "(a|b)*ab" + costly, "pupil4": "a" + costly, "pupil5": "b",
	} {
		student := s.member("c", name, courses.Student)
		id := student.submit("c", "ab", answer).ID.String()
		s.admin.call("GET /submissions/"+id+"?wait=50s", "").has(`"report"`)
		if name == "pupil5" {
			s.sql(`UPDATE submissions SET (status, report, revision, checker_version) = ('failed', NULL, NULL, NULL) WHERE id = $1`, id)
		}
		if name == "pupil3" || name == "pupil5" {
			s.admin.call("GET /courses/c/submissions?for_staff=true", "").has(id)
		}
		view := student.offer("c", "ab", "ab").is(http.StatusConflict).body
		for _, route := range []string{"/submissions/" + id, "/courses/c/submissions?for_staff=true", "/courses/c/grades"} {
			view += student.call("GET "+route, "").is(http.StatusOK).body
		}
		views[name] = idsAndTimes.ReplaceAllString(view, "")
		student.visit("GET /submissions/"+id, "").has("Handed in", "0 of 1 attempt left")
		s.admin.call("GET /users/"+student.id+"/data", "").has(`"status": "withheld"`).lacks("verdict", "failed")
	}
	for name, view := range views {
		if view != views["pupil1"] {
			t.Errorf("%s sees\n%s\nand a student who is right sees\n%s", name, view, views["pupil1"])
		}
	}

	unreadable := s.member("c", "unreadable", courses.Student)
	if r := unreadable.submit("c", "ab", "(").Report; r == nil || r.Verdict != checker.Invalid {
		t.Errorf("an unreadable answer got %+v", r)
	}
	unreadable.offer("c", "ab", "ab").is(http.StatusAccepted)
	s.terms("c", `"feedback": "none", "due_at": `+in(-time.Minute))
	s.admin.call("GET /users/"+unreadable.id+"/data", "").has(`"verdict": "invalid"`)
}

func TestUnderLimitedFeedbackAnUndecidedAnswerUsesAnAttempt(t *testing.T) {
	s := start(t)
	for level, second := range map[string]int{
		"verdict": http.StatusConflict, "counterexample": http.StatusConflict, "full": http.StatusAccepted,
	} {
		s.course(level, `"max_attempts": 1, "feedback": "`+level+`"`)
		student := s.member(level, level, courses.Student)
		sub := student.submit(level, "ab", "(a|b)*ab"+costly)
		page := student.visit("GET /submissions/"+sub.ID.String(), "").has("Undecided", "ran out of steps")
		if level == "full" {
			page.has("did not use an attempt")
		} else {
			page.lacks("did not use an attempt")
		}
		student.offer(level, "ab", "ab").is(second)
	}
}

func TestAWithheldAnswerIsHandedInBeforeItsCheckEnds(t *testing.T) {
	s := start(t)
	s.course("c", `"feedback": "none"`)
	// This holds every report back, as a long check would.
	s.sql(`CREATE FUNCTION keep_pending() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
		CREATE TRIGGER keep_pending BEFORE UPDATE OF status ON submissions FOR EACH ROW EXECUTE FUNCTION keep_pending()`)
	ana := s.member("c", "ana", courses.Student)
	id := decode[struct{ ID string }](ana.offer("c", "ab", "(a+b)*ab")).ID
	sub := decode[submissions.Submission](ana.call("GET /submissions/"+id+"?wait=50s", ""))
	if sub.Status != submissions.Graded || len(sub.Notes) != 1 {
		t.Errorf("the student sees %+v", sub)
	}
	s.admin.call("GET /submissions/"+id, "").has(`"status":"pending"`)
}

func TestDeletingAnExamDoesNotReleaseItInADataExport(t *testing.T) {
	s := start(t)
	s.course("c", `"feedback": "none", "due_at": `+in(time.Hour))
	student := s.member("c", "ana", courses.Student)
	student.submit("c", "ab", "a")
	export := "GET /users/" + student.id + "/data"
	s.admin.call("DELETE /courses/c/assignments/hw", "").is(http.StatusNoContent)
	s.admin.call(export, "").has(`"status": "withheld"`).lacks("verdict")
	s.admin.call("PUT /courses/c", `{"title": "C", "practice": true}`).is(http.StatusOK)
	s.admin.call(export, "").has(`"verdict": "incorrect"`)
}
