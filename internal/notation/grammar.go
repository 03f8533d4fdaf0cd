package notation

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/finding"
)

const namePattern = `<[^<>]+>|\[[^\[\]]+\]|[\pL_][\pL\d_'₀-₉-]*(?:\{[^{}]*\})?`

var (
	strongArrow = regexp.MustCompile(`→|::?=`)
	// = and : are arrows only in a text that has no other.
	weakArrow    = regexp.MustCompile(`[=:]`)
	variableName = regexp.MustCompile(`^(?:` + namePattern + `)$`)
	lastName     = regexp.MustCompile(`(?:^|([,;.])\s*|\s)(` + namePattern + `)\s*$`)
	rulesOpening = regexp.MustCompile(`^(?:(?:[PRG][\d₀-₉']*|(?i:rules|productions|grammar))\s*[=:]\s*\{?|\{)\s*`)
)

// A ruleText is a head with its alternatives, before any symbol is told apart.
type ruleText struct{ head, body span }

// grammar splits text into rules. Their bodies are read afterwards, when all the
// variables are known.
func (r *reader) grammar(lines []span, arrows *regexp.Regexp) (*Document, error) {
	if err := r.expect(Grammar); err != nil {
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
	for _, line := range r.withoutTitle(lines, func(word string) bool { return mentioned[word] }) {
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

// grammarDeclarations takes out "start: S", "G = (V, Σ, P, S)" and their like,
// and the braces of "P = { … }".
func (r *reader) grammarDeclarations(lines []span, arrows *regexp.Regexp) (rules []span, start span, err error) {
	var parts []span
	for _, line := range lines {
		if arrows == strongArrow {
			parts = append(parts, splitAtHeaders(line.trim())...)
		} else {
			parts = append(parts, line.trim())
		}
	}
	braced := false
	for _, line := range parts {
		h, ok := parseHeader(line)
		if arrows == weakArrow {
			ok = ok && h.spelledOut && h.key != remarkKey && (h.key != startKey || variableName.MatchString(h.value.text))
		} else {
			ok = ok && !strongArrow.MatchString(line.text) && (h.key != rulesKey || h.value.empty())
		}
		switch {
		case ok && h.key == startKey:
			start, _ = h.value.trimRight(".").bracketed("{}")
		case ok && h.key == tupleKey:
			start, err = r.grammarTuple(tupleParts(h.value), start)
		case ok && h.key == alphabetKey:
			err = r.declareSymbols(h.value)
		case !ok:
			if g := line.match(rulesOpening); g != nil && arrows == strongArrow && !strings.HasPrefix(line.text[len(g[0].text):], ":=") && !strings.HasPrefix(line.text[len(g[0].text):], "=") {
				line, braced = line.after(len(g[0].text)), braced || strings.Contains(g[0].text, "{")
			}
			rules = append(rules, line)
		}
		if err != nil {
			return nil, start, err
		}
	}
	if last := len(rules) - 1; braced {
		rules[last], _ = rules[last].trimRight(" .,;").within("", "}")
	}
	return slices.DeleteFunc(rules, span.empty), start, nil
}

// grammarTuple finds the start of (V, Σ, P, S) or (V, Σ, S, P), unless a line
// has named it.
func (r *reader) grammarTuple(parts []span, start span) (span, error) {
	for _, part := range parts[2:] {
		if start.empty() && lookUpHeader(part.text).key != rulesKey && variableName.MatchString(part.text) {
			start = part
		}
	}
	if strings.HasPrefix(parts[1].text, "{") {
		return start, r.declareSymbols(parts[1])
	}
	return start, nil
}

// splitRules finds a rule at each arrow of a line. It also returns any text that
// comes before the first.
func (r *reader) splitRules(line span, arrows *regexp.Regexp) (rules []ruleText, before span, err error) {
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
			switch {
			case r.symbols.spells(arrow) || arrows == weakArrow && (bounds == nil || g[1].empty()):
				continue // a terminal
			case bounds == nil || i > 0 && left.trim().text == g[2].text:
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
	rest := body.before(max(len(body.text)-1, 0)).trim()
	if body.empty() || !strings.Contains(r.symbols.unused(";,."), body.text[len(body.text)-1:]) ||
		r.symbols.open() && (rest.empty() || strings.HasSuffix(rest.text, "|")) {
		return body
	}
	return rest
}
