package web_test

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"grader/fixtures"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
)

func TestAStatementIsTypesetInTheBrowser(t *testing.T) {
	s := start(t)
	s.must(courses.OfferDemo(t.Context(), s.DB, fixtures.FS, true))
	statement := lt.Must(json.Marshal(strings.Join([]string{
		`Fie $ε ∈ L$ și $$L = \{w ∈ Σ^* : |w| ≥ 2 \text{ și } w \text{ începe cu ă}\}.$$`,
		"",
		"| Cuvânt | $|w|$ | Expresie |",
		"|---|--:|---|",
		"| $ab$ | $|w|_a = 1$ | `(a|b)*` |",
		"",
		`[Notes](https://example.edu/), [one](JavaScript:f), [two](javascript&colon;f), <javascript:f>`,
		"",
		`$\href{javascript:f}{x}$`,
	}, "\n")))
	exercise := `{"id": "tex", "kind": "regex", "reference": "a|b", "statement": ` + string(statement) + "}"
	s.admin.call("POST /courses/demo/exercises/import", exercise).is(http.StatusOK)

	b := s.browser(t)
	b.open("/courses/demo/exercises/tex")
	b.reads(".statement p:first-child .math:not(.display) math", "ε∈L")
	b.until(`document.querySelector(".statement .display math").textContent.normalize().includes("ă")`, "true")
	b.until(`[...document.querySelectorAll(".statement :is(th, td)")].map((cell) => cell.textContent)`,
		"Cuvânt,|w|,Expresie,ab,|w|a=1,(a|b)*")
	b.until(`document.querySelectorAll(".statement table math").length`, "3")
	b.until(`[...document.querySelectorAll(".statement [href]")].map((link) => link.href)`, "https://example.edu/")
	b.until(`getComputedStyle(document.querySelector(".statement td:nth-child(2)")).textAlign`, "right")
	b.look("statement")
}
