package web_test

import (
	"testing"

	"grader/internal/web/webtest"
)

func TestTheBrowserShowsHintsAndAScoresBreakdown(t *testing.T) {
	s := webtest.StartDemo(t)
	b := newBrowser(t, s)
	b.open("/courses/demo/exercises/anbn")
	b.fill("answer", "S -> aSb | ab")
	b.press("#submit")
	b.shows("#result", "Score 85%", "you miss only ε", "Look at the rules for S")
	b.evaluate(`String(document.querySelector(".breakdown summary").click())`)
	b.shows("#result .breakdown", "Nearness 74%", "Agreement 79%", "Language 85%")
	b.checkAppearance("breakdown")
}

func TestTheBrowserShowsContextFreeEvidence(t *testing.T) {
	s := webtest.StartDemo(t)
	b := newBrowser(t, s)
	for _, c := range []struct {
		name, exercise, answer string
		shows                  []string
	}{
		{"proof", "balanced-brackets", "S -> SS | (S) | ε", []string{"Correct", "Proved by induction on derivations"}},
		{"derivation", "anbn", "S -> aSb | aXbb | ε\nX -> ε", []string{"Should reject abb", "S ⇒ aXbb ⇒ abb"}},
		{
			"run", "pda-anbn", "start: p\naccept: q\nδ(p, a, ε) = (p, A)\nδ(p, b, A) = (q, ε)\nδ(q, b, A) = (q, ε)",
			[]string{"(p, aab, Z) ⊢ (p, ab, AZ)"},
		},
		{"trees", "unambiguous-sums", "E -> E+E | x", []string{"x+x+x has two parse trees", "The trees as text"}},
	} {
		b.open("/courses/demo/exercises/" + c.exercise)
		b.fill("answer", c.answer)
		b.press("#submit")
		b.shows("#result", c.shows...)
		b.checkAppearance(c.name)
	}
	b.until(`document.querySelector(".trees").textContent.includes("├─ +")`, "true")
	b.click("#step-last")
	b.until(`[...document.querySelectorAll(".tree")].map((tree) => tree.ariaLabel).sort().join("\n")`,
		"Parse tree: E [ E [ E [ x ] + E [ x ] ] + E [ x ] ]\nParse tree: E [ E [ x ] + E [ E [ x ] + E [ x ] ] ]")
	b.shows(".caption", "x+x+E ⇒ x+x+x, by E → x", "second parse tree")
	b.reads(".backdrop .lit", "x")
	b.reads(".backdrop .fault", "E+E")
	b.checkAppearance("trees")
	b.try("xx", "Rejected")
	b.shows(".caption", "does not derive xx")
}
