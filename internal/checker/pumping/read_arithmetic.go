package pumping

import (
	"math/big"
	"slices"
	"strings"

	"grader/internal/finding"
)

var functions = map[string]operator{"floor": opFloor, "ceil": opCeiling, "ceiling": opCeiling, "nextprime": opNextPrime}

// connectives end a term, where two letters would otherwise be a product.
var connectives = []string{"and", "or", "not", "is", "are", "in", "mod", "for", "where", "with", "even", "odd", "prime"}

func (p *parser) sum() *term {
	t := constant(0)
	if p.peek() != '-' {
		t = p.product()
	}
	for {
		switch {
		case p.take("+"):
			t = apply(opAdd, t, p.product())
		case p.take("-"):
			t = apply(opSubtract, t, p.product())
		default:
			return t
		}
	}
}

func (p *parser) product() *term {
	t := p.factor()
	for {
		switch {
		case p.take("*·"):
			t = apply(opMultiply, t, p.factor())
		case p.take("/"):
			t = apply(opDivide, t, p.factor())
		case p.take("%") || p.takePhrase("mod"):
			t = apply(opModulo, t, p.factor())
		case p.factorFollows():
			t = apply(opMultiply, t, p.factor())
		default:
			return t
		}
	}
}

// factorFollows finds a product that has no sign, such as 2n or n(n+1).
func (p *parser) factorFollows() bool {
	switch c := p.peek(); c {
	case '(':
		ahead := *p
		ahead.i++
		return ahead.name() != "mod"
	case '|':
		return p.isWordVariable(p.ahead(1))
	case '#', '⌊', '⌈':
		return true
	default:
		return isLetter(c) && !slices.Contains(connectives, strings.ToLower(p.name()))
	}
}

func (p *parser) factor() *term {
	t := p.operand()
	for p.take("!") {
		t = apply(opFactorial, t)
	}
	if p.take("^") {
		p.nested(func() { t = apply(opPower, t, p.factor()) })
	}
	return t
}

func (p *parser) operand() *term {
	t := constant(0)
	inside := func() { t = p.sum() }
	name := p.name()
	switch c := p.peek(); {
	case isDigit(c):
		digits := p.run(isDigit)
		p.i += len(digits)
		t.number, _ = new(big.Rat).SetString(digits + ".0") // with no point, 010 would be octal
	case c == '(' || c == '[' || c == '{':
		p.bracketed(inside)
	case c == '⌊':
		p.bracketed(inside)
		t = apply(opFloor, t)
	case c == '⌈':
		p.bracketed(inside)
		t = apply(opCeiling, t)
	case p.inSet && c == '|':
		t = p.length()
	case p.inSet && (c == '#' || (c == 'n' || c == 'N') && p.ahead(1) == '_'):
		t = p.letterCount()
	case name == "frac":
		p.i += len(name)
		p.nested(func() { t = apply(opDivide, p.operand(), p.operand()) })
	case functions[name] != opNumber:
		p.i += len(name)
		p.nested(func() { t = apply(functions[name], p.operand()) })
	case len(name) > 2 || slices.Contains(connectives, name):
		p.fail(finding.UnknownFunction(name), p.at())
	case isLetter(c):
		v := p.variable(false)
		t = &term{op: opVariable, variable: v, uses: v.set()}
	default:
		p.expected(finding.ANumber)
	}
	return t
}

// length reads |w| or |w|_a.
func (p *parser) length() *term {
	p.i++
	t := p.measured(opLength)
	if !p.take("|") {
		p.expected(finding.Quoted("|"))
	}
	if p.ahead(0) == '_' {
		t.op = opCount
		p.subscript(t)
	}
	return t
}

// letterCount reads #a(w), #_a(w) or n_a(w).
func (p *parser) letterCount() *term {
	p.i++
	var counted term
	p.subscript(&counted)
	t := constant(0)
	if p.peek() != '(' {
		p.expected(finding.Quoted("("))
	}
	p.bracketed(func() { t = p.measured(opCount) })
	t.symbol = counted.symbol
	return t
}

func (p *parser) subscript(t *term) {
	read := func() {
		var found bool
		t.symbol, found = p.symbol()
		if !found {
			p.expected(finding.ASymbol)
		}
	}
	p.take("_")
	if p.peek() == '{' && !isSymbol(p.alphabet, '{') {
		p.bracketed(read)
	} else {
		read()
	}
}

// measured reads the word variables whose symbols are counted.
func (p *parser) measured(op operator) *term {
	t := &term{op: op}
	for p.isWordVariable(p.peek()) {
		t.word = append(t.word, wordVariable(p.variable(true)))
	}
	t.uses = t.word.uses()
	if t.uses == 0 {
		p.expected(finding.AWordVariable)
	}
	return t
}

// exponent reads what follows ^ in a word. Without brackets it runs to the next
// space or symbol, so a^2p and a^p+1 are what people mean by them.
func (p *parser) exponent() *term {
	if c := p.peek(); c == '{' {
		return p.operand()
	} else if c == '(' || c == '[' || c == '⌊' || c == '⌈' {
		return p.tightFactor()
	}
	t := p.tightProduct()
	for {
		switch c := p.ahead(0); {
		case c != '+' && c != '-' || isSymbol(p.alphabet, c) || p.ahead(1) == ' ':
			return t
		case p.take("+"):
			t = apply(opAdd, t, p.tightProduct())
		case p.take("-"):
			t = apply(opSubtract, t, p.tightProduct())
		}
	}
}

func (p *parser) tightProduct() *term {
	t := p.tightFactor()
	if c := p.ahead(0); t.op == opNumber && isLetter(c) && !p.isWordVariable(c) && !p.symbolFollows() {
		t = apply(opMultiply, t, p.tightFactor())
	}
	return t
}

func (p *parser) tightFactor() *term {
	t := constant(0)
	at := p.at()
	c := p.peek()
	digits := p.run(isDigit)
	switch {
	case len(digits) > 1 && strings.ContainsFunc(digits[1:], func(d rune) bool { return isSymbol(p.alphabet, d) }):
		p.fail(finding.ExponentRunsIntoSymbols(digits), at)
	case !isLetter(c) || functions[p.name()] != opNumber:
		t = p.operand()
	case c != 'p' && isSymbol(p.alphabet, c):
		p.expected(finding.AnExponent)
	default:
		v := p.variable(false)
		t = &term{op: opVariable, variable: v, uses: v.set()}
	}
	for p.ahead(0) == '!' && !isSymbol(p.alphabet, '!') {
		p.i++
		t = apply(opFactorial, t)
	}
	if p.ahead(0) == '^' {
		p.i++
		p.nested(func() { t = apply(opPower, t, p.tightFactor()) })
	}
	return t
}

func (p *parser) symbolFollows() bool {
	ahead := *p
	_, found := ahead.symbol()
	return found
}
