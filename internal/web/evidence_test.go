package web_test

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"grader/fixtures"
	"grader/internal/courses"
)

func TestTheBrowserShowsContextFreeEvidence(t *testing.T) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	b := s.browser(t)
	for _, c := range []struct {
		name, exercise, answer string
		shows                  []string
	}{
		{"proof", "balanced-brackets", "S -> SS | (S) | ε", []string{"Correct", "Proved by induction on derivations"}},
		{"derivation", "anbn", "S -> aSb | aXbb | ε\nX -> ε", []string{"Should reject abb", "S ⇒ aXbb ⇒ abb"}},
		{"run", "pda-anbn", "start: p\naccept: q\nδ(p, a, ε) = (p, A)\nδ(p, b, A) = (q, ε)\nδ(q, b, A) = (q, ε)", []string{"(p, aab, Z) ⊢ (p, ab, AZ)"}},
		{"trees", "unambiguous-sums", "E -> E+E | x", []string{"x+x+x has two parse trees", "The trees as text"}},
	} {
		b.open("/courses/demo/exercises/" + c.exercise)
		b.fill("answer", c.answer)
		b.press("#submit")
		b.shows("#result", c.shows...)
		b.look(c.name)
	}
	b.until(`document.querySelector(".trees").textContent.includes("├─ +")`, "true")
	b.click("#step-last")
	b.until(`[...document.querySelectorAll(".tree")].map((tree) => tree.ariaLabel).sort().join("\n")`,
		"Parse tree: E [ E [ E [ x ] + E [ x ] ] + E [ x ] ]\nParse tree: E [ E [ x ] + E [ E [ x ] + E [ x ] ] ]")
	b.shows(".caption", "x+x+E ⇒ x+x+x, by E → x", "second parse tree")
	b.reads(".backdrop .lit", "x")
	b.reads(".backdrop .fault", "E+E")
	b.look("trees")
	b.try("xx", "Rejected")
	b.shows(".caption", "does not derive xx")
}

func TestTheEditorCanSendUnprovedAnswersToStaffAndAddAReference(t *testing.T) {
	// This answer's language is proved, but not that it is unambiguous.
	const reference, equivalent = "S -> aSa | bSb | ε", "S -> aX | bY | ε\nX -> Sa\nY -> Sb"
	s := start(t)
	s.course("c", `"feedback": "none", "due_at": `+in(time.Hour))
	form := url.Values{
		"action": {"save"}, "kind": {"grammar"}, "alphabet": {"a, b"}, "reference": {reference}, "require": {"unambiguous"},
		"equivalent_references": {equivalent}, "unproved_to_staff": {"true"},
	}
	s.admin.visit("POST /courses/c/exercises/ab/edit", form.Encode()).is(http.StatusSeeOther)
	s.admin.visit("GET /courses/c/exercises/ab/edit", "").has("Y -&gt; Sb</textarea>", `name="unproved_to_staff" value="true" checked`)
	ana := s.member("c", "ana", courses.Student)
	ana.call("GET /courses/c/exercises/ab", "").is(http.StatusOK).lacks("equivalent_references")
	sub := ana.submit("c", "ab", reference)
	if sub.Report != nil || len(sub.Notes) > 0 {
		t.Errorf("with no feedback, the student sees %+v and %v", sub.Report, sub.Notes)
	}
	s.admin.call("GET /courses/c/submissions?for_staff=true", "").has(sub.ID.String(), `"unproved"`)
	wrong := ana.submit("c", "ab", "S -> a")
	ana.call("GET /courses/c/submissions?for_staff=true", "").has(sub.ID.String(), wrong.ID.String())
	ana.call("GET /courses/c/grades", "").has(`"attempts":2`)
}
