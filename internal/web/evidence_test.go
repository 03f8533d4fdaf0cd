package web_test

import (
	"testing"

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
		{"trees", "unambiguous-sums", "E -> E+E | x", []string{"x+x+x has two parse trees", "├─ +"}},
	} {
		b.open("/courses/demo/exercises/" + c.exercise)
		b.fill("answer", c.answer)
		b.press("#submit")
		b.shows("#result", c.shows...)
		b.look(c.name)
	}
}
