package submissions_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"mime/multipart"
	"net/http"
	"reflect"
	"strings"
	"sync"
	"testing"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/classroom/submissions"
	lt "grader/internal/languagetest"
	"grader/internal/web/webtest"
)

func TestAnAnswerGoesFromHTTPThroughRiverToAStoredScore(t *testing.T) {
	s := webtest.Start(t)
	s.AddCourse("c", "")
	wrong := s.Admin.Await(s.Admin.Call(webtest.SubmitAB, `{"answer": "a*b", "student": "s1"}`))
	want := []checker.Counterexample{{Word: "b", Should: checker.Reject}, {Word: "bab", Should: checker.Accept}}
	isIncorrect := wrong.Status == submissions.Graded && wrong.Report.Verdict == checker.Incorrect
	if !isIncorrect || !reflect.DeepEqual(wrong.Report.Counterexamples, want) {
		t.Errorf("got %+v, %+v", wrong, wrong.Report)
	}
	s.Import("c", `{"id": "ab", "kind": "regex", "reference": "a*b"}`).Has(`"changed":["ab"]`)
	right := s.Admin.Await(s.Admin.Call(webtest.SubmitAB, `{"answer": "a*b", "student": "s1"}`))
	if right.UserID != wrong.UserID || right.Student != "s1" {
		t.Errorf("the second answer went to %v, %q", right.UserID, right.Student)
	}
	stored := webtest.Query[string](s, `
		SELECT string_agg(concat_ws(' ', verdict, score = 1, revision, checker_version, j.kind), ', ' ORDER BY s.id)
		FROM submissions s JOIN river_job j ON j.id = s.job_id`)
	if want := "incorrect f 1 " + checker.Version + " grade, correct t 2 " + checker.Version + " grade"; stored != want {
		t.Errorf("stored %q, want %q", stored, want)
	}
}

func TestAnswersAreStoredAsTheBytesSent(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	const utf16 = "\xff\xfe(\x00a\x00|\x00b\x00)\x00*\x00a\x00b\x00"
	var form bytes.Buffer
	w := multipart.NewWriter(&form)
	lt.Must(lt.Must(w.CreateFormFile("upload", "answer.txt")).Write([]byte(utf16)))
	s.NoError(w.WriteField("student", "s2"))
	s.NoError(w.Close())
	encoded := base64.StdEncoding.EncodeToString([]byte(utf16))
	for _, accepted := range []webtest.Response{
		s.Admin.Call(webtest.SubmitAB, `{"answer_base64": "`+encoded+`", "student": "s2"}`),
		s.Admin.Call(webtest.SubmitAB, form.String(), "Content-Type", w.FormDataContentType()),
	} {
		sub := s.Admin.Await(accepted)
		got := s.Admin.Call("GET /submissions/"+sub.ID.String()+"/answer", "").Body
		if got != utf16 || sub.Report.Verdict != checker.Correct || sub.Student != "s2" {
			t.Errorf("got %q, %+v", got, sub)
		}
	}
	for _, answer := range []string{"", "a\x00b"} {
		if sub := s.Admin.Submit("c", "ab", answer); sub.Report.Verdict != checker.Invalid {
			t.Errorf("%q: %+v", answer, sub.Report)
		}
	}
}

func TestIdempotencyKeysHoldUnderConcurrency(t *testing.T) {
	t.Parallel()
	s := webtest.StartWithWorkers(t, 0)
	s.AddCourse("c", "")
	replies := make([]webtest.Response, 12)
	var all sync.WaitGroup
	for i := range replies {
		all.Go(func() {
			replies[i] = s.Admin.Call(webtest.SubmitAB, `{"answer": "ab", "student": "new"}`, "Idempotency-Key", "k")
		})
	}
	all.Wait()
	for _, r := range replies {
		r.Is(http.StatusAccepted).Has(replies[0].Body)
	}
	s.Admin.Call(webtest.SubmitAB, `{"answer": "ba", "student": "new"}`, "Idempotency-Key", "k").Is(http.StatusConflict)
	s.Admin.Call(webtest.SubmitAB, `{"answer": "ab", "student": "other"}`, "Idempotency-Key", "k").Is(http.StatusConflict)
	for _, table := range []string{"submissions", "river_job", "members"} {
		if n := webtest.Query[int](s, `SELECT count(*) FROM `+table); n != 1 {
			t.Errorf("%s has %d rows", table, n)
		}
	}
	id := replies[0].ID()
	s.Admin.Call("GET /submissions/"+id+"?wait=20ms", "").Has(`"status":"pending"`).Lacks(`"report"`)
}

func TestAttemptLimitsHoldUnderConcurrency(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", `"max_attempts": 3`)
	ana := s.AddMember("c", "ana", courses.Student)
	for range 4 {
		ana.Submit("c", "ab", "(unreadable")
	}
	statuses := make([]int, 20)
	var all sync.WaitGroup
	for i := range statuses {
		all.Go(func() { statuses[i] = ana.Send("c", "ab", webtest.WrongAnswer).Status })
	}
	all.Wait()
	if text := fmt.Sprint(statuses); strings.Count(text, "202") != 3 || strings.Count(text, "409") != 17 {
		t.Errorf("statuses: %s", text)
	}
	ana.Send("c", "min", "x").Is(http.StatusAccepted)
	s.Extend(ana, `"extra_attempts": 1`)
	ana.Send("c", "ab", webtest.RightAnswer).Is(http.StatusAccepted)
	ana.Send("c", "ab", webtest.RightAnswer).Is(http.StatusConflict)
}
