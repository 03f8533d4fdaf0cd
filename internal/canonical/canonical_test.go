package canonical_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"grader/internal/canonical"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
)

func TestTheFormKeepsTheLanguageAndHidesTheOrder(t *testing.T) {
	words := lt.Words(2, 4)
	lt.Repeat(t, 1000, func(r *rand.Rand) {
		doc := lt.Document(r)
		if doc.Regex != nil {
			return
		}
		x, y := lt.Must(canonical.Form(doc, lt.Plenty(t))), lt.Must(canonical.Form(lt.Shuffle(r, doc), lt.Plenty(t)))
		if lt.Agree(t, x, doc, words); notation.Write(x) != notation.Write(y) {
			t.Errorf("two forms:\n%s\n%s", notation.Write(x), notation.Write(y))
		}
	})
}

func TestNamesAndPositionsGoWithWhatTheyBelongTo(t *testing.T) {
	lines := func(doc *notation.Document) map[string]int32 {
		at := map[string]int32{}
		for m, p := range doc.MoveAt {
			at[doc.States[m.From].Name+doc.Alphabet.Name(m.On)+doc.States[m.To].Name] = p.Line
		}
		for i, p := range doc.RuleAt {
			if doc.Grammar != nil {
				at[doc.RuleText(i)] = p.Line
			} else {
				m := doc.PDA.Moves[i]
				at[doc.States[m.From].Name+doc.StackNames[m.Pop[0]]] = p.Line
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
		if got, want := lines(lt.Must(canonical.Form(doc, lt.Plenty(t)))), lines(doc); len(want) < 3 || !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
