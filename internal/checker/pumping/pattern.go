package pumping

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// A pattern is a word with variables in it, such as aⁿ b w wᴿ.
type pattern []item

type itemKind uint8

const (
	symbolItem itemKind = iota
	variableItem
	powerItem
	starItem // its base has no variables
)

type item struct {
	kind     itemKind
	symbol   automata.Symbol
	variable variable
	reversed bool
	base     pattern
	exponent *term
	written  string // the exponent
	at       finding.Position
	uses     varSet
}

func wordVariable(v variable) item { return item{kind: variableItem, variable: v, uses: v.set()} }

func (items pattern) uses() (all varSet) {
	for _, it := range items {
		all |= it.uses
	}
	return all
}

func (items pattern) hasStar() bool {
	return slices.ContainsFunc(items, func(it item) bool { return it.kind == starItem })
}

func (items pattern) reverse() pattern {
	reversed := make(pattern, len(items))
	for i, it := range items {
		it.reversed = !it.reversed
		it.base = it.base.reverse()
		reversed[len(items)-1-i] = it
	}
	return reversed
}

// exponents lists those at every depth.
func (items pattern) exponents() (all []*term) {
	for _, it := range items {
		if it.kind == powerItem {
			all = append(append(all, it.exponent), it.base.exponents()...)
		}
	}
	return all
}

// An exponentError is an exponent whose value is no natural number.
type exponentError struct {
	power item
	value *big.Rat // nil if it has none
}

func (e exponentError) Error() string { return e.power.written + " is not a natural number" }

func (e exponentError) Unwrap() error { return errUndefined }

// word needs all the pattern's variables to be bound, and no star.
func (s *scope) word(items pattern) (Word, error) {
	parts := make([]Word, len(items))
	for i, it := range items {
		var err error
		if parts[i], err = s.part(it); err != nil {
			return nil, err
		}
		if err := s.budget.Spend(termSteps + parts[i].weight()); err != nil {
			return nil, err
		}
	}
	return concat(parts...)
}

func (s *scope) part(it item) (Word, error) {
	switch {
	case it.kind == symbolItem:
		return Word{{automata.Word{it.symbol}, 1}}, nil
	case it.kind == variableItem && it.reversed:
		return s.words[it.variable].reverse(), nil
	case it.kind == variableItem:
		return s.words[it.variable], nil
	}
	base, err := s.word(it.base)
	if err != nil {
		return nil, err
	}
	var n int64
	value, err := s.value(it.exponent)
	if err == nil {
		n, err = natural(value)
	}
	if errors.Is(err, errUndefined) {
		return nil, exponentError{it, value}
	} else if err != nil {
		return nil, err
	}
	return base.power(n)
}

// format writes a pattern that has no word variable or star. Each exponent goes
// through rewrite.
func (items pattern) format(alphabet *automata.Alphabet, rewrite func(string) string) string {
	var text strings.Builder
	for i, it := range items {
		if i > 0 && (alphabet.Longest() > 1 || it.kind == powerItem || items[i-1].kind == powerItem) {
			text.WriteByte(' ')
		}
		if it.kind == symbolItem {
			text.WriteString(alphabet.Name(it.symbol))
			continue
		}
		base := it.base.format(alphabet, rewrite)
		exponent := rewrite(it.written)
		if len(it.base) != 1 || it.base[0].kind != symbolItem {
			base = grouped(base, alphabet)
		}
		if len([]rune(exponent)) > 1 {
			exponent = "{" + exponent + "}"
		}
		text.WriteString(base + "^" + exponent)
	}
	if len(items) == 0 {
		return "ε"
	}
	return text.String()
}

// A constantSum adds up the constants in a text. Below their sum, p may be a special
// case: a²⁰(ab)ᵖb²⁰ looks like aᵖbᵖ to an opponent who cannot get past a²⁰.
type constantSum struct {
	scope   scope
	sum     int64
	divisor int64 // the largest; a term in p/10 takes ten times as long to pass a constant
}

// maxConstant keeps a constantSum from overflowing. No budget reaches a p so large.
const maxConstant = 1 << 24

func newConstantSum(b *budget.Budget) *constantSum {
	return &constantSum{scope: scope{budget: b}, divisor: 1}
}

func (g *constantSum) total() int64 { return min(g.sum, maxConstant) * g.divisor }

func (g *constantSum) pattern(items pattern) {
	for _, it := range items {
		switch {
		case it.kind != starItem && it.uses == 0:
			w, err := g.scope.part(it)
			g.sum += min(w.Len(), maxConstant)
			if errors.Is(err, budget.ErrSpent) {
				g.sum += maxConstant
			}
		case it.kind == powerItem:
			g.term(it.exponent)
			fallthrough
		case it.kind == starItem:
			if len(it.base) != 1 || it.base[0].kind != symbolItem {
				g.pattern(it.base)
			}
		}
	}
}

func (g *constantSum) term(t *term) {
	if t.op == opDivide && t.operands[1].uses == 0 {
		g.divisor = max(g.divisor, g.size(t.operands[1]))
	}
	if t.uses == 0 {
		g.sum += g.size(t)
		return
	}
	for _, operand := range t.operands {
		g.term(operand)
	}
}

func (g *constantSum) size(t *term) int64 {
	value, err := g.scope.value(t)
	if errors.Is(err, errUndefined) {
		return 0
	} else if err != nil {
		return maxConstant
	}
	n, err := natural(floor(new(big.Rat).Abs(value)))
	if err != nil {
		return maxConstant
	}
	return min(n, maxConstant)
}
