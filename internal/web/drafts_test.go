package web_test

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"grader/internal/classroom/courses"
	"grader/internal/web/webtest"
)

func TestDraftsAreReadAndRunFreeOfCharge(t *testing.T) {
	s := webtest.Start(t)
	s.AddCourse("c", `"max_attempts": 1`)
	ana := s.AddMember("c", "ana", courses.Student)
	const route = "POST /courses/c/exercises/ab/draft"
	ana.Visit(route, "answer="+url.QueryEscape("(a+b)+")).Is(http.StatusOK).Has(`"readAs":"(a|b)⁺"`)
	ana.Visit(route, "answer=abc").Is(http.StatusOK).Has(`"code":"outside-alphabet"`, `"line":1,"column":3`)
	ana.Visit(route+"/run", "answer=a*&word=aa").Has(`"accepted":true`)
	ana.Visit(route+"/run", "answer=a*&word=ax").Is(http.StatusUnprocessableEntity).Has("column 2", "not in the alphabet")
	ana.Visit(route, "drawing={").Is(http.StatusUnprocessableEntity)
	ana.Call("GET /courses/c/submissions", "").Has("[]")

	before := ana.Visit(route+"/run", "answer=a*&word=ab").Body
	s.Import("c", `{"id": "ab", "kind": "regex", "alphabet": "a b", "reference": "b"}`)
	if after := ana.Visit(route+"/run", "answer=a*&word=ab").Is(http.StatusOK).Body; after != before {
		t.Errorf("the key changed a run from %s to %s", before, after)
	}

	s.SetTerms("c", `"opens_at": `+webtest.FromNow(time.Hour))
	ana.Visit(route, "answer=a").Is(http.StatusNotFound)
	ana.Visit("GET /courses/c/exercises/ab/given", "").Is(http.StatusNotFound)
	s.Exec(`UPDATE rate_limits SET count = 300`)
	ana.Visit(route, "answer=a").Is(http.StatusTooManyRequests).Has("Try again in")
}

func TestADraftHasTheAlphabetThatImportFound(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	s.Import("c", `{"id": "xy", "kind": "regex", "reference": "x*y"}`)
	s.Admin.Visit("POST /courses/c/exercises/xy/draft", "answer=yx").Has(`"readAs":"yx"`)
}
