package pumping

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/theory/automata"
)

// maxClauses bounds the disjunctive normal form, which can be exponential.
const maxClauses = 64

var relations = map[rune]relation{
	'<': less, '≤': less | equal, '=': equal, '≡': equal, '≠': less | greater, '≢': less | greater,
	'≥': equal | greater, '>': greater,
}

// conditions reads a list, in which a comma binds less tightly than "or", and that
// less than "and". Each reader pushes a negation down to the tests.
func (p *parser) conditions(negated bool) condition {
	conjunction := func() condition {
		literal := func() condition { return p.literal(negated) }
		return p.joined(!negated, literal, func() bool { return p.take("∧&") || p.takePhrase("and") })
	}
	disjunction := func() condition {
		return p.joined(negated, conjunction, func() bool { return p.take("∨") || p.takePhrase("or") })
	}
	return p.joined(!negated, disjunction, func() bool {
		comma := p.take(",;")
		return p.takePhrase("for some", "where", "with", "and") || comma
	})
}

func (p *parser) joined(all bool, read func() condition, more func() bool) condition {
	c := read()
	for more() {
		at := p.at()
		if all {
			c = c.and(read())
		} else {
			c = append(slices.Clip(c), read()...)
		}
		if len(c) > maxClauses {
			p.fail(finding.OverLimit(maxClauses, finding.PumpingCases), at)
		}
	}
	return c
}

func (p *parser) literal(negated bool) (c condition) {
	if p.take("¬") || p.takePhrase("not") {
		p.nested(func() { c = p.literal(!negated) })
		return c
	}
	var tests []test
	if p.peek() != '(' {
		tests = p.tests()
	} else if !p.attempt(func() bool {
		tests = p.tests()
		return true
	}) {
		p.bracketed(func() { c = p.conditions(negated) })
		return c
	}
	if !negated {
		return condition{tests}
	}
	for _, t := range tests {
		t.holds ^= anyOrder
		c = append(c, []test{t})
	}
	return c
}

// tests reads what has no connective but may say several things: 0 ≤ n < m, or
// n, m ≥ 1.
func (p *parser) tests() []test {
	if p.isWordVariable(p.peek()) {
		return p.wordTests()
	}
	subjects := []*term{p.sum()}
	commaBeforeVariable := func() bool {
		return p.take(",") && isLetter(p.peek()) && len(p.name()) <= 1 && p.ahead(1) != '_'
	}
	for subjects[0].op == opVariable && p.attempt(commaBeforeVariable) {
		subjects = append(subjects, p.operand())
	}
	var predicate []test
	switch _, compared := relations[p.peek()]; {
	case len(subjects) > 1 && p.peek() == '=': // "for some k, n = 2k" does not say that k = 2k
		p.expected(finding.AnInequality)
	case compared:
		predicate = p.chain()
	case p.take("∈") || p.takePhrase("in"):
		predicate = p.numberDomain()
	case subjects[0].op == opVariable && p.peek() == '}': // for some k
	default:
		predicate = p.property()
	}
	var tests []test
	for _, subject := range subjects {
		for _, t := range predicate {
			if t.left == nil {
				t.left = subject
			}
			tests = append(tests, t.congruence())
		}
	}
	return tests
}

// congruence rewrites n = 1 mod 3, whose right side is a remainder of constants, as
// n mod 3 = 1 mod 3.
func (t test) congruence() test {
	if t.kind == compareNumbers && t.right.op == opModulo && (t.right.uses == 0 || t.modular) && t.left.op != opModulo {
		t.left = apply(opModulo, t.left, t.right.operands[1])
	}
	return t
}

// chain leaves the first test's left side to the caller.
func (p *parser) chain() (tests []test) {
	var left *term
	for c := p.peek(); relations[c] != 0; c = p.peek() {
		p.i++
		t := test{holds: relations[c], left: left, right: p.sum(), modular: c == '≡' || c == '≢'}
		if p.attempt(func() bool { return p.take("(") && p.takePhrase("mod") }) {
			t.right = apply(opModulo, t.right, p.sum())
			t.modular = true
			if !p.take(")") {
				p.expected(finding.Quoted(")"))
			}
		} else if t.modular && t.right.op != opModulo {
			p.expected(finding.Quoted("(mod"))
		}
		tests = append(tests, t)
		left = t.right
	}
	return tests
}

func (p *parser) numberDomain() []test {
	if !p.take("ℕN") {
		p.expected(finding.Quoted("ℕ"))
	}
	if p.takeMark("*") || p.takeMark("+") {
		return []test{{holds: greater, right: constant(0)}}
	}
	return nil
}

func (p *parser) property() []test {
	p.takePhrase("is", "are")
	t := test{holds: equal}
	if p.takePhrase("not") {
		t.holds ^= anyOrder
	}
	p.takePhrase("a", "an")
	switch {
	case p.takePhrase("even"):
		t.right = apply(opModulo, constant(0), constant(2))
		t.modular = true
	case p.takePhrase("odd"):
		t.right = apply(opModulo, constant(1), constant(2))
		t.modular = true
	case p.takePhrase("multiple of", "divisible by"):
		t.right = apply(opModulo, constant(0), p.factor())
		t.modular = true
	case p.takePhrase("prime number", "prime"):
		t.kind = testPrime
	case p.takePhrase("perfect square", "square"):
		t.kind = testSquare
	case p.takePhrase("power of"):
		t.kind = testPowerOf
		t.right = p.factor()
	default:
		p.expected(finding.ARelation)
		return nil
	}
	return []test{t}
}

// wordTests reads w ≠ wᴿ, or x, y ∈ {a, b}*.
func (p *parser) wordTests() (tests []test) {
	subjects := []pattern{p.knownPattern()}
	for p.take(",") {
		subjects = append(subjects, p.knownPattern())
	}
	if p.take("∈") || p.takePhrase("in") {
		return p.wordDomain(subjects)
	}
	holds := relations[p.peek()]
	if !p.take("=≠") {
		p.expected(finding.AWordRelation)
	}
	other := p.knownPattern()
	for _, subject := range subjects {
		tests = append(tests, test{kind: compareWords, holds: holds, words: [2]pattern{subject, other}})
	}
	return tests
}

// knownPattern reads a pattern that stands for one word.
func (p *parser) knownPattern() pattern {
	at := p.at()
	start := p.i
	words := p.words
	items := p.pattern()
	switch {
	case p.since(start) == "":
		p.expected(finding.AWordVariable)
	case p.words != words || items.hasStar():
		p.fail(finding.NotOneWord(p.since(start)), at)
	}
	return items
}

func (p *parser) wordDomain(subjects []pattern) (tests []test) {
	var symbols []automata.Symbol
	switch {
	case p.take("Σ") || p.takePhrase("Sigma"):
		for a := range automata.Symbol(p.alphabet.Len()) {
			symbols = append(symbols, a)
		}
	case p.peek() == '{':
		p.bracketed(func() {
			for more := true; more; more = p.take(",") {
				var listed term
				p.subscript(&listed)
				symbols = append(symbols, listed.symbol)
			}
		})
	default:
		p.expected(finding.ADomain)
	}
	slices.Sort(symbols)
	symbols = slices.Compact(symbols)
	length := test{holds: equal, right: constant(1)}
	switch {
	case p.takeMark("*") || p.take("*"):
		length = test{holds: equal | greater, right: constant(0)}
	case p.takeMark("+") || p.take("+"):
		length.holds |= greater
	case p.take("^"):
		length.right = p.exponent()
	}
	for _, subject := range subjects {
		length.left = &term{op: opLength, word: subject, uses: subject.uses()}
		tests = append(tests, test{
			kind:    testSymbols,
			holds:   equal,
			words:   [2]pattern{subject},
			symbols: symbols,
		}, length)
	}
	return tests
}
