package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"grader/internal/finding"
)

// A span is cleaned text that knows where each byte came from.
type span struct {
	text string
	from []finding.Position // one per byte, and one more for the end
}

// newSpan makes every line end "\n", composes accents and drops what cannot be
// seen. Nothing that it changes could be a symbol.
func newSpan(text string) span {
	b := newSpanBuilder(len(text))
	at := finding.Position{Line: 1, Column: 1}
	for len(text) > 0 {
		c, n := utf8.DecodeRuneInString(text)
		switch {
		case c >= ' ' && c <= '~' && (len(text) == 1 || text[1] < utf8.RuneSelf): // no accent follows
			b.write(text[:1], at)
		case strings.ContainsRune("\n\r\v\f\u0085\u2028\u2029", c):
			// "\r\r\n" is what a second conversion to Windows line ends leaves.
			for _, end := range []string{"\r\n", "\r\r\n"} {
				if strings.HasPrefix(text, end) {
					n = len(end)
				}
			}
			b.write("\n", at)
			at = finding.Position{Line: at.Line + 1}
		case c == '\t':
			b.write("\t", at)
		case unicode.In(c, unicode.Cc, unicode.Cf, unicode.Variation_Selector), c == '\ufffc':
		case unicode.Is(unicode.Zs, c):
			b.write(" ", at)
		case isQuoted(c):
			b.write("\ufffd", at)
		default:
			n += len(text[n:]) - len(strings.TrimLeftFunc(text[n:], isAccent))
			b.write(norm.NFC.String(text[:n]), at)
		}
		at.Column++
		text = text[n:]
	}
	return b.span(at)
}

func isAccent(c rune) bool { return c >= 0x300 && c <= 0x36f }

// spanAt returns text that came from one place, such as an XML element.
func spanAt(text string, at finding.Position) span {
	var b spanBuilder
	b.write(text, at)
	return b.span(at)
}

type spanBuilder struct {
	text []byte
	from []finding.Position
}

func newSpanBuilder(bytes int) spanBuilder {
	return spanBuilder{make([]byte, 0, bytes), make([]finding.Position, 0, bytes+1)}
}

func (b *spanBuilder) write(text string, at finding.Position) {
	b.text = append(b.text, text...)
	for range len(text) {
		b.from = append(b.from, at)
	}
}

func (b *spanBuilder) copy(s span) {
	b.text = append(b.text, s.text...)
	b.from = append(b.from, s.from[:len(s.text)]...)
}

func (b *spanBuilder) span(end finding.Position) span {
	return span{string(b.text), append(b.from, end)}
}

func join(parts []span, separator string) span {
	if len(parts) == 1 {
		return parts[0]
	}
	var b spanBuilder
	var end finding.Position
	for i, part := range parts {
		if i > 0 {
			b.write(separator, end)
		}
		b.copy(part)
		end = part.end()
	}
	return b.span(end)
}

func (s span) empty() bool           { return s.text == "" }
func (s span) at() finding.Position  { return s.from[0] }
func (s span) end() finding.Position { return s.from[len(s.text)] }
func (s span) slice(i, j int) span   { return span{s.text[i:j], s.from[i : j+1]} }
func (s span) before(i int) span     { return s.slice(0, i) }
func (s span) after(i int) span      { return s.slice(i, len(s.text)) }
func (s span) trim() span            { return s.trimAny(" \t\n") }

// String returns the text with its escaped characters restored.
func (s span) String() string { return unquote(s.text) }

func (s span) first() (c rune, size int) { return utf8.DecodeRuneInString(s.text) }

func (s span) trimAny(cutset string) span { return s.trimLeft(cutset).trimRight(cutset) }

func (s span) trimLeft(cutset string) span {
	return s.after(len(s.text) - len(strings.TrimLeft(s.text, cutset)))
}

func (s span) trimRight(cutset string) span { return s.before(len(strings.TrimRight(s.text, cutset))) }

// within returns what lies between a prefix and a suffix, if s has both.
func (s span) within(prefix, suffix string) (span, bool) {
	if len(s.text) < len(prefix)+len(suffix) || !strings.HasPrefix(s.text, prefix) || !strings.HasSuffix(s.text, suffix) {
		return s, false
	}
	return s.slice(len(prefix), len(s.text)-len(suffix)).trim(), true
}

// match returns the whole match and the groups, trimmed, or nil.
func (s span) match(pattern matcher) []span {
	bounds := pattern.FindStringSubmatchIndex(s.text)
	if bounds == nil {
		return nil
	}
	groups := s.groups(bounds)
	for i := range groups[1:] {
		groups[i+1] = groups[i+1].trim()
	}
	return groups
}

func (s span) groups(bounds []int) []span {
	groups := make([]span, len(bounds)/2)
	for i := range groups {
		groups[i] = s.slice(max(bounds[2*i], 0), max(bounds[2*i+1], 0))
	}
	return groups
}

// replace rewrites each match, given its groups.
func (s span) replace(pattern matcher, with func(groups []span) span) span {
	matches := pattern.FindAllStringSubmatchIndex(s.text, -1)
	if matches == nil {
		return s
	}
	var b spanBuilder
	done := 0
	for _, bounds := range matches {
		b.copy(s.slice(done, bounds[0]))
		b.copy(with(s.groups(bounds)))
		done = bounds[1]
	}
	b.copy(s.after(done))
	return b.span(s.end())
}

func (s span) replaceText(pattern matcher, text string) span {
	return s.replace(pattern, func(groups []span) span { return spanAt(text, groups[0].at()) })
}

// rewrite offers each character, by its offset, to a function that may replace
// the next n bytes. With n = 0 the character stays.
func (s span) rewrite(edit func(i int, c rune) (text string, n int)) span {
	var b spanBuilder
	done := 0
	for i, c := range s.text {
		if i < done {
			continue
		}
		if text, n := edit(i, c); n > 0 {
			b.copy(s.slice(done, i))
			b.write(text, s.from[i])
			done = i + n
		}
	}
	if done == 0 {
		return s
	}
	b.copy(s.after(done))
	return b.span(s.end())
}

// cut returns the trimmed text on each side of the first separator.
func (s span) cut(separator string) (before, after span, found bool) {
	i := strings.Index(s.text, separator)
	if i < 0 {
		return s.trim(), s.after(len(s.text)), false
	}
	return s.before(i).trim(), s.after(i + len(separator)).trim(), true
}

func (s span) splitAll(separator string) []span {
	var parts []span
	for {
		i := strings.Index(s.text, separator)
		if i < 0 {
			return append(parts, s)
		}
		parts, s = append(parts, s.before(i)), s.after(i+len(separator))
	}
}

// split cuts at any of the separators outside brackets and double quotes, and
// trims the parts. Empty parts stay.
func (s span) split(separators string) []span {
	var parts []span
	start, depth, inQuotes := 0, 0, false
	for i, c := range s.text {
		switch {
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth = max(depth-1, 0)
		case depth == 0 && strings.ContainsRune(separators, c):
			parts = append(parts, s.slice(start, i).trim())
			start = i + utf8.RuneLen(c)
		}
	}
	return append(parts, s.after(start).trim())
}

// fields is split without the empty parts.
func (s span) fields(separators string) []span {
	var fields []span
	for _, part := range s.split(separators) {
		if !part.empty() {
			fields = append(fields, part)
		}
	}
	return fields
}

// items splits a list of names or symbols.
func (s span) items() []span { return s.fields(" \t\n,;") }

// closer returns the offset of the bracket that closes the one that s starts
// with, or -1.
func (s span) closer() int {
	depth := 0
	for i, c := range s.text {
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

// balanced reports whether every bracket of text has its partner.
func balanced(text string) bool {
	return span{text: "(" + text + ")"}.closer() == len(text)+1
}

// bracketed returns the inside of s, if s is one pair of the given brackets.
func (s span) bracketed(pair string) (span, bool) {
	inside, ok := s.within(pair[:1], pair[1:])
	if !ok || s.closer() != len(s.text)-1 {
		return s, false
	}
	return inside, true
}

// bare removes one pair of quotation marks.
func (s span) bare() span {
	for _, quote := range []string{`"`, `'`} {
		if inside, ok := s.within(quote, quote); ok && !strings.Contains(inside.text, quote) {
			return inside
		}
	}
	return s
}
