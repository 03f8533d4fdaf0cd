package minimize

import (
	"slices"

	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/sets"
	"grader/internal/theory/automata"
)

// A pair is two states, as a cell of the table.
type pair struct{ row, column int }

// pairsOf lists the cells of a lower triangle, row by row.
func pairsOf(states sets.Set) (pairs []pair) {
	for row := range states.Members() {
		earlier := states & (sets.Of(row) - 1)
		for column := range earlier.Members() {
			pairs = append(pairs, pair{row, column})
		}
	}
	return pairs
}

// A pairSet is a symmetric relation: it has for each state those that it is paired with.
type pairSet []sets.Set

func (s pairSet) has(p pair) bool { return s[p.row].Has(p.column) }

func (s pairSet) add(p pair) {
	s[p.row] |= sets.Of(p.column)
	s[p.column] |= sets.Of(p.row)
}

// A separation is the true table of a complete DFA's separable pairs.
type separation struct {
	*given.Automaton
	// words[p][q] is a shortest word that exactly one of the two accepts, or nil.
	words [][]automata.Word
}

// separate marks in rounds, so that round k finds the words of length k.
func separate(dfa *given.Automaton) separation {
	s := separation{Automaton: dfa}
	for range dfa.States.Len() {
		s.words = append(s.words, make([]automata.Word, dfa.States.Len()))
	}
	mark := func(p pair, word automata.Word) {
		s.words[p.row][p.column] = word
		s.words[p.column][p.row] = word
	}
	pairs := pairsOf(dfa.States.All())
	for _, p := range pairs {
		if s.differInAccepting(p) {
			mark(p, automata.Word{})
		}
	}
	for round, changed := 1, true; changed; round++ {
		changed = false
		for _, p := range pairs {
			for a := range dfa.Alphabet.Symbols() {
				if next := s.after(p, a); !s.separable(p) && s.separable(next) && s.round(next) == round-1 {
					mark(p, slices.Concat(automata.Word{a}, s.word(next)))
					changed = true
				}
			}
		}
	}
	return s
}

func (s separation) word(p pair) automata.Word { return s.words[p.row][p.column] }

func (s separation) separable(p pair) bool { return s.word(p) != nil }

// round is the one that marks a separable pair, and is 0 for any other pair.
func (s separation) round(p pair) int { return len(s.word(p)) }

func (s separation) differInAccepting(p pair) bool {
	return s.Accepting.Has(p.row) != s.Accepting.Has(p.column)
}

// after returns the pair that a symbol leads to.
func (s separation) after(p pair, a automata.Symbol) pair {
	return pair{s.Next(p.row, a), s.Next(p.column, a)}
}

// leadsTo reports whether some symbol leads from p to one of the targets.
func (s separation) leadsTo(p pair, targets pairSet) bool {
	for a := range s.Alphabet.Symbols() {
		if targets.has(s.after(p, a)) {
			return true
		}
	}
	return false
}

// partition groups states that are linked by pairs that are not marked.
func partition(states sets.Set, marked func(pair) bool) (classes []sets.Set) {
	for states != 0 {
		class := sets.Of(states.First())
		for queue := []int{states.First()}; len(queue) > 0; queue = queue[1:] {
			for q := range (states &^ class).Members() {
				if !marked(pair{queue[0], q}) {
					class |= sets.Of(q)
					queue = append(queue, q)
				}
			}
		}
		classes = append(classes, class)
		states &^= class
	}
	return classes
}

// classOf returns the first class that has q, or else q alone.
func classOf(q int, classes []sets.Set) sets.Set {
	if i := slices.IndexFunc(classes, func(class sets.Set) bool { return class.Has(q) }); i >= 0 {
		return classes[i]
	}
	return sets.Of(q)
}
