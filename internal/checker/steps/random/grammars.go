package random

import (
	"slices"

	"grader/internal/notation"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

// EmptyGrammar draws nothing. It returns a grammar with so many variables and no rules, whose
// names are not symbols of the alphabet.
func (s Source) EmptyGrammar(variables int) *grammar.Grammar {
	g := &grammar.Grammar{Terminals: s.Alphabet.Len()}
	for _, name := range "SABCDFGHKLM" {
		if _, isSymbol := s.Alphabet.Symbol(string(name)); !isSymbol && len(g.Names) < variables {
			g.Names = append(g.Names, string(name))
		}
	}
	return g
}

// Body draws the body of a rule. In the pattern, t stands for any terminal and V for any of
// the first so many variables.
func (s Source) Body(pattern string, variables int) (body []grammar.Symbol) {
	for _, c := range pattern {
		if c == 't' {
			body = append(body, grammar.Terminal(s.Symbol()))
		} else {
			body = append(body, grammar.Variable(s.IntN(variables)).Symbol())
		}
	}
	return body
}

// OneOf draws one of the patterns.
func (s Source) OneOf(patterns ...string) string { return patterns[s.IntN(len(patterns))] }

// GrammarText writes a drawn grammar as an exercise file would have it.
func (s Source) GrammarText(g *grammar.Grammar) string {
	return notation.Write(language.OfGrammar(s.Alphabet.Alphabet, g))
}

// HasRedundantRule reports whether a drawn grammar repeats a rule, or has a rule A → A.
func HasRedundantRule(g *grammar.Grammar) bool {
	for i, r := range g.Rules {
		isSame := func(other grammar.Rule) bool { return other.Head == r.Head && slices.Equal(other.Body, r.Body) }
		if r.IsUnit() && r.Body[0] == r.Head.Symbol() || slices.ContainsFunc(g.Rules[:i], isSame) {
			return true
		}
	}
	return false
}
