package web_test

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"grader/internal/courses"
)

func TestDraftsAreReadAndRunFreeOfCharge(t *testing.T) {
	s := start(t)
	s.course("c", `"max_attempts": 1`)
	ana := s.member("c", "ana", courses.Student)
	const route = "POST /courses/c/exercises/ab/draft"
	ana.visit(route, "answer="+url.QueryEscape("(a+b)+")).is(http.StatusOK).has(`"readAs":"(a|b)⁺"`)
	ana.visit(route, "answer=abc").is(http.StatusOK).has(`"code":"outside-alphabet"`, `"line":1,"column":3`)
	ana.visit(route+"/run", "answer=a*&word=aa").has(`"accepted":true`)
	ana.visit(route+"/run", "answer=a*&word=ax").is(http.StatusUnprocessableEntity).has("column 2", "not in the alphabet")
	ana.visit(route, "drawing={").is(http.StatusUnprocessableEntity)
	ana.call("GET /courses/c/submissions", "").has("[]")

	before := ana.visit(route+"/run", "answer=a*&word=ab").body
	s.admin.call("POST /courses/c/exercises/import", `{"id": "ab", "kind": "regex", "alphabet": "a b", "reference": "b"}`).is(http.StatusOK)
	if after := ana.visit(route+"/run", "answer=a*&word=ab").is(http.StatusOK).body; after != before {
		t.Errorf("the key changed a run from %s to %s", before, after)
	}

	s.terms("c", `"opens_at": `+in(time.Hour))
	ana.visit(route, "answer=a").is(http.StatusNotFound)
	ana.visit("GET /courses/c/exercises/ab/given", "").is(http.StatusNotFound)
	s.sql(`UPDATE rate_limits SET count = 300`)
	ana.visit(route, "answer=a").is(http.StatusTooManyRequests).has("Try again in")
}

func TestADraftHasTheAlphabetThatImportFound(t *testing.T) {
	s := start(t)
	s.course("c", "")
	s.admin.call("POST /courses/c/exercises/import", `{"id": "xy", "kind": "regex", "reference": "x*y"}`).is(http.StatusOK)
	s.admin.visit("POST /courses/c/exercises/xy/draft", "answer=yx").has(`"readAs":"yx"`)
}
