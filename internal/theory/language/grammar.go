package language

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

// A Grammar is a context-free grammar.
type Grammar struct{ *grammar.Grammar }

// OfGrammar returns the language of a grammar.
func OfGrammar(alphabet *automata.Alphabet, g *grammar.Grammar) Language {
	return Language{alphabet, Grammar{g}}
}

// Class is part of Model.
func (Grammar) Class() Class { return Grammars }

func (g Grammar) asNFA(int) (*automata.NFA, bool) { return g.NFA() }

func (g Grammar) asGrammar(int, *budget.Budget) (*grammar.Grammar, error) { return g.Grammar, nil }
