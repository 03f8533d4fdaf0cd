// Package semilinear computes the Parikh image of a grammar, which is the set of
// its words' letter counts, and decides whether two images are equal. Both can take
// exponential time, in the grammar and in the number of letters.
package semilinear

import (
	"slices"

	"grader/internal/theory/budget"
)

// A Vector has a count for each letter. It is not changed once it is made.
type Vector []int32

func (v Vector) isZero() bool { return !slices.ContainsFunc(v, func(n int32) bool { return n != 0 }) }

func (v Vector) plus(times int32, w Vector) Vector {
	sum := slices.Clone(v)
	for i := range sum {
		sum[i] += times * w[i]
	}
	return sum
}

// A linear set is its base plus any multiples of its periods, none of which is zero.
type linear struct {
	base    Vector
	periods []Vector
}

// A Set is a union of linear sets. The zero value is empty.
type Set []linear

// maxCount keeps counts, and sums of a few, far from overflow.
const maxCount = 1 << 20

// An algebra does the operations of a commutative Kleene algebra on sets, and
// drops the parts that it can see are redundant.
//
// Its error is sticky: once the budget fails, results mean nothing.
type algebra struct {
	letters int
	budget  *budget.Budget
	err     error
}

func (k *algebra) spend(steps int) bool {
	if k.err == nil {
		k.err = k.budget.Spend(steps)
	}
	return k.err == nil
}

func (k *algebra) one() Set { return Set{{base: make(Vector, k.letters)}} }

// spans reports whether v is a sum of multiples of the periods.
func (k *algebra) spans(periods []Vector, v Vector) bool {
	for ; k.spend(2*k.letters) && slices.Min(v) >= 0; v = v.plus(-1, periods[0]) {
		if len(periods) == 0 {
			return v.isZero()
		}
		if k.spans(periods[1:], v) {
			return true
		}
	}
	return false
}

// covers is a sufficient test that x includes y.
func (k *algebra) covers(x, y linear) bool {
	outside := func(v Vector) bool { return !k.spans(x.periods, v) }
	return !outside(y.base.plus(-1, x.base)) && !slices.ContainsFunc(y.periods, outside)
}

func (k *algebra) union(x, y Set) Set {
	x = slices.Clone(x)
	for _, l := range y {
		if k.err == nil && !slices.ContainsFunc(x, func(old linear) bool { return k.covers(old, l) }) {
			x = append(slices.DeleteFunc(x, func(old linear) bool { return k.covers(l, old) }), l)
		}
	}
	return x
}

// linear leaves out the periods that the others span.
func (k *algebra) linear(base Vector, periods []Vector) linear {
	k.spend(k.letters * (1 + len(periods)))
	if slices.Max(base) > maxCount {
		k.err = budget.ErrSpent
	}
	for i := len(periods) - 1; i >= 0; i-- {
		if others := slices.Concat(periods[:i], periods[i+1:]); k.spans(others, periods[i]) {
			periods = others
		}
	}
	return linear{base, periods}
}

// sum is the image of a concatenation.
func (k *algebra) sum(x, y Set) (sum Set) {
	for _, l := range x {
		for _, m := range y {
			if k.err != nil {
				return nil
			}
			sum = k.union(sum, Set{k.linear(l.base.plus(1, m.base), slices.Concat(l.periods, m.periods))})
		}
	}
	return sum
}

// star uses (x ∪ y)* = x* y*, which holds where order does not matter.
func (k *algebra) star(x Set) Set {
	star := k.one()
	for _, l := range x {
		repeated := k.linear(l.base, append(slices.Clone(l.periods), l.base))
		if len(l.periods) == 0 {
			repeated.base = make(Vector, k.letters)
		}
		star = k.sum(star, k.union(k.one(), Set{repeated}))
	}
	return star
}
