package pumping

import (
	"errors"
	"math/big"

	"grader/internal/finding"
	"grader/internal/notation/charset"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// A Formula is a word for each p, such as aᵖbᵖ⁺¹. It is safe for concurrent use.
type Formula struct {
	alphabet *automata.Alphabet
	items    pattern
	// Notes say how the text was read.
	Notes []finding.Finding
}

// ReadFormula reads a file's bytes. Any one letter may stand for the pumping
// length. Every error is a finding.Finding.
func ReadFormula(data []byte, alphabet *automata.Alphabet) (*Formula, error) {
	if len(data) > 4*maxBytes { // UTF-32 is the widest encoding
		return nil, finding.OverLimit(maxBytes, finding.Bytes)
	}
	readings, err := charset.Readings(data)
	if notText, ok := errors.AsType[charset.NotTextError](err); ok {
		return nil, finding.NotText(notText.What)
	}
	p := newParser(readings[0].Text, alphabet)
	p.skipNaming()
	start := p.i
	f := &Formula{alphabet: alphabet, items: p.pattern()}
	if p.since(start) == "" {
		p.expected(finding.ASymbol)
	}
	p.skipRemarks()
	if len(p.names) > 1 {
		p.fail(finding.SecondVariable(string(p.names[0].r), string(p.names[1].r)), p.names[1].at)
	}
	if err := p.finish(finding.ASymbol); err != nil {
		return nil, err
	}
	if guess := readings[0].Guess; !guess.IsZero() {
		f.Notes = append(f.Notes, finding.GuessedEncoding(guess))
	}
	if len(p.names) == 1 && p.names[0].r != 'p' {
		f.Notes = append(f.Notes, finding.ReadAsPumpingLength(string(p.names[0].r)).At(p.names[0].at))
	}
	return f, nil
}

// skipNaming passes over "Let w =", "s(p) =" and "L₁ =".
func (p *parser) skipNaming() {
	p.attempt(func() bool {
		p.takePhrase("let", "choose", "take", "pick")
		if !p.takePhrase("word") {
			if !isLetter(p.peek()) || p.symbolFollows() && isSymbol(p.alphabet, '=') {
				return false
			}
			p.i++
		}
		for p.take("_(){}p0123456789") {
			continue
		}
		return p.take("=:")
	})
}

// skipRemarks passes over the two that proofs add after the word. Any other could
// change its meaning.
func (p *parser) skipRemarks() {
	p.attempt(func() bool { return p.take("∈") && p.take("L") })
	p.attempt(func() bool {
		if !p.take(",") || !p.takePhrase("where") || len(p.names) == 0 || !p.take(string(p.names[0].r)) {
			return false
		}
		return p.takePhrase("is the pumping length", "is the pumping constant")
	})
}

// String writes the formula as it was read, with each exponent's extent made plain.
func (f *Formula) String() string {
	return f.items.format(f.alphabet, func(exponent string) string { return exponent })
}

// At returns the word for one p. An exponent that is no natural number there fails
// with a finding.Finding.
func (f *Formula) At(p int64, b *budget.Budget) (Word, error) {
	s := scope{budget: b}
	s.numbers[0] = big.NewRat(p, 1)
	w, err := s.word(f.items)
	bad, undefined := errors.AsType[exponentError](err)
	switch {
	case !undefined:
		return w, err
	case bad.value == nil:
		return nil, finding.UndefinedExponent(bad.power.written, p).At(bad.power.at)
	case bad.value.Sign() < 0:
		return nil, finding.NegativeExponent(bad.power.written, p).At(bad.power.at)
	}
	return nil, finding.FractionalExponent(bad.power.written, p).At(bad.power.at)
}
