package grammars

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/notation/format"
	"grader/internal/notation/scan"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

// ReadForm reads a sentential form: a string of terminals and of a grammar's variables.
// It is read as the body of one of the grammar's rules would be.
func ReadForm(r *format.Reader, text scan.Text, of *grammar.Grammar) ([]grammar.Symbol, error) {
	g := newBuilder(r)
	text = text.Trim()
	for _, name := range of.Names {
		if !scan.IsPlainName(name) || g.Symbols.Spells(name) {
			name = "<" + name + ">"
		}
		if _, err := g.Declare(scan.TextAt(name, text.At())); err != nil {
			return nil, err
		}
	}
	g.withRules = len(of.Names)
	form, _, derives, err := g.alternative(text.TrimRight(g.Symbols.Unused(".")), "")
	if names := g.doc.Grammar().Names; err == nil && (!derives || len(names) > len(of.Names)) {
		unknown := slices.Concat(names, []string{text.String()})[len(of.Names)]
		return nil, finding.UnknownMember(unknown, finding.Variables, of.Names).At(text.At())
	}
	return form, err
}

// FormText spells a sentential form of a grammar, with the author's names.
func FormText(l language.Language, form []grammar.Symbol) string {
	return newRuleWriter(l.Grammar().Names, l.Alphabet.Names()).Body(grammar.Rule{Body: form})
}
