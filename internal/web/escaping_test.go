package web_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/web/webtest"
)

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	s := webtest.Start(t)
	s.AddCourse("c", "")
	const attack = `</textarea><img src=x onerror=alert(1)>`
	statement := attack + ` [link](javascript:alert(1)) $a*b*c<d$ costs $5 and $6`
	const file = `{"id": "import", "kind": "regex", "reference": "a", "title": %s, "statement": %s}`
	s.Import("c", fmt.Sprintf(file, webtest.Quote(attack), webtest.Quote(statement)))
	s.Admin.Call("GET /courses/c/exercises/import", "").Is(http.StatusOK)
	page := s.Admin.Visit("GET /submissions/"+s.Admin.Submit("c", "import", attack).ID.String(), "").Is(http.StatusOK)
	page.Lacks("<img src=x", "javascript:").Has("&lt;img src=x", `<span class="math">a*b*c&lt;d</span> costs $5 and $6`)
	policy := page.Header.Get("Content-Security-Policy")
	if !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("policy %q", policy)
	}
}

func TestAStatementIsTypesetInTheBrowser(t *testing.T) {
	s := webtest.StartDemo(t)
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
	s.Import("demo", exercise)

	b := newBrowser(t, s)
	b.open("/courses/demo/exercises/tex")
	b.reads(".statement p:first-child .math:not(.display) math", "ε∈L")
	b.until(`document.querySelector(".statement .display math").textContent.normalize().includes("ă")`, "true")
	b.until(`[...document.querySelectorAll(".statement :is(th, td)")].map((cell) => cell.textContent)`,
		"Cuvânt,|w|,Expresie,ab,|w|a=1,(a|b)*")
	b.until(`document.querySelectorAll(".statement table math").length`, "3")
	b.until(`[...document.querySelectorAll(".statement [href]")].map((link) => link.href)`, "https://example.edu/")
	b.until(`getComputedStyle(document.querySelector(".statement td:nth-child(2)")).textAlign`, "right")
	b.checkAppearance("statement")
}
