package notation_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"grader/internal/automata"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// The alphabets clash with every piece of syntax that they can.
var awkwardAlphabets = []string{
	"a b", "0 1", "( )", "+ *", ", ;", "| #", "push coin", "e U", "- >", `\ "`, "{ }", "S A", "λ Σ", "$ &", "< =", "[ ]", "' _", ". ?", "Z q0", "é ж", "++ <=", ": %", "/ !", "^ `", "δ E",
}

var awkwardNames = []string{"q0", "q_0", "Q0", "start", "{0,1}", "a", "0", "început", "has space", "→", "∅", "end", "F", "S", "δ", "<b>", "S'", "S1", "AB", "E", "qo", "q0F", "or", "Q", "all"}

func randomLanguage(r *rand.Rand, class language.Class) language.Language {
	l := language.Language{Alphabet: alphabetOf(awkwardAlphabets[r.IntN(len(awkwardAlphabets))])}
	names := slices.Clone(awkwardNames)
	r.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	switch class {
	case language.Automata:
		n := lt.NFA(r, 2, 4)
		l.Model = language.Automaton{NFA: n, StateNames: names[:n.States()]}
	case language.Pushdowns:
		p := lt.PDA(r, 2)
		l.Model = language.Pushdown{PDA: p, StateNames: names[:len(p.Accepting)], StackNames: names[10:12]}
	case language.Regexes:
		l.Model = language.Regex{Expr: lt.Regex(r, 2, 3)}
	case language.Grammars:
		g := lt.Grammar(r, 2)
		if r.IntN(2) == 0 {
			copy(g.Names, names)
		}
		l.Model = language.Grammar{Grammar: g}
	}
	return l
}

var allKinds = []language.Class{language.Automata, language.Regexes, language.Grammars, language.Pushdowns}

func roundTrip(t *testing.T, doc language.Language, text string, options notation.Options) {
	t.Helper()
	options.Alphabet = doc.Alphabet
	back, err := notation.Read([]byte(text), options)
	if err != nil {
		t.Fatalf("over %v:\n%s\n%v", doc.Alphabet.Names(), text, err)
	}
	if back.Class() != doc.Class() || len(lt.Witnesses(t, back, doc, lt.Words(doc.Alphabet.Len(), 4))) > 0 {
		t.Fatalf("over %v:\n%s\ncame back as:\n%s", doc.Alphabet.Names(), text, notation.Write(back.Language))
	}
}

func TestPlainNotationRoundTrips(t *testing.T) {
	for _, kind := range allKinds {
		t.Run(string(kind), func(t *testing.T) {
			lt.Repeat(t, 600, func(r *rand.Rand) {
				doc := randomLanguage(r, kind)
				roundTrip(t, doc, notation.Write(doc), notation.Options{})
				roundTrip(t, doc, notation.Write(doc), notation.Options{Expect: kind})
			})
		})
	}
}

func TestDOTRoundTrips(t *testing.T) {
	lt.Repeat(t, 600, func(r *rand.Rand) {
		doc := randomLanguage(r, language.Automata)
		roundTrip(t, doc, notation.WriteDOT(doc), notation.Options{})
	})
}

func TestJFLAPRoundTripsOrSaysWhyNot(t *testing.T) {
	for _, kind := range allKinds {
		t.Run(string(kind), func(t *testing.T) {
			written := 0
			lt.Repeat(t, 400, func(r *rand.Rand) {
				doc := randomLanguage(r, kind)
				text, err := notation.WriteJFLAP(doc)
				if err != nil {
					if !strings.Contains(err.Error(), "JFLAP") {
						t.Errorf("unclear refusal: %v", err)
					}
					return
				}
				var options notation.Options
				if written++; doc.Class() == language.Pushdowns {
					options.AcceptBy = doc.PDA().AcceptBy
				}
				roundTrip(t, doc, text, options)
			})
			if written < 150 {
				t.Errorf("only %d of 400 were written", written)
			}
		})
	}
}

func TestReadWord(t *testing.T) {
	for _, c := range []struct {
		symbols, text string
		want          automata.Word
	}{
		{"a b", "", nil}, {"a b", "ε", nil}, {"a b", "eps", nil}, {"a b", " a b\u00a0a", automata.Word{0, 1, 0}},
		{"e p s", "eps", automata.Word{0, 1, 2}}, {"push coin", "coin pushcoin", automata.Word{1, 0, 1}},
	} {
		if got, err := notation.ReadWord(c.text, alphabetOf(c.symbols)); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%q over %s: got %v, %v", c.text, c.symbols, got, err)
		}
	}
	if _, err := notation.ReadWord("abc", alphabetOf("a b")); err == nil {
		t.Error("abc was read over {a, b}")
	}
}
