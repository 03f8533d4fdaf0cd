package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
)

// lines returns the lines that say something. They keep their tabs, which may
// mark a table's empty cells.
func (r *reader) lines(text span) []span {
	var lines []span
	for _, line := range text.splitAll("\n") {
		if line = r.withoutComment(line).trimAny(" "); !line.trim().empty() {
			lines = append(lines, line)
		}
	}
	if slices.ContainsFunc(lines, func(line span) bool { return !listMarker.MatchString(line.text) }) {
		return lines
	}
	if len(lines) == 1 && !strings.Contains(lines[0].text, "→") && !r.symbols.lacks(rune(lines[0].trim().text[0])) {
		return lines // a regex may start with what looks like a marker
	}
	for i, line := range lines {
		lines[i] = line.after(len(line.match(listMarker)[0].text)).trimAny(" ")
	}
	return slices.DeleteFunc(lines, func(line span) bool { return line.trim().empty() })
}

// withoutComment cuts at #, // or %, unless the mark stands where a symbol
// would: # is a common stack symbol, and a stand-in for ε that must not be lost.
func (r *reader) withoutComment(line span) span {
	if !strings.ContainsAny(line.text, "#/%") {
		return line
	}
	const operators = ",;|→=:/({"
	for _, m := range commentMark.FindAllStringSubmatchIndex(line.text, 8) {
		code, mark, remark := line.before(m[2]).trim(), line.text[m[2]:m[3]], line.after(m[3]).trim()
		if r.symbols.uses(rune(mark[0])) {
			continue
		}
		if code.empty() {
			return code
		}
		last, _ := utf8.DecodeLastRuneInString(code.text)
		next, _ := remark.first()
		afterOperator := strings.ContainsRune(operators, last) && last != ';' && (last != ':' || remark.empty())
		if mark == "#" && (afterOperator || strings.ContainsRune(operators+")", next) || len(code.items()) == 1 && len(remark.items()) == 1 && r.Expect == Automaton) {
			continue
		}
		if r.symbols.open() {
			r.note(finding.Comment(line.after(m[2]).String()).At(line.from[m[2]]))
		}
		return line.before(m[2])
	}
	return line
}

var titleLine = regexp.MustCompile(`^(?:\pL{3}|\pL{1,2} \pL{3}|(?:HW|Ex)\b)[^→=|*]*$`)

// withoutTitle drops leading lines of prose. isUsed says whether a word means
// something in the rest of the text, which would make its line a slip instead.
func (r *reader) withoutTitle(lines []span, isUsed func(word string) bool) []span {
	for len(lines) > 1 && titleLine.MatchString(lines[0].text) {
		if word := lines[0].fields(" \t,;:")[0].text; isUsed(word) || r.symbols.spells(word) {
			break
		}
		r.note(finding.Title(lines[0].trim().String()).At(lines[0].at()))
		lines = lines[1:]
	}
	return lines
}
