package scan

import "strings"

// Between returns the trimmed text between a prefix and a suffix, either of which may be "".
// A text that lacks one is returned whole.
func (t Text) Between(prefix, suffix string) (Text, bool) {
	hasBoth := len(t.text) >= len(prefix)+len(suffix) &&
		strings.HasPrefix(t.text, prefix) &&
		strings.HasSuffix(t.text, suffix)
	if !hasBoth {
		return t, false
	}
	return t.Slice(len(prefix), len(t.text)-len(suffix)).Trim(), true
}

// Inside returns the trimmed text inside one pair of brackets, if they enclose all of it.
// Any other text is returned whole. Pairs lists the brackets to try, as in "(){}<>".
func (t Text) Inside(pairs string) (Text, bool) {
	for ; pairs != ""; pairs = pairs[2:] {
		inside, ok := t.Between(pairs[:1], pairs[1:2])
		// Angle brackets are also marks and arrowheads, so their nesting is not checked.
		if ok && (pairs[0] == '<' || t.ClosingBracket() == len(t.text)-1) {
			return inside, true
		}
	}
	return t, false
}

// ClosingBracket returns the offset of the bracket that closes the first one, or -1.
func (t Text) ClosingBracket() int { return closingBracket(t.text) }

func closingBracket(text string) int {
	depth := 0
	for i, c := range text {
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// Balanced reports whether every bracket has a partner, of whatever shape.
func Balanced(text string) bool { return closingBracket("("+text+")") == len(text)+1 }

// Unquoted removes one pair of quotation marks.
func (t Text) Unquoted() Text {
	for _, quote := range []string{`"`, `'`} {
		if inside, ok := t.Between(quote, quote); ok && !strings.Contains(inside.text, quote) {
			return inside
		}
	}
	return t
}
