// Package pushdown holds pushdown automata: membership, and conversion to a
// grammar. No operation changes a PDA, so it is safe for concurrent use.
package pushdown

import "grader/internal/theory/automata"

// A StackSymbol is an index into a PDA's stack alphabet.
type StackSymbol int32

// AcceptBy says when a PDA that has read all its input accepts.
type AcceptBy string

// The acceptance modes. An empty stack has lost its first symbol too.
const (
	FinalState AcceptBy = "final-state"
	EmptyStack AcceptBy = "empty-stack"
)

// Other returns the other mode.
func (m AcceptBy) Other() AcceptBy {
	if m == EmptyStack {
		return FinalState
	}
	return EmptyStack
}

// A Move reads a word and replaces Pop by Push, each with the top first. Any of
// the three may be empty. A move that pops nothing applies to any stack, the
// empty one included.
type Move struct {
	From automata.State
	Read automata.Word
	Pop  []StackSymbol
	To   automata.State
	Push []StackSymbol
}

// A PDA has len(Accepting) states. Its stack starts as StackStart alone.
type PDA struct {
	Symbols      int
	StackSymbols int
	Start        automata.State
	StackStart   StackSymbol
	Accepting    []bool
	AcceptBy     AcceptBy
	Moves        []Move
}
