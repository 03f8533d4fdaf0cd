package notation

import (
	"strings"

	"grader/internal/finding"
	"grader/internal/theory/language"
)

const namePattern = `<[^<>]+>|\[[^\[\]]+\]|[\pL_][\pL\d_'₀-₉-]*(?:\{[^{}]*\})?`

var (
	strongArrow = lazily(`→|::?=`)
	// = and : are arrows only in a text that has no other.
	weakArrow    = lazily(`[=:]`)
	variableName = lazily(`^(?:` + namePattern + `)$`)
	lastName     = lazily(`(?:^|([,;.])\s*|\s)(` + namePattern + `)\s*$`)
)

// A ruleText is a head with its alternatives, before any symbol is told apart.
type ruleText struct{ head, body span }

// grammar splits text into rules. Their bodies are read afterwards, when all the
// variables are known.
func (r *reader) grammar(lines []span, arrows *lazyRegexp) (*Document, error) {
	if err := r.expect(language.Grammars); err != nil {
		return nil, err
	}
	lines, start, err := r.grammarDeclarations(lines, arrows)
	if err != nil {
		return nil, err
	}
	mentioned := laterWords(lines)
	var rules []ruleText
	var continued []span // the last rule's body, a line at a time
	closeRule := func() {
		if len(continued) > 0 {
			rules[len(rules)-1].body = r.withoutTerminator(join(continued, " "))
		}
	}
	heads := map[string]bool{}
	for _, line := range lines {
		if head, _, ok := line.cut("→"); ok {
			heads[nameKey(head.text)] = true
		}
	}
	matters := func(line span) bool {
		return mentioned[firstWord(line)] || roleInTitle.MatchString(line.text) && r.speaksOf(line, heads)
	}
	for _, line := range r.withoutTitle(lines, matters) {
		found, rest, err := r.splitRules(line, arrows)
		if err != nil {
			return nil, err
		}
		if !rest.empty() {
			more, ok := r.continuation(continued, rest)
			if !ok {
				return nil, finding.NotARule(rest.String()).At(rest.at())
			}
			continued = append(continued, more)
		}
		for _, rule := range found {
			closeRule()
			if rule.head.empty() && len(rules) > 0 {
				rule.head = spanAt(rules[len(rules)-1].head.text, rule.head.at())
			}
			rules, continued = append(rules, rule), []span{rule.body}
		}
	}
	closeRule()
	if len(rules) == 0 {
		return nil, finding.NoRules().At(finding.Position{Line: 1, Column: 1})
	}
	return r.newGrammarReader().build(rules, start)
}

// splitRules finds a rule at each arrow of a line. It also returns any text that
// comes before the first.
func (r *reader) splitRules(line span, arrows *lazyRegexp) (rules []ruleText, before span, err error) {
	before = line
	done := 0
	for i, at := range arrows.FindAllStringIndex(line.text, -1) {
		left := line.slice(done, at[0])
		head := left.trim()
		if i > 0 || strings.HasPrefix(head.text, "|") {
			window := left.after(max(len(left.text)-4*maxName, 0))
			if err := r.charge(window); err != nil {
				return nil, line, err
			}
			bounds := lastName.FindStringSubmatchIndex(window.text)
			g := window.groups(bounds)
			arrow := line.text[at[0]:at[1]]
			followsSeparator := bounds != nil && !g[1].empty()
			switch {
			case r.symbols.spells(arrow), arrows == weakArrow && !followsSeparator:
				continue // a terminal
			case bounds == nil, i > 0 && left.trim().text == g[2].text: // no head, or no body before it
				return nil, line, finding.NotARule(line.String()).At(line.from[at[0]])
			case r.symbols.has(g[1].text):
				return nil, line, finding.UnclearSeparator(g[1].text).At(g[1].at())
			}
			head, left = g[2], left.before(len(left.text)-len(g[0].text))
		} else {
			left = left.before(0)
		}
		if len(rules) == 0 {
			before = left.trim()
		} else {
			rules[len(rules)-1].body = left.trim()
		}
		rules, done = append(rules, ruleText{head: head, body: line.after(at[1]).trim()}), at[1]
	}
	return rules, before, nil
}

// continuation joins a line to the rule before it, if a bar or an arrow shows
// that the rule goes on. Any other line could be a slip.
func (r *reader) continuation(body []span, line span) (span, bool) {
	if len(body) == 0 {
		return line, false
	}
	last := body[len(body)-1]
	barBefore, barAfter := strings.HasSuffix(last.text, "|"), strings.HasPrefix(line.text, "|")
	if barBefore && barAfter {
		return line.after(1), true // the bar was repeated, as when an equation is broken
	}
	return line, barBefore || barAfter || last.empty() || line.text == ";"
}

// withoutTerminator drops the ; or , or . that ends a rule, unless it is a
// terminal. With no alphabet it is one only if it is the whole alternative.
func (r *reader) withoutTerminator(body span) span {
	body = body.trim()
	if body.empty() || !strings.Contains(r.symbols.unused(";,."), body.text[len(body.text)-1:]) {
		return body
	}
	rest := body.before(len(body.text) - 1).trim()
	if isWholeAlternative := rest.empty() || strings.HasSuffix(rest.text, "|"); isWholeAlternative && r.symbols.open() {
		return body
	}
	return rest
}
