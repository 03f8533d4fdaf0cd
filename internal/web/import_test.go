package web_test

import (
	"net/http"
	"testing"

	"grader/internal/exercises"
	"grader/internal/web/api"
)

func TestImportIsAllOrNothingAndExportRoundTrips(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	const route = "POST /courses/c/exercises/import"
	const file = "id;kind;reference;points\nab;regex;ab;1\nnew;dfa;0011;2,5\n"
	s.admin.call(route+"?dry_run=true", file).has(`"new":["new"]`, `"changed":["ab"]`, "alphabet")
	refused := s.admin.call(route+"?name=x.csv", file+"bad;regex;(a;1\nworse;tm;a;x\n").is(http.StatusUnprocessableEntity)
	refused.status = http.StatusOK
	if problems := decode[api.Error](refused).Errors; len(problems) != 3 || problems[0].Place != (exercises.Place{File: "x.csv", Line: 4, Column: 3}) {
		t.Errorf("got %+v", problems)
	}
	s.admin.call("GET /courses/c/exercises/new", "").is(http.StatusNotFound)
	s.admin.call("GET /courses/c/exercises/ab", "").has(`"revision":1`)

	s.admin.call(route, file).is(http.StatusOK)
	s.admin.call(route, file).has(`"unchanged":["ab","new"]`)
	s.admin.call("GET /courses/c/exercises/ab", "").has(`"revision":2`)
	s.admin.call("GET /courses/c/exercises/new", "").has(`"reference":"0011"`, `"points":2.5`)
	s.admin.call(route, s.admin.call("GET /courses/c/export", "").body).has(`"unchanged":["ab","min","new"]`)

	s.admin.offer("c", "ab", "a").is(http.StatusAccepted)
	s.admin.call("DELETE /courses/c/exercises/ab", "").is(http.StatusConflict)
	s.admin.call("DELETE /courses/c/exercises/new", "").is(http.StatusNoContent)
	s.admin.call("POST /courses/c/trials", `{"exercise": "{id: x, kind: regex, reference: ab}", "answer": "a"}`).has(`"verdict":"incorrect"`)
}

func TestEachTemplateImportsToTheSameExercises(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	outcome := `"new":["ends-in-ab","zeros-then-ones"]`
	for _, format := range []string{"xlsx", "csv", "yaml"} {
		s.admin.call("POST /courses/c/exercises/import", s.nobody.call("GET /templates/"+format, "").body).has(outcome, `"warnings":[]`)
		outcome = `"unchanged":["ends-in-ab","zeros-then-ones"]`
	}
}
