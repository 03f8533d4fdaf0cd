package pushdown

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/grammar"
)

// FromGrammar returns the machine that carries out a leftmost derivation on its
// stack. It accepts the same words by final state and by empty stack. Stack symbol
// 0 is the bottom; the variables follow it in order, and then the terminals.
func FromGrammar(g *grammar.Grammar) *PDA {
	const begin, derive, end automata.State = 0, 1, 2
	stacked := func(form ...grammar.Symbol) []StackSymbol {
		symbols := make([]StackSymbol, len(form))
		for i, s := range form {
			if s.IsVariable() {
				symbols[i] = StackSymbol(1 + s.Variable())
			} else {
				symbols[i] = StackSymbol(1+len(g.Names)) + StackSymbol(s.Terminal())
			}
		}
		return symbols
	}
	bottom := []StackSymbol{0}
	moves := []Move{{From: begin, Pop: bottom, To: derive, Push: append(stacked(g.Start.Symbol()), bottom...)}}
	for _, r := range g.Rules {
		moves = append(moves, Move{From: derive, Pop: stacked(r.Head.Symbol()), To: derive, Push: stacked(r.Body...)})
	}
	for a := range automata.Symbol(g.Terminals) {
		moves = append(moves, Move{From: derive, Read: automata.Word{a}, Pop: stacked(grammar.Terminal(a)), To: derive})
	}
	moves = append(moves, Move{From: derive, Pop: bottom, To: end})
	return &PDA{
		Symbols:      g.Terminals,
		StackSymbols: 1 + len(g.Names) + g.Terminals,
		Start:        begin,
		Accepting:    []bool{end: true},
		AcceptBy:     FinalState,
		Moves:        moves,
	}
}
