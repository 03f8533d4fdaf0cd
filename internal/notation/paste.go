package notation

import (
	"html"
	"strings"

	"grader/internal/finding"
)

var (
	fence      = lazily("(?m)^[ \t]*(?:```+|~~~+)[\\w+-]*[ \t]*$")
	inlineCode = lazily("`+([^`\n]+)`+")
	boldLine   = lazily(`(?m)^[ \t]*\*\*([^*\s].*)\*\*[ \t]*$`)
	boldWords  = lazily(`(?m)((?:^|[\s|→])\*?)\*\*([^*\s](?:[^*\n]*[^*\s])?)\*\*`)
	entity     = lazily(`&(?:[a-zA-Z]{2,8}|#\d{1,6}|#x[0-9a-fA-F]{1,5});`)
	arrow      = lazily(`-+ ?>+|=+>|[-=]+→`)
)

// unfence returns the inside of a Markdown code block, if there is one.
func (r *reader) unfence(text span) (span, error) {
	if !strings.ContainsAny(text.text, "`~") {
		return text, nil
	}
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
	if strings.Contains(text.text, "`") && !r.symbols.uses('`') {
		text = text.replace(inlineCode, inside)
	}
	if !r.symbols.uses('*') {
		text = withoutBold(text)
	}
	text, wasTeX := r.symbols.withoutTeX(text)
	return r.foldArrows(r.resolveEscapes(text, wasTeX))
}

// withoutBold removes Markdown's ** where it opens a word, which no repeat does.
func withoutBold(text span) span {
	if !strings.Contains(text.text, "**") {
		return text
	}
	text = text.replace(boldLine, func(g []span) span {
		if strings.Contains(g[1].text, "** ") {
			return g[0] // several bold words
		}
		return g[1]
	})
	return text.replace(boldWords, func(g []span) span { return join(g[1:], "") })
}

// foldArrows makes every arrow →. If the alphabet can spell one, only the first
// on a line is.
func (r *reader) foldArrows(text span) span {
	if !strings.ContainsAny(text.text, "-=") {
		return text
	}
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
