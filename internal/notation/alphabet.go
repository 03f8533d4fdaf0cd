package notation

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"grader/internal/automata"
)

// NewAlphabet checks that the names can be told apart in any notation.
func NewAlphabet(names []string) (*automata.Alphabet, error) {
	if len(names) > MaxSymbols {
		return nil, fmt.Errorf("an alphabet has at most %d symbols", MaxSymbols)
	}
	composed := make([]string, len(names))
	for i, name := range names {
		composed[i] = norm.NFC.String(name)
		if err := checkSymbol(composed[i]); err != nil {
			return nil, err
		}
		if slices.Contains(composed[:i], composed[i]) {
			return nil, fmt.Errorf("the symbol %q is listed twice", name)
		}
	}
	return automata.NewAlphabet(composed...), nil
}

func checkSymbol(name string) error {
	switch {
	case name == "" || name == "ε" || name == "∅":
		return errors.New("ε, ∅ and the empty string cannot be symbols")
	case !norm.NFC.PropertiesString(name).BoundaryBefore():
		return fmt.Errorf("the symbol %q would join the character before it", name)
	case utf8.RuneCountInString(name) > maxName:
		return fmt.Errorf("a symbol has at most %d characters", maxName)
	case strings.ContainsFunc(name, func(c rune) bool { return c == ' ' || c == '→' || !unicode.IsPrint(c) }):
		return fmt.Errorf("the symbol %q has a space, an arrow or an invisible character", name)
	}
	return nil
}

// ReadWord reads a word, with or without spaces between its symbols. The error
// is a finding.Finding.
func ReadWord(text string, alphabet *automata.Alphabet) (automata.Word, error) {
	s := newSymbols(alphabet)
	word := s.foldLookalikes(newSpan(text)).trim()
	if s.isEmptyWord(word.text) {
		return automata.Word{}, nil
	}
	return s.word(word)
}
