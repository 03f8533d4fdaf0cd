// Package languagetest makes the small random objects of the property tests, and
// lists words for brute force.
package languagetest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/pushdown"
	"grader/internal/theory/regex"
)

// Repeat runs a property on the seeds below n, and names the first that fails.
func Repeat(t *testing.T, n uint64, property func(r *rand.Rand)) {
	t.Helper()
	var seed uint64
	defer func() {
		if seed < n {
			t.Logf("failed on seed %d", seed)
		}
	}()
	for ; seed < n; seed++ {
		property(rand.New(rand.NewPCG(seed, 1)))
		if t.Failed() {
			return
		}
	}
}

// Must unwraps a result that the test has no reason to see fail.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Plenty returns a budget that never runs out.
func Plenty(t testing.TB) *budget.Budget { return budget.New(t.Context(), budget.Unlimited) }

// Words lists all words up to a length, shortest first and then alphabetically.
func Words(symbols, maxLength int) []automata.Word {
	words := []automata.Word{{}}
	for i := 0; i < len(words) && len(words[i]) < maxLength; i++ {
		for a := range automata.Symbol(symbols) {
			words = append(words, append(slices.Clone(words[i]), a))
		}
	}
	return words
}

// An Acceptor decides membership.
type Acceptor interface {
	Accepts(automata.Word, *budget.Budget) (bool, error)
}

// Accepts decides membership with no limit.
func Accepts(t testing.TB, a Acceptor, w automata.Word) bool { return Must(a.Accepts(w, Plenty(t))) }

// Witnesses finds by brute force what a comparison should: the first of the
// words in exactly one language, and the first in the other direction.
func Witnesses(t testing.TB, left, right Acceptor, words []automata.Word) []automata.Witness {
	var found []automata.Witness
	for _, w := range words {
		inLeft := Accepts(t, left, w)
		if inLeft != Accepts(t, right, w) && (len(found) == 0 || len(found) == 1 && found[0].InLeft != inLeft) {
			found = append(found, automata.Witness{Word: w, InLeft: inLeft})
		}
	}
	return found
}

// SameWitness compares witnesses by value.
func SameWitness(a, b automata.Witness) bool {
	return a.InLeft == b.InLeft && slices.Equal(a.Word, b.Word)
}

// Agree fails the test unless two languages agree on the words.
func Agree(t testing.TB, got, want Acceptor, words []automata.Word) {
	t.Helper()
	if found := Witnesses(t, got, want, words); len(found) > 0 {
		t.Errorf("word %v: accepted is %t, want %t", found[0].Word, found[0].InLeft, !found[0].InLeft)
	}
}

func coins(r *rand.Rand, n int) []bool {
	flips := make([]bool, n)
	for i := range flips {
		flips[i] = r.IntN(5) < 2
	}
	return flips
}

func some[T ~int32](r *rand.Rand, below, maxLength int) []T {
	list := make([]T, r.IntN(maxLength+1))
	for i := range list {
		list[i] = T(r.IntN(below))
	}
	return list
}

// NFA returns an automaton with ε-moves and one or two start states.
func NFA(r *rand.Rand, symbols, maxStates int) *automata.NFA {
	n := 1 + r.IntN(maxStates)
	state := func() automata.State { return automata.State(r.IntN(n)) }
	moves := make([]automata.Move, r.IntN(2*n*symbols+1))
	for i := range moves {
		moves[i] = automata.Move{From: state(), On: automata.Symbol(r.IntN(symbols)), To: state()}
		if r.IntN(6) == 0 {
			moves[i].On = automata.Epsilon
		}
	}
	return automata.NewNFA(symbols, append(some[automata.State](r, n, 1), state()), coins(r, n), moves)
}

// DFA returns an automaton that is usually partial.
func DFA(r *rand.Rand, symbols, maxStates int) *automata.DFA {
	n := 1 + r.IntN(maxStates)
	d := &automata.DFA{Symbols: symbols, Start: automata.State(r.IntN(n)), Accepting: coins(r, n)}
	for range n * symbols {
		d.Next = append(d.Next, automata.State(r.IntN(n+1)-1))
	}
	return d
}

// Regex returns an expression of at most the given depth.
func Regex(r *rand.Rand, symbols, depth int) *regex.Expr {
	if depth == 0 || r.IntN(8) == 0 {
		switch r.IntN(12) {
		case 0:
			return regex.EmptySet()
		case 1, 2:
			return regex.EmptyWord()
		}
		return regex.Symbol(automata.Symbol(r.IntN(symbols)))
	}
	subs := make([]*regex.Expr, 2+r.IntN(2))
	for i := range subs {
		subs[i] = Regex(r, symbols, depth-1)
	}
	switch r.IntN(6) {
	case 0:
		return regex.Star(subs[0])
	case 1:
		return regex.Plus(subs[0])
	case 2, 3:
		return regex.Union(subs...)
	}
	return regex.Concat(subs...)
}

// Grammar returns a grammar that may have ε-rules, cycles and useless variables.
func Grammar(r *rand.Rand, terminals int) *grammar.Grammar {
	n := 1 + r.IntN(4)
	g := &grammar.Grammar{Terminals: terminals, Names: make([]string, n)}
	for range 1 + r.IntN(4*n) {
		body := some[grammar.Symbol](r, terminals, 3)
		for i := range body {
			if r.IntN(5) < 2 {
				body[i] = grammar.Variable(r.IntN(n)).Symbol()
			}
		}
		g.AddRule(grammar.Variable(r.IntN(n)), body...)
	}
	return g
}

// PDA returns a machine that may read, pop and push several symbols or none.
func PDA(r *rand.Rand, symbols int) *pushdown.PDA {
	n := 1 + r.IntN(3)
	p := &pushdown.PDA{Symbols: symbols, StackSymbols: 2, Accepting: coins(r, n), AcceptBy: pushdown.FinalState}
	if r.IntN(2) == 0 {
		p.AcceptBy = pushdown.EmptyStack
	}
	for range 2 + r.IntN(7) {
		p.Moves = append(p.Moves, pushdown.Move{
			From: automata.State(r.IntN(n)), To: automata.State(r.IntN(n)),
			Read: some[automata.Symbol](r, symbols, 1+r.IntN(2)),
			Pop:  some[pushdown.StackSymbol](r, 2, 1+r.IntN(2)), Push: some[pushdown.StackSymbol](r, 2, 2),
		})
	}
	return p
}
