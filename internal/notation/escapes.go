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

var quotedMark = lazily(`(^|[^\pL\d'"₀-₉])(?:'([[:punct:]])'|"([[:punct:]])")`)

// resolveEscapes makes \x and 'x' plain symbols. Markdown and TeX also escape
// marks that are meant as operators, as in \* and \{; the alphabet tells which.
func (r *reader) resolveEscapes(text span, wasTeX bool) span {
	// An escaped { whose partner is not escaped is a set difference, Σ\{a}.
	escapesBothBraces := strings.Contains(text.text, `\{`) == strings.Contains(text.text, `\}`)
	isMarkup := func(mark rune) bool {
		if mark == '{' || mark == '}' {
			return escapesBothBraces && (r.symbols.lacks(mark) || r.symbols.open() && wasTeX)
		}
		return r.symbols.lacks(mark) && strings.ContainsRune("*|[]_+>-", mark)
	}
	text = text.rewrite(func(i int, c rune) (string, int) {
		if c != '\\' {
			return "", 0
		}
		switch mark, _ := utf8.DecodeRuneInString(text.text[i+1:]); {
		case !isPunctuation(mark):
			return "", 0
		case isMarkup(mark):
			return string(mark), 2
		case mark == '{' && r.symbols.lacks(mark):
			return "∖{", 2
		default:
			return quote(mark), 2
		}
	})
	if !strings.ContainsAny(text.text, `'"`) {
		return text
	}
	return text.replace(quotedMark, func(g []span) span {
		mark := g[2].text + g[3].text
		standsAlone := strings.TrimSpace(g[1].text) == "" || g[1].text == "|"
		if isSymbol := r.symbols.has(mark) || r.symbols.open() && standsAlone; !isSymbol {
			return g[0]
		}
		return join([]span{g[1], spanAt(quote(rune(mark[0])), g[1].end())}, "")
	})
}
