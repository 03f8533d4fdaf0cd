// Package notationtest has the checks that the tests of every format share.
package notationtest

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/language"
)

// Alphabet takes symbols that are separated by spaces.
func Alphabet(symbols string) *automata.Alphabet {
	return lt.Must(notation.NewAlphabet(strings.Fields(symbols)))
}

// Ends is the headers of a machine that goes from q0 to q2.
const Ends = "start: q0\naccept: q2\n"

// A Family is many spellings of one language.
type Family struct {
	Symbols string // the alphabet, with spaces between its symbols
	Meaning string // the language, in a spelling that needs no test
	Class   language.Class
	// Texts must be read as the meaning, given the alphabet.
	Texts []string
	// SelfContained texts must be read so with no alphabet too, as a reference is.
	SelfContained []string
	// Noted texts must also leave a note on how they were read.
	Noted []string
}

// Test reads each spelling, and compares its short words with those of the meaning.
func (f Family) Test(t *testing.T) {
	t.Helper()
	alphabet := Alphabet(f.Symbols)
	want := lt.Must(notation.Read([]byte(f.Meaning), notation.Options{Alphabet: alphabet}))
	words := lt.Words(alphabet.Len(), max(3, 8-alphabet.Len()))
	for _, text := range slices.Concat(f.SelfContained, f.Texts, f.Noted) {
		readings := []notation.Options{{Alphabet: alphabet, Expect: f.Class}, {Alphabet: alphabet}}
		if slices.Contains(f.SelfContained, text) {
			readings = append(readings, notation.Options{})
		}
		for i, options := range readings {
			got, err := notation.Read([]byte(text), options)
			if err != nil {
				t.Errorf("%q, reading %d: %v", text, i, err)
				break
			}
			sameSymbols := slices.Equal(got.Alphabet.Names(), alphabet.Names())
			if got.Class() != f.Class || !sameSymbols || len(lt.Witnesses(t, got, want, words)) > 0 {
				t.Errorf("%q, reading %d, is over %v:\n%s", text, i, got.Alphabet.Names(), notation.Write(got.Language))
				break
			}
			isReading := func(n finding.Finding) bool { return n.Code == finding.ReadAs }
			if slices.Contains(f.Noted, text) && !slices.ContainsFunc(got.Notes, isReading) {
				t.Errorf("%q, reading %d: no note", text, i)
			}
		}
	}
}

// A Refusal is a text that must not be read.
type Refusal struct {
	Text string
	Code finding.Code
	At   string // line:column, or "" for any
	Says string // a part of the message
}

// Refused returns a Refusal. Its arguments make a table of them shorter than its fields would.
func Refused(text string, code finding.Code, at, says string) Refusal {
	return Refusal{text, code, at, says}
}

// Test reads the text over an alphabet, expecting a class of model.
func (c Refusal) Test(t *testing.T, symbols string, kind language.Class) {
	t.Helper()
	doc, err := notation.Read([]byte(c.Text), notation.Options{Alphabet: Alphabet(symbols), Expect: kind})
	f, ok := errors.AsType[finding.Finding](err)
	switch {
	case !ok:
		t.Errorf("%.80q was read as:\n%.400s", c.Text, notation.Write(doc.Language))
	case f.Code != c.Code || !strings.Contains(f.String(), c.Says),
		c.At != "" && c.At != fmt.Sprintf("%d:%d", f.Line, f.Column):
		t.Errorf("%.80q: got %s, %v; want %s at %s, saying %q", c.Text, f.Code, f, c.Code, c.At, c.Says)
	}
}
