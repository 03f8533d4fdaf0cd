package format

import (
	"slices"
	"strings"

	"grader/internal/notation/header"
	"grader/internal/notation/scan"
	"grader/internal/theory/language"
)

// Lines returns the lines of a cleaned text that say something, without comments or list markers.
func (r *Reader) Lines(text scan.Text) []scan.Text {
	lines := r.Lexer.Lines(text, r.Expect == language.Automata)
	return slices.DeleteFunc(r.withoutListMarkers(lines), func(line scan.Text) bool { return line.Trim().IsEmpty() })
}

var (
	// These could be a start mark or a state, and so count only if every line has one.
	quoteOrNumber = scan.Lazy(`^\s*(?:>+|\(\d{1,3}\)\s)`)
	bullet        = scan.Lazy(`^\s*(?:[-•▪‣·\x{f0b7}]|\d{1,3}[.)])\s`)
	starBullet    = scan.Lazy(`^\s*\*\s`)
)

// withoutListMarkers strips the bullets or numbers of a list, which may stand under
// headers that have none. Those before a header or an equation always go.
func (r *Reader) withoutListMarkers(lines []scan.Text) []scan.Text {
	if len(lines) == 1 && !strings.Contains(lines[0].Raw(), "→") && !r.Symbols.Lacks(rune(lines[0].Trim().Raw()[0])) {
		return lines // a regex may start with what looks like a marker
	}
	for _, marker := range []*scan.Pattern{quoteOrNumber, bullet, starBullet} {
		if !slices.ContainsFunc(lines, func(line scan.Text) bool { return marker.MatchString(line.Raw()) }) {
			continue
		}
		breaksList := func(line scan.Text) bool {
			return !marker.MatchString(line.Raw()) && (marker == quoteOrNumber || !header.Is(line))
		}
		isList := !slices.ContainsFunc(lines, breaksList)
		stripped := slices.Clone(lines)
		for i, line := range lines {
			item := line.After(len(marker.FindString(line.Raw()))).TrimAny(" ")
			if isList || marker != quoteOrNumber && (header.Is(item) || header.StartsWithDelta(item)) {
				stripped[i] = item
			}
		}
		if marker != starBullet || r.starsAreBullets(stripped) {
			lines = stripped
		}
	}
	return lines
}

// starsAreBullets reports whether leading stars cannot be marking accepting states, because
// the text is a grammar or has a header for those.
func (r *Reader) starsAreBullets(lines []scan.Text) bool {
	namesAccepting := func(line scan.Text) bool {
		h, ok := header.Parse(line)
		return ok && h.Key == header.Accept
	}
	return r.Expect == language.Grammars || slices.ContainsFunc(lines, namesAccepting)
}
