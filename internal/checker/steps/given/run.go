package given

import (
	"slices"

	"grader/internal/checker/steps/sets"
	"grader/internal/theory/automata"
)

// MaxRunLength is the length of the longest word that an exercise may ask to run.
const MaxRunLength = 64

// A Configuration is a moment of a run: the states that the automaton may be in, and the
// input that is left.
type Configuration struct {
	States sets.Set
	Left   automata.Word
}

// Equal compares two configurations.
func (c Configuration) Equal(other Configuration) bool {
	return c.States == other.States && slices.Equal(c.Left, other.Left)
}

// After returns the configuration that follows c, which must have a symbol left to read.
func (n *Automaton) After(c Configuration) Configuration {
	return Configuration{n.Step(n.Closure(c.States), c.Left[0]), c.Left[1:]}
}

// Run lists the configurations on a word, until the word ends or no move is left.
func (n *Automaton) Run(word automata.Word) []Configuration {
	c := Configuration{n.Closure(n.Starts), word}
	run := []Configuration{c}
	for len(c.Left) > 0 {
		c = n.After(c)
		if c.States == 0 {
			break
		}
		run = append(run, c)
	}
	return run
}

// Ends returns the states in which a word can end.
func (n *Automaton) Ends(word automata.Word) sets.Set {
	s := n.Closure(n.Starts)
	for _, a := range word {
		s = n.Step(s, a)
	}
	return s
}

// Accepts reports whether a word can end in an accepting state.
func (n *Automaton) Accepts(word automata.Word) bool { return n.Ends(word)&n.Accepting != 0 }
