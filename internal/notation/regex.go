package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/regex"
	"grader/internal/theory/language"
)

var (
	// "R =", "L(M) =" or "regex:" before the expression.
	regexName  = lazily(`^(?:\pL[\d₀-₉_]*(?:\(\w+\))?\s*=|\pL[\pL ]{1,30}[:=])\s*`)
	numbering  = lazily(`^\d{1,2}\. `)
	brokenLine = lazily(`[|∪+(·∘]\n|\n[|∪+)·∘*]`)
)

// expression reads a regex from text: it strips a name and delimiters, and joins
// lines that were plainly broken in the middle.
func (r *reader) expression(lines []span) (*Document, error) {
	if !r.symbols.open() {
		lines = r.withoutTitle(lines, func(span) bool { return r.Expect != language.Regexes && len(lines) > 2 })
	}
	depth := 0
	for i, line := range lines[1:] {
		previous := lines[i].trim()
		depth += strings.Count(previous.text, "(") - strings.Count(previous.text, ")")
		if depth <= 0 && !brokenLine.MatchString(previous.text+"\n"+line.trim().text) {
			return nil, finding.SeveralExpressions().At(line.trim().at())
		}
	}
	text := join(lines, "\n").trim()
	if g := text.match(regexName); g != nil && !r.symbols.uses('=') && !r.symbols.uses(':') {
		text = text.after(len(g[0].text))
	}
	if r.symbols.lacks(';') {
		text = text.trimRight("; ")
	}
	text = r.withoutDelimiters(text)
	if number := numbering.FindString(text.text); number != "" && strings.Count(text.text, ".") == 1 && !r.symbols.uses('.') {
		return nil, finding.UnclearNumbering(strings.TrimSpace(number)).At(text.at())
	}
	if text.empty() {
		return nil, finding.Empty().At(text.at())
	}
	return r.parseExpression(text, false)
}

// withoutDelimiters strips L(…), quotes, slashes and anchors, unless they may be symbols.
func (r *reader) withoutDelimiters(text span) span {
	if call, ok := text.within("L", ""); ok && r.symbols.lacks('L') {
		if inside, ok := call.bracketed("()"); ok {
			text = inside
		}
	}
	for _, pair := range [][2]string{{`"`, `"`}, {`'`, `'`}, {"/", "/"}, {"^", "$"}, {"^", ""}, {"", "$"}} {
		inside, ok := text.within(pair[0], pair[1])
		marks := pair[0] + pair[1]
		if !ok || inside.empty() || r.symbols.unused(marks) != marks || strings.ContainsAny(inside.text, strings.TrimPrefix(marks, "^")) {
			continue
		}
		// One anchor alone may be a symbol, or stand for ε as in "a|$".
		isAlternative := strings.Trim(inside.text, "|") != inside.text || strings.HasPrefix(inside.text, "+")
		if len(marks) == 2 || !r.symbols.open() && !isAlternative {
			text = inside
		}
	}
	return text
}

func (r *reader) parseExpression(text span, fromJFLAP bool) (*Document, error) {
	tokens, err := r.regexTokens(text, fromJFLAP)
	if err != nil {
		return nil, err
	}
	if err := r.settleDots(tokens); err != nil {
		return nil, err
	}
	use, err := r.settlePluses(tokens, fromJFLAP)
	if err != nil {
		return nil, err
	}
	p := regexParser{reader: r, tokens: tokens}
	e, err := p.union()
	if err != nil {
		return nil, err
	}
	if t := p.tokens[0]; t.kind != tokenEnd {
		return nil, finding.Unopened(t.text).At(t.at())
	}
	if use.chosen && !r.symbols.open() && (!fromJFLAP || use.repeats > 0) {
		switch read := WriteRegex(e, r.symbols.alphabet); {
		case use.repeats == 0:
			r.note(finding.PlusAsUnion(read).At(use.at))
		case use.unions == 0:
			r.note(finding.PlusAsRepeat(read).At(use.at))
		default:
			r.note(finding.PlusBothWays(read).At(use.at))
		}
	}
	return &Document{Language: language.OfRegex(r.Alphabet, e), ChosePlus: use.chosen && !fromJFLAP}, nil
}

// A regexParser descends by precedence: union, concatenation, repeats. The lexer
// has already limited the nesting.
type regexParser struct {
	*reader
	tokens   []token // ends with tokenEnd, which is never taken
	expanded int     // copies that counts have made
}

func (p *regexParser) take() token {
	t := p.tokens[0]
	p.tokens = p.tokens[1:]
	return t
}

func (p *regexParser) limited(e *regex.Expr) (*regex.Expr, error) {
	if e.Size() > maxSize {
		return nil, finding.OverLimit(maxSize, finding.ExpandedParts).At(p.tokens[0].at())
	}
	return e, nil
}

func (p *regexParser) union() (*regex.Expr, error) {
	var alternatives []*regex.Expr
	for size := 0; ; p.take() {
		t := p.tokens[0]
		endsUnion := len(alternatives) > 0 && (t.kind == tokenClose || t.kind == tokenEnd)
		if t.kind == tokenUnion || endsUnion {
			p.note(finding.EmptyAlternative().At(t.at()))
		}
		e, err := p.concatenation()
		if err != nil {
			return nil, err
		}
		alternatives, size = append(alternatives, e), size+e.Size()
		if p.tokens[0].kind != tokenUnion || size > maxSize {
			return p.limited(regex.Union(alternatives...))
		}
	}
}

func (p *regexParser) concatenation() (*regex.Expr, error) {
	var factors []*regex.Expr
	for size := 0; size <= maxSize; {
		switch t := p.tokens[0]; {
		case t.kind == tokenRepeat:
			return nil, finding.NothingToRepeat(t.text).At(t.at())
		case t.kind == tokenConcat:
			if p.take(); len(factors) == 0 || !p.tokens[0].startsOperand() {
				return nil, finding.MissingOperand(t.text).At(t.at())
			}
		case !t.startsOperand():
			return p.limited(regex.Concat(factors...))
		}
		e, err := p.factor()
		if err != nil {
			return nil, err
		}
		factors, size = append(factors, e), size+e.Size()
	}
	return p.limited(regex.Concat(factors...))
}

func (p *regexParser) factor() (*regex.Expr, error) {
	t := p.take()
	e := t.operand
	if t.kind == tokenOpen {
		var err error
		if e, err = p.union(); err != nil {
			return nil, err
		}
		closer := string(")]}"[strings.IndexByte("([{", t.text[0])])
		switch next := p.tokens[0]; {
		case next.kind == tokenEnd:
			return nil, finding.Unclosed(t.text).At(t.at())
		case next.text != closer:
			return nil, finding.Expected(closer, next.text).At(next.at())
		}
		p.take()
	}
	for p.tokens[0].kind == tokenRepeat {
		t := p.take()
		// Work is counted too, or a{9999}{0} could be repeated for free.
		copies := max(t.least, t.most)
		if p.expanded += copies; p.expanded > 4*maxSize || max(copies, 1)*e.Size() > maxSize {
			return nil, finding.OverLimit(maxSize, finding.ExpandedParts).At(t.at())
		}
		e = repeated(e, t.least, t.most)
	}
	return e, nil
}

func repeated(e *regex.Expr, least, most int) *regex.Expr {
	copies := func(e *regex.Expr, n int) []*regex.Expr { return slices.Repeat([]*regex.Expr{e}, n) }
	switch {
	case most != unbounded:
		return regex.Concat(append(copies(e, least), copies(regex.Optional(e), most-least)...)...)
	case least == 0:
		return regex.Star(e)
	}
	return regex.Concat(append(copies(e, least-1), regex.Plus(e))...)
}
