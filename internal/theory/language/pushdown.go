package language

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/pushdown"
)

// A Pushdown is a pushdown automaton. One that was computed may have no names.
type Pushdown struct {
	*pushdown.PDA
	StateNames []string
	StackNames []string
}

// OfPDA returns the language of a pushdown automaton that has no names.
func OfPDA(alphabet *automata.Alphabet, p *pushdown.PDA) Language {
	return Language{alphabet, Pushdown{PDA: p}}
}

// TopDownParser returns a grammar's language as a pushdown automaton, whose stack symbols
// are named after the variables and terminals.
func TopDownParser(alphabet *automata.Alphabet, g *grammar.Grammar) Language {
	stackNames := slices.Concat([]string{"Z"}, g.Named().Names, alphabet.Names())
	return Language{alphabet, Pushdown{PDA: pushdown.FromGrammar(g), StackNames: stackNames}}
}

// AcceptingBy returns a copy of the automaton that accepts in the given way.
func (p Pushdown) AcceptingBy(by pushdown.AcceptBy) Pushdown {
	machine := *p.PDA
	machine.AcceptBy = by
	p.PDA = &machine
	return p
}

// Class is part of Model.
func (Pushdown) Class() Class { return Pushdowns }

// States is part of Machine.
func (p Pushdown) States() int { return len(p.Accepting) }

// Names is part of Machine.
func (p Pushdown) Names() []string { return p.StateNames }

func (Pushdown) asNFA(int) (*automata.NFA, bool) { return nil, false }

func (p Pushdown) asGrammar(_ int, b *budget.Budget) (*grammar.Grammar, error) { return p.Grammar(b) }
