package notation

import (
	"errors"

	"grader/internal/finding"
	"grader/internal/notation/charset"
	"grader/internal/notation/format"
	"grader/internal/notation/grammars"
	"grader/internal/notation/regexes"
	"grader/internal/notation/scan"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

// A Lexer reads an answer that is no single object, such as a worksheet, piece by piece.
// It is a scan.Lexer that also reads the regexes and grammars among the pieces.
// Every error is a finding.Finding.
type Lexer struct {
	*scan.Lexer
	reader *format.Reader
}

// NewLexer takes options that have an alphabet.
func NewLexer(options Options) Lexer {
	r := format.NewReader(options)
	return Lexer{Lexer: r.Lexer, reader: r}
}

var markdownHeading = scan.Lazy(`(?m)^#+ +(.*)$`)

// Lines decodes an answer and returns the lines that say something. A line that
// starts with # is a comment, unless isHeading takes the rest.
func (l Lexer) Lines(data []byte, isHeading func(scan.Text) bool) ([]scan.Text, error) {
	reading, err := charset.Likeliest(data)
	if notText, ok := errors.AsType[charset.NotTextError](err); ok {
		return nil, finding.NotText(notText.What)
	}
	if !reading.Guess.IsZero() {
		l.Note(finding.GuessedEncoding(reading.Guess))
	}
	text := l.Clean(scan.NewText(reading.Text).WithoutFences())
	text = text.Replace(markdownHeading, func(groups []scan.Text) scan.Text {
		if isHeading(groups[1]) {
			return groups[1]
		}
		return groups[0]
	})
	return l.reader.Lines(text), nil
}

// Regex reads a regular expression.
func (l Lexer) Regex(t scan.Text) (*Document, error) {
	l.reader.Expect = language.Regexes
	return regexes.Read(l.reader, []scan.Text{t.Trim()})
}

// Grammar reads a grammar from at least one line.
func (l Lexer) Grammar(lines []scan.Text) (*Document, error) {
	l.reader.Expect = language.Grammars
	return readPlain(l.reader, lines)
}

// SententialForm reads a string of terminals and of a grammar's variables.
func (l Lexer) SententialForm(t scan.Text, of *grammar.Grammar) ([]grammar.Symbol, error) {
	return grammars.ReadForm(l.reader, t, of)
}
