package pumping

import (
	"errors"
	"math/big"
	"math/bits"
	"slices"
)

// solve decides whether some values of the unbound numbers pass all the tests.
func (m *matcher) solve(tests []test) bool {
	var open []test
	for _, t := range tests {
		if !t.uses().within(m.bound) {
			open = append(open, t)
		} else if !m.passes(t) {
			return false
		}
	}
	if len(open) == 0 {
		return m.err == nil
	}
	v, low, high := m.candidates(open)
	for n := low; n <= high && m.ok(m.budget.Spend(termSteps*len(open))); n++ {
		if m.withNumber(v, n, func() bool { return m.solve(open) }) {
			return true
		}
	}
	return false
}

func (m *matcher) passes(t test) bool {
	order, err := m.order(t)
	if !m.ok(err) {
		return false
	}
	// A comparison of remainders stays out of the digest: it changes so often that it would hide the others.
	if t.kind == compareWords || t.kind == compareNumbers && !t.left.has(opModulo) && !t.right.has(opModulo) {
		m.digest = m.digest*31 + uint64(relationOf(order))
	}
	return t.holds&relationOf(order) != 0
}

// candidates picks an unknown, and a range that holds its values. It prefers an
// equation with one unknown, which bisection solves.
func (m *matcher) candidates(tests []test) (v variable, low, high int64) {
	var unknown, given *term
	for _, t := range tests {
		if u, g, ok := t.pins(m.bound); ok && (unknown == nil || m.unknowns(u) < m.unknowns(unknown)) {
			unknown = u
			given = g
		}
	}
	// A variable that its equation says nothing of, as n in nm = 0, has only to get
	// past the word's length and the numbers that it is compared with.
	largest := m.length
	for i, n := range m.numbers {
		if variable(i).set().within(m.bound) && n != nil {
			largest = max(largest, n.Num().Int64())
		}
	}
	high = min(largest+1, maxLength/m.slack) * m.slack
	if unknown == nil {
		return m.firstUnknown(tests[0].uses()), 0, high
	}
	v = m.firstUnknown(unknown.uses)
	target, err := m.value(given)
	if !m.ok(err) {
		return v, 0, -1
	}
	if m.unknowns(unknown) == 1 && m.strictlyScaled(unknown) {
		return v, m.firstAbove(unknown, v, target, -1), m.firstAbove(unknown, v, target, 0) - 1
	}
	size, err := natural(floor(new(big.Rat).Abs(target)))
	m.ok(err)
	if target.Sign() > 0 && !unknown.has(opSubtract) {
		return v, 0, size + m.slack
	}
	return v, 0, min(size+high, maxLength)
}

func (m *matcher) unknowns(t *term) int { return bits.OnesCount16(uint16(t.uses &^ m.bound)) }

func (m *matcher) firstUnknown(used varSet) variable {
	return variable(bits.TrailingZeros16(uint16(used &^ m.bound)))
}

// strictlyScaled checks what rises leaves open: that each known factor, divisor and
// exponent is positive, and each known base more than 1. The term then grows without
// bound.
func (m *matcher) strictlyScaled(t *term) bool {
	if t.uses.within(m.bound) {
		return true
	}
	return !slices.ContainsFunc(t.operands, func(o *term) bool {
		if !o.uses.within(m.bound) || t.op == opAdd || t.op == opSubtract {
			return !m.strictlyScaled(o)
		}
		least := new(big.Rat)
		if t.op == opPower && o == t.operands[0] {
			least.SetInt64(1)
		}
		value, err := m.value(o)
		return !m.ok(err) || value.Cmp(least) <= 0
	})
}

// firstAbove returns the least value of v at which a rising term's order against
// the target is above the given one. It doubles, then bisects.
func (m *matcher) firstAbove(t *term, v variable, target *big.Rat, order int) int64 {
	above := func(n int64) bool {
		return m.withNumber(v, n, func() bool {
			value, err := m.value(t)
			return errors.Is(err, errHuge) || m.ok(err) && value.Cmp(target) > order || m.err != nil
		})
	}
	low := int64(-1)
	high := int64(0)
	for !above(high) {
		low = high
		high = 2*high + 1
		if low == maxLength {
			m.ok(errHuge)
			return 0
		}
	}
	for high-low > 1 {
		if middle := low + (high-low)/2; above(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
