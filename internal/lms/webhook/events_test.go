package webhook_test

import (
	"net/http"
	"testing"
	"time"

	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

func TestTheHighestSequenceCarriesTheGradeThatCounts(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 8)
	s.AddCourse("c", `"counts": "last"`)
	r := s.AddReceiver("c")
	ana := s.AddMember("c", "ana", courses.Student)
	const n = 30
	for i := range n {
		ana.Send("c", "ab", []string{webtest.RightAnswer, webtest.WrongAnswer}[i%2]).Is(http.StatusAccepted)
	}
	events := r.Await(n)
	if last := events[n-1]; last.String() != "id-ana submission.graded 0" || last.Data.Grade.Attempts != n {
		t.Errorf("got %v", events)
	}
}

func TestSequenceNumbersRiseEvenIfTheClockIsBehindThem(t *testing.T) {
	t.Parallel()
	s := webtest.StartFast(t)
	s.AddCourse("c", `"counts": "last"`)
	r := s.AddReceiver("c")
	ana := s.AddMember("c", "ana", courses.Student)
	const ahead = 1 << 52
	s.Exec(`SELECT setval('announcement_sequence', $1)`, ahead)
	ana.Submit("c", "ab", webtest.RightAnswer)
	s.Exec(`SELECT setval('announcement_sequence', 1)`)
	ana.Submit("c", "ab", webtest.WrongAnswer)
	events := r.Await(2)
	if events[0].Data.Sequence <= ahead || events[1].String() != "id-ana submission.graded 0" {
		t.Errorf("got %+v", events)
	}
}

func TestWebhooksKeepToTheFeedbackLevel(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", `"feedback": "verdict"`)
	r := s.AddReceiver("c")
	ana := s.AddMember("c", "ana", courses.Student)
	ana.Submit("c", "ab", webtest.WrongAnswer)
	if e := r.Await(1)[0]; len(e.Data.Report.Counterexamples) > 0 {
		t.Errorf("at the level verdict: %+v", e.Data.Report)
	}
	s.SetTerms("c", `"feedback": "none", `+webtest.DueIn(time.Hour))
	ana.Submit("c", "ab", webtest.RightAnswer)
	if e := r.Await(2)[1]; e.Data.Report != nil || e.Data.Grade.Score != nil || !e.Data.Grade.Withheld {
		t.Errorf("before the due time: %+v", e)
	}
	s.AwaitSQL("the comparisons to end", `SELECT NOT EXISTS (
			SELECT FROM river_job WHERE kind LIKE 'grade-sync%' AND finalized_at IS NULL)`)
	// Moved behind the service's back, so that only the job at the due time can notice.
	s.Exec(`UPDATE assignments SET due_at = now()`)
	s.Exec(`UPDATE river_job
		SET state = 'available', scheduled_at = now(), args = jsonb_set(args, '{at}', to_jsonb(now()))
		WHERE kind = 'release'`)
	if e := r.Await(3)[2]; e.String() != "id-ana released 1" {
		t.Errorf("at the due time: %v", e)
	}
}
