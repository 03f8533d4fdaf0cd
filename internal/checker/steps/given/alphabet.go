package given

import (
	"strings"

	"grader/internal/theory/automata"
)

// An Alphabet writes words as they appear in solutions and messages.
type Alphabet struct{ *automata.Alphabet }

// Symbols counts the symbols in their own type, so that ranging over it yields each of them.
func (a Alphabet) Symbols() automata.Symbol { return automata.Symbol(a.Len()) }

// Spell writes a word, and ε for the empty one.
func (a Alphabet) Spell(w automata.Word) string {
	if len(w) == 0 {
		return "ε"
	}
	return a.Format(w)
}

// SpellAll writes a list of words that a worksheet can read back.
func (a Alphabet) SpellAll(words []automata.Word) string {
	var texts []string
	for _, word := range words {
		texts = append(texts, a.Spell(word))
	}
	if _, commaIsSymbol := a.Symbol(","); commaIsSymbol {
		return strings.Join(texts, "\t")
	}
	return strings.Join(texts, ", ")
}
