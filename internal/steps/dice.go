package steps

import (
	"context"
	"slices"
	"strconv"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// What follows draws raw material. A function returns nil where its draw is
// degenerate, and the generator then starts again.

// smallBudget is for work on drawn objects, whose sizes are bounded.
func smallBudget() *budget.Budget { return budget.New(context.Background(), 1_000_000) }

func (d dice) symbol() automata.Symbol { return automata.Symbol(d.IntN(d.alphabet.Len())) }

// word uses at least two symbols.
func (d dice) word(length int) (w automata.Word) {
	for len(slices.Compact(slices.Clone(w))) < 2 {
		w = w[:0]
		for range length {
			w = append(w, d.symbol())
		}
	}
	return w
}

func (d dice) machine(stem string, accepting []bool, moves []automata.Move) *machine {
	model := language.Automaton{NFA: automata.NewNFA(d.alphabet.Len(), []automata.State{0}, accepting, moves)}
	for q := range accepting {
		model.StateNames = append(model.StateNames, stem+strconv.Itoa(q))
	}
	doc := &notation.Document{Language: language.Language{Alphabet: d.alphabet, Model: model}}
	n, _ := newMachine(checker.GivenField, doc, notation.Options{Alphabet: d.alphabet}) // its names are plain, and few
	return n
}

// give stores the automaton's text in a field. It is true, to end a list of conditions.
func (n *machine) give(field *string) bool {
	*field = notation.Write(n.doc.Language)
	return true
}

func (n *machine) dfa() *automata.DFA {
	d := &automata.DFA{Symbols: int(n.symbols()), Start: automata.State(n.starts.first()), Accepting: n.doc.NFA().Accepting}
	for q := range n.names {
		for a := range n.symbols() {
			d.Next = append(d.Next, automata.State(n.next(q, a)))
		}
	}
	return d
}

// nfa has exactly so many moves on symbols and on ε, uses every symbol, and has no
// useless state. Its last state accepts.
func (d dice) nfa(states, moves, epsilonMoves int) *machine {
	var all []automata.Move
	var used set
	for i := range moves + epsilonMoves {
		m := automata.Move{From: automata.State(d.IntN(states)), On: automata.Epsilon, To: automata.State(d.IntN(states))}
		if i < states-1 { // a tree from the start
			m.From, m.To = automata.State(d.IntN(i+1)), automata.State(i+1)
		}
		all = append(all, m)
	}
	for rank, i := range d.Perm(len(all)) {
		if rank < moves {
			all[i].On = d.symbol()
			used |= only(all[i].On)
		} else if all[i].From == all[i].To {
			return nil
		}
	}
	accepting := make([]bool, states)
	accepting[states-1] = true
	n := d.machine("q", accepting, all)
	if used.size() < d.alphabet.Len() || len(n.doc.NFA().Moves) < moves+epsilonMoves || slices.Contains(n.doc.NFA().Useful(), false) {
		return nil
	}
	return n
}

// minimalDFA is complete, and numbered breadth-first.
func (d dice) minimalDFA(states int, stem string) *machine {
	dfa := &automata.DFA{Symbols: d.alphabet.Len()}
	for range states {
		dfa.Accepting = append(dfa.Accepting, d.IntN(5) < 2)
		for range dfa.Symbols {
			dfa.Next = append(dfa.Next, automata.State(d.IntN(states)))
		}
	}
	dfa, err := automata.Minimize(dfa, smallBudget())
	if err != nil || dfa.States() < states {
		return nil
	}
	return d.machine(stem, dfa.Accepting, dfa.NFA().Moves)
}

// inflate returns an equivalent DFA with copies of some states, in a shuffled order.
func (d dice) inflate(n *machine, states int) *machine {
	original := make([]int, states)
	for q := range original {
		if original[q] = q; q >= len(n.names) {
			original[q] = d.IntN(len(n.names))
		}
	}
	d.Shuffle(states-1, func(i, j int) { original[i+1], original[j+1] = original[j+1], original[i+1] })
	var accepting []bool
	var moves []automata.Move
	for q, like := range original {
		accepting = append(accepting, n.accepting.has(like))
		for a := range n.symbols() {
			to := d.IntN(states)
			for original[to] != n.next(like, a) {
				to = d.IntN(states)
			}
			moves = append(moves, automata.Move{From: automata.State(q), On: a, To: automata.State(to)})
		}
	}
	return d.machine("q", accepting, moves)
}

// variables returns a grammar with no rules yet, whose names are no symbols.
func (d dice) variables(n int) *grammar.Grammar {
	g := &grammar.Grammar{Terminals: d.alphabet.Len()}
	for _, name := range "SABCDFGHKLM" {
		if _, isSymbol := d.alphabet.Symbol(string(name)); !isSymbol && len(g.Names) < n {
			g.Names = append(g.Names, string(name))
		}
	}
	return g
}

// body follows a pattern, in which t is any terminal and V any of the first variables.
func (d dice) body(pattern string, variables int) (body []grammar.Symbol) {
	for _, c := range pattern {
		if c == 't' {
			body = append(body, grammar.Terminal(d.symbol()))
		} else {
			body = append(body, grammar.Variable(d.IntN(variables)).Symbol())
		}
	}
	return body
}

func (d dice) oneOf(patterns ...string) string { return patterns[d.IntN(len(patterns))] }

// giveGrammar is like give, and false if a rule is repeated or is A → A.
func (d dice) giveGrammar(g *grammar.Grammar, field *string) bool {
	if len(distinct(g).Rules) < len(g.Rules) {
		return false
	}
	*field = notation.Write(language.OfGrammar(d.alphabet, g))
	return true
}
