package language

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

// An Automaton is a finite automaton, deterministic or not.
type Automaton struct {
	*automata.NFA
	StateNames []string
}

// OfNFA returns the language of an automaton whose states have no names.
func OfNFA(alphabet *automata.Alphabet, nfa *automata.NFA) Language {
	return Language{alphabet, Automaton{NFA: nfa}}
}

// Class is part of Model.
func (Automaton) Class() Class { return Automata }

// Names is part of Machine.
func (a Automaton) Names() []string { return a.StateNames }

func (a Automaton) asNFA(int) (*automata.NFA, bool) { return a.NFA, true }

func (a Automaton) asGrammar(int, *budget.Budget) (*grammar.Grammar, error) {
	return grammar.FromNFA(a.NFA), nil
}
