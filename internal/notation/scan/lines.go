package scan

import (
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
)

// Lines returns the lines that say something, without their comments. They keep their tabs, which may mark a
// table's empty cells. With hashMayBeLabel, "p # q" is a move and has no comment.
func (l *Lexer) Lines(text Text, hashMayBeLabel bool) []Text {
	var lines []Text
	for _, line := range text.SplitLines() {
		line = l.withoutComment(line, hashMayBeLabel).TrimAny(" ")
		if !line.Trim().IsEmpty() {
			lines = append(lines, line)
		}
	}
	return lines
}

var (
	commentMarks = []string{"#", "//", "%"}
	commentMark  = Lazy(`(?:^|\s)(` + strings.Join(commentMarks, "|") + `)`)
)

// withoutComment cuts at #, // or %, unless the mark stands where a symbol would.
func (l *Lexer) withoutComment(line Text, hashMayBeLabel bool) Text {
	if !strings.ContainsAny(line.text, "#/%") || strings.HasPrefix(line.text, "%start ") {
		return line
	}
	for _, m := range commentMark.FindAllStringSubmatchIndex(line.text, 8) {
		code := line.Before(m[2]).Trim()
		mark := line.text[m[2]:m[3]]
		remark := line.After(m[3]).Trim()
		switch {
		case l.Symbols.Uses(rune(mark[0])):
			continue
		case code.IsEmpty():
			return code
		case mark == "#" && hashIsSymbol(code, remark, hashMayBeLabel):
			continue
		case l.Symbols.IsOpen():
			l.Note(finding.Comment(line.After(m[2]).String()).At(line.PositionOf(m[2])))
		}
		return line.Before(m[2])
	}
	return line
}

// hashIsSymbol reports whether a # stands where a symbol would, going by the text on each side.
// It is a common stack symbol, and some write it for ε, so it cannot always start a comment.
func hashIsSymbol(before, after Text, mayBeLabel bool) bool {
	last, _ := utf8.DecodeLastRuneInString(before.text)
	next, _ := after.First()
	followsOperator := strings.ContainsRune(",|→=/({", last) || last == ':' && after.IsEmpty()
	precedesOperator := strings.ContainsRune(",;|→=:/({)", next)
	isLabel := mayBeLabel && len(before.Items()) == 1 && len(after.Items()) == 1
	return followsOperator || precedesOperator || isLabel
}
