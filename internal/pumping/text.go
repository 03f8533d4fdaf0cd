package pumping

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"grader/internal/automata"
	"grader/internal/finding"
)

// A char is a character as it was meant, and where it was written.
type char struct {
	r  rune
	at finding.Position
}

var plainForms = func() map[string]string {
	forms := map[string]string{}
	for meant, spellings := range map[string]string{
		"ε": `\epsilon \varepsilon \eps ϵ ɛ`, "λ": `\lambda`, "Σ": `\Sigma ∑`, "ℕ": `\N ℕ`, "l": `\ell`,
		"·": `\cdot \circ \times × ⋅ ∙ ∘`, "*": `\ast \star ∗ ⋆`, "/": `\div ÷ ⁄`, "-": `− – — ‐ ‑`, "^": `ˆ ** \textasciicircum`,
		"|": `\mid \vert \lvert \rvert \| ∣ │`, ":": `\colon`, "∈": `\in ∊`, "∪": `\cup ⋃`, "∃": `\exists`,
		"≤": `\le \leq \leqslant <= ⩽`, "≥": `\ge \geq \geqslant >= ⩾`, "<": `\lt`, ">": `\gt`,
		"≠": `\ne \neq != <> =/=`, "=": `== := ≔`, "≡": `\equiv`, "∧": `\land \wedge &&`, "∨": `\lor \vee`, "¬": `\neg \lnot`,
		"⌊": `\lfloor`, "⌋": `\rfloor`, "⌈": `\lceil`, "⌉": `\rceil`, "{": `\{ \lbrace`, "}": `\} \rbrace`, "#": `\# ♯`,
		" mod ": `\bmod \mod \%`, "^{": `<sup>`, " }": `</sup>`, " frac": `\frac \tfrac \dfrac`,
		" ": "\\, \\; \\: \\! \\quad \\qquad ~ ``` ` $ \\( \\) \\[ \\]",
		"":  `\left \right \big \Big \bigl \bigr \displaystyle`,
	} {
		for spelling := range strings.FieldsSeq(spellings) {
			forms[spelling] = meant
		}
	}
	return forms
}()

var (
	spelling = regexp.MustCompile("^(?:\\\\[a-zA-Z]+|\\\\.|</?sup>|```|=/=|[<>!=:]=|<>|&&|\\*\\*|(?s:.))")
	entity   = regexp.MustCompile(`^&(?:[a-zA-Z]{2,8}|#\d{1,6}|#x[0-9a-fA-F]{1,5});`)
	fence    = regexp.MustCompile("^```[a-z]+\r?\n")
	font     = regexp.MustCompile(`^\\(?:text(?:tt|bf|it|rm|sf)?|math(?:tt|bf|it|rm|sf|cal|bb)|mbox|operatorname|boxed|(pmod))\s*\{`)
)

// A folder turns what people type and paste into plain characters: TeX, Markdown,
// superscripts and look-alikes. It leaves the alphabet's own characters alone.
type folder struct {
	alphabet *automata.Alphabet
	out      []char
	// closers has what each open brace's partner stands for. A font's is dropped.
	closers []string
}

func fold(text string, alphabet *automata.Alphabet) []char {
	f, at := folder{alphabet: alphabet}, finding.Position{Line: 1, Column: 1}
	for text = norm.NFC.String(text); text != ""; {
		meant, size := f.next(text)
		for _, r := range meant {
			f.out = append(f.out, char{r, at})
		}
		for i, r := range text[:size] {
			if at.Column++; r == '\n' || r == '\r' && !strings.HasPrefix(text[i:], "\r\n") {
				at = finding.Position{Line: at.Line + 1, Column: 1}
			}
		}
		text = text[size:]
	}
	return append(f.out, char{end, at})
}

func (f *folder) next(text string) (meant string, size int) {
	first, size := utf8.DecodeRuneInString(text)
	if run := prefix(text, isSuperscript); run != "" && !isSymbol(f.alphabet, first) {
		// There is no raised ! on most keyboards, so aᵖ⁺ᵖ! has a plain one.
		run = prefix(text, func(c rune) bool { return isSuperscript(c) || c == '!' && !isSymbol(f.alphabet, c) })
		return "^{" + strings.NewReplacer("−", "-", "ꜝ", "!").Replace(norm.NFKC.String(run)) + "}", len(run)
	}
	if run := prefix(text, isSubscript); run != "" && !isSymbol(f.alphabet, first) {
		return "_" + norm.NFKC.String(run), len(run)
	}
	if m := font.FindStringSubmatch(text); m != nil {
		if m[1] != "" {
			f.closers = append(f.closers, ")")
			return "(mod ", len(m[0])
		}
		f.closers = append(f.closers, "")
		return "", len(m[0])
	}
	if m := fence.FindString(text); m != "" {
		return " ", len(m)
	}
	if m := entity.FindString(text); m != "" && html.UnescapeString(m) != m {
		return f.plain(html.UnescapeString(m)), len(m)
	}
	switch last := len(f.closers) - 1; {
	case first == '{':
		f.closers = append(f.closers, "}")
	case first == '}' && last >= 0:
		meant, f.closers = f.closers[last], f.closers[:last]
		return meant, size
	}
	if isSymbol(f.alphabet, first) {
		return string(first), size
	}
	written := spelling.FindString(text)
	return f.plain(written), len(written)
}

func (f *folder) plain(written string) string {
	if meant, known := plainForms[written]; known {
		return meant
	}
	first, _ := utf8.DecodeRuneInString(written)
	const cyrillic, latin = "аеорсху", "aeopcxy"
	switch twin := strings.IndexRune(cyrillic, first); {
	case written == `\ ` || unicode.IsSpace(first):
		return " "
	case unicode.Is(unicode.Cf, first):
		return ""
	case strings.ContainsRune(strings.Join(f.alphabet.Names(), ""), first):
		return written
	case twin >= 0:
		return string(latin[twin/2])
	}
	plain := norm.NFKC.String(written)
	if meant, known := plainForms[plain]; known {
		return meant
	}
	return plain
}

func prefix(text string, in func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, in))]
}

func isSuperscript(c rune) bool {
	return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ꜝᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴷᴹᴺᴾᴿ", c)
}

func isSubscript(c rune) bool { return c >= '₀' && c <= '₉' || c >= 'ₐ' && c <= 'ₜ' }
