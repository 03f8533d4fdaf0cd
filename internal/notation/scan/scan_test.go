package scan_test

import (
	"fmt"
	"strings"
	"testing"

	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
)

func lexerOver(symbols string) *scan.Lexer {
	return scan.NewLexer(automata.NewAlphabet(strings.Fields(symbols)...))
}

// placed writes each text with its line and column.
func placed(texts ...scan.Text) string {
	var parts []string
	for _, t := range texts {
		parts = append(parts, fmt.Sprintf("%s@%d:%d", t, t.At().Line, t.At().Column))
	}
	return strings.Join(parts, " ")
}

func TestCleanedPiecesKeepTheirPlaces(t *testing.T) {
	for _, c := range []struct{ symbols, text, want string }{
		{"a b", "p\u200b\u00a0a\r\n  q", "p@1:1 a@1:4 q@2:3"},
		{"a b", `$q_{1} \to \varepsilon$`, "q₁@1:2 →@1:8 ε@1:12"},
		{"a b", "**S** -&gt; `а`", "S@1:3 →@1:7 a@1:14"},
		{"a b", "# note\np a q // note", "p@2:1 a@2:3 q@2:5"},
		{"a b", "{p, q} (r, s)", "{p, q}@1:1 (r, s)@1:8"},
		// The alphabet wins over comments and look-alikes, and an escape over separators.
		{"# ∗", "p # ∗", "p@1:1 #@1:3 ∗@1:5"},
		{"a ,", `p,\,,q`, "p@1:1 ,@1:3 q@1:6"},
	} {
		l := lexerOver(c.symbols)
		var items []scan.Text
		for _, line := range l.Lines(l.Clean(scan.NewText(c.text)), false) {
			items = append(items, line.Items()...)
		}
		if got := placed(items...); got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestCleanFormula(t *testing.T) {
	for text, want := range map[string]string{
		"aᵖ⁺¹b₂":                       "a^{p+1}b_2",
		"a**p":                         "a^p",
		`n\le2\times m<=k`:             "n≤2· m≤k",
		`\boxed{\text{a}^{p^{2}}}`:     "a^{p^{2}}",
		`\{n\in\mathbb{N}\mid\ldots\}`: "{n∈N|..}",
		`n≡1\pmod{3}`:                  "n≡1(mod 3)",
		"w∊∑∗":                         "w∈Σ*",
	} {
		if got := lexerOver("a b").CleanFormula(scan.NewText(text)).String(); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestInsideNeedsOnePairAroundTheWhole(t *testing.T) {
	for text, want := range map[string]string{
		"( p )": "p", "{(p)}": "(p)", "<p,q>": "p,q", "(p)(q)": "(p)(q)", "[p]": "[p]",
	} {
		inside, ok := scan.NewText(text).Inside("(){}<>")
		if inside.String() != want || ok != (want != text) {
			t.Errorf("%q: got %q, %t", text, inside, ok)
		}
	}
}

func TestTheZeroTextIsEmptyAndHasNoPlace(t *testing.T) {
	var zero scan.Text
	got := placed(zero, zero.Trim(), zero.Unquoted(), zero.Split(",")[0], scan.Concat(zero, zero))
	if want := "@0:0 @0:0 @0:0 @0:0 @0:0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if !zero.IsZero() || scan.NewText("").IsZero() {
		t.Error("IsZero does not tell the zero text from an empty one")
	}
}
