package scan

import "strings"

var texCommands = bySpelling([][2]string{
	{"epsilon varepsilon eps e", "ε"}, {"lambda", "λ"}, {"Lambda", "Λ"}, {"emptyset varnothing empty phi", "∅"},
	{"Sigma", "Σ"}, {"Gamma", "Γ"}, {"delta", "δ"}, {"Delta", "Δ"}, {"bot perp", "⊥"},
	{"cup bigcup", "∪"}, {"vee lor", "∨"}, {"mid vert textbar", "|"}, {"cdot circ bullet", "·"}, {"ast star", "*"},
	{"to rightarrow longrightarrow Rightarrow Longrightarrow mapsto implies", "→"}, {"leftarrow gets", "←"},
	{"leftrightarrow", "↔"},
	{"vdash", "⊢"},
	{"times", "×"},
	{"ni", "∋"},
	{"langle", "<"},
	{"rangle", ">"},
	{"prime", "'"},
	{"dots ldots", ".."},
	{"lbrace", "{"}, {"rbrace", "}"}, {"quad qquad", " "}, {"newline cr", "\n"},
	{
		"left right big Big bigl bigr Bigl Bigr displaystyle hline toprule midrule bottomrule centering nonumber notag",
		"",
	},
})

// bySpelling takes pairs of spellings, separated by spaces, and what they all mean.
func bySpelling(groups [][2]string) map[string]string {
	m := map[string]string{}
	for _, group := range groups {
		for spelling := range strings.FieldsSeq(group[0]) {
			m[spelling] = group[1]
		}
	}
	return m
}

// texFonts are the commands that only change how their argument looks.
const texFonts = `text(?:tt|bf|it|rm|sf)?|math(?:tt|bf|it|rm|sf|cal)|mbox|operatorname|boxed`

var (
	texCommand     = Lazy(`\\\\|\\([a-zA-Z]+)(?:\{\})?`)
	texEnvironment = Lazy(`\\begin\{(?:array|tabular)\}\{[^{}]*\}|\\(?:begin|end)\{[a-zA-Z*]+\}`)
	texFont        = Lazy(`\\(?:` + texFonts + `)\s*\{((?:[^{}]|\{[^{}]*\})*)\}`)
	texArrow       = Lazy(`\\xrightarrow\s*\{([^{}]*)\}|\\(?:stackrel|overset)\s*\{([^{}]*)\}\s*\{\s*→\s*\}`)
	texSubscript   = Lazy(`_\{(?:(\d+)|(\pL[\pL\d]*))\}`)
	texPrime       = Lazy(`\^(?:\{('+)\}|('))`)
	texSpace       = Lazy(`\\[,;:! ]`)
	texRowEnd      = Lazy(`\\\\(?:\[\w+\])?`)
	ampersand      = Lazy(`&`)
	// A formula in running text, by Pandoc's rule: no space just inside the dollars.
	inlineFormula = Lazy(`(^|[^\\\pL\d$])\$([\pL\d\\({\[<*→←↔](?:(?:\\.|[^$\n\\])*[^$\s\\])?)\$`)
	lineFormula   = Lazy(`(?m)^[ \t]*(?:\$\$?((?:\\.|[^$\n\\])*)\$\$?|\\\[(.*)\\\]|\\\((.*)\\\)|\$\$|\\\[|\\\])[ \t]*$`)
)

// withoutTeX turns TeX into the characters that it would print, and reports
// whether there was any.
func (s *Symbols) withoutTeX(text Text) (plain Text, wasTeX bool) {
	if !strings.ContainsAny(text.text, `\$_`) {
		return text, false
	}
	groups := func(g []Text) Text { return Concat(g[1:]...) }
	plain = text.ReplaceText(texEnvironment, "").Replace(texCommand, func(g []Text) Text {
		if meant, known := texCommands[g[1].text]; known {
			return TextAt(meant, g[0].At())
		}
		return g[0]
	})
	// Twice, since one font may be inside another.
	plain = plain.Replace(texFont, groups).Replace(texFont, groups).Replace(texPrime, groups)
	plain = plain.Replace(texArrow, func(g []Text) Text {
		return Concat(TextAt(" -", g[0].At()), groups(g), TextAt("→ ", g[0].End()))
	})
	plain = s.withoutDelimiters(plain, plain.text != text.text)
	hasRows := !s.Uses('&') && strings.Contains(text.text, "&") && strings.Contains(text.text, `\\`)
	wasTeX = hasRows || plain.text != text.text
	plain = plain.Replace(texSubscript, func(g []Text) Text {
		if g[1].IsEmpty() {
			return TextAt("_"+g[2].text, g[0].At())
		}
		return TextAt(Subscripted(g[1].text), g[0].At())
	})
	if !wasTeX {
		return plain, false
	}
	if !s.Uses('\\') {
		plain = plain.ReplaceText(texRowEnd, "\n")
	}
	if !s.Uses('&') {
		plain = plain.ReplaceText(ampersand, "\t")
	}
	return plain.Replace(texSpace, func(g []Text) Text {
		if s.Has(g[0].text[1:]) {
			return g[0]
		}
		return TextAt(" ", g[0].At())
	}), true
}

// withoutDelimiters removes the marks around formulas. A dollar may also be a
// stack symbol, and \( an escaped bracket.
func (s *Symbols) withoutDelimiters(text Text, hasCommands bool) Text {
	text = text.Replace(lineFormula, func(g []Text) Text {
		opener := g[0].Trim().text
		isDelimiter := !s.Uses('$')
		if opener[0] == '\\' {
			isDelimiter = hasCommands || s.Lacks(rune(opener[1]))
		}
		if isDelimiter {
			return Concat(g[1:]...)
		}
		return g[0]
	})
	if s.Uses('$') {
		return text
	}
	return text.Replace(inlineFormula, func(g []Text) Text {
		if !Balanced(g[2].text) {
			return g[0]
		}
		return Concat(g[1:]...)
	})
}
