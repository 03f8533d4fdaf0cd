package pumping

import (
	"strings"
	"unicode"

	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
)

// A char is a character as it was meant, and where it was written.
type char struct {
	r  rune
	at finding.Position
}

// characters puts a text through the lexical layer, and marks its end.
// All white space becomes a plain space, since a formula's lines mean nothing.
func characters(text string, alphabet *automata.Alphabet) []char {
	lexer := scan.NewLexer(alphabet)
	cleaned := lexer.CleanFormula(scan.NewText(text))
	code := lexer.WithoutFormulaComments(cleaned, func(mark string, rest scan.Text) bool {
		return isRemark(mark, rest, lexer.Symbols)
	})
	var chars []char
	for c, at := range code.Characters() {
		if unicode.IsSpace(c) {
			c = ' '
		}
		chars = append(chars, char{c, at})
	}
	return append(chars, char{end, code.End()})
}

// leadingWord has three letters or more, since two may be a product of variables.
var leadingWord = scan.Lazy(`^\pL{3,}`)

// isRemark reports whether the rest of a line, after a mark that may start a comment, cannot be
// more of the formula. Some write p // 2 for a division, n % 2 is a remainder, and in a^p # b^p
// the # is meant as a symbol. To skip any of those would grade a word that nobody wrote.
func isRemark(mark string, rest scan.Text, symbols *scan.Symbols) bool {
	if mark == "//" {
		c, _ := rest.First()
		return !isDigit(c)
	}
	word := leadingWord.FindString(rest.Raw())
	isFunction := word == "frac" || functions[word] != opNumber
	// A word that was copied from a PDF has its exponents on the line, as in apbp.
	isSymbols := symbols.Spells(word) || symbols.Spells(strings.ReplaceAll(word, "p", ""))
	return word != "" && !isFunction && !isSymbols
}
