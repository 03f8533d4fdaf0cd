// Package notation reads and writes automata, regular expressions, grammars and
// pushdown automata, as docs/notation.md describes them.
//
// Read finds the format by content. All formats share one lexical layer (span,
// lookalikes, tex, paste and symbols), which keeps each character's place in the
// original. The exercise's alphabet settles what it can; any other choice leaves
// a note, and text with no clear reading is an error.
package notation

import (
	"errors"
	"slices"

	"grader/internal/automata"
	"grader/internal/charset"
	"grader/internal/finding"
	"grader/internal/pushdown"
	"grader/internal/theory/language"
)

// Limits on what is read. Each is far above any homework, and low enough that
// reading stays within a few seconds and 250 MB.
const (
	MaxBytes   = 1 << 20
	MaxSymbols = 1000
	maxStates  = 100_000
	maxMoves   = 500_000
	maxSize    = 200_000 // nodes of an expanded regex, or symbols of a grammar
	maxNesting = 1000
	maxName    = 64 // characters of a symbol or variable; bounds each longest match
	maxReread  = 4 * MaxBytes
	maxNotes   = 20
)

// Plus is what + means between two operands.
type Plus string

// The meanings of +.
const (
	PlusUnion  Plus = "union"
	PlusRepeat Plus = "repeat"
)

// Options are what an exercise tells the reader. All may be left unset.
type Options struct {
	// Alphabet defaults to the symbols that the text uses, sorted.
	Alphabet *automata.Alphabet
	// Expect refuses any other class of model.
	Expect language.Class
	Plus   Plus
	// AcceptBy applies to a PDA that has no accept-by line.
	AcceptBy pushdown.AcceptBy
}

// Read reads a file's bytes. Every error is a finding.Finding.
func Read(data []byte, options Options) (*Document, error) {
	if len(data) > MaxBytes {
		return nil, finding.OverLimit(MaxBytes, finding.Bytes)
	}
	readings, err := charset.Readings(data)
	if notText, ok := errors.AsType[charset.NotTextError](err); ok {
		return nil, finding.NotText(notText.What)
	}
	var first error
	for _, reading := range readings {
		doc, err := readText(reading, options)
		if err == nil {
			return doc, nil
		}
		if first == nil {
			first = err
		}
		// Another code page can only turn a foreign symbol into a known one.
		if f, _ := errors.AsType[finding.Finding](err); f.Code != finding.OutsideAlphabet {
			break
		}
	}
	return nil, first
}

// readText reads a text with no alphabet twice: once to collect its symbols,
// and again as any answer over those symbols would be read.
func readText(reading charset.Reading, options Options) (*Document, error) {
	r := &reader{Options: options, symbols: newSymbols(options.Alphabet)}
	if !reading.Guess.IsZero() {
		r.note(finding.GuessedEncoding(reading.Guess))
	}
	doc, err := r.document(newSpan(reading.Text))
	if err != nil {
		return nil, err
	}
	if r.symbols.open() {
		options.Alphabet = r.symbols.collected()
		if r.usesAnySymbol && !r.symbols.declared {
			r.note(finding.AnySymbolUsed(options.Alphabet.Names()))
		}
		if doc, err = readText(reading, options); err != nil {
			return nil, err
		}
		for _, n := range doc.Notes {
			r.note(n)
		}
	}
	doc.Alphabet, doc.Notes = options.Alphabet, r.notes
	return doc, nil
}

// A reader holds what all formats share during one pass over one text.
type reader struct {
	Options
	symbols       *symbols
	notes         []finding.Finding
	titles        []span // lines that were skipped
	reread        int
	usesAnySymbol bool
}

// charge counts text that is read again for each move or rule that shares it,
// such as the label of an edge between two sets. Unchecked, that is quadratic.
func (r *reader) charge(texts ...span) error {
	for _, text := range texts {
		if r.reread += len(text.text); r.reread > maxReread {
			return finding.OverLimit(maxReread, finding.ExpandedBytes).At(text.at())
		}
	}
	return nil
}

func (r *reader) note(f finding.Finding) {
	said := func(n finding.Finding) bool { return n.Equal(f.Message) }
	if len(r.notes) < maxNotes && !slices.ContainsFunc(r.notes, said) {
		r.notes = append(r.notes, f)
	}
}

// expect is called as soon as the class is known, so that a wrong one is
// reported before any fault within it.
func (r *reader) expect(class language.Class) error {
	if r.Expect != "" && r.Expect != class {
		return finding.NotAskedFor(ClassName(class), ClassName(r.Expect))
	}
	return nil
}
