// Package random draws the automata, grammars and words from which the step kinds generate
// their instances.
//
// The number and the order of the draws must stay as they are, here and in every generator.
// Any change gives other instances for the same seeds, and an exercise's sample answers are
// written for the instance of one seed.
package random

import (
	"context"
	"math/rand/v2"
	"slices"

	"grader/internal/checker/steps/given"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// The levels of difficulty. Generators also add them to sizes.
const (
	Easy = iota
	Medium
	Hard
)

// A Source has the random numbers for one instance, and says what that instance should be like.
type Source struct {
	*rand.Rand
	Alphabet given.Alphabet
	// Size has its own meaning for each kind, such as the number of states.
	Size int
	// Level is Easy, Medium or Hard.
	Level int
}

// New returns a source whose draws depend on the arguments alone.
func New(seed uint64, alphabet *automata.Alphabet, size, level int) Source {
	return Source{
		Rand:     rand.New(rand.NewPCG(seed, 0)), //nolint:gosec // the seed must decide
		Alphabet: given.Alphabet{Alphabet: alphabet},
		Size:     size,
		Level:    level,
	}
}

// Budget is ample for one piece of work on drawn objects, whose sizes are bounded.
func Budget() *budget.Budget { return budget.New(context.Background(), 1_000_000) }

// Symbol draws a symbol.
func (s Source) Symbol() automata.Symbol { return automata.Symbol(s.IntN(s.Alphabet.Len())) }

// Word draws a word that has at least two different symbols.
func (s Source) Word(length int) automata.Word {
	for {
		word := make(automata.Word, length)
		for i := range word {
			word[i] = s.Symbol()
		}
		if slices.Min(word) != slices.Max(word) {
			return word
		}
	}
}
