package pumping

import (
	"slices"
	"strings"
	"unicode"

	"grader/internal/finding"
	"grader/internal/theory/automata"
)

// Limits on what is read. A textbook's longest language is a few dozen characters.
const (
	maxBytes     = 4096
	maxNesting   = 40
	maxVariables = 16
)

// end follows the last character. No text has it, since it is no code point.
const end rune = -1

// A variable is an index into a parser's names.
type variable int

// A varSet has a bit for each variable.
type varSet uint16

func (v variable) set() varSet { return 1 << v }

func (s varSet) within(t varSet) bool { return s&^t == 0 }

// A parser descends recursively, with no separate lexer: whether a is a symbol or
// a variable depends on where it stands.
//
// Its error is sticky. Once it is set the parser sees only the end of the text, so
// every loop stops, and results mean nothing.
type parser struct {
	alphabet *automata.Alphabet
	text     []char
	i, depth int
	err      error
	// inSet allows word variables and stars, which a formula has no use for.
	inSet bool
	names []char // each variable, where it first appears
	words varSet // those that stand for words; the rest stand for numbers
}

func newParser(text string, alphabet *automata.Alphabet) *parser {
	if len(text) > maxBytes {
		return &parser{alphabet: alphabet, text: []char{{r: end}}, err: finding.OverLimit(maxBytes, finding.Bytes)}
	}
	p := &parser{alphabet: alphabet, text: characters(text, alphabet)}
	if p.peek() == end {
		p.err = finding.Empty()
	}
	return p
}

// ahead looks past the cursor without skipping spaces.
func (p *parser) ahead(n int) rune {
	if p.err != nil {
		return end
	}
	return p.text[min(p.i+n, len(p.text)-1)].r
}

func (p *parser) peek() rune {
	for p.ahead(0) == ' ' {
		p.i++
	}
	return p.ahead(0)
}

func (p *parser) at() finding.Position {
	p.peek()
	return p.text[min(p.i, len(p.text)-1)].at
}

// take consumes any one of the characters.
func (p *parser) take(oneOf string) bool {
	if c := p.peek(); c == end || !strings.ContainsRune(oneOf, c) {
		return false
	}
	p.i++
	return true
}

// run returns the characters from the cursor that are of one class.
func (p *parser) run(in func(rune) bool) string {
	var s strings.Builder
	for n := 0; in(p.ahead(n)); n++ {
		s.WriteRune(p.ahead(n))
	}
	return s.String()
}

// name returns the letters that come next.
func (p *parser) name() string {
	p.peek()
	return p.run(isLatin)
}

// takePhrase consumes any one of the phrases, in either case.
func (p *parser) takePhrase(phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool {
		return p.attempt(func() bool {
			for word := range strings.FieldsSeq(phrase) {
				if !strings.EqualFold(p.name(), word) {
					return false
				}
				p.i += len(word)
			}
			return true
		})
	})
}

// attempt undoes a reading that fails or declines.
func (p *parser) attempt(read func() bool) bool {
	before := *p
	if p.err == nil && read() && p.err == nil {
		return true
	}
	*p = before
	return false
}

func (p *parser) fail(f finding.Finding, at finding.Position) {
	if p.err == nil {
		p.err = f.At(at)
	}
}

func (p *parser) expected(what finding.Expectation) {
	if c := p.peek(); c == end {
		p.fail(finding.EndsBefore(what), p.at())
	} else {
		p.fail(finding.FoundInstead(string(c), what), p.at())
	}
}

var closerOf = map[rune]rune{'(': ')', '[': ']', '{': '}', '⌊': '⌋', '⌈': '⌉'}

// bracketed reads the opener at the cursor, the inside and the closer.
func (p *parser) bracketed(inside func()) {
	at := p.at()
	opener := p.peek()
	p.i++
	p.nested(inside)
	switch c := p.peek(); {
	case p.take(string(closerOf[opener])):
	case c == end || strings.ContainsRune(")]}⌋⌉", c):
		p.fail(finding.Unclosed(string(opener)), at)
	default:
		p.expected(finding.Quoted(string(closerOf[opener])))
	}
}

func (p *parser) nested(read func()) {
	p.depth++
	if p.depth > maxNesting {
		p.fail(finding.OverLimit(maxNesting, finding.NestedLevels), p.at())
	}
	if p.err == nil {
		read()
	}
	p.depth--
}

// since returns the plain text from an earlier cursor.
func (p *parser) since(start int) string {
	var s strings.Builder
	for _, c := range p.text[min(start, len(p.text)-1):min(p.i, len(p.text)-1)] {
		s.WriteRune(c.r)
	}
	return strings.TrimSpace(s.String())
}

func (p *parser) lookUp(name rune) (v variable, known bool) {
	i := slices.IndexFunc(p.names, func(c char) bool { return c.r == name })
	return variable(i), i >= 0
}

func (p *parser) isWordVariable(name rune) bool {
	v, known := p.lookUp(name)
	return known && v.set().within(p.words)
}

// variable reads the letter at the cursor. Its first use settles its type.
func (p *parser) variable(isWord bool) variable {
	name := char{p.peek(), p.at()}
	p.i++
	v, known := p.lookUp(name.r)
	switch {
	case known && isWord != v.set().within(p.words):
		p.fail(finding.WordAndNumber(string(name.r)), name.at)
	case known:
	case len(p.names) == maxVariables:
		p.fail(finding.OverLimit(maxVariables, finding.PumpingVariables), name.at)
		return 0
	default:
		v = variable(len(p.names))
		p.names = append(slices.Clip(p.names), name)
		if isWord {
			p.words |= v.set()
		}
	}
	return v
}

// symbol reads the longest symbol of the alphabet that comes next.
func (p *parser) symbol() (a automata.Symbol, found bool) {
	p.peek()
	var name []rune
	size := 0
	for n := 0; n < p.alphabet.Longest() && p.ahead(n) != end; n++ {
		name = append(name, p.ahead(n))
		if s, is := p.alphabet.Symbol(string(name)); is {
			a = s
			size = n + 1
		}
	}
	p.i += size
	return a, size > 0
}

// finish allows a full stop, and then nothing.
func (p *parser) finish(otherwise finding.Expectation) error {
	p.take(".;")
	if c := p.peek(); c != end && strings.ContainsRune(")]}", c) {
		p.fail(finding.Unopened(string(c)), p.at())
	} else if c != end {
		p.expected(otherwise)
	}
	return p.err
}

func isDigit(c rune) bool { return c >= '0' && c <= '9' }

func isLatin(c rune) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' }

func isLetter(c rune) bool { return unicode.IsLetter(c) && !strings.ContainsRune("ελΛΣℕ", c) }
