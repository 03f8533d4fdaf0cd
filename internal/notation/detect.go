package notation

import (
	"strings"

	"grader/internal/finding"
	"grader/internal/theory/language"
)

var (
	xmlStart = lazily(`^<(?:\?xml|!--|!DOCTYPE|(?:structure|svg|html|mxfile)\b[^>]*>\s*(?:[<&]|$))`)
	dotStart = lazily(`(?is)^(?:\s|(?://|#)[^\n]*\n|/\*.*?\*/)*(?:strict\s+)?(?:di)?graph\b[^{\n]*\s*\{`)
)

// document finds the format by content.
func (r *reader) document(text span) (*Document, error) {
	text, err := r.unfence(text)
	if err != nil {
		return nil, err
	}
	switch trimmed := text.trim(); {
	case xmlStart.MatchString(trimmed.text):
		return r.jflap(trimmed)
	case dotStart.MatchString(trimmed.text):
		return r.dot(r.symbols.foldLookalikes(trimmed))
	case strings.Contains(text.text, `\begin{tikzpicture}`):
		return nil, finding.Drawing().At(trimmed.at())
	}
	lines := r.lines(r.clean(text))
	if len(lines) == 0 {
		return nil, finding.Empty().At(finding.Position{Line: 1, Column: 1})
	}
	return r.text(lines)
}

// A census counts the lines that point to each format.
type census struct {
	rules, moves          int
	machineOnly, hasStart bool
}

func (r *reader) takeCensus(lines []span) census {
	var c census
	for _, line := range lines {
		line = line.trim()
		parts := splitAtHeaders(line)
		if transitionFunction.MatchString(line.text) || tableRule.MatchString(line.text) {
			return census{machineOnly: true}
		}
		for _, part := range parts {
			h, ok := parseHeader(part)
			if ok && h.machineOnly() {
				return census{machineOnly: true}
			}
			c.hasStart = c.hasStart || ok && h.key == startKey && h.spelledOut()
		}
		switch {
		case r.isRule(line) || r.isRule(parts[len(parts)-1]) || tupleWithRules(line) != nil:
			c.rules++
		case hasMoveArrow(line):
			c.moves++
		}
	}
	return c
}

// hasMoveArrow skips a line that continues a rule, but not a table's marked row.
func hasMoveArrow(line span) bool {
	if strings.HasPrefix(line.text, "|") {
		return strings.Contains(line.text, "|→") || strings.Contains(line.text, "| →")
	}
	return strings.Contains(line.text, "→")
}

// text reads the formats that have no signature.
func (r *reader) text(lines []span) (*Document, error) {
	c := r.takeCensus(lines)
	switch {
	case c.machineOnly, r.expectsMachine() && c.hasStart && c.rules <= c.moves:
		return r.machine(lines)
	case c.rules > 0 && (c.rules >= c.moves || r.Expect == language.Grammars):
		return r.grammar(lines, strongArrow)
	case r.Expect == language.Grammars && c.moves == len(lines) && !c.hasStart:
		return r.grammar(lines, strongArrow) // for its message on left sides
	case c.moves > 0:
		return r.machine(lines)
	case r.hasWeakRules(lines):
		return r.grammar(lines, weakArrow)
	case c.hasStart:
		return r.machine(lines)
	}
	return r.expressionOrSlip(lines)
}

func (r *reader) expectsMachine() bool {
	return r.Expect == language.Automata || r.Expect == language.Pushdowns
}

// expressionOrSlip reads what has no mark of any other format. If it is no regex
// either, the most useful error is that of the kind expected.
func (r *reader) expressionOrSlip(lines []span) (*Document, error) {
	doc, err := r.expression(lines)
	switch {
	case err == nil:
		return doc, r.expect(language.Regexes)
	case r.Expect == language.Regexes || r.Expect == "" && len(lines) < 3:
		return nil, err
	case r.Expect == language.Grammars:
		return r.grammar(lines, strongArrow)
	}
	return r.machine(lines)
}

var (
	transitionFunction = lazily(`^(?:[δΔ]|(?i:delta))\s*\(`)
	tableRule          = lazily(`^\|(?: *:?-{3,}:? *\|){2,}$`)
)

// isRule reports whether the line has an arrow with one name before it.
func (r *reader) isRule(line span) bool {
	if !strings.Contains(line.text, "→") && !strings.Contains(line.text, "=") {
		return false
	}
	at := strongArrow.FindStringIndex(line.text)
	if at == nil {
		return false
	}
	head := line.before(at[0]).trim()
	if m := head.match(rulesOpening); m != nil {
		head = head.after(len(m[0].text))
	}
	return variableName.MatchString(head.text) && (r.Expect == language.Grammars || !labelledArrowTail.MatchString(head.text))
}

var labelledArrowTail = lazily(`^[^<]*-\w$`)

var weakRule = lazily(`^\s*(<[^<>]+>|[\pL_][\pL\d_'₀-₉]*)\s*[:=](.*)$`)

// hasWeakRules recognises rules written with = or a colon. One such line alone
// is more often a named regex, "R = (a|b)*", unless it is recursive.
func (r *reader) hasWeakRules(lines []span) bool {
	count, recursive := 0, false
	for _, line := range lines {
		m := line.match(weakRule)
		h, ok := parseHeader(line)
		if isDeclaration := ok && h.spelledOut() && len(h.value.items()) < 2; m == nil || isDeclaration {
			continue
		}
		count++
		recursive = recursive || strings.Contains(m[2].text, m[1].text) || strings.Contains(m[2].text, "=")
	}
	switch r.Expect {
	case language.Automata, language.Pushdowns:
		return recursive
	case language.Grammars:
		return count > 0
	case language.Regexes:
		return count > 1
	default:
		return count > 1 || recursive
	}
}
