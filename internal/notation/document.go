package notation

import (
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/pushdown"
	"grader/internal/regex"
)

// A Document is an object as it was read: exactly one of NFA, Regex, Grammar and
// PDA is set.
type Document struct {
	Alphabet *automata.Alphabet
	NFA      *automata.NFA
	Regex    *regex.Expr
	Grammar  *grammar.Grammar
	PDA      *pushdown.PDA

	States     []State
	StackNames []string
	// MoveAt places an NFA's moves; RuleAt a grammar's rules or a PDA's moves.
	MoveAt map[automata.Move]finding.Position
	RuleAt []finding.Position
	// ChosePlus is set if a + between operands could have been read otherwise.
	ChosePlus bool
	Notes     []finding.Finding
}

// A State has its name as written, and the place that introduces it.
type State struct {
	Name string
	At   finding.Position
}

// Kind says which model is set.
func (d *Document) Kind() Kind {
	switch {
	case d.NFA != nil:
		return Automaton
	case d.Regex != nil:
		return Regex
	case d.Grammar != nil:
		return Grammar
	}
	return Pushdown
}

// Accepts decides membership with the model's plain simulator.
func (d *Document) Accepts(w automata.Word, b *budget.Budget) (bool, error) {
	switch {
	case d.NFA != nil:
		return d.NFA.Accepts(w, b)
	case d.Regex != nil:
		return d.Regex.Accepts(w, b)
	case d.Grammar != nil:
		return d.Grammar.Accepts(w, b)
	}
	return d.PDA.Accepts(w, b)
}

// AsNFA returns an automaton for the language, if its form shows it to be regular.
func (d *Document) AsNFA() (nfa *automata.NFA, regular bool) {
	switch {
	case d.Regex != nil:
		return d.Regex.NFA(d.Alphabet.Len()), true
	case d.Grammar != nil:
		return d.Grammar.NFA()
	}
	return d.NFA, d.NFA != nil
}

// AsGrammar returns a grammar for the language.
func (d *Document) AsGrammar(b *budget.Budget) (*grammar.Grammar, error) {
	switch {
	case d.Grammar != nil:
		return d.Grammar, nil
	case d.PDA != nil:
		return d.PDA.Grammar(b)
	}
	nfa, _ := d.AsNFA()
	return grammar.FromNFA(nfa), nil
}

// ImposeAcceptance makes a PDA accept in an exercise's way, with a note if its text
// said otherwise. It leaves any other object alone.
func (d *Document) ImposeAcceptance(by pushdown.AcceptBy) {
	if d.PDA != nil && d.PDA.AcceptBy != by {
		d.PDA.AcceptBy = by
		d.Notes = append(d.Notes, finding.AcceptanceOverridden(string(by)))
	}
}

// TopDownPDA returns the top-down parser of a grammar, with its stack symbols named.
func TopDownPDA(g *grammar.Grammar, alphabet *automata.Alphabet) Document {
	return Document{Alphabet: alphabet, PDA: pushdown.FromGrammar(g), StackNames: slices.Concat([]string{"Z"}, g.Named().Names, alphabet.Names())}
}
