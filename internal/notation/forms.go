package notation

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/theory/language"
)

// SententialForm reads a string of terminals and of a grammar's variables, as the body
// of one of its rules would be read.
func (l Lexer) SententialForm(t Text, of *grammar.Grammar) ([]grammar.Symbol, error) {
	g, text := l.reader.newGrammarReader(), t.Trim().span
	for _, name := range of.Names {
		if !plainState.MatchString(name) || g.symbols.spells(name) {
			name = "<" + name + ">"
		}
		if _, err := g.declare(spanAt(name, text.at())); err != nil {
			return nil, err
		}
	}
	g.withRules = len(of.Names)
	form, _, derives, err := g.alternative(text.trimRight(g.symbols.unused(".")), "")
	if names := g.doc.Grammar().Names; err == nil && (!derives || len(names) > len(of.Names)) {
		unknown := slices.Concat(names, []string{text.String()})[len(of.Names)]
		return nil, finding.UnknownMember(unknown, finding.Variables, of.Names).At(text.at())
	}
	return form, err
}

// FormText spells a sentential form of a grammar, with the author's names.
func FormText(l language.Language, form []grammar.Symbol) string {
	return newRuleWriter(l.Grammar().Names, l.Alphabet.Names()).body(grammar.Rule{Body: form})
}
