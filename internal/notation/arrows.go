package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
)

var (
	// "p -a" before an arrow. A dash inside a name counts only if there is no space.
	spacedShaft   = lazily(`^(.+?)\s+(-+)(.*?)$`)
	unspacedShaft = lazily(`^([^\s-]+)(-+)(\S+)$`)
	// What follows the arrow in "p → q : a", "p → q on a" and "p → q [a]".
	labelAfterTarget = lazily(`^(\{[^}]*\}|\([^)]*\)|[^\s:\[(,]+)\s*(?::|,|(?:on|with|via|when|if)\s|\[\s*label\s*=(.*)\]$|)(.*)$`)
	onSymbol         = lazily(`^[^\s,]+ +(?:on +[^\s,]|\+ +[\pL\d])`)
	stateAndColon    = lazily(`^([^\s:,]+)\s*:(.+)$`)
)

// arrows reads the moves that have an arrow, given the parts between arrows.
func (m *moveReader) arrows(text span, parts []span) error {
	last := len(parts) - 1
	if slices.ContainsFunc(parts, span.empty) {
		return m.notAMove(text)
	}
	if from, label, ok := m.shaft(parts[0]); ok {
		return m.labelledArrows(text, from, label, parts[1:])
	}
	if g := parts[0].match(stateAndColon); g != nil {
		return m.movesOfOneState(text, g[1], g[2], parts[1:])
	}
	left := parts[0].items()
	switch {
	case len(left) == 1:
		return m.labelLast(text, left[0], parts[1:])
	case last > 1 || len(left) == 0:
		return m.notAMove(text)
	}
	right := parts[1].items()
	oneIsState := len(right) == 2 && m.isState(right[0]) != m.isState(right[1])
	if len(left) == 3 && len(right) > 0 && m.mayBePushdown(oneIsState) {
		return m.pushdownArrow(text, left, parts[1])
	}
	if len(left) == 3 && strings.HasPrefix(parts[1].text, "(") && !m.isLabel(left[2]) {
		return m.pushdownTargets(text, left, parts[1])
	}
	if onSymbol.MatchString(parts[0].text) && len(left) > 2 && !m.symbols.has(left[1].text) {
		left = slices.Delete(left, 1, 2) // "p on a → q"
	}
	m.add(left[0], join(left[1:], ","), right...)
	return nil
}

// shaft splits "p -a", the part of "p -a→ q" before the arrowhead.
func (m *moveReader) shaft(text span) (from, label span, ok bool) {
	g := text.match(spacedShaft)
	if g == nil {
		g = text.match(unspacedShaft)
	}
	if g == nil || m.isState(text) {
		return text, text, false
	}
	if isLoneDash := g[3].empty() && len(g[2].text) < 2; isLoneDash {
		return text, text, false
	}
	if m.symbols.uses('-') && len(g[2].text) == 2 && (g[3].empty() || g[3].text[0] == ',') {
		return g[1], join([]span{g[2].after(1), g[3]}, ""), true
	}
	return g[1], g[3], true
}

// labelledArrows reads "p -a→ q -b→ r", and "p -a, Z → AZ→ q".
func (m *moveReader) labelledArrows(text, from, label span, rest []span) error {
	for ; len(rest) > 1; rest = rest[1:] {
		to, next, ok := m.shaft(rest[0])
		if !ok {
			label = join([]span{label, rest[0]}, "→")
			if len(rest) > 2 || !m.parseArcLabel(label).usesStack {
				return m.notAMove(text)
			}
			continue
		}
		// "p -a→ q, r -b→ s" is two moves.
		names := to.items()
		if len(names) == 0 || len(names) > 2 {
			return m.notAMove(text)
		}
		m.add(from, label, names[0])
		from, label = names[len(names)-1], next
	}
	m.add(from, label, rest[0].items()...)
	return nil
}

// movesOfOneState reads "p: a → q, b → r".
func (m *moveReader) movesOfOneState(text, from, label span, rest []span) error {
	for ; len(rest) > 1; rest = rest[1:] {
		items := rest[0].fields(" \t,;|")
		if len(items) < 2 {
			return m.notAMove(text)
		}
		targets := 1
		for targets < len(items)-1 && m.isState(items[targets]) && !m.isLabel(items[targets]) {
			targets++
		}
		m.add(from, label, items[:targets]...)
		label = join(items[targets:], ",")
	}
	m.add(from, label, rest[0].items()...)
	return nil
}

// labelLast reads "p → q : a" and its like, "p → a → q" and "p → a q".
func (m *moveReader) labelLast(text, from span, rest []span) error {
	if len(rest) == 2 && m.mayBeLabel(rest[0]) && !strings.Contains(rest[0].text, ":") {
		m.add(from, rest[0], rest[1].items()...)
		return nil
	}
	if len(rest) == 1 && m.pairs(from, rest[0]) {
		return nil
	}
	g := join(rest, "→").match(labelAfterTarget)
	if g == nil {
		return m.notAMove(text)
	}
	to, label := g[1], g[3]
	if !g[2].empty() {
		label = g[2].bare()
	}
	if label.empty() {
		label = text.after(len(text.text))
	}
	couldBeBoth := func(name span) bool { return m.isLabel(name) && m.isState(name) }
	onlySpaced := len(rest) == 1 && rest[0].text == to.text+" "+label.text
	if onlySpaced && to.text != label.text && couldBeBoth(to) && couldBeBoth(label) {
		return finding.SymbolOrTarget(rest[0].String()).At(rest[0].at())
	}
	if labelFirst := m.mayBeLabel(to) && !m.isState(to); labelFirst && !label.empty() && !m.mayBeLabel(label) {
		to, label = label, to
	}
	m.add(from, label, to.items()...)
	return nil
}

// pairs reads the "a q | b r" that follows a state and its arrow or colon.
func (m *moveReader) pairs(from, list span) bool {
	var pairs [][]span
	for _, part := range list.fields(m.symbols.unused(",;|")) {
		pair := part.fields(" \t")
		if len(pair) != 2 || !m.mayBeLabel(pair[0]) || m.isLabel(pair[1]) && !m.isState(pair[1]) {
			return false
		}
		pairs = append(pairs, pair)
	}
	if len(pairs) < 2 {
		return false
	}
	for _, pair := range pairs {
		m.add(from, pair[0], pair[1])
	}
	return true
}

// pushdownArrow reads "p a Z → q AZ", and "p a,Z → AZ q" by where the state is.
func (m *moveReader) pushdownArrow(text span, left []span, right span) error {
	items := right.items()
	last := len(items) - 1
	switch {
	case strings.ContainsAny(right.text[:1], "({"):
		return m.pushdownTargets(text, left, right)
	case last == 0:
		return m.notAMove(text)
	case m.isState(items[last]) && !m.isState(items[0]):
		m.addPushdown(left[0], left[1], left[2], items[last], join(items[:last], " "))
	default:
		m.addPushdown(left[0], left[1], left[2], items[0], join(items[1:], " "))
	}
	return nil
}
