package notation_test

import (
	"errors"
	"testing"
	"unicode/utf8"

	"grader/internal/budget"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// fuzz holds every input to two rules: a refusal is a finding, and what is read
// is written as text that reads back to the same short words.
func fuzz(f *testing.F, kind language.Class, seeds ...string) {
	for _, seed := range seeds {
		for _, setting := range []uint8{0, 1, 2, 3} {
			f.Add([]byte(seed), setting)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, setting uint8) {
		var options notation.Options
		if setting&1 == 1 {
			options.Expect = kind
		}
		if i := int(setting / 2); i > 0 {
			options.Alphabet = alphabetOf(awkwardAlphabets[(i-1)%len(awkwardAlphabets)])
		}
		doc, err := notation.Read(data, options)
		if err != nil {
			if f, ok := errors.AsType[finding.Finding](err); !ok || !utf8.ValidString(f.String()) {
				t.Fatalf("not a proper finding: %q", err)
			}
			return
		}
		text := notation.Write(doc.Language)
		back, err := notation.Read([]byte(text), notation.Options{Alphabet: doc.Alphabet, Expect: doc.Class()})
		if f, _ := errors.AsType[finding.Finding](err); f.Code == finding.TooLarge {
			return // counts are written out, which can pass a limit
		} else if err != nil {
			t.Fatalf("over %q:\n%s\n%v", doc.Alphabet.Names(), text, err)
		}
		b := budget.New(t.Context(), 1_000_000)
		for _, w := range lt.Words(min(doc.Alphabet.Len(), 3), 3) {
			want, err := doc.Accepts(w, b)
			got, backErr := back.Accepts(w, b)
			if err == nil && backErr == nil && got != want {
				t.Fatalf("over %q:\n%s\ndiffers on %v", doc.Alphabet.Names(), text, w)
			}
		}
	})
}

func FuzzMoves(f *testing.F) {
	fuzz(f, language.Automata, ends+"q0 a,b q0\nq0 -a-> q1\nδ(q1, b) = {q2}", "M = ({p}, {a}, δ, p, {p})\np -> p : a; p: a -> p", "States:\np, S, F\nEnd\n(p, a, p)",
		"Title\nThe start state is <p,q>.\nF = Q\nfrom,to,symbol\n- <p,q>,r,Σ-a", "M = (S, I, δ, s, A) where\nS = {p}\np (start): a ((p)), b p\np on a -> p or p *")
}

func FuzzTable(f *testing.F) {
	fuzz(f, language.Automata, "Title\nδ a b\n->p {p,q} -\n*q q p", "| | a |\n|-|-|\n| ->*p | p |", "q,a,final\n>p,\"p\",yes", "Present State || on a\n►p || **p**\n(q): || p/q")
}

func FuzzDOT(f *testing.F) {
	fuzz(f, language.Automata, `digraph G { s [shape=point]; { node [shape=doublecircle] q } s -> p; p -> {p q} [label="a,b\nε"]; q:n -> p [label=<a>] }`)
}

func FuzzRegex(f *testing.F) {
	fuzz(f, language.Regexes, "(a+b)+a{2,3}[^a]?|ε", `R = $\{a,b\}^{*} \cup Σ²·∅$`, "^(?:a|'b').*$")
}

func FuzzGrammar(f *testing.F) {
	fuzz(f, language.Grammars, "start: S\nS -> aS₁ | T' | ε; S₁ -> Sb\n | \"a\"", "G = (V, {a}, P, S)\nP = { S ::= <x> a, <x> ::= }", "S = aS / e", "A0->0₁ S₁->S0", "G = ({S}, {a}, {S -> a, S0 -> S | <empty>}, S0)")
}

func FuzzPushdown(f *testing.F) {
	fuzz(f, language.Pushdowns, ends+"stack-start: #\nδ(q0, a, #) = {(q0, A#), (q2, ε)}\nq0 -b,A/ε-> q2\nq0 a Z0 -> q2 AZ0", ends+"δ(q0, _, z) = ([A, Z], q2)", ends+"q0 -> q2 : a,0/10; b,-/1")
}

func FuzzJFLAP(f *testing.F) {
	fuzz(f, "", jflap7("fa", "0/7/a,b"), jflap7("pda", "0/7/a/Z/AZ"), jflap8("fsa", "", "0/7/ab"), jflapRegex("(!+a)b*"), jflapGrammar("S>aSb", "S>"))
}
