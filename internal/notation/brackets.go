package notation

import "strings"

var (
	loneBracket  = lazily(`[\s,][][(){}](?:\s*[,)]|\s+[\pL\d]+$)`)
	opensTuple   = lazily(`^\(\s*[^\s,()]+\s*,`)
	beforeTuple  = lazily(`(?:^|[δΔd=→∋{]|delta|\)\s*[,;])\s*$`)
	followsTuple = lazily(`^\s*(?:$|[=→∋]|\}\s*$|[,;]\s*$|[,;]\s*(?:[δΔd]|delta)?\([^\s,()]+\s*,)`)
	aroundTuples = lazily(`^\{\s*\([^\s,()]+\s*,|^\}\s*$`)
)

const bracketWindow = 80 // how far the patterns above need to look

// showsBracketSymbol is for a text with no alphabet: some bracket stands alone, and
// the brackets do not pair up as those of tuples would.
func showsBracketSymbol(line string) bool {
	pairUp := balanced(line) && strings.Contains(line, "(,") == strings.Contains(line, "),") && !strings.Contains(line, "()")
	return loneBracket.MatchString(line) && !pairUp
}

// quoteBrackets escapes the brackets that are symbols, as in δ(p, (, Z) = (p, (Z).
// The others are known by the state that follows them, or the = or line end.
func (m *moveReader) quoteBrackets(line span) span {
	brackets := "()[]{}"
	if !m.symbols.open() {
		brackets = strings.Map(func(c rune) rune {
			if m.symbols.lacks(c) {
				return -1
			}
			return c
		}, brackets)
	} else if !showsBracketSymbol(line.text) {
		return line
	}
	if strings.ContainsAny(brackets, "()") {
		brackets += "()"
	}
	inTuple, inSet := false, false
	return line.rewrite(func(i int, c rune) (string, int) {
		if !strings.ContainsRune(brackets, c) {
			return "", 0
		}
		before, after := line.text[max(i-bracketWindow, 0):i], line.text[i:min(i+bracketWindow, len(line.text))]
		switch {
		case c == '(' && !inTuple && opensTuple.MatchString(after) && beforeTuple.MatchString(before):
			inTuple = true
		case c == ')' && inTuple && followsTuple.MatchString(after[1:]):
			inTuple = false
		case !inTuple && (c == '{' || c == '}' && inSet) && aroundTuples.MatchString(after):
			inSet = true
		default:
			return quote(c), 1
		}
		return "", 0
	})
}

// quoteLoneBrackets escapes a header's cells that are brackets, which would
// otherwise hide the separators between them.
func (r *reader) quoteLoneBrackets(line span) span {
	padded := " " + line.text + " "
	return line.rewrite(func(i int, c rune) (string, int) {
		mayBeSymbol := r.symbols.uses(c) || r.symbols.open() && strings.ContainsRune("()", c)
		if strings.ContainsRune("()[]{}", c) && mayBeSymbol && strings.Trim(padded[i:i+1]+padded[i+2:i+3], " \t,;|") == "" {
			return quote(c), 1
		}
		return "", 0
	})
}
