package scan

import (
	"strings"
	"unicode/utf8"
)

// Cut returns the trimmed text on each side of the first separator.
func (t Text) Cut(separator string) (before, after Text, found bool) {
	i := strings.Index(t.text, separator)
	if i < 0 {
		return t.Trim(), t.After(len(t.text)), false
	}
	return t.Before(i).Trim(), t.After(i + len(separator)).Trim(), true
}

// SplitLines cuts at each line end, and trims nothing.
func (t Text) SplitLines() []Text {
	var lines []Text
	for {
		i := strings.IndexByte(t.text, '\n')
		if i < 0 {
			return append(lines, t)
		}
		lines = append(lines, t.Before(i))
		t = t.After(i + 1)
	}
}

// Split cuts at any of the separators outside brackets and double quotes.
// The parts are trimmed, and may be empty.
func (t Text) Split(separators string) []Text {
	var parts []Text
	var start, depth int
	inQuotes := false
	for i, c := range t.text {
		switch {
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth = max(depth-1, 0)
		case depth == 0 && strings.ContainsRune(separators, c):
			parts = append(parts, t.Slice(start, i).Trim())
			start = i + utf8.RuneLen(c)
		}
	}
	return append(parts, t.After(start).Trim())
}

// SplitAt cuts at the first n-1 matches, or at all if n is negative, whatever
// brackets they are in. The parts are trimmed, and may be empty.
func (t Text) SplitAt(separator Matcher, n int) []Text {
	var parts []Text
	done := 0
	for _, bounds := range separator.FindAllStringSubmatchIndex(t.text, max(n-1, -1)) {
		parts = append(parts, t.Slice(done, bounds[0]).Trim())
		done = bounds[1]
	}
	return append(parts, t.After(done).Trim())
}

// Fields is Split without the empty parts.
func (t Text) Fields(separators string) []Text {
	var fields []Text
	for _, part := range t.Split(separators) {
		if !part.IsEmpty() {
			fields = append(fields, part)
		}
	}
	return fields
}

// Items splits a list of names or symbols, at white space, commas and semicolons.
func (t Text) Items() []Text { return t.Fields(" \t\n,;") }

// SetItems is Items for a list that may be in braces or square brackets.
func (t Text) SetItems() []Text {
	inside, _ := t.Inside("{}[]")
	return inside.Items()
}

// Words returns what stands between the punctuation of moves, rules and tables.
func (t Text) Words() []string {
	return strings.FieldsFunc(t.text, func(c rune) bool { return strings.ContainsRune(" \t,;:=→*|(){}\"", c) })
}
