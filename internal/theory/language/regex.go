package language

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/regex"
)

// A Regex is a regular expression.
type Regex struct{ *regex.Expr }

// OfRegex returns the language of a regular expression.
func OfRegex(alphabet *automata.Alphabet, e *regex.Expr) Language {
	return Language{alphabet, Regex{e}}
}

// Class is part of Model.
func (Regex) Class() Class { return Regexes }

func (r Regex) asNFA(symbols int) (*automata.NFA, bool) { return r.NFA(symbols), true }

func (r Regex) asGrammar(symbols int, _ *budget.Budget) (*grammar.Grammar, error) {
	return grammar.FromNFA(r.NFA(symbols)), nil
}
