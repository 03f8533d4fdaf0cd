package notation

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
)

var (
	fence       = regexp.MustCompile("(?m)^[ \t]*(?:```+|~~~+)[\\w+-]*[ \t]*$")
	inlineCode  = regexp.MustCompile("`+([^`\n]+)`+")
	boldLine    = regexp.MustCompile(`(?m)^[ \t]*\*\*([^*\s].*)\*\*[ \t]*$`)
	entity      = regexp.MustCompile(`&(?:[a-zA-Z]{2,8}|#\d{1,6}|#x[0-9a-fA-F]{1,5});`)
	arrow       = regexp.MustCompile(`-+ ?>+|=+>|[-=]+→`)
	quotedMark  = regexp.MustCompile(`(^|[^\pL\d'"₀-₉])(?:'([[:punct:]])'|"([[:punct:]])")`)
	commentMark = regexp.MustCompile(`(?:^|\s)(#|//|%)`)
	// Markers count only if every line has one.
	listMarker = regexp.MustCompile(`^\s*(?:>+|[-•▪‣·\x{f0b7}]\s|\(?\d{1,3}[.)]\s)`)
)

// unfence returns the inside of a Markdown code block, if there is one.
func (r *reader) unfence(text span) (span, error) {
	fences := fence.FindAllStringIndex(text.text, 3)
	switch len(fences) {
	case 0:
		return text, nil
	case 1:
		return text.replaceText(fence, ""), nil
	case 2:
		if !text.before(fences[0][0]).trim().empty() || !text.after(fences[1][1]).trim().empty() {
			r.note(finding.OnlyFencedBlock().At(text.from[fences[0][0]]))
		}
		return text.slice(fences[0][1], fences[1][0]), nil
	}
	return text, finding.SeveralBlocks().At(text.from[fences[2][0]])
}

// clean removes what a paste leaves, and resolves escapes.
func (r *reader) clean(text span) span {
	inside := func(g []span) span { return g[1] }
	if !r.symbols.uses('&') || !r.symbols.uses(';') {
		text = text.replace(entity, func(g []span) span {
			return spanAt(newSpan(html.UnescapeString(g[0].text)).text, g[0].at())
		})
	}
	text = r.symbols.foldLookalikes(text)
	if !r.symbols.uses('`') {
		text = text.replace(inlineCode, inside)
	}
	if !r.symbols.uses('*') {
		text = text.replace(boldLine, inside)
	}
	text, wasTeX := r.symbols.withoutTeX(text)
	return r.foldArrows(r.resolveEscapes(text, wasTeX))
}

// resolveEscapes makes \x and 'x' plain symbols. Markdown and TeX also escape
// marks that are meant as operators, as in \* and \{; the alphabet tells which.
func (r *reader) resolveEscapes(text span, wasTeX bool) span {
	text = text.rewrite(func(i int, c rune) (string, int) {
		if c != '\\' {
			return "", 0
		}
		mark, _ := utf8.DecodeRuneInString(text.text[i+1:])
		switch {
		case !isPunctuation(mark):
			return "", 0
		case r.symbols.lacks(mark) && strings.ContainsRune("*|{}[]_+>-", mark), r.symbols.open() && wasTeX && strings.ContainsRune("{}", mark):
			return string(mark), 2
		}
		return quote(mark), 2
	})
	return text.replace(quotedMark, func(g []span) span {
		mark := g[2].text + g[3].text
		if !r.symbols.has(mark) && (!r.symbols.open() || strings.TrimSpace(g[1].text) != "" && g[1].text != "|") {
			return g[0]
		}
		return join([]span{g[1], spanAt(quote(rune(mark[0])), g[1].end())}, "")
	})
}

// foldArrows makes every arrow →. If the alphabet can spell one, only the first
// on a line is.
func (r *reader) foldArrows(text span) span {
	var line int32
	return text.replace(arrow, func(g []span) span {
		if g[0].at().Line == line && r.symbols.spells(strings.ReplaceAll(g[0].text, " ", "")) {
			return g[0]
		}
		line = g[0].at().Line
		if arrows := strings.Count(g[0].text, ">"); arrows > 1 && r.symbols.uses('>') {
			return spanAt("→"+strings.Repeat(">", arrows-1), g[0].at())
		}
		return spanAt("→", g[0].at())
	})
}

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
