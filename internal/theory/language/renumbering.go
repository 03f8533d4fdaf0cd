package language

import "grader/internal/theory/automata"

// A Renumbering is a model whose parts were put in another order, with the number that
// each part had before.
type Renumbering struct {
	Model     Model
	OldStates []automata.State
	// OldRules is for the rules of a grammar, or the moves of a pushdown automaton.
	OldRules []int
}
