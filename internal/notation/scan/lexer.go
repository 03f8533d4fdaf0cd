package scan

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/theory/automata"
)

// A Lexer holds the state of one pass over one answer: its symbols, the notes on how it was
// read, and the work done so far. It is not safe for concurrent use.
type Lexer struct {
	Symbols *Symbols
	notes   []finding.Finding
	titles  []Text
	reread  int
}

// NewLexer returns a lexer for an alphabet. With nil, it collects the symbols that it meets.
func NewLexer(alphabet *automata.Alphabet) *Lexer { return &Lexer{Symbols: NewSymbols(alphabet)} }

// Notes lists the readings that were chosen so far.
func (l *Lexer) Notes() []finding.Finding { return l.notes }

// HasRoomForNotes lets a caller skip a note that is costly to make and would be dropped.
func (l *Lexer) HasRoomForNotes() bool { return len(l.notes) < maxNotes }

// Note records a choice between readings, unless it is already noted or there are too many notes.
func (l *Lexer) Note(f finding.Finding) {
	isSame := func(n finding.Finding) bool { return n.Equal(f.Message) }
	if l.HasRoomForNotes() && !slices.ContainsFunc(l.notes, isSame) {
		l.notes = append(l.notes, f)
	}
}

// Charge counts text that is read again for each move or rule that shares it, such as the
// label of an edge between two sets. It fails at a limit, since that work is quadratic.
func (l *Lexer) Charge(texts ...Text) error {
	for _, text := range texts {
		l.reread += len(text.text)
		if l.reread > maxReread {
			return finding.OverLimit(maxReread, finding.ExpandedBytes).At(text.At())
		}
	}
	return nil
}

// Word reads a word, which may be in quotation marks. A blank text is the empty word.
func (l *Lexer) Word(t Text) (automata.Word, error) {
	word := t.Trim()
	if l.Symbols.Lacks('"') && l.Symbols.Lacks('\'') {
		word = word.Unquoted()
	}
	if word.IsEmpty() || l.Symbols.IsEmptyWord(word.text) {
		return automata.Word{}, nil
	}
	if l.Symbols.IsStandIn(word.text) {
		l.Note(finding.ReadAsEmptyWord(word.text).At(word.At()))
		return automata.Word{}, nil
	}
	return l.Symbols.Word(word)
}
