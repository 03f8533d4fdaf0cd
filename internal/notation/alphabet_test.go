package notation_test

import (
	"slices"
	"strings"
	"testing"

	"grader/internal/notation"
	nt "grader/internal/notation/notationtest"
	"grader/internal/theory/automata"
)

func TestReadWord(t *testing.T) {
	for _, c := range []struct {
		symbols, text string
		want          automata.Word
	}{
		{"a b", "", nil}, {"a b", "ε", nil}, {"a b", "eps", nil}, {"a b", " a b\u00a0a", automata.Word{0, 1, 0}},
		{"e p s", "eps", automata.Word{0, 1, 2}}, {"push coin", "coin pushcoin", automata.Word{1, 0, 1}},
	} {
		if got, err := notation.ReadWord(c.text, nt.Alphabet(c.symbols)); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%q over %s: got %v, %v", c.text, c.symbols, got, err)
		}
	}
	if _, err := notation.ReadWord("abc", nt.Alphabet("a b")); err == nil {
		t.Error("abc was read over {a, b}")
	}
}

func TestNewAlphabetRefusesWhatCannotBeWritten(t *testing.T) {
	for _, names := range [][]string{
		{"a", "a"},
		{"é", "e\u0301"},
		{""},
		{"ε"},
		{"a b"},
		{"\u200b"},
		{strings.Repeat("a", 65)},
	} {
		if _, err := notation.NewAlphabet(names); err == nil {
			t.Errorf("%q was accepted", names)
		}
	}
}
