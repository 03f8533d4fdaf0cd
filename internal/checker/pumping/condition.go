package pumping

import (
	"errors"
	"math/big"
	"slices"

	"grader/internal/theory/automata"
)

// A relation has a bit for each order of its sides that satisfies it.
type relation uint8

const (
	less relation = 1 << iota
	equal
	greater
	anyOrder = less | equal | greater
)

func relationOf(order int) relation { return 1 << (order + 1) }

type testKind uint8

const (
	compareNumbers testKind = iota
	compareWords
	// The rest have no order. One that holds counts as equal, and one that fails as greater.
	testPrime
	testSquare
	testPowerOf // left is a power of right
	testSymbols // the word has only these symbols
)

// A test is one condition, with no connective.
type test struct {
	kind        testKind
	holds       relation
	left, right *term
	words       [2]pattern
	symbols     []automata.Symbol
	// modular marks a congruence, whose right side is a remainder.
	modular bool
}

func (t test) uses() varSet {
	all := t.words[0].uses() | t.words[1].uses()
	for _, side := range t.terms() {
		all |= side.uses
	}
	return all
}

func (t test) terms() []*term {
	return slices.DeleteFunc([]*term{t.left, t.right}, func(side *term) bool { return side == nil })
}

// pins reports whether the test is an equation that leaves finitely many values
// for the unknowns of one side, and returns that side and the other.
func (t test) pins(known varSet) (unknown, given *term, ok bool) {
	if t.kind != compareNumbers || t.holds != equal {
		return nil, nil, false
	}
	unknown = t.left
	given = t.right
	if unknown.uses.within(known) {
		unknown, given = given, unknown
	}
	free := unknown.uses &^ known
	several := free&(free-1) != 0
	ok = free != 0 && given.uses.within(known) && unknown.rises(known) && (!several || !unknown.has(opDivide))
	return unknown, given, ok
}

// A condition is in disjunctive normal form: all the tests of one clause must hold.
type condition [][]test

var always = condition{nil}

func (c condition) and(d condition) (both condition) {
	for _, first := range c {
		for _, second := range d {
			both = append(both, slices.Concat(first, second))
		}
	}
	return both
}

// order needs all the test's variables to be bound.
func (s *scope) order(t test) (int, error) {
	if t.kind == compareWords || t.kind == testSymbols {
		u, errU := s.word(t.words[0])
		v, errV := s.word(t.words[1])
		if _, order := compare(u, v); t.kind == compareWords {
			return order, errors.Join(errU, errV)
		}
		var allowed int64
		for _, a := range t.symbols {
			allowed += u.occurrences(a)
		}
		return failing(allowed == u.Len()), errU
	}
	var values [2]*big.Rat
	for i, side := range t.terms() {
		var err error
		if values[i], err = s.value(side); err != nil {
			return 0, err
		}
	}
	if t.kind == compareNumbers {
		return values[0].Cmp(values[1]), s.budget.Spend(termSteps)
	}
	n, err := natural(values[0])
	if errors.Is(err, errUndefined) {
		return failing(false), nil
	} else if err != nil {
		return 0, err
	}
	switch t.kind {
	case testPrime:
		prime, err := isPrime(n, s.budget)
		return failing(prime), err
	case testSquare:
		root := new(big.Int).Sqrt(big.NewInt(n)).Int64()
		return failing(root*root == n), s.budget.Spend(4 * termSteps)
	default:
		base, err := natural(values[1])
		for base > 1 && n > 0 && n%base == 0 {
			n /= base
		}
		return failing(n == 1 || n == base), err
	}
}

func failing(holds bool) int {
	if holds {
		return 0
	}
	return 1
}
