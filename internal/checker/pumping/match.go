package pumping

import (
	"errors"
	"math/big"
	"slices"

	"grader/internal/theory/automata"
)

// A matcher backtracks over the ways that a word fits a pattern. That can be
// exponential in the number of variables, but most powers leave no choice.
//
// Its error is sticky: once it is set, every branch fails.
type matcher struct {
	scope
	err error
	// equations say what the exponents that could not be evaluated must come to.
	equations []test
	digest    uint64
	length    int64 // of the whole word
	slack     int64 // more than the language's constants
}

// ok reports whether a branch may go on. A term with no value fails only that branch.
func (m *matcher) ok(err error) bool {
	if m.err == nil && err != nil && !errors.Is(err, errUndefined) {
		m.err = err
	}
	return err == nil && m.err == nil
}

// match calls next with what is left of w, for each way that a prefix fits, until
// it returns true. If whole is set, next takes only the empty word.
func (m *matcher) match(items pattern, w Word, whole bool, next func(rest Word) bool) bool {
	if !m.ok(m.budget.Spend(2*termSteps + w.weight())) {
		return false
	}
	if len(items) == 0 {
		return next(w)
	}
	it := items[0]
	then := func(rest Word) bool { return m.match(items[1:], rest, whole, next) }
	switch {
	case it.kind != starItem && it.uses.within(m.bound):
		part, err := m.part(it)
		if common, _ := compare(part, w); !m.ok(err) || common < part.Len() {
			return false
		}
		_, rest := w.cut(part.Len())
		return then(rest)
	case it.kind == variableItem:
		return m.matchVariable(items, w, whole, then)
	case it.base.uses().within(m.bound):
		base, err := m.word(it.base)
		greedy := whole && len(base) > 0 && !mayStartWith(items[1:], base[0].base[0])
		return m.ok(err) && m.matchRepeats(it, base, w, 0, greedy, then)
	}
	// The first copy of the base settles its variables.
	return m.withExponent(it, 0, func() bool { return then(w) }) || m.match(it.base, w, false, func(rest Word) bool {
		base, _ := w.cut(w.Len() - rest.Len())
		return m.matchRepeats(it, base, w, 1, false, then)
	})
}

func (m *matcher) matchVariable(items pattern, w Word, whole bool, then func(Word) bool) bool {
	it := items[0]
	shortest := int64(0)
	longest := w.Len()
	if fixed, copies, known := m.shares(items, it.variable); whole && known {
		shortest = (longest - fixed) / copies
		if fixed > longest {
			return false
		}
		longest = shortest
	}
	m.bound |= it.uses
	defer func() { m.bound &^= it.uses }()
	for n := shortest; n <= longest && m.err == nil; n++ {
		value, rest := w.cut(n)
		if it.reversed {
			value = value.reverse()
		}
		m.words[it.variable] = value
		if then(rest) {
			return true
		}
	}
	return false
}

// shares finds the length of a pattern as a fixed part and copies of a variable.
func (m *matcher) shares(items pattern, v variable) (fixed, copies int64, known bool) {
	for _, it := range items {
		switch {
		case it.kind == variableItem && it.variable == v:
			copies++
		case it.kind == variableItem && it.uses.within(m.bound):
			fixed = min(fixed+m.words[it.variable].Len(), maxLength)
		case it.kind == symbolItem:
			fixed++
		default:
			return 0, 1, false
		}
	}
	return fixed, copies, true
}

// matchRepeats tries each number of copies of a known base, the most first.
func (m *matcher) matchRepeats(it item, base, w Word, least int64, greedy bool, then func(Word) bool) bool {
	size := base.Len()
	if size == 0 {
		return then(w)
	}
	fitting, err := base.power(w.Len() / size)
	if !m.ok(err) || !m.ok(m.budget.Spend(fitting.weight())) {
		return false
	}
	common, _ := compare(fitting, w)
	most := common / size
	if greedy {
		least = most
	}
	for n := most; n >= least && m.ok(m.budget.Spend(termSteps)); n-- {
		if _, rest := w.cut(n * size); m.withExponent(it, n, func() bool { return then(rest) }) {
			return true
		}
	}
	return false
}

// withExponent goes on under the assumption that a power has n copies.
func (m *matcher) withExponent(it item, n int64, next func() bool) bool {
	switch {
	case it.kind == starItem:
		return next()
	case it.exponent.uses.within(m.bound):
		value, err := m.value(it.exponent)
		return m.ok(err) && value.Cmp(big.NewRat(n, 1)) == 0 && next()
	case it.exponent.op == opVariable:
		return m.withNumber(it.exponent.variable, n, next)
	}
	before := m.equations
	defer func() { m.equations = before }()
	m.equations = append(slices.Clip(before), test{holds: equal, left: it.exponent, right: constant(n)})
	return next()
}

func (m *matcher) withNumber(v variable, n int64, next func() bool) bool {
	m.numbers[v] = new(big.Rat).SetInt64(n)
	m.bound |= v.set()
	defer func() { m.bound &^= v.set() }()
	return next()
}

// mayStartWith is false only if no word of the pattern can start with the symbol.
func mayStartWith(items pattern, a automata.Symbol) bool {
	for _, it := range items {
		switch {
		case it.kind == symbolItem:
			return it.symbol == a
		case it.kind == variableItem || mayStartWith(it.base, a):
			return true
		}
	}
	return false
}
