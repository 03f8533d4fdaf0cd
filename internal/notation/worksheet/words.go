package worksheet

import (
	"regexp"
	"slices"

	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
)

// MaxWordLength keeps a cubic parser far within the budget on any word of an answer.
const MaxWordLength = 200

// LimitedWord reads a word of at most MaxWordLength symbols. The error is a finding.Finding.
func (s Sheet) LimitedWord(text scan.Text) (automata.Word, error) {
	word, err := s.Word(text)
	if len(word) > MaxWordLength {
		return nil, finding.OverLimit(MaxWordLength, finding.WordSymbols).At(text.At())
	}
	return word, err
}

// SplitWords splits a list of words at commas and the like. If it has none of those, and every
// symbol is one character, it splits at spaces. A symbol of the alphabet is never punctuation.
func (s Sheet) SplitWords(list scan.Text) []scan.Text {
	list = list.TrimAny(" " + s.Symbols.Unused("."))
	if s.Symbols.Unused("{}") == "{}" {
		list, _ = list.Inside("{}")
	}
	separators := s.Symbols.Unused(",;")
	if !list.Has(separators) && s.alphabet.Longest() == 1 {
		separators += " "
	}
	separator := regexp.MustCompile("[\t\n" + separators + "]")
	return slices.DeleteFunc(list.SplitAt(separator, -1), scan.Text.Blank)
}
