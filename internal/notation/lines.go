package notation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
	"grader/internal/theory/language"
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
	return slices.DeleteFunc(r.withoutListMarkers(lines), func(line span) bool { return line.trim().empty() })
}

var (
	// These could be a start mark or a state, and so count only if every line has one.
	quoteOrNumber = lazily(`^\s*(?:>+|\(\d{1,3}\)\s)`)
	bullet        = lazily(`^\s*(?:[-•▪‣·\x{f0b7}]|\d{1,3}[.)])\s`)
	starBullet    = lazily(`^\s*\*\s`)
)

// withoutListMarkers strips the bullets or numbers of a list, which may stand under
// headers that have none. Those before a header or an equation always go.
func (r *reader) withoutListMarkers(lines []span) []span {
	if len(lines) == 1 && !strings.Contains(lines[0].text, "→") && !r.symbols.lacks(rune(lines[0].trim().text[0])) {
		return lines // a regex may start with what looks like a marker
	}
	for _, marker := range []*lazyRegexp{quoteOrNumber, bullet, starBullet} {
		if !slices.ContainsFunc(lines, func(line span) bool { return marker.MatchString(line.text) }) {
			continue
		}
		isList := all(lines, func(line span) bool {
			return marker.MatchString(line.text) || marker != quoteOrNumber && isHeader(line)
		})
		stripped := slices.Clone(lines)
		for i, line := range lines {
			item := line.after(len(marker.FindString(line.text))).trimAny(" ")
			if isList || marker != quoteOrNumber && (isHeader(item) || transitionFunction.MatchString(item.text)) {
				stripped[i] = item
			}
		}
		if marker != starBullet || r.starsAreBullets(stripped) {
			lines = stripped
		}
	}
	return lines
}

// starsAreBullets reports whether a star could not be needed to mark accepting states.
func (r *reader) starsAreBullets(lines []span) bool {
	namesAccepting := func(line span) bool { h, ok := parseHeader(line); return ok && h.key == acceptKey }
	return r.Expect == language.Grammars || slices.ContainsFunc(lines, namesAccepting)
}

var commentMark = lazily(`(?:^|\s)(#|//|%)`)

// withoutComment cuts at #, // or %, unless the mark stands where a symbol would.
func (r *reader) withoutComment(line span) span {
	if !strings.ContainsAny(line.text, "#/%") || strings.HasPrefix(line.text, "%start ") {
		return line
	}
	for _, m := range commentMark.FindAllStringSubmatchIndex(line.text, 8) {
		code, mark, remark := line.before(m[2]).trim(), line.text[m[2]:m[3]], line.after(m[3]).trim()
		switch {
		case r.symbols.uses(rune(mark[0])):
			continue
		case code.empty():
			return code
		case mark == "#" && r.hashIsSymbol(code, remark):
			continue
		case r.symbols.open():
			r.note(finding.Comment(line.after(m[2]).String()).At(line.from[m[2]]))
		}
		return line.before(m[2])
	}
	return line
}

// hashIsSymbol judges a # by the text on each side. It is a common stack symbol, and
// a stand-in for ε that must not be lost.
func (r *reader) hashIsSymbol(before, after span) bool {
	last, _ := utf8.DecodeLastRuneInString(before.text)
	next, _ := after.first()
	followsOperator := strings.ContainsRune(",|→=/({", last) || last == ':' && after.empty()
	precedesOperator := strings.ContainsRune(",;|→=:/({)", next)
	isLabel := r.Expect == language.Automata && len(before.items()) == 1 && len(after.items()) == 1
	return followsOperator || precedesOperator || isLabel
}

var (
	titleLine   = lazily(`^(?:\pL{3}|\pL{1,2} \pL{3}|(?:HW|Ex)\b)[^→=|*]*$`)
	roleInTitle = lazily(`(?i)start|begin|ini[tț]|final|accept`)
)

// withoutTitle drops leading lines of prose. matters says whether a line has to do
// with the rest of the text, which would make it a slip instead.
func (r *reader) withoutTitle(lines []span, matters func(line span) bool) []span {
	for len(lines) > 1 && titleLine.MatchString(lines[0].text) {
		if matters(lines[0]) || r.symbols.spells(firstWord(lines[0])) {
			break
		}
		r.skipTitle(lines[0])
		lines = lines[1:]
	}
	return lines
}

func (r *reader) skipTitle(line span) {
	title := line.trimAny(" \t,;")
	r.titles = append(r.titles, title)
	r.note(finding.Title(title.String()).At(title.at()))
}

func firstWord(title span) string { return title.fields(" \t,;:")[0].text }

// speaksOf reports whether prose may give a move, or a role to one of the names, as
// "from p go to p" and "We begin in p" do. Numbers and articles are in many titles.
func (r *reader) speaksOf(line span, names map[string]bool) bool {
	mentions := 0
	for _, word := range wordsOf(line) {
		word = strings.TrimSuffix(word, ".")
		if names[nameKey(word)] && !isNumber(word) && word != "a" && !r.symbols.has(word) && !roleInTitle.MatchString(word) {
			mentions++
		}
	}
	return mentions > 1 || mentions == 1 && roleInTitle.MatchString(line.text)
}
