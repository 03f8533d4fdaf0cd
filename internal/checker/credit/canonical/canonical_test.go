package canonical_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"grader/internal/checker/credit/canonical"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/notation/grammars"
	"grader/internal/theory/language"
)

func TestTheFormKeepsTheLanguageAndHidesTheOrder(t *testing.T) {
	words := lt.Words(2, 4)
	lt.Repeat(t, 1000, func(r *rand.Rand) {
		doc := lt.Language(r)
		if doc.Class() == language.Regexes {
			return
		}
		x, y := doc, doc
		x.Model = lt.Must(canonical.Form(doc.Model, lt.Plenty(t))).Model
		y.Model = lt.Must(canonical.Form(lt.Shuffle(r, doc).Model, lt.Plenty(t))).Model
		lt.Agree(t, x, doc, words)
		if notation.Write(x) != notation.Write(y) {
			t.Errorf("two forms:\n%s\n%s", notation.Write(x), notation.Write(y))
		}
	})
}

func TestNamesAndPositionsGoWithWhatTheyBelongTo(t *testing.T) {
	lines := func(doc *notation.Document) map[string]int32 {
		at := map[string]int32{}
		for m, p := range doc.MoveAt {
			at[doc.StateNames()[m.From]+doc.Alphabet.Name(m.On)+doc.StateNames()[m.To]] = p.Line
		}
		for i, p := range doc.RuleAt {
			if doc.Class() == language.Grammars {
				at[grammars.RuleText(doc.Language, i)] = p.Line
			} else {
				m := doc.PDA().Moves[i]
				at[doc.StateNames()[m.From]+doc.PDA().StackNames[m.Pop[0]]] = p.Line
			}
		}
		return at
	}
	for _, text := range []string{
		"start: p\naccept: r\np a q\nq b r\nr a s\ns b p",
		"S -> aT\nT -> bU\nU -> S\nU -> ε",
		"start: p\naccept: r\nδ(p, a, Z) = (q, AZ)\nδ(q, b, A) = (r, B)\nδ(r, b, B) = (p, ε)",
	} {
		doc := lt.Must(notation.Read([]byte(text), notation.Options{}))
		renumbered := doc.Renumbered(lt.Must(canonical.Form(doc.Model, lt.Plenty(t))))
		if got, want := lines(renumbered), lines(doc); len(want) < 3 || !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
