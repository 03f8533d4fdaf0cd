package notation

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Longer spellings come before their prefixes.
var (
	emptyWordSpellings = []string{"ε", "λ", "Λ", "∈", "є", "Є", "€", "ℇ", "epsilon", "eps", "lambda", "<eps>", "<epsilon>", "<lambda>", "<empty>", `""`, "''"}
	emptySetSpellings  = []string{"∅", "Ø", "ø", "φ", "Φ", "emptyset", "{}", "{ }"}
	// Some course or tool writes each of these for ε, but they have other uses.
	// They count only where they stand alone, and leave a note.
	emptyWordStandIns = []string{"e", "E", "!", "&", "_", "^", "@", "~", "$", "∧", "null", "nil", "empty"}
)

// spelling returns the length of the spelling that text starts with, or 0. What
// the alphabet can spell is never a stand-in.
func (s *symbols) spelling(text string, spellings []string) int {
	for _, w := range spellings {
		// Bit 5 is an ASCII letter's case, so this rejects most spellings on one byte.
		if len(text) < len(w) || text[0]|0x20 != w[0]|0x20 {
			continue
		}
		written := text[:len(w)]
		matches := written == w || w[0] < utf8.RuneSelf && strings.EqualFold(written, w)
		if matches && !s.claims(text, len(w)) {
			return len(w)
		}
	}
	return 0
}

// claims reports whether the alphabet has a reading of the first n bytes of text.
func (s *symbols) claims(text string, n int) bool {
	return s.spells(strings.ReplaceAll(text[:n], " ", "")) || s.prefix(text) >= n
}

func (s *symbols) isEmptyWord(text string) bool {
	return text != "" && s.spelling(text, emptyWordSpellings) == len(text)
}

func (s *symbols) isEmptySet(text string) bool {
	return text != "" && s.spelling(text, emptySetSpellings) == len(text)
}

func (s *symbols) isStandIn(text string) bool {
	spelling := text
	if len(text) > 1 {
		spelling = strings.ToLower(text)
	}
	return !s.open() && slices.Contains(emptyWordStandIns, spelling) && !s.spells(text)
}
