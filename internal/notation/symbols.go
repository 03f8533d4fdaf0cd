package notation

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"grader/internal/automata"
	"grader/internal/finding"
)

// symbols answers questions about the alphabet. An open one is still being
// collected: it claims no text, and takes whatever a parser finds to be a symbol.
type symbols struct {
	alphabet *automata.Alphabet
	runes    map[rune]bool
	seen     map[string]automata.Symbol // nil unless open
	declared bool                       // the text lists its own
}

func newSymbols(alphabet *automata.Alphabet) *symbols {
	if alphabet == nil {
		return &symbols{alphabet: automata.NewAlphabet(), seen: map[string]automata.Symbol{}}
	}
	s := &symbols{alphabet: alphabet, runes: map[rune]bool{}}
	for _, c := range strings.Join(alphabet.Names(), "") {
		s.runes[c] = true
	}
	return s
}

func (s *symbols) open() bool { return s.seen != nil }

func (s *symbols) collected() *automata.Alphabet {
	return automata.NewAlphabet(slices.Sorted(maps.Keys(s.seen))...)
}

func (s *symbols) has(text string) bool {
	_, ok := s.alphabet.Symbol(unquote(text))
	return ok
}

// uses reports whether a character occurs in some symbol.
func (s *symbols) uses(c rune) bool { return s.runes[c] }

// lacks reports whether a character is known to be in no symbol.
func (s *symbols) lacks(c rune) bool { return !s.open() && !s.runes[c] }

// unused returns those of the characters that occur in no symbol.
func (s *symbols) unused(characters string) string {
	return strings.Map(func(c rune) rune {
		if s.uses(c) {
			return -1
		}
		return c
	}, characters)
}

func (s *symbols) symbol(name span) (automata.Symbol, error) {
	text := name.String()
	if a, ok := s.alphabet.Symbol(text); ok {
		return a, nil
	}
	if !s.open() || checkSymbol(text) != nil {
		return 0, finding.ForeignSymbol(text, s.alphabet.Names()).At(name.at())
	}
	if _, ok := s.seen[text]; !ok {
		if len(s.seen) == MaxSymbols {
			return 0, finding.OverLimit(MaxSymbols, finding.Symbols).At(name.at())
		}
		s.seen[text] = automata.Symbol(len(s.seen))
	}
	return s.seen[text], nil
}

// prefix returns the length of the longest symbol that text starts with, or 0.
func (s *symbols) prefix(text string) int {
	return longestPrefix(text, s.alphabet.Longest(), s.has)
}

func longestPrefix(text string, maxRunes int, known func(string) bool) int {
	longest, end := 0, 0
	for ; maxRunes > 0 && end < len(text); maxRunes-- {
		_, size := utf8.DecodeRuneInString(text[end:])
		if end += size; known(text[:end]) {
			longest = end
		}
	}
	return longest
}

// next reads the symbol that text starts with, and returns its length.
func (s *symbols) next(text span) (automata.Symbol, int, error) {
	n := s.prefix(text.text)
	if n == 0 {
		_, n = text.first()
		if s.alphabet.Longest() > 1 {
			// Name the whole of a misspelt word, not its first letter.
			n = max(n, len(text.text)-len(strings.TrimLeftFunc(text.text, unicode.IsLetter)))
		}
	}
	a, err := s.symbol(text.before(n))
	return a, n, err
}

func (s *symbols) word(text span) (automata.Word, error) {
	word := automata.Word{}
	for text = text.trim(); !text.empty(); {
		a, n, err := s.next(text)
		if err != nil {
			return nil, err
		}
		word, text = append(word, a), text.after(n).trimLeft(" \t\n")
	}
	return word, nil
}

// quoted reads what stands in quotation marks, which with no alphabet is one symbol.
func (s *symbols) quoted(text span) (automata.Word, error) {
	if !s.open() {
		return s.word(text)
	}
	a, err := s.symbol(text)
	return automata.Word{a}, err
}

// spells reports whether text is a string of the alphabet's symbols.
func (s *symbols) spells(text string) bool {
	for text != "" {
		n := s.prefix(text)
		if n == 0 {
			return false
		}
		text = text[n:]
	}
	return true
}

func (s *symbols) all() []automata.Symbol {
	all := make([]automata.Symbol, s.alphabet.Len())
	for a := range all {
		all[a] = automata.Symbol(a)
	}
	return all
}

// names is for notes, which the pass over an open alphabet leaves to the next.
func (s *symbols) names(word []automata.Symbol) []string {
	names := make([]string, len(word))
	for i, a := range word {
		names[i] = "ε"
		if a != automata.Epsilon {
			names[i] = s.alphabet.Name(a)
		}
	}
	return names
}

// between returns the symbols of a range such as 0-9. Those that the alphabet
// lacks are left out, but it must have one.
func (s *symbols) between(low, high rune, written span) ([]automata.Symbol, error) {
	if low > high {
		return nil, finding.BackwardRange(written.String()).At(written.at())
	}
	var found []automata.Symbol
	for a, name := range s.alphabet.Names() {
		if c, size := utf8.DecodeRuneInString(name); size == len(name) && low <= c && c <= high {
			found = append(found, automata.Symbol(a))
		}
	}
	for c := low; s.open() && c <= high; c++ {
		a, err := s.symbol(spanAt(string(c), written.at()))
		if err != nil {
			return nil, err
		}
		found = append(found, a)
	}
	if found == nil {
		return nil, finding.ForeignSymbol(written.String(), s.alphabet.Names()).At(written.at())
	}
	return found, nil
}
