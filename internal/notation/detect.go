package notation

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/finding"
)

var (
	xmlStart = regexp.MustCompile(`^<(?:\?xml|!--|!DOCTYPE|(?:structure|svg|html|mxfile)\b[^>]*>\s*(?:[<&]|$))`)
	dotStart = regexp.MustCompile(`(?is)^(?:\s|(?://|#)[^\n]*\n|/\*.*?\*/)*(?:strict\s+)?(?:di)?graph\b[^{\n]*\s*\{`)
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
	rules, moves := 0, 0
	for _, line := range lines {
		switch line = line.trim(); {
		case isMachineOnly(line):
			return r.machine(lines)
		case r.isRule(line):
			rules++
		case strings.Contains(line.text, "→") && !strings.HasPrefix(line.text, "|") || strings.Contains(line.text, "|→") || strings.Contains(line.text, "| →"):
			moves++
		}
	}
	wantsMachine := r.Expect == Automaton || r.Expect == Pushdown
	hasStart := slices.ContainsFunc(lines, func(line span) bool { h, ok := parseHeader(line); return ok && h.key == startKey && h.spelledOut })
	switch {
	case wantsMachine && hasStart && rules <= moves:
		return r.machine(lines)
	case rules > 0 && (rules >= moves || r.Expect == Grammar):
		return r.grammar(lines, strongArrow)
	case moves > 0 && r.Expect == Grammar && len(lines) == moves && !hasStart:
		return r.grammar(lines, strongArrow) // for its message on left sides
	case moves > 0:
		return r.machine(lines)
	case r.hasWeakRules(lines):
		return r.grammar(lines, weakArrow)
	case hasStart:
		return r.machine(lines)
	}
	return r.expressionOrSlip(lines)
}

// expressionOrSlip reads what has no mark of any other format. If it is no regex
// either, the most useful error is that of the kind expected.
func (r *reader) expressionOrSlip(lines []span) (*Document, error) {
	doc, err := r.expression(lines)
	switch {
	case err == nil:
		return doc, r.expect(Regex)
	case r.Expect == Regex || r.Expect == "" && len(lines) < 3:
		return nil, err
	case r.Expect == Grammar:
		return r.grammar(lines, strongArrow)
	}
	return r.machine(lines)
}

var transitionFunction = regexp.MustCompile(`^(?:[δΔ]|(?i:delta))\s*\(`)

// isMachineOnly reports whether no grammar or regex could hold the line.
func isMachineOnly(line span) bool {
	if transitionFunction.MatchString(line.text) {
		return true
	}
	for _, part := range splitAtHeaders(line) {
		h, ok := parseHeader(part)
		if ok && h.machineOnly() {
			return true
		}
	}
	return false
}

// isRule reports whether the line has an arrow with one name before it.
func (r *reader) isRule(line span) bool {
	at := strongArrow.FindStringIndex(line.text)
	if at == nil {
		return false
	}
	head := line.before(at[0]).trim()
	if m := head.match(rulesOpening); m != nil {
		head = head.after(len(m[0].text))
	}
	return variableName.MatchString(head.text) && (r.Expect == Grammar || !labelledArrowTail.MatchString(head.text))
}

var labelledArrowTail = regexp.MustCompile(`^[^<]*-\w$`)

var weakRule = regexp.MustCompile(`^\s*(<[^<>]+>|[\pL_][\pL\d_'₀-₉]*)\s*[:=](.*)$`)

// hasWeakRules recognises rules written with = or a colon. One such line alone
// is more often a named regex, "R = (a|b)*", unless it is recursive.
func (r *reader) hasWeakRules(lines []span) bool {
	count, recursive := 0, false
	for _, line := range lines {
		m := line.match(weakRule)
		if h, ok := parseHeader(line); m == nil || ok && h.spelledOut && len(h.value.items()) < 2 {
			continue
		}
		count++
		recursive = recursive || strings.Contains(m[2].text, m[1].text) || strings.Contains(m[2].text, "=")
	}
	if r.Expect == Automaton || r.Expect == Pushdown {
		return recursive
	}
	return count > 1 || count == 1 && (r.Expect == Grammar || recursive && r.Expect == "")
}
