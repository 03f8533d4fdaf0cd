// Package sets has the small sets of states or variables that fill the cells of an answer
// in steps. A Set is a word of memory, and a Universe reads and writes it by its members'
// names.
package sets

import (
	"iter"
	"math/bits"
)

// A Set has a bit for each member, so the bitwise operators are its union, intersection and
// difference, and 0 is the empty set.
type Set uint64

// MaxMembers is the number of bits in a Set.
const MaxMembers = 64

// Of returns the set of one member. It is empty for a number from MaxMembers on.
func Of[N ~int | ~int32](member N) Set { return 1 << member }

// Where returns the set of the indices at which flags is true.
func Where(flags []bool) (s Set) {
	for i, flag := range flags {
		if flag {
			s |= Of(i)
		}
	}
	return s
}

// Has reports whether a member is in the set.
func (s Set) Has(member int) bool { return s&Of(member) != 0 }

// Size counts the members.
func (s Set) Size() int { return bits.OnesCount64(uint64(s)) }

// First returns the least member, or MaxMembers if there is none.
func (s Set) First() int { return bits.TrailingZeros64(uint64(s)) }

// Members yields the members in increasing order.
func (s Set) Members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0; rest &= rest - 1 {
			if !yield(rest.First()) {
				return
			}
		}
	}
}
