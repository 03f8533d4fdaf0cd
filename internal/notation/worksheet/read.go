package worksheet

import (
	"grader/internal/finding"
	"grader/internal/notation"
)

// Limits on an answer. Both are far above any work done by hand, and keep the
// quadratic parts of reading and marking trivial.
const (
	MaxBytes = 128 << 10
	MaxRows  = 1000
)

// Read finds the parts of an answer. Every error is a finding.Finding.
func (f Form) Read(answer []byte, options notation.Options) (Sheet, error) {
	sheet := Sheet{Lexer: notation.NewLexer(options), Entries: make([]Entry, len(f)), alphabet: options.Alphabet}
	if len(answer) > MaxBytes {
		return sheet, finding.OverLimit(MaxBytes, finding.Bytes)
	}
	lines, err := sheet.Lines(answer, f.isHeading)
	if err != nil {
		return sheet, err
	}
	if len(lines) > MaxRows {
		return sheet, finding.OverLimit(MaxRows, finding.Lines)
	}
	if err := f.distribute(f.withoutTitle(lines, sheet.Lexer), sheet.Entries); err != nil {
		return sheet, err
	}
	for i, part := range f {
		if part.isTable() {
			if err := part.readTable(&sheet.Entries[i], sheet.Lexer); err != nil {
				return sheet, err
			}
		}
	}
	return sheet, nil
}
