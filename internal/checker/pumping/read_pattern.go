package pumping

import (
	"slices"
	"strings"

	"grader/internal/finding"
)

// pattern reads up to the first character that cannot go on with a word.
func (p *parser) pattern() (items pattern) {
	for {
		base, found := p.base()
		if !found {
			return items
		}
		items = append(items, p.raised(base)...)
		if !isSymbol(p.alphabet, '·') {
			p.take("·")
		}
	}
}

// base reads what an exponent may follow. A symbol wins over every other meaning of its characters.
func (p *parser) base() (base pattern, found bool) {
	isConnective := p.inSet && len(p.name()) > 1 && slices.Contains(connectives, p.name())
	if isConnective && !p.spellsSymbols(p.name()) || p.separatorFollows() {
		return nil, false
	}
	if a, found := p.symbol(); found {
		return pattern{{kind: symbolItem, symbol: a}}, true
	}
	switch c := p.peek(); {
	case c == '(' || c == '[' || c == '{':
		p.bracketed(func() { base = p.pattern() })
	case p.take("ελΛ") || p.takePhrase("eps", "epsilon", "lambda"):
	case p.inSet && isLetter(c):
		base = pattern{wordVariable(p.variable(true))}
	case c == 'p':
		p.fail(finding.ExponentWithoutBase(), p.at())
	case isLetter(c) || isDigit(c):
		p.fail(finding.ForeignSymbol(string(c), p.alphabet.Names()), p.at())
	default:
		return nil, false
	}
	return base, true
}

func (p *parser) spellsSymbols(name string) bool {
	_, whole := p.alphabet.Symbol(name)
	return whole || !strings.ContainsFunc(name, func(c rune) bool { return !isSymbol(p.alphabet, c) })
}

// separatorFollows keeps a set's own punctuation from being read as symbols. Such
// a symbol can be written in brackets.
func (p *parser) separatorFollows() bool {
	c := p.peek()
	return p.inSet && p.depth <= 1 && c != end && strings.ContainsRune("|:,}", c)
}

// raised reads the exponents and stars that follow a base.
func (p *parser) raised(base pattern) pattern {
	for {
		at := p.at()
		switch {
		case p.peek() == '^' && p.takeMark("Rr"):
			base = base.reverse()
		case p.inSet && p.takeMark("*"):
			base = pattern{p.star(base, at)}
		case p.inSet && p.peek() == '^' && p.takeMark("+"):
			base = append(slices.Clone(base), p.star(base, at))
		case !isSymbol(p.alphabet, '^') && p.take("^") || p.flattenedExponentFollows():
			base = pattern{p.power(base)}
		case !p.inSet && (p.peek() == '*' || p.peek() == '+') && !p.symbolFollows():
			p.fail(finding.OperatorInWord(string(p.peek())), at)
		default:
			return base
		}
	}
}

// takeMark consumes ^R, ^{R} or ^(R), for a mark such as R. A star needs no caret.
func (p *parser) takeMark(marks string) bool {
	if marks == "*" && !isSymbol(p.alphabet, '*') && p.take("*") {
		return true
	}
	return p.attempt(func() bool {
		if !p.take("^") {
			return false
		}
		// A small r is also a likely name for a number, so it reverses only words.
		if marks == "Rr" && (p.words == 0 || p.i < 2 || !p.isWordVariable(p.text[p.i-2].r)) {
			marks = "R"
		}
		return p.take(marks) || p.take("{(") && p.take(marks) && p.take("})")
	})
}

// flattenedExponentFollows finds aᵖb²ᵖ as it is copied from a PDF: apb2p.
func (p *parser) flattenedExponentFollows() bool {
	c := p.peek()
	return !p.inSet && (c == 'p' || isDigit(c) && p.ahead(1) == 'p') && !p.symbolFollows() && !isSymbol(p.alphabet, 'p')
}

func (p *parser) power(base pattern) item {
	it := item{kind: powerItem, base: base, at: p.at()}
	start := p.i
	it.exponent = p.exponent()
	it.written = unbracketed(p.since(start))
	it.uses = base.uses() | it.exponent.uses
	// A power of 0 would leave a word variable with no value to test.
	repeatsVariable := base.uses()&p.words != 0 && (it.exponent.op != opNumber || it.exponent.number.Sign() == 0)
	if repeatsVariable || base.hasStar() {
		p.fail(finding.CannotRepeat(), it.at)
	}
	return it
}

func (p *parser) star(base pattern, at finding.Position) item {
	if base.uses() != 0 || base.hasStar() {
		p.fail(finding.CannotRepeat(), at)
	}
	return item{kind: starItem, base: base}
}

// unbracketed drops a pair of brackets that holds all the rest.
func unbracketed(text string) string {
	depth := 0
	for i, c := range text {
		if strings.ContainsRune("([{", c) {
			depth++
		} else if strings.ContainsRune(")]}", c) {
			depth--
		}
		if depth == 0 && i > 0 && i == len(text)-1 {
			return strings.TrimSpace(text[1:i])
		} else if depth == 0 {
			break
		}
	}
	return text
}
