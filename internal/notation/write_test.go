package notation_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"grader/internal/automata"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
)

// The alphabets clash with every piece of syntax that they can.
var awkwardAlphabets = []string{
	"a b", "0 1", "( )", "+ *", ", ;", "| #", "push coin", "e U", "- >", `\ "`, "{ }", "S A", "λ Σ", "$ &", "< =", "[ ]", "' _", ". ?", "Z q0", "é ж", "++ <=", ": %", "/ !", "^ `", "δ E",
}

var awkwardNames = []string{"q0", "q_0", "Q0", "start", "{0,1}", "a", "0", "început", "has space", "→", "∅", "end", "F", "S", "δ", "<b>", "S'", "S1", "AB", "E", "qo", "q0F", "or", "Q", "all"}

func randomDocument(r *rand.Rand, kind notation.Kind) *notation.Document {
	doc := &notation.Document{Alphabet: alphabetOf(awkwardAlphabets[r.IntN(len(awkwardAlphabets))])}
	names := slices.Clone(awkwardNames)
	r.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	states := 0
	switch kind {
	case notation.Automaton:
		doc.NFA = lt.NFA(r, 2, 4)
		states = doc.NFA.States()
	case notation.Pushdown:
		doc.PDA = lt.PDA(r, 2)
		states, doc.StackNames = len(doc.PDA.Accepting), names[10:12]
	case notation.Regex:
		doc.Regex = lt.Regex(r, 2, 3)
	default:
		if doc.Grammar = lt.Grammar(r, 2); r.IntN(2) == 0 {
			copy(doc.Grammar.Names, names)
		}
	}
	for _, name := range names[:states] {
		doc.States = append(doc.States, notation.State{Name: name})
	}
	return doc
}

var allKinds = []notation.Kind{notation.Automaton, notation.Regex, notation.Grammar, notation.Pushdown}

func roundTrip(t *testing.T, doc *notation.Document, text string, options notation.Options) {
	t.Helper()
	options.Alphabet = doc.Alphabet
	back, err := notation.Read([]byte(text), options)
	if err != nil {
		t.Fatalf("over %v:\n%s\n%v", doc.Alphabet.Names(), text, err)
	}
	if back.Kind() != doc.Kind() || len(lt.Witnesses(t, back, doc, lt.Words(doc.Alphabet.Len(), 4))) > 0 {
		t.Fatalf("over %v:\n%s\ncame back as:\n%s", doc.Alphabet.Names(), text, notation.Write(back))
	}
}

func TestPlainNotationRoundTrips(t *testing.T) {
	for _, kind := range allKinds {
		t.Run(string(kind), func(t *testing.T) {
			lt.Repeat(t, 600, func(r *rand.Rand) {
				doc := randomDocument(r, kind)
				roundTrip(t, doc, notation.Write(doc), notation.Options{})
				roundTrip(t, doc, notation.Write(doc), notation.Options{Expect: kind})
			})
		})
	}
}

func TestDOTRoundTrips(t *testing.T) {
	lt.Repeat(t, 600, func(r *rand.Rand) {
		doc := randomDocument(r, notation.Automaton)
		roundTrip(t, doc, notation.WriteDOT(doc), notation.Options{})
	})
}

func TestJFLAPRoundTripsOrSaysWhyNot(t *testing.T) {
	for _, kind := range allKinds {
		t.Run(string(kind), func(t *testing.T) {
			written := 0
			lt.Repeat(t, 400, func(r *rand.Rand) {
				doc := randomDocument(r, kind)
				text, err := notation.WriteJFLAP(doc)
				if err != nil {
					if !strings.Contains(err.Error(), "JFLAP") {
						t.Errorf("unclear refusal: %v", err)
					}
					return
				}
				var options notation.Options
				if written++; doc.PDA != nil {
					options.AcceptBy = doc.PDA.AcceptBy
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
