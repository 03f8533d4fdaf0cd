package machines

import (
	"strings"

	"grader/internal/notation/scan"
)

var (
	loneBracket  = scan.Lazy(`[\s,][][(){}](?:\s*[,)]|\s+[\pL\d]+$)`)
	opensTuple   = scan.Lazy(`^\(\s*[^\s,()]+\s*,`)
	beforeTuple  = scan.Lazy(`(?:^|[δΔd=→∋{]|delta|\)\s*[,;])\s*$`)
	followsTuple = scan.Lazy(`^\s*(?:$|[=→∋]|\}\s*$|[,;]\s*$|[,;]\s*(?:[δΔd]|delta)?\([^\s,()]+\s*,)`)
	aroundTuples = scan.Lazy(`^\{\s*\([^\s,()]+\s*,|^\}\s*$`)
)

const bracketWindow = 80 // how far the patterns above need to look

// showsBracketSymbol reports whether a line, read with no alphabet, uses a bracket as a symbol:
// some bracket stands alone, and the brackets do not pair up as those of tuples would.
func showsBracketSymbol(line string) bool {
	pairUp := scan.Balanced(line) &&
		strings.Contains(line, "(,") == strings.Contains(line, "),") &&
		!strings.Contains(line, "()")
	return loneBracket.MatchString(line) && !pairUp
}

// escapeBrackets escapes the brackets that are symbols, as in δ(p, (, Z) = (p, (Z).
// A bracket is syntax instead if a state follows it, or if an = or the line's end does.
func (m *moveReader) escapeBrackets(line scan.Text) scan.Text {
	brackets := "()[]{}"
	if !m.Symbols.IsOpen() {
		brackets = strings.Map(func(c rune) rune {
			if m.Symbols.Lacks(c) {
				return -1
			}
			return c
		}, brackets)
	} else if !showsBracketSymbol(line.Raw()) {
		return line
	}
	if strings.ContainsAny(brackets, "()") {
		brackets += "()"
	}
	inTuple := false
	inSet := false
	return line.Rewrite(func(i int, c rune) (string, int) {
		if !strings.ContainsRune(brackets, c) {
			return "", 0
		}
		before := line.Raw()[max(i-bracketWindow, 0):i]
		after := line.Raw()[i:min(i+bracketWindow, len(line.Raw()))]
		switch {
		case c == '(' && !inTuple && opensTuple.MatchString(after) && beforeTuple.MatchString(before):
			inTuple = true
		case c == ')' && inTuple && followsTuple.MatchString(after[1:]):
			inTuple = false
		case !inTuple && (c == '{' || c == '}' && inSet) && aroundTuples.MatchString(after):
			inSet = true
		default:
			return scan.Literal(c), 1
		}
		return "", 0
	})
}

// escapeLoneBrackets escapes a header's cells that are brackets, which would
// otherwise hide the separators between them.
func (r reader) escapeLoneBrackets(line scan.Text) scan.Text {
	padded := " " + line.Raw() + " "
	return line.Rewrite(func(i int, c rune) (string, int) {
		mayBeSymbol := r.Symbols.Uses(c) || r.Symbols.IsOpen() && strings.ContainsRune("()", c)
		if !mayBeSymbol || !strings.ContainsRune("()[]{}", c) {
			return "", 0
		}
		if neighbours := padded[i:i+1] + padded[i+2:i+3]; strings.Trim(neighbours, " \t,;|") == "" {
			return scan.Literal(c), 1
		}
		return "", 0
	})
}
