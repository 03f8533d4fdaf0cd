package pumping

import (
	"math/bits"
	"slices"

	"grader/internal/finding"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// A set is a union of set expressions, such as {aⁿbᵏ | n > k}. Its numbers range
// over the naturals, and a word is in it if any values of the variables fit.
type set struct {
	builders []builder
	scale    int64
}

type builder struct {
	items     pattern
	condition condition
	names     []char
}

// readSet also reads a pattern without braces, such as wwᴿ.
func readSet(text string, alphabet *automata.Alphabet, b *budget.Budget) (*set, error) {
	p := newParser(text, alphabet)
	p.inSet = true
	p.skipNaming()
	s := &set{}
	g := newConstantSum(b)
	for more := true; more; more = p.take("∪") {
		p.names = nil
		p.words = 0
		var k builder
		if p.peek() == '{' {
			p.bracketed(func() { k = p.builder() })
		} else {
			k = p.builder()
		}
		p.checkPinned(k)
		if p.err != nil {
			break
		}
		k.measure(g)
		k.condition = k.condition.and(k.items.wellDefined())
		s.builders = append(s.builders, k)
	}
	s.scale = g.total()
	return s, p.finish(finding.Quoted("∪"))
}

func (p *parser) builder() builder {
	start := p.i
	k := builder{items: p.pattern(), condition: always}
	if p.since(start) == "" {
		p.expected(finding.ASymbol)
	}
	if at := p.at(); p.take("∈") || p.takePhrase("in") {
		if k.items.hasStar() {
			p.fail(finding.NotOneWord(p.since(start)), at)
		}
		k.condition = condition{p.wordDomain([]pattern{k.items})}
	}
	if p.take("|:,") || p.takePhrase("where", "with", "for") {
		k.condition = k.condition.and(p.conditions(false))
	}
	k.names = p.names
	return k
}

// checkPinned refuses a number that the word does not bound, since no search could
// rule out all its values.
func (p *parser) checkPinned(k builder) {
	for _, clause := range k.condition {
		tests := slices.Clone(clause)
		for _, exponent := range k.items.exponents() {
			tests = append(tests, test{holds: equal, left: exponent, right: constant(0)})
		}
		known := p.words
		var used varSet
		for range maxVariables {
			for _, t := range tests {
				if _, _, ok := t.pins(known); ok {
					known |= t.uses()
				}
				used |= t.uses()
			}
		}
		if free := used &^ known; free != 0 && p.err == nil {
			name := p.names[bits.TrailingZeros16(uint16(free))]
			p.fail(finding.UnboundedVariable(string(name.r)), name.at)
		}
	}
}

// wellDefined is the condition that every exponent is a natural number. Matching a word does not
// show that of a power whose base is empty, or of one inside a power of 0.
func (items pattern) wellDefined() condition {
	var tests []test
	for _, e := range items.exponents() {
		if e.has(opSubtract) || e.has(opDivide) || e.has(opModulo) {
			tests = append(tests, test{holds: equal | greater, left: e, right: constant(0)}, test{
				holds: equal,
				left:  apply(opModulo, e, constant(1)),
				right: constant(0),
			})
		}
	}
	return condition{tests}
}

func (k builder) measure(g *constantSum) {
	g.pattern(k.items)
	var seen []*term // the normal form repeats tests
	for _, t := range slices.Concat(k.condition...) {
		isVariable := func(it item) bool { return it.kind == variableItem }
		g.pattern(slices.DeleteFunc(slices.Concat(t.words[:]...), isVariable))
		for _, side := range t.terms() {
			if !slices.Contains(seen, side) {
				seen = append(seen, side)
				g.term(side)
			}
		}
	}
}

// decide also returns a digest of how its comparisons came out. Between two words
// whose digests differ, the sides of some comparison have met or crossed.
func (s *set) decide(w Word, b *budget.Budget) (member bool, digest uint64, err error) {
	for _, k := range s.builders {
		m := matcher{scope: scope{budget: b}, digest: digest, length: w.Len(), slack: s.scale + 1}
		member = m.match(k.items, w, true, func(rest Word) bool {
			return len(rest) == 0 && slices.ContainsFunc(k.condition, func(clause []test) bool {
				return m.solve(slices.Concat(m.equations, clause))
			})
		})
		digest = m.digest
		if member || m.err != nil {
			return member && m.err == nil, digest, m.err
		}
	}
	return false, digest, nil
}

func (s *set) has(w Word, b *budget.Budget) (bool, error) {
	member, _, err := s.decide(w, b)
	return member, err
}
