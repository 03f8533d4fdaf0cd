package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// formulaSpellings has the signs that only mathematics uses, and those that mean something else
// there: ** is a power and not bold type, and ∊ is membership and not ε. A TeX command or a
// look-alike that is not listed here is folded as it is everywhere else.
var formulaSpellings = bySpelling([][2]string{
	{`\N ℕ`, "ℕ"}, {`\ell`, "l"}, {`\# ♯`, "#"}, {`\colon`, ":"}, {`\{`, "{"}, {`\}`, "}"},
	{`\lvert \rvert \|`, "|"}, {`\lfloor`, "⌊"}, {`\rfloor`, "⌋"}, {`\lceil`, "⌈"}, {`\rceil`, "⌉"},
	{`× ∘`, "·"}, {`\div ÷ ⁄`, "/"}, {`\frac \tfrac \dfrac`, " frac"}, {`\bmod \mod \%`, " mod "},
	{`** \textasciicircum`, "^"}, {`<sup>`, "^{"}, {`</sup>`, " }"},
	{`\lt`, "<"}, {`\le \leq \leqslant <= ⩽`, "≤"}, {`\gt`, ">"}, {`\ge \geq \geqslant >= ⩾`, "≥"},
	{`== :=`, "="}, {`\ne \neq != <> =/=`, "≠"}, {`\equiv`, "≡"}, {`\in ∊`, "∈"},
	{`\land \wedge &&`, "∧"}, {`\neg \lnot`, "¬"}, {`\exists`, "∃"},
	// TeX's spaces, and the marks that TeX and Markdown put around a formula.
	{`\, \; \: \! ~`, " "}, {"$ \\( \\) \\[ \\] ` ```", " "},
})

var (
	// formulaToken is what is folded as a unit: a TeX command, a sign of several characters, or one character.
	formulaToken = Lazy(`^(?:\\[a-zA-Z]+|\\.|</?sup>|` + "```" + `|=/=|[<>!=:]=|<>|&&|\*\*|(?s:.))`)
	// formulaGroup opens a group that is not printed in braces. \pmod{3} prints as (mod 3).
	formulaGroup = Lazy(`^\\(?:` + texFonts + `|mathbb|(pmod))\s*\{`)
	namedFence   = Lazy("^```[a-z]+\n")
)

// CleanFormula is Clean for mathematics, such as aᵖbᵖ⁺¹ or {aⁿ | n ≥ 1}. It writes each relation
// as one character, raised text as ^{…} and lowered text after _. It leaves comments in place.
func (l *Lexer) CleanFormula(text Text) Text {
	text = l.Symbols.withoutEntities(text)
	f := formulaFolder{symbols: l.Symbols}
	return text.Rewrite(func(i int, c rune) (string, int) {
		if c == '\\' {
			return f.next(cutAfterCommand(text.After(i)), c)
		}
		return f.next(text.text[i:], c)
	})
}

// cutAfterCommand ends a text where an invisible character, which NewText dropped, ended the name
// of the TeX command that it starts with. Formulas copied from web pages have such characters.
func cutAfterCommand(t Text) string {
	name := leading(t.text[1:], func(c rune) bool { return c < utf8.RuneSelf && unicode.IsLetter(c) })
	for i := 2; i <= len(name); i++ {
		if t.from[i].Column > t.from[i-1].Column+1 {
			return t.text[:i]
		}
	}
	return t.text
}

// A formulaFolder works from left to right, since a formula's groups nest to any depth.
type formulaFolder struct {
	symbols *Symbols
	closers []string // what to write for the partner of each open brace
}

// next returns what the start of text means, and its length. The first character is c.
func (f *formulaFolder) next(text string, c rune) (meant string, size int) {
	isSymbol := f.symbols.Has(string(c))
	switch {
	case isSuperscript(c) && !isSymbol:
		// Few keyboards have a raised !, so aᵖ⁺ᵖ! is written with a plain one.
		raised := leading(text, func(c rune) bool { return isSuperscript(c) || c == '!' && !f.symbols.Has("!") })
		return "^{" + raisedSigns.Replace(norm.NFKC.String(raised)) + "}", len(raised)
	case isSubscript(c) && !isSymbol:
		lowered := leading(text, isSubscript)
		return "_" + norm.NFKC.String(lowered), len(lowered)
	case c == '`' && namedFence.MatchString(text):
		return " ", len(namedFence.FindString(text))
	}
	if meant, size := f.brace(text); size > 0 {
		return meant, size
	}
	if isSymbol {
		return "", 0
	}
	written := formulaToken.FindString(text)
	return f.fold(written), len(written)
}

// brace keeps track of groups, so that a font command goes together with its braces.
// It returns a length of 0 if text starts with nothing that it must change.
func (f *formulaFolder) brace(text string) (meant string, size int) {
	switch last := len(f.closers) - 1; {
	case text[0] == '{':
		f.closers = append(f.closers, "}")
	case text[0] == '}' && last >= 0:
		meant = f.closers[last]
		f.closers = f.closers[:last]
		return meant, 1
	case text[0] == '\\':
		group := formulaGroup.FindStringSubmatch(text)
		if group == nil {
			break
		}
		if group[1] == "pmod" {
			f.closers = append(f.closers, ")")
			return "(mod ", len(group[0])
		}
		f.closers = append(f.closers, "")
		return "", len(group[0])
	}
	return "", 0
}

func (f *formulaFolder) fold(written string) string {
	if meant, known := formulaSpellings[written]; known {
		return meant
	}
	plain := written
	switch c, _ := utf8.DecodeRuneInString(written); {
	case written == `\ `:
		plain = " "
	case c == '\\':
		if printed, known := texCommands[written[1:]]; known {
			plain = printed
		}
	case c < utf8.RuneSelf || f.symbols.Uses(c):
	case homoglyphs[c] != "":
		plain = homoglyphs[c]
	default:
		plain = plainForm(c)
	}
	// \times prints ×, which in a formula is a product like any other.
	if meant, known := formulaSpellings[plain]; known {
		return meant
	}
	return plain
}

var raisedSigns = strings.NewReplacer("−", "-", "ꜝ", "!")

func isSuperscript(c rune) bool {
	return isSuperscriptDigit(c) || strings.ContainsRune("⁺⁻⁽⁾ꜝᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴷᴹᴺᴾᴿ", c)
}

// isSubscript leaves out ᵢ and ⱼ, which a formula reads as the plain letters.
func isSubscript(c rune) bool { return isSubscriptDigit(c) || c >= 'ₐ' && c <= 'ₜ' }

// WithoutFormulaComments removes the comments from a formula that has been cleaned. In mathematics
// #, % and // may also be operators. So a mark starts no comment inside brackets, and after the
// formula has begun it starts one only if isRemark is true of the rest of its line.
func (l *Lexer) WithoutFormulaComments(text Text, isRemark func(mark string, rest Text) bool) Text {
	if !text.Has("#/%") {
		return text
	}
	openers := l.Symbols.Unused("([{⌊⌈")
	closers := l.Symbols.Unused(")]}⌋⌉")
	depth := 0
	begun := false
	lines := text.SplitLines()
	for i, line := range lines {
		for offset, c := range line.text {
			mark := l.commentMarkAt(line, offset)
			if mark != "" && depth <= 0 && (!begun || isRemark(mark, line.After(offset+len(mark)).Trim())) {
				lines[i] = line.Before(offset)
				break
			}
			switch {
			case strings.ContainsRune(openers, c):
				depth++
			case strings.ContainsRune(closers, c):
				depth--
			}
			begun = begun || c != ' ' && c != '\t'
		}
	}
	if !begun {
		return text // so that the error can point at the mark
	}
	return Join(lines, "\n")
}

// commentMarkAt returns the mark at an offset that could start a comment, or "".
func (l *Lexer) commentMarkAt(line Text, offset int) string {
	if offset > 0 && line.text[offset-1] != ' ' && line.text[offset-1] != '\t' {
		return ""
	}
	for _, mark := range commentMarks {
		if strings.HasPrefix(line.text[offset:], mark) && !l.Symbols.Uses(rune(mark[0])) {
			return mark
		}
	}
	return ""
}
