package notation

import (
	"strings"
	"unicode"

	"grader/internal/finding"
	"grader/internal/grammar"
)

var (
	bracketedName = lazily(`^<\s*[\pL\d][^<>]{0,80}>`)
	quotedText    = lazily(`^(?:"([^"]+)"|'([^']+)')`)
	// A capital with its index and primes.
	capitalName  = lazily(`^\p{Lu}(?:_[\pL\d]|[₀-₉])*'*`)
	emptyInWords = lazily(`(?i)^(?:empty (?:string|word)|\(empty\))$`)
	leadingWord  = lazily(`^\pL{1,64}`)
	nameSuffix   = lazily(`^(?:[₀-₉]|_[\pL\d])`)
)

// body reads a rule's alternatives.
func (g *grammarReader) body(head grammar.Variable, rule ruleText, separators string) error {
	rest, at := rule.body, rule.head.at()
	for {
		alternative := rest.trimLeft(" \t")
		symbols, n, derives, err := g.alternative(alternative, separators)
		if err != nil {
			return err
		}
		if g.size += 1 + len(symbols); g.size > maxSize {
			return finding.OverLimit(maxSize, finding.GrammarSymbols).At(at)
		}
		if !alternative.empty() {
			at = alternative.at()
		}
		if derives {
			g.doc.Grammar().AddRule(head, symbols...)
			g.doc.RuleAt = append(g.doc.RuleAt, at)
		} else if rule.body.text != "∅" {
			g.note(finding.AlternativeWithoutWords(alternative.before(n).trim().text).At(at))
		}
		if n == 0 && !g.fromJFLAP {
			g.note(finding.EmptyAlternative().At(at))
		}
		if rest = alternative.after(n); rest.empty() {
			return nil
		}
		if g.fromJFLAP || rest.text[0] == '/' {
			g.note(finding.SeparatesAlternatives(rest.text[:1]).At(rest.at()))
		}
		rest = rest.after(1)
	}
}

// alternative reads up to the next separator, and returns the length read. ∅
// derives nothing, so it makes no rule.
func (g *grammarReader) alternative(text span, separators string) (symbols []grammar.Symbol, length int, derives bool, err error) {
	whole := text
	if end := strings.IndexAny(text.text, separators); end >= 0 {
		whole = text.before(end)
	}
	word := whole.trim()
	if v, known := g.spellings[word.text]; !known || int(v) >= g.withRules {
		switch {
		case g.symbols.isEmptySet(word.text):
			return nil, len(whole.text), false, nil
		case word.text == "E" && !g.fromJFLAP && !g.symbols.has("E"):
			return nil, 0, false, finding.UnclearE().At(word.at())
		case g.standsForEmptyWord(word.text):
			g.note(finding.ReadAsEmptyWord(word.text).At(word.at()))
			return nil, len(whole.text), true, nil
		}
	}
	spaced := strings.ContainsAny(word.text, " \t")
	for length < len(text.text) && !strings.Contains(separators, text.text[length:length+1]) {
		rest := text.after(length)
		if blank := len(rest.text) - len(strings.TrimLeft(rest.text, " \t·")); blank > 0 && g.symbols.prefix(rest.text) == 0 {
			length += blank
			continue
		}
		startsWord := length == 0 || strings.ContainsAny(text.text[length-1:length], " \t")
		found, n, err := g.symbol(rest, startsWord, spaced)
		if err != nil {
			return nil, 0, false, err
		}
		symbols, length = append(symbols, found...), length+n
	}
	return symbols, length, true, nil
}

// standsForEmptyWord reports whether an alternative means ε in a way that needs a note.
func (g *grammarReader) standsForEmptyWord(word string) bool {
	if g.fromJFLAP && (g.symbols.isEmptyWord(word) || word == "!" && !g.symbols.has("!")) {
		return true
	}
	if emptyInWords.MatchString(word) && !g.symbols.open() {
		return !g.symbols.spells(strings.ReplaceAll(word, " ", ""))
	}
	return word != "E" && g.symbols.isStandIn(word)
}

// symbol reads what rest starts with: a variable, terminals, or ε.
func (g *grammarReader) symbol(rest span, startsWord, spaced bool) ([]grammar.Symbol, int, error) {
	if m := rest.match(bracketedName); m != nil && !g.fromJFLAP {
		_, known := g.byKey[variableKey(m[0])]
		isUndefined := !known && g.symbols.lacks('<') && !g.symbols.isEmptyWord(m[0].text)
		if isUndefined || known && !g.isTerminalBracket(m[0]) {
			return g.variable(m[0])
		}
	}
	variable := longestPrefix(rest.text, g.longest, func(name string) bool { _, ok := g.spellings[name]; return ok })
	terminal := g.symbols.prefix(rest.text)
	if n := g.symbols.spelling(rest.text, emptyWordSpellings); n > variable {
		return nil, n, nil
	}
	switch capital := g.capital(rest, variable); {
	case terminal == 0 && capital > variable:
		if word := leadingWord.FindString(rest.text); len(word) > 1 && g.symbols.has(strings.ToLower(word)) {
			return nil, 0, finding.StrayVariable(word, strings.ToLower(word)).At(rest.at())
		}
		return g.variable(rest.before(capital))
	case variable > 0 && variable >= terminal:
		name := rest.before(variable)
		endsWord := variable == len(rest.text) || strings.ContainsAny(rest.text[variable:variable+1], " \t|")
		g.recordUse(name, startsWord && endsWord, spaced)
		return []grammar.Symbol{g.spellings[name.text].Symbol()}, variable, nil
	case terminal == 0 && !g.fromJFLAP && rest.match(quotedText) != nil:
		return g.quoted(rest.match(quotedText))
	case terminal == 0 && !g.symbols.open() && strings.ContainsAny(rest.text[:1], "()*+?[]{}"):
		return nil, 0, finding.OperatorInRule(rest.text[:1]).At(rest.at())
	}
	a, n, err := g.symbols.next(rest)
	return []grammar.Symbol{grammar.Terminal(a)}, n, err
}

// capital returns the length of the capital that rest starts with, given that of the
// longest known variable. S' or S₁ with no rules is still a name of its own, not S
// and something.
func (g *grammarReader) capital(rest span, known int) int {
	c, size := rest.first()
	if !unicode.IsUpper(c) {
		return 0
	}
	endsAtKnown := known > 0 && !nameSuffix.MatchString(rest.text[known:]) && g.primeIsQuote(rest.after(known))
	if g.fromJFLAP || endsAtKnown {
		return size
	}
	return len(capitalName.FindString(rest.text))
}

// isTerminalBracket reports whether <S> is S between the terminals < and >,
// which it is if the alphabet has them and S's rules are not written so.
func (g *grammarReader) isTerminalBracket(name span) bool {
	return g.symbols.has("<") && g.symbols.has(">") && !g.bracketed[variableKey(name)]
}

func (g *grammarReader) primeIsQuote(rest span) bool {
	m := rest.match(quotedText)
	return !strings.HasPrefix(rest.text, "'") || g.symbols.uses('\'') || m != nil && g.symbols.spells(m[2].text)
}

func (g *grammarReader) variable(name span) ([]grammar.Symbol, int, error) {
	v, known := g.byKey[variableKey(name)]
	if !known {
		if similar := g.lookalike(name); similar != "" {
			return nil, 0, finding.StrayVariable(name.String(), similar).At(name.at())
		}
		var err error
		if v, err = g.declare(name); err != nil {
			return nil, 0, err
		}
		g.note(finding.VariableWithoutRules(name.String()).At(name.at()))
	}
	g.certain[v] = true
	return []grammar.Symbol{v.Symbol()}, len(name.text), nil
}

// lookalike returns the variable or the zero that a name with no rules may be a slip for.
func (g *grammarReader) lookalike(name span) string {
	if name.text == "O" && g.symbols.has("0") {
		return "0"
	}
	return g.outlines[outline(variableKey(name))]
}

func (g *grammarReader) quoted(m []span) ([]grammar.Symbol, int, error) {
	text := join(m[1:], "")
	if g.symbols.isEmptyWord(text.text) {
		return nil, len(m[0].text), nil
	}
	word, err := g.symbols.quoted(text)
	symbols := make([]grammar.Symbol, len(word))
	for i, a := range word {
		symbols[i] = grammar.Terminal(a)
	}
	return symbols, len(m[0].text), err
}

// recordUse notices a name such as S1 where S is a variable and 1 a terminal.
// Spaces settle it; so, with a note, does being a whole alternative.
func (g *grammarReader) recordUse(name span, wholeWord, spaced bool) {
	v := g.spellings[name.text]
	n := longestPrefix(name.text, g.longest, func(prefix string) bool {
		_, ok := g.spellings[prefix]
		_, restIsVariable := g.spellings[name.text[len(prefix):]]
		return ok && prefix != name.text && (restIsVariable || g.symbols.spells(name.text[len(prefix):]))
	})
	split := name.text[:n] + " " + name.text[n:]
	switch {
	case n == 0 || wholeWord && spaced:
		g.certain[v] = true
	case wholeWord && v != 0:
		g.certain[v] = true
		g.note(finding.OneVariable(name.String(), split).At(name.at()))
	default:
		g.doubts = append(g.doubts, doubt{variable: v, name: name, split: split})
	}
}
