package notation

import "strings"

var texCommands = byCommand([][2]string{
	{"epsilon varepsilon eps e", "ε"}, {"lambda", "λ"}, {"Lambda", "Λ"}, {"emptyset varnothing empty phi", "∅"},
	{"Sigma", "Σ"}, {"Gamma", "Γ"}, {"delta", "δ"}, {"Delta", "Δ"}, {"bot perp", "⊥"},
	{"cup bigcup", "∪"}, {"vee lor", "∨"}, {"mid vert textbar", "|"}, {"cdot circ bullet", "·"}, {"ast star", "*"},
	{"to rightarrow longrightarrow Rightarrow Longrightarrow mapsto implies", "→"}, {"leftarrow gets", "←"},
	{"leftrightarrow", "↔"}, {"vdash", "⊢"}, {"times", "×"}, {"ni", "∋"}, {"langle", "<"}, {"rangle", ">"}, {"prime", "'"}, {"dots ldots", ".."},
	{"lbrace", "{"}, {"rbrace", "}"}, {"quad qquad", " "}, {"newline cr", "\n"},
	{"left right big Big bigl bigr Bigl Bigr displaystyle hline toprule midrule bottomrule centering nonumber notag", ""},
})

func byCommand(groups [][2]string) map[string]string {
	m := map[string]string{}
	for _, group := range groups {
		for command := range strings.FieldsSeq(group[0]) {
			m[command] = group[1]
		}
	}
	return m
}

var (
	texCommand     = lazily(`\\\\|\\([a-zA-Z]+)(?:\{\})?`)
	texEnvironment = lazily(`\\begin\{(?:array|tabular)\}\{[^{}]*\}|\\(?:begin|end)\{[a-zA-Z*]+\}`)
	texFont        = lazily(`\\(?:text(?:tt|bf|it|rm|sf)?|math(?:tt|bf|it|rm|sf|cal)|mbox|operatorname|boxed)\s*\{((?:[^{}]|\{[^{}]*\})*)\}`)
	texArrow       = lazily(`\\xrightarrow\s*\{([^{}]*)\}|\\(?:stackrel|overset)\s*\{([^{}]*)\}\s*\{\s*→\s*\}`)
	texSubscript   = lazily(`_\{(?:(\d+)|(\pL[\pL\d]*))\}`)
	texPrime       = lazily(`\^(?:\{('+)\}|('))`)
	texSpace       = lazily(`\\[,;:! ]`)
	texRowEnd      = lazily(`\\\\(?:\[\w+\])?`)
	ampersand      = lazily(`&`)
	// A formula in running text, by Pandoc's rule: no space just inside the dollars.
	inlineFormula = lazily(`(^|[^\\\pL\d$])\$([\pL\d\\({\[<*→←↔](?:(?:\\.|[^$\n\\])*[^$\s\\])?)\$`)
	lineFormula   = lazily(`(?m)^[ \t]*(?:\$\$?((?:\\.|[^$\n\\])*)\$\$?|\\\[(.*)\\\]|\\\((.*)\\\)|\$\$|\\\[|\\\])[ \t]*$`)
)

// withoutTeX turns TeX into the characters that it would print, and reports
// whether there was any.
func (s *symbols) withoutTeX(text span) (plain span, wasTeX bool) {
	if !strings.ContainsAny(text.text, `\$_`) {
		return text, false
	}
	groups := func(g []span) span { return join(g[1:], "") }
	plain = text.replaceText(texEnvironment, "").replace(texCommand, func(g []span) span {
		if meant, known := texCommands[g[1].text]; known {
			return spanAt(meant, g[0].at())
		}
		return g[0]
	})
	plain = plain.replace(texFont, groups).replace(texFont, groups).replace(texPrime, groups).replace(texArrow, func(g []span) span {
		return join([]span{spanAt(" -", g[0].at()), groups(g), spanAt("→ ", g[0].end())}, "")
	})
	plain = s.withoutDelimiters(plain, plain.text != text.text)
	hasRows := !s.uses('&') && strings.Contains(text.text, "&") && strings.Contains(text.text, `\\`)
	wasTeX = hasRows || plain.text != text.text
	plain = plain.replace(texSubscript, func(g []span) span {
		if g[1].empty() {
			return spanAt("_"+g[2].text, g[0].at())
		}
		return spanAt(subscripted(g[1].text), g[0].at())
	})
	if !wasTeX {
		return plain, false
	}
	if !s.uses('\\') {
		plain = plain.replaceText(texRowEnd, "\n")
	}
	if !s.uses('&') {
		plain = plain.replaceText(ampersand, "\t")
	}
	return plain.replace(texSpace, func(g []span) span {
		if s.has(g[0].text[1:]) {
			return g[0]
		}
		return spanAt(" ", g[0].at())
	}), true
}

// withoutDelimiters removes the marks around formulas. A dollar may also be a
// stack symbol, and \( an escaped bracket.
func (s *symbols) withoutDelimiters(text span, hasCommands bool) span {
	text = text.replace(lineFormula, func(g []span) span {
		opener := g[0].trim().text
		isDelimiter := !s.uses('$')
		if opener[0] == '\\' {
			isDelimiter = hasCommands || s.lacks(rune(opener[1]))
		}
		if isDelimiter {
			return join(g[1:], "")
		}
		return g[0]
	})
	if s.uses('$') {
		return text
	}
	return text.replace(inlineFormula, func(g []span) span {
		if !balanced(g[2].text) {
			return g[0]
		}
		return join(g[1:], "")
	})
}
