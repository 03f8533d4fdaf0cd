package web_test

import (
	"bytes"
	"encoding/base64"
	"mime/multipart"
	"net/http"
	"reflect"
	"strings"
	"sync"
	"testing"

	"grader/internal/accounts"
	"grader/internal/checker"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/submissions"
)

const submitAB = "POST /courses/c/exercises/ab/submissions"

func TestAnAnswerGoesFromHTTPThroughRiverToAStoredScore(t *testing.T) {
	s := start(t)
	s.course("c", "")
	wrong := s.admin.await(s.admin.call(submitAB, `{"answer": "a*b", "student": "s1"}`))
	want := []checker.Counterexample{{Word: "b", Should: checker.Reject}, {Word: "bab", Should: checker.Accept}}
	if wrong.Status != submissions.Graded || wrong.Report.Verdict != checker.Incorrect || !reflect.DeepEqual(wrong.Report.Counterexamples, want) {
		t.Errorf("got %+v, %+v", wrong, wrong.Report)
	}
	s.admin.call("POST /courses/c/exercises/import", `{"id": "ab", "kind": "regex", "reference": "a*b"}`).has(`"changed":["ab"]`)
	right := s.admin.await(s.admin.call(submitAB, `{"answer": "a*b", "student": "s1"}`))
	if right.UserID != wrong.UserID || right.Student != "s1" {
		t.Errorf("the second answer went to %v, %q", right.UserID, right.Student)
	}
	var stored string
	s.must(s.DB.QueryRow(t.Context(), `SELECT string_agg(concat_ws(' ', verdict, score = 1, revision, checker_version, j.queue), ', ' ORDER BY s.id)
		FROM submissions s JOIN river_job j ON j.id = s.job_id`).Scan(&stored))
	if want := "incorrect f 1 " + checker.Version + " grade, correct t 2 " + checker.Version + " grade"; stored != want {
		t.Errorf("stored %q, want %q", stored, want)
	}
}

func TestAnswersAreStoredAsTheBytesSent(t *testing.T) {
	s := start(t)
	s.course("c", "")
	const utf16 = "\xff\xfe(\x00a\x00|\x00b\x00)\x00*\x00a\x00b\x00"
	var form bytes.Buffer
	w := multipart.NewWriter(&form)
	lt.Must(lt.Must(w.CreateFormFile("upload", "answer.txt")).Write([]byte(utf16)))
	s.must(w.WriteField("student", "s2"))
	s.must(w.Close())
	for _, accepted := range []response{
		s.admin.call(submitAB, `{"answer_base64": "`+base64.StdEncoding.EncodeToString([]byte(utf16))+`", "student": "s2"}`),
		s.admin.call(submitAB, form.String(), "Content-Type", w.FormDataContentType()),
	} {
		sub := s.admin.await(accepted)
		if got := s.admin.call("GET /submissions/"+sub.ID.String()+"/answer", "").body; got != utf16 || sub.Report.Verdict != checker.Correct || sub.Student != "s2" {
			t.Errorf("got %q, %+v", got, sub)
		}
	}
	for _, answer := range []string{"", "a\x00b"} {
		if sub := s.admin.submit("c", "ab", answer); sub.Report.Verdict != checker.Invalid {
			t.Errorf("%q: %+v", answer, sub.Report)
		}
	}
}

func TestBadRequestsAreProblems(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	for _, c := range []struct {
		route, body string
		status      int
		says        string
	}{
		{submitAB, `{"answer": "` + strings.Repeat("a", notation.MaxBytes+1) + `"}`, 413, "1 MiB"},
		{submitAB, `{"answer": "` + strings.Repeat("a", 7*notation.MaxBytes) + `"}`, 413, "1 MiB"},
		{submitAB, `{}`, 422, "exactly one"},
		{submitAB, `{"answer": "a", "answer_base64": "YQ=="}`, 422, "exactly one"},
		{submitAB, `{"answer": "a", "studnet": "x"}`, 422, "studnet"},
		{submitAB, `{"answer_base64": "!"}`, 422, "base64"},
		{submitAB, `{"answer": "a", "student": "a\u0000b"}`, 422, "one line"},
		{"POST /courses/c/exercises/none/submissions", `{"answer": "a"}`, 404, "no such exercise"},
		{"GET /courses/c/exercises/a%00b", "", 404, ""},
		{"GET /courses/c/submissions?exercise=%ff", "", 422, "UTF-8"},
		{"GET /submissions/7", "", 422, "path.submission"},
		{"GET /submissions/00000000-0000-4000-8000-000000000000?wait=soon", "", 422, "10s"},
		{"GET /nothing", "", 404, ""},
		{"POST /courses", `{"id": "c", "title": "Again"}`, 409, "exists"},
		{"POST /courses", `{"id": "a/b", "title": "T"}`, 422, "cannot be an id"},
		{"POST /courses", `{"id": "d", "title": "T", "time_zone": "Mars"}`, 422, "time zone"},
		{"POST /courses", `{"id": "d"`, 400, ""},
		{"POST /courses/c/exercises/import", "", 422, "no exercises"},
		{"POST /courses/c/exercises/import", "id: x\nkind: dfa\nreference_file: /etc/passwd", 422, "cannot name another"},
	} {
		if r := s.admin.call(c.route, c.body).is(c.status).has(c.says, `"status":`, `"title":`); r.header.Get("Content-Type") != "application/problem+json" {
			t.Errorf("%s: content type %q", c.route, r.header.Get("Content-Type"))
		}
	}
	s.admin.offer("c", "ab", strings.Repeat("\x01", notation.MaxBytes)).is(http.StatusAccepted)
}

func TestIdempotencyKeysHoldUnderConcurrency(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	replies := make([]response, 12)
	var all sync.WaitGroup
	for i := range replies {
		all.Go(func() {
			replies[i] = s.admin.call(submitAB, `{"answer": "ab", "student": "new"}`, "Idempotency-Key", "k")
		})
	}
	all.Wait()
	for _, r := range replies {
		r.is(http.StatusAccepted).has(replies[0].body)
	}
	s.admin.call(submitAB, `{"answer": "ba", "student": "new"}`, "Idempotency-Key", "k").is(http.StatusConflict)
	s.admin.call(submitAB, `{"answer": "ab", "student": "other"}`, "Idempotency-Key", "k").is(http.StatusConflict)
	var counts [3]int
	s.must(s.DB.QueryRow(t.Context(), `SELECT (SELECT count(*) FROM submissions), (SELECT count(*) FROM river_job), (SELECT count(*) FROM members)`).Scan(&counts[0], &counts[1], &counts[2]))
	if counts != [3]int{1, 1, 1} {
		t.Errorf("submissions, jobs and members: %v", counts)
	}
	id := decode[struct{ ID string }](replies[0]).ID
	s.admin.call("GET /submissions/"+id+"?wait=20ms", "").has(`"status":"pending"`).lacks(`"report"`)
}

func TestGuestsGetNeitherKeysNorOthersWork(t *testing.T) {
	s := start(t)
	s.course("c", "")
	s.admin.call("PUT /courses/c", `{"title": "Open", "open_to_guests": true, "practice": true}`).is(http.StatusOK)
	guest := func() client {
		return client{s: s, token: decode[accounts.Session](s.nobody.call("POST /guests", "")).Token}
	}
	first, second, student := guest(), guest(), s.member("c", "ana", courses.Student)
	id := first.submit("c", "ab", "bbbb").ID.String()
	for _, other := range []client{second, student} {
		other.call("GET /submissions/"+id, "").is(http.StatusNotFound)
		other.call("GET /submissions/"+id+"/answer", "").is(http.StatusNotFound)
		other.visit("GET /submissions/"+id, "").is(http.StatusNotFound)
		other.call("GET /courses/c/submissions", "").is(http.StatusOK).lacks(id)
		other.call(submitAB, `{"answer": "a", "student": "id-ana"}`).is(http.StatusForbidden)
	}
	for _, viewer := range []client{s.nobody, first, student} {
		viewer.call("GET /courses/c/exercises/ab", "").is(http.StatusOK).has("Ends in ab").lacks(secretOfBank, "b*a(")
		viewer.visit("GET /courses/c/exercises/ab", "").is(http.StatusOK).lacks(secretOfBank, "b*a(")
	}
	s.admin.call("GET /courses/c/exercises/ab", "").has(secretOfBank, "b*a(")
	s.nobody.offer("c", "ab", "a").is(http.StatusUnauthorized)
}

func TestUsersTextStaysText(t *testing.T) {
	s := start(t)
	s.course("c", "")
	const attack = `</textarea><img src=x onerror=alert(1)>`
	statement := attack + ` [link](javascript:alert(1)) $a*b*c<d$ costs $5 and $6`
	s.admin.call("POST /courses/c/exercises/import", `{"id": "import", "kind": "regex", "reference": "a", "title": `+quoted(attack)+`, "statement": `+quoted(statement)+`}`).is(http.StatusOK)
	s.admin.call("GET /courses/c/exercises/import", "").is(http.StatusOK)
	page := s.admin.visit("GET /submissions/"+s.admin.submit("c", "import", attack).ID.String(), "").is(http.StatusOK)
	page.lacks("<img src=x", "javascript:").has("&lt;img src=x", `<span class="math">a*b*c&lt;d</span> costs $5 and $6`)
	if policy := page.header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("policy %q", policy)
	}
}

func TestOpenAPIDescribesEveryRoute(t *testing.T) {
	s := startWith(t, 0)
	document := decode[struct {
		Paths map[string]map[string]struct{ Summary string }
	}](s.nobody.call("GET /openapi.json", "").has("answer_base64", "multipart/form-data", "checked_to"))
	for _, route := range s.routes.Routes() {
		if !strings.HasPrefix(route.Path, "/api/") || strings.Contains(route.Path, "openapi") {
			continue
		}
		if path := parameter.ReplaceAllString(route.Path, "{$1}"); document.Paths[path][strings.ToLower(route.Method)].Summary == "" {
			t.Errorf("%s %s is not described", route.Method, path)
		}
	}
}
