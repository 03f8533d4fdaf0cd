// Package regex holds regular expressions as trees, and converts them to and
// from finite automata. Their spellings belong to package notation.
package regex

import "grader/internal/theory/automata"

// An Op is the kind of an expression's root.
type Op uint8

// The operators.
const (
	OpEmptySet Op = iota
	OpEmptyWord
	OpSymbol
	OpUnion
	OpConcat
	OpStar
	OpPlus
)

// An Expr is immutable, so subtrees may be shared and used concurrently.
type Expr struct {
	Op     Op
	Symbol automata.Symbol // for OpSymbol
	Subs   []*Expr         // two or more for union and concatenation, one for a repeat
	size   int
}

// Size counts nodes, a shared subtree once for each use. Conversion and
// matching cost in proportion to it.
func (e *Expr) Size() int { return e.size }

// EmptySet returns ∅.
func EmptySet() *Expr { return node(OpEmptySet) }

// EmptyWord returns ε.
func EmptyWord() *Expr { return node(OpEmptyWord) }

// Symbol returns the expression for one symbol.
func Symbol(a automata.Symbol) *Expr { return &Expr{Op: OpSymbol, Symbol: a, size: 1} }

// Union returns the union of its operands; of none, that is ∅.
func Union(subs ...*Expr) *Expr { return list(OpUnion, OpEmptySet, subs) }

// Concat returns the concatenation of its operands; of none, that is ε.
func Concat(subs ...*Expr) *Expr { return list(OpConcat, OpEmptyWord, subs) }

// Star returns e*.
func Star(e *Expr) *Expr { return node(OpStar, e) }

// Plus returns e⁺.
func Plus(e *Expr) *Expr { return node(OpPlus, e) }

// Optional returns e ∪ ε.
func Optional(e *Expr) *Expr { return Union(e, EmptyWord()) }

func list(op, identity Op, subs []*Expr) *Expr {
	switch len(subs) {
	case 0:
		return node(identity)
	case 1:
		return subs[0]
	}
	return node(op, subs...)
}

func node(op Op, subs ...*Expr) *Expr {
	e := &Expr{Op: op, Subs: subs, size: 1}
	for _, sub := range subs {
		e.size += sub.size
	}
	return e
}
