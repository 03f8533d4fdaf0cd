// Package automata holds finite automata and the constructions on them.
//
// States and symbols are dense integers and moves are flat tables; names belong
// to package notation. No operation changes its arguments, so automata are safe
// for concurrent use. Whatever is not near-linear in its input takes a budget.
package automata

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Symbol is an index into an Alphabet.
type Symbol int32

// Epsilon labels a move that reads nothing.
const Epsilon Symbol = -1

// A Word is a string of symbols. It never holds Epsilon.
type Word []Symbol

// An Alphabet names symbols, in the order that breaks ties between words.
type Alphabet struct {
	names   []string
	symbols map[string]Symbol
	longest int
}

// NewAlphabet returns the alphabet of the given names, which must be distinct.
func NewAlphabet(names ...string) *Alphabet {
	a := &Alphabet{names: slices.Clone(names), symbols: make(map[string]Symbol, len(names))}
	for i, name := range names {
		a.symbols[name] = Symbol(i)
		a.longest = max(a.longest, utf8.RuneCountInString(name))
	}
	return a
}

// Len returns the number of symbols.
func (a *Alphabet) Len() int { return len(a.names) }

// Names returns every symbol's name, in order.
func (a *Alphabet) Names() []string { return append([]string{}, a.names...) }

// Name returns one symbol's name.
func (a *Alphabet) Name(s Symbol) string { return a.names[s] }

// Symbol finds a symbol by its name.
func (a *Alphabet) Symbol(name string) (Symbol, bool) {
	s, ok := a.symbols[name]
	return s, ok
}

// Longest returns the length of the longest name, in characters.
func (a *Alphabet) Longest() int { return a.longest }

// Format spells a word, with spaces if any symbol is longer than a character.
// The empty word is "".
func (a *Alphabet) Format(w Word) string {
	names := make([]string, len(w))
	for i, s := range w {
		names[i] = a.names[s]
	}
	if a.longest > 1 {
		return strings.Join(names, " ")
	}
	return strings.Join(names, "")
}
