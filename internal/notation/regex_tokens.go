package notation

import (
	"strconv"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/regex"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenOperand
	tokenOpen
	tokenClose
	tokenUnion
	tokenConcat
	tokenRepeat
	// These two become one of the above once the whole expression is known.
	tokenPlus
	tokenDot
)

const unbounded = -1

type token struct {
	span
	kind        tokenKind
	operand     *regex.Expr
	least, most int  // for a repeat
	spaced      bool // there is a space on each side
}

func (t token) endsOperand() bool {
	return t.kind == tokenOperand || t.kind == tokenClose || t.kind == tokenRepeat || t.kind == tokenPlus || t.kind == tokenDot
}

func (t token) startsOperand() bool {
	return t.kind == tokenOperand || t.kind == tokenOpen || t.kind == tokenDot
}

// isProgrammers reports whether the token is one that textbooks do not use.
func (t token) isProgrammers() bool {
	isClass := t.kind == tokenOperand && (t.text[0] == '[' || t.text == `\d`)
	isCount := t.kind == tokenRepeat && t.text[0] == '{'
	return isClass || isCount || t.text == "?"
}

type regexLexer struct {
	*reader
	fromJFLAP bool
	tokens    []token
	open      []byte // the unclosed brackets
	// These say which dialect the text is in, where a mark could be of either.
	programmers, usesSets, capitalSymbols bool
}

var (
	power         = lazily(`^\^\s*(?:\{\s*([*+]|\d+)\s*\}|\(([*+]|\d+)\)|([*+]|\d+))`)
	count         = lazily(`^\{\s*(\d*)\s*(,?)\s*(\d*)\s*\}`)
	starFollows   = lazily(`^\s*(?:[*⁺]|\^\{?[*+])`)
	setAsOperand  = lazily(`(?:^|[(|∪·∘])\s*\{|\}\s*[*^⁺]`)
	alternativeOf = lazily(`^\s*(?:$|[)|+∪,}\]])`)
)

func (r *reader) regexTokens(text span, fromJFLAP bool) ([]token, error) {
	l := regexLexer{
		reader: r, fromJFLAP: fromJFLAP, tokens: make([]token, 0, min(len(text.text), 256)+1),
		programmers:    strings.ContainsAny(text.text, "[?"),
		usesSets:       strings.ContainsAny(text.text, "{}") && setAsOperand.MatchString(text.text),
		capitalSymbols: strings.ContainsFunc(text.text, func(c rune) bool { return c != 'U' && c >= 'A' && c <= 'Z' }),
	}
	for rest := text.trim(); !rest.empty(); {
		t, n, err := l.next(rest)
		if err != nil {
			return nil, err
		}
		offset := len(text.text) - len(rest.text)
		t.span = rest.before(n)
		t.spaced = offset > 0 && text.text[offset-1] == ' ' && strings.HasPrefix(rest.text[n:], " ")
		if l.tokens = append(l.tokens, t); len(l.tokens) > 2*maxSize {
			return nil, finding.OverLimit(maxSize, finding.ExpandedParts).At(t.at())
		}
		rest = rest.after(n).trimLeft(" \t\n")
	}
	return append(l.tokens, token{kind: tokenEnd, span: text.after(len(text.text))}), nil
}

func (l *regexLexer) afterOperand() bool {
	return len(l.tokens) > 0 && l.tokens[len(l.tokens)-1].endsOperand()
}

func operand(e *regex.Expr) token { return token{kind: tokenOperand, operand: e} }

func repeat(least, most int) token { return token{kind: tokenRepeat, least: least, most: most} }

func anyOf(symbols []automata.Symbol) token {
	subs := make([]*regex.Expr, len(symbols))
	for i, a := range symbols {
		subs[i] = regex.Symbol(a)
	}
	return operand(regex.Union(subs...))
}

// anySymbol is Σ, which means little until the alphabet is known.
func (r *reader) anySymbol() token {
	r.usesAnySymbol = true
	return anyOf(r.symbols.all())
}

// next reads one token. The alphabet comes first, except that an operator which
// is also a symbol needs its backslash wherever it could be an operator.
func (l *regexLexer) next(rest span) (token, int, error) {
	c, size := rest.first()
	if n := l.symbols.spelling(rest.text, emptyWordSpellings); n > 0 {
		return operand(regex.EmptyWord()), n, nil
	}
	if n := l.symbols.spelling(rest.text, emptySetSpellings); n > 0 {
		return operand(regex.EmptySet()), n, nil
	}
	if n := l.symbols.prefix(rest.text); n > 0 {
		switch {
		case n == size && strings.HasPrefix(rest.text, "^{") && power.MatchString(rest.text) && l.symbols.lacks('{'):
			return l.power(rest)
		case n > size || !strings.ContainsRune("()|*+?", c):
			return l.symbol(rest)
		case strings.ContainsRune("*+?", c) && !l.afterOperand():
			l.note(finding.OperatorAsSymbol(string(c)).At(rest.at()))
			return l.symbol(rest)
		}
		l.note(finding.SymbolAsOperator(string(c)).At(rest.at()))
	}
	if t, n, err := l.operator(rest); n > 0 || err != nil {
		return t, n, err
	}
	if c == '!' && l.fromJFLAP {
		return operand(regex.EmptyWord()), size, nil
	}
	if n := l.standIn(rest); n > 0 {
		l.note(finding.ReadAsEmptyWord(rest.text[:n]).At(rest.at()))
		return operand(regex.EmptyWord()), n, nil
	}
	if strings.ContainsRune("-∖∩¬", c) && !l.symbols.open() && !l.symbols.uses(c) {
		return token{}, 0, finding.SetOperator(string(c)).At(rest.at())
	}
	if c == '"' || c == '\'' {
		if end := strings.IndexRune(rest.text[1:min(len(rest.text), 4*maxName)], c); end > 0 {
			word, err := l.symbols.quoted(rest.slice(1, end+1))
			factors := make([]*regex.Expr, len(word))
			for i, a := range word {
				factors[i] = regex.Symbol(a)
			}
			return operand(regex.Concat(factors...)), end + 2, err
		}
	}
	return l.symbol(rest)
}

// standIn returns the length of a stand-in for ε that is a whole alternative, or 0.
func (l *regexLexer) standIn(rest span) int {
	if l.afterOperand() && l.tokens[len(l.tokens)-1].kind != tokenPlus {
		return 0
	}
	const longest = len("empty")
	n := longestPrefix(rest.text, longest, l.symbols.isStandIn)
	if n == 0 || !alternativeOf.MatchString(rest.text[n:]) {
		return 0
	}
	return n
}

func (l *regexLexer) symbol(rest span) (token, int, error) {
	a, n, err := l.symbols.next(rest)
	return operand(regex.Symbol(a)), n, err
}

// operator returns a length of 0 if rest starts with no operator.
func (l *regexLexer) operator(rest span) (token, int, error) {
	c, size := rest.first()
	switch c {
	case '*':
		return repeat(0, unbounded), size, nil
	case '⁺':
		return repeat(1, unbounded), size, nil
	case '?':
		return repeat(0, 1), size, nil
	case '+':
		return token{kind: tokenPlus}, size, nil
	case '.':
		return token{kind: tokenDot}, size, nil
	case '|', '∪', '∨':
		return token{kind: tokenUnion}, size, nil
	case '∘', '·', '•', '°':
		return token{kind: tokenConcat}, size, nil
	case 'Σ':
		return l.anySymbol(), size, nil
	case '^':
		if strings.HasPrefix(rest.text, "^+") && !l.afterOperand() && l.standIn(rest) > 0 {
			return token{}, 0, nil // the ε of "^+a"
		}
		return l.power(rest)
	case '{':
		return l.brace(rest)
	case '[':
		return l.class(rest)
	case '(':
		if strings.HasPrefix(rest.text, "(?:") {
			size = 3
		}
		return l.opening(rest, size)
	case ')', ']', '}':
		l.open = l.open[:max(len(l.open)-1, 0)]
		return token{kind: tokenClose}, size, nil
	}
	if strings.HasPrefix(rest.text, `\d`) {
		digits, err := l.symbols.between('0', '9', rest.before(2))
		return anyOf(digits), 2, err
	}
	return token{kind: tokenUnion}, l.unionWord(rest), nil
}

// unionWord returns the length of a set's comma, or of a U or "or" that can only
// mean union, or 0.
func (l *regexLexer) unionWord(rest span) int {
	inSet := len(l.open) > 0 && l.open[len(l.open)-1] == '{'
	switch c := rest.text[0]; {
	case c == ',' && inSet:
		return 1
	case !l.afterOperand():
	case c == 'U':
		mayBeSymbol := l.symbols.open() && l.capitalSymbols || alternativeOf.MatchString(rest.text[1:])
		if !mayBeSymbol {
			return 1
		}
	case c == 'u' && l.symbols.lacks('u'):
		return 1
	case !l.symbols.open() && (strings.HasPrefix(rest.text, "or ") || strings.HasPrefix(rest.text, "OR ")):
		return 2
	}
	return 0
}

func (l *regexLexer) opening(rest span, size int) (token, int, error) {
	if l.open = append(l.open, rest.text[0]); len(l.open) > maxNesting {
		return token{}, 0, finding.OverLimit(maxNesting, finding.NestedLevels).At(rest.at())
	}
	return token{kind: tokenOpen}, size, nil
}

// times reads a count, which past the size limit need not be exact.
func times(digits span) int {
	n, err := strconv.Atoi(digits.text)
	if err != nil {
		return maxSize + 1
	}
	return min(n, maxSize+1)
}

func (l *regexLexer) power(rest span) (token, int, error) {
	g := rest.match(power)
	if g == nil {
		if l.standIn(rest) > 0 {
			return token{}, 0, nil
		}
		return token{}, 0, finding.BadPower().At(rest.at())
	}
	switch exponent := join(g[1:], ""); {
	case exponent.text == "*":
		return repeat(0, unbounded), len(g[0].text), nil
	case exponent.text == "+":
		return repeat(1, unbounded), len(g[0].text), nil
	case len(g[3].text) > 1 && strings.ContainsFunc(g[3].text[1:], l.symbols.uses):
		return token{}, 0, finding.UnclearPower(g[3].text).At(rest.at())
	default:
		return repeat(times(exponent), times(exponent)), len(g[0].text), nil
	}
}
