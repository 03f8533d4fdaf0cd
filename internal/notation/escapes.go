package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Escaped punctuation is moved to a private-use block, so that no parser can
// take it for syntax, and moved back where it becomes a name.
const quoteBase = 0xe000

func isQuoted(c rune) bool { return c >= quoteBase && c < quoteBase+utf8.RuneSelf }

func quote(c rune) string { return string(quoteBase + c) }

func unquote(text string) string {
	return strings.Map(func(c rune) rune {
		if isQuoted(c) {
			return c - quoteBase
		}
		return c
	}, text)
}

func isPunctuation(c rune) bool {
	return c > ' ' && c < unicode.MaxASCII && !unicode.IsLetter(c) && !unicode.IsDigit(c)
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
