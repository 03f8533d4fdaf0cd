package notation_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	nt "grader/internal/notation/notationtest"
	"grader/internal/notation/scan"
	"grader/internal/theory/language"
)

// This package imports every format, so all their patterns are checked.
func TestPatternsCompile(t *testing.T) {
	if err := scan.CheckPatterns(); err != nil {
		t.Error(err)
	}
}

func TestAnySymbolWithNoAlphabetIsNoted(t *testing.T) {
	for text, want := range map[string]bool{
		"Σ*0": true, "[^0]1": true, "start: p\naccept: p\np Σ p\np 0 p": true,
		"Σ = {0}\nstart: p\naccept: p\np Σ p": false,
	} {
		doc := lt.Must(notation.Read([]byte(text), notation.Options{}))
		isTheNote := func(n finding.Finding) bool { return strings.Contains(n.String(), "No alphabet") }
		if noted := slices.ContainsFunc(doc.Notes, isTheNote); noted != want {
			t.Errorf("%q has the notes %v", text, doc.Notes)
		}
	}
}

func TestRefusedFiles(t *testing.T) {
	for _, c := range []nt.Refusal{
		nt.Refused("\x89PNG\r\n\x1a\n", finding.Syntax, "", "picture"),
		nt.Refused("\xff\xd8\xff\xe0", finding.Syntax, "", ".jff"),
		nt.Refused("%PDF-1.7\n", finding.Syntax, "", "PDF"),
		nt.Refused("PK\x03\x04", finding.Syntax, "", "office"),
		nt.Refused(`<?xml version="1.0"?><svg></svg>`, finding.Syntax, "", "drawing"),
		nt.Refused("```\na\n```\n```\nb\n```", finding.Syntax, "4:1", "more than one"),
		nt.Refused(strings.Repeat("a", notation.MaxBytes+1), finding.TooLarge, "", "bytes"),
		nt.Refused(`\begin{tikzpicture}\end{tikzpicture}`, finding.Syntax, "1:1", "drawing"),
	} {
		c.Test(t, "a b", language.Automata)
	}
}

func TestPlainNotationRoundTrips(t *testing.T) {
	for _, kind := range nt.Classes {
		t.Run(string(kind), func(t *testing.T) {
			lt.Repeat(t, 600, func(r *rand.Rand) {
				doc := nt.RandomLanguage(r, kind)
				nt.RoundTrip(t, doc, notation.Write(doc), notation.Options{})
				nt.RoundTrip(t, doc, notation.Write(doc), notation.Options{Expect: kind})
			})
		})
	}
}
