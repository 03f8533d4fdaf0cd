package random

import (
	"strconv"

	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/sets"
	"grader/internal/theory/automata"
	"grader/internal/theory/language"
)

// State draws one of the first n states.
func (s Source) State(n int) automata.State { return automata.State(s.IntN(n)) }

// Automaton draws nothing. It builds an automaton that starts in its first state, and names
// the states by the stem and a number.
func (s Source) Automaton(stem string, accepting []bool, moves []automata.Move) *given.Automaton {
	model := language.Automaton{NFA: automata.NewNFA(s.Alphabet.Len(), []automata.State{0}, accepting, moves)}
	for q := range accepting {
		model.StateNames = append(model.StateNames, stem+strconv.Itoa(q))
	}
	// This cannot fail, since the names are plain and few.
	n, _ := given.NewAutomaton(language.Language{Alphabet: s.Alphabet.Alphabet, Model: model})
	return n
}

// NFA draws an automaton with exactly so many moves on symbols and on ε, whose last state
// accepts. It returns nil if the draw misses a symbol, or has a useless state or an ε-loop.
func (s Source) NFA(states, symbolMoves, epsilonMoves int) *given.Automaton {
	moves := make([]automata.Move, symbolMoves+epsilonMoves)
	for i := range moves {
		moves[i] = automata.Move{From: s.State(states), On: automata.Epsilon, To: s.State(states)}
		if i < states-1 { // the first moves are a tree that reaches every state
			moves[i].From = s.State(i + 1)
			moves[i].To = automata.State(i + 1)
		}
	}
	var usedSymbols sets.Set
	for rank, i := range s.Perm(len(moves)) {
		if rank < symbolMoves {
			moves[i].On = s.Symbol()
			usedSymbols |= sets.Of(moves[i].On)
		} else if moves[i].From == moves[i].To {
			return nil
		}
	}
	accepting := make([]bool, states)
	accepting[states-1] = true
	n := s.Automaton("q", accepting, moves)
	repeatsMove := len(n.Language.NFA().Moves) < symbolMoves+epsilonMoves
	if repeatsMove || usedSymbols.Size() < s.Alphabet.Len() || n.Useful() != n.States.All() {
		return nil
	}
	return n
}

// MinimalDFA draws a complete DFA, numbered breadth-first. It returns nil if the draw is not minimal.
func (s Source) MinimalDFA(states int, stem string) *given.Automaton {
	dfa := &automata.DFA{Symbols: s.Alphabet.Len()}
	for range states {
		dfa.Accepting = append(dfa.Accepting, s.IntN(5) < 2)
		for range dfa.Symbols {
			dfa.Next = append(dfa.Next, s.State(states))
		}
	}
	dfa, err := automata.Minimize(dfa, Budget())
	if err != nil || dfa.States() < states {
		return nil
	}
	return s.Automaton(stem, dfa.Accepting, dfa.NFA().Moves)
}

// WithCopiedStates draws a DFA that is equivalent to a complete one and has so many states.
// Their order is shuffled, and some may be unreachable.
func (s Source) WithCopiedStates(dfa *given.Automaton, states int) *given.Automaton {
	// copyOf has the state of dfa that each new state behaves like.
	copyOf := make([]int, states)
	for q := range copyOf {
		copyOf[q] = q
		if q >= dfa.States.Len() {
			copyOf[q] = s.IntN(dfa.States.Len())
		}
	}
	others := copyOf[1:] // the start stays first
	s.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	var accepting []bool
	var moves []automata.Move
	for q, original := range copyOf {
		accepting = append(accepting, dfa.Accepting.Has(original))
		for a := range s.Alphabet.Symbols() {
			to := s.State(states)
			for copyOf[to] != dfa.Next(original, a) {
				to = s.State(states)
			}
			moves = append(moves, automata.Move{From: automata.State(q), On: a, To: to})
		}
	}
	return s.Automaton("q", accepting, moves)
}

// Run draws an automaton of Size states, and a word to run it on: a DFA if easy, an NFA if
// medium, and one with an ε-move if hard. The automaton is nil unless the run reads the whole
// word, changes state at nearly every step and, for an NFA, is often in several states.
func (s Source) Run() (*given.Automaton, automata.Word) {
	word := s.Word(s.Size + 2)
	var n *given.Automaton
	if s.Level == Easy {
		n = s.MinimalDFA(s.Size, "q")
	} else {
		n = s.NFA(s.Size, s.Size*s.Alphabet.Len(), s.Level-Medium)
	}
	if n == nil {
		return nil, nil
	}
	run := n.Run(word)
	var changes, inSeveralStates int
	for i := 1; i < len(run); i++ {
		if run[i].States != run[i-1].States {
			changes++
		}
		if run[i].States.Size() > 1 {
			inSeveralStates++
		}
	}
	isStuck := len(run) <= len(word)
	if isStuck || changes < len(word)-1 || s.Level > Easy && 2*inSeveralStates < len(word) {
		return nil, nil
	}
	return n, word
}
