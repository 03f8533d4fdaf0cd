package notation

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/charset"
	"grader/internal/finding"
	"grader/internal/theory/language"
)

// A Text is a piece of an answer that is no single object, such as a table's cell.
// It has been through the lexical layer, and knows its place. The zero value is
// blank and has no place.
type Text struct{ span span }

// A Lexer reads the pieces of one answer, and keeps the notes on them. Every error
// is a finding.Finding.
type Lexer struct{ reader *reader }

// NewLexer takes options that have an alphabet.
func NewLexer(options Options) Lexer {
	return Lexer{&reader{Options: options, symbols: newSymbols(options.Alphabet)}}
}

// Notes lists the readings that were chosen so far.
func (l Lexer) Notes() []finding.Finding { return l.reader.notes }

// Note adds to them.
func (l Lexer) Note(f finding.Finding) { l.reader.note(f) }

var markdownHeading = lazily(`(?m)^#+ +(.*)$`)

// Lines decodes an answer and returns the lines that say something. A line that
// starts with # is a comment, unless isHeading takes the rest.
func (l Lexer) Lines(data []byte, isHeading func(Text) bool) ([]Text, error) {
	reading, err := charset.Likeliest(data)
	if notText, ok := errors.AsType[charset.NotTextError](err); ok {
		return nil, finding.NotText(notText.What)
	}
	if !reading.Guess.IsZero() {
		l.Note(finding.GuessedEncoding(reading.Guess))
	}
	text := l.reader.clean(newSpan(reading.Text).replaceText(fence, "")).replace(markdownHeading, func(g []span) span {
		if isHeading(Text{g[1]}) {
			return g[1]
		}
		return g[0]
	})
	return texts(l.reader.lines(text)), nil
}

// Word reads a word. A blank is the empty word.
func (l Lexer) Word(t Text) (automata.Word, error) {
	s, word := l.reader.symbols, t.Trim().span
	if s.lacks('"') && s.lacks('\'') {
		word = word.bare()
	}
	if word.empty() || s.isEmptyWord(word.text) {
		return automata.Word{}, nil
	}
	if s.isStandIn(word.text) {
		l.Note(finding.ReadAsEmptyWord(word.text).At(word.at()))
		return automata.Word{}, nil
	}
	return s.word(word)
}

// Regex reads a regular expression.
func (l Lexer) Regex(t Text) (*Document, error) {
	l.reader.Expect = language.Regexes
	return l.withAlphabet(l.reader.expression([]span{t.Trim().span}))
}

// Grammar reads a grammar from at least one line.
func (l Lexer) Grammar(lines []Text) (*Document, error) {
	l.reader.Expect = language.Grammars
	return l.withAlphabet(l.reader.text(spans(lines)))
}

func (l Lexer) withAlphabet(doc *Document, err error) (*Document, error) {
	if err != nil {
		return nil, err
	}
	doc.Alphabet = l.reader.Alphabet
	return doc, nil
}

// Unused returns those of the characters that occur in no symbol.
func (l Lexer) Unused(characters string) string { return l.reader.symbols.unused(characters) }

func texts(list []span) []Text {
	wrapped := make([]Text, len(list))
	for i, s := range list {
		wrapped[i] = Text{s}
	}
	return wrapped
}

func spans(list []Text) []span {
	bare := make([]span, len(list))
	for i, t := range list {
		bare[i] = t.placed()
	}
	return bare
}

func (t Text) placed() span {
	if t.span.from == nil {
		return spanAt("", finding.Position{})
	}
	return t.span
}

// TextAt returns text that stands for something written at a place.
func TextAt(text string, at finding.Position) Text { return Text{spanAt(text, at)} }

// Join puts texts together.
func Join(parts []Text, separator string) Text { return Text{join(spans(parts), separator)} }

func (t Text) String() string { return t.span.String() }

// Source is String with the escapes written out again.
func (t Text) Source() string {
	var b strings.Builder
	for _, c := range t.span.text {
		if isQuoted(c) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return unquote(b.String())
}

// At returns the place of the first character.
func (t Text) At() finding.Position { return t.placed().at() }

// Blank reports whether there is nothing but white space.
func (t Text) Blank() bool { return strings.TrimSpace(t.span.text) == "" }

// Has reports whether one of the characters occurs, and is not escaped.
func (t Text) Has(characters string) bool { return strings.ContainsAny(t.span.text, characters) }

// Key is equal for the spellings of one name: q0, q_0 and q₀.
func (t Text) Key() string { return NameKey(t.String()) }

// NameKey is Text.Key for a name from an exercise.
func NameKey(name string) string { return nameKey(strings.ReplaceAll(name, " ", "")) }

// IsPlainName reports whether a name can stand in a set or a table as it is.
func IsPlainName(name string) bool { return plainState.MatchString(name) }

// Trim removes the white space at each end.
func (t Text) Trim() Text { return Text{t.placed().trim()} }

// TrimAny removes some characters from each end.
func (t Text) TrimAny(characters string) Text { return Text{t.placed().trimAny(characters)} }

// Unquoted removes one pair of quotation marks.
func (t Text) Unquoted() Text { return Text{t.placed().bare()} }

// Inside returns what one pair of brackets encloses. Pairs is like "(){}".
func (t Text) Inside(pairs string) (Text, bool) {
	for pair := range slices.Chunk([]byte(pairs), 2) {
		inside, ok := t.placed().bracketed(string(pair))
		if pair[0] == '<' {
			inside, ok = t.placed().within("<", ">")
		}
		if ok {
			return Text{inside}, true
		}
	}
	return t, false
}

// Match returns the whole match and the trimmed groups, or nil.
func (t Text) Match(pattern *regexp.Regexp) []Text {
	if groups := t.placed().match(pattern); groups != nil {
		return texts(groups)
	}
	return nil
}

// Split cuts at any of the separators outside brackets and quotation marks. The
// parts are trimmed, and may be blank.
func (t Text) Split(separators string) []Text { return texts(t.placed().split(separators)) }

// Fields is Split without the blank parts.
func (t Text) Fields(separators string) []Text { return texts(t.placed().fields(separators)) }

// SplitAt cuts at the first n-1 matches, or at all if n is negative, whatever
// brackets they are in. The parts are trimmed, and may be blank.
func (t Text) SplitAt(separator *regexp.Regexp, n int) []Text {
	var parts []Text
	s, done := t.placed(), 0
	for _, at := range separator.FindAllStringIndex(s.text, max(n-1, -1)) {
		parts, done = append(parts, Text{s.slice(done, at[0]).trim()}), at[1]
	}
	return append(parts, Text{s.after(done).trim()})
}

// Unmarked strips → and * from a state's name, and says what they mean.
func (t Text) Unmarked() (name Text, starts, accepts bool) {
	bare, starts, accepts := splitMarks(t.placed())
	return Text{bare}, starts, accepts
}

// MeansNothing reports whether the text is blank, a dash, ∅ or a word for it.
func (t Text) MeansNothing() bool {
	text := strings.ToLower(t.Trim().span.text)
	return strings.Trim(text, "-/") == "" || slices.Contains(emptySetSpellings, text) || slices.Contains(noState, text) || text == "empty"
}

// IsProse reports whether a line could be a title.
func (t Text) IsProse() bool { return titleLine.MatchString(t.Trim().span.text) && !t.Has("{∅") }
