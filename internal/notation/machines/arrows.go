package machines

import (
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/notation/scan"
)

var (
	// "p -a" before an arrow. A dash inside a name counts only if there is no space.
	spacedShaft   = scan.Lazy(`^(.+?)\s+(-+)(.*?)$`)
	unspacedShaft = scan.Lazy(`^([^\s-]+)(-+)(\S+)$`)
	// What follows the arrow in "p → q : a", "p → q on a" and "p → q [a]".
	labelAfterTarget = scan.Lazy(`^(\{[^}]*\}|\([^)]*\)|[^\s:\[(,]+)\s*` +
		`(?::|,|(?:on|with|via|when|if)\s|\[\s*label\s*=(.*)\]$|)(.*)$`)
	onSymbol      = scan.Lazy(`^[^\s,]+ +(?:on +[^\s,]|\+ +[\pL\d])`)
	stateAndColon = scan.Lazy(`^([^\s:,]+)\s*:(.+)$`)
)

// arrows reads the moves that have an arrow, given the parts between arrows.
func (m *moveReader) arrows(text scan.Text, parts []scan.Text) error {
	last := len(parts) - 1
	if slices.ContainsFunc(parts, scan.Text.IsEmpty) {
		return m.notAMove(text)
	}
	if from, label, ok := m.shaft(parts[0]); ok {
		return m.labelledArrows(text, from, label, parts[1:])
	}
	if g := parts[0].Match(stateAndColon); g != nil {
		return m.movesOfOneState(text, g[1], g[2], parts[1:])
	}
	left := parts[0].Items()
	switch {
	case len(left) == 1:
		return m.labelLast(text, left[0], parts[1:])
	case last > 1 || len(left) == 0:
		return m.notAMove(text)
	}
	right := parts[1].Items()
	oneIsState := len(right) == 2 && m.isState(right[0]) != m.isState(right[1])
	if len(left) == 3 && len(right) > 0 && m.mayBePushdown(oneIsState) {
		return m.pushdownArrow(text, left, parts[1])
	}
	if len(left) == 3 && strings.HasPrefix(parts[1].Raw(), "(") && !m.IsLabel(left[2]) {
		return m.pushdownTargets(text, left, parts[1])
	}
	if onSymbol.MatchString(parts[0].Raw()) && len(left) > 2 && !m.Symbols.Has(left[1].Raw()) {
		left = slices.Delete(left, 1, 2) // "p on a → q"
	}
	m.add(left[0], scan.Join(left[1:], ","), right...)
	return nil
}

// shaft splits "p -a", the part of "p -a→ q" before the arrowhead.
func (m *moveReader) shaft(text scan.Text) (from, label scan.Text, ok bool) {
	g := text.Match(spacedShaft)
	if g == nil {
		g = text.Match(unspacedShaft)
	}
	if g == nil || m.isState(text) {
		return text, text, false
	}
	if isLoneDash := g[3].IsEmpty() && len(g[2].Raw()) < 2; isLoneDash {
		return text, text, false
	}
	if m.Symbols.Uses('-') && len(g[2].Raw()) == 2 && (g[3].IsEmpty() || g[3].Raw()[0] == ',') {
		return g[1], scan.Concat(g[2].After(1), g[3]), true
	}
	return g[1], g[3], true
}

// labelledArrows reads "p -a→ q -b→ r", and "p -a, Z → AZ→ q".
func (m *moveReader) labelledArrows(text, from, label scan.Text, rest []scan.Text) error {
	for ; len(rest) > 1; rest = rest[1:] {
		to, next, ok := m.shaft(rest[0])
		if !ok {
			label = scan.Join([]scan.Text{label, rest[0]}, "→")
			if len(rest) > 2 || !m.ParseLabel(label).UsesStack {
				return m.notAMove(text)
			}
			continue
		}
		// "p -a→ q, r -b→ s" is two moves.
		names := to.Items()
		if len(names) == 0 || len(names) > 2 {
			return m.notAMove(text)
		}
		m.add(from, label, names[0])
		from = names[len(names)-1]
		label = next
	}
	m.add(from, label, rest[0].Items()...)
	return nil
}

// movesOfOneState reads "p: a → q, b → r".
func (m *moveReader) movesOfOneState(text, from, label scan.Text, rest []scan.Text) error {
	for ; len(rest) > 1; rest = rest[1:] {
		items := rest[0].Fields(" \t,;|")
		if len(items) < 2 {
			return m.notAMove(text)
		}
		targets := 1
		for targets < len(items)-1 && m.isState(items[targets]) && !m.IsLabel(items[targets]) {
			targets++
		}
		m.add(from, label, items[:targets]...)
		label = scan.Join(items[targets:], ",")
	}
	m.add(from, label, rest[0].Items()...)
	return nil
}

// labelLast reads "p → q : a" and its like, "p → a → q" and "p → a q".
func (m *moveReader) labelLast(text, from scan.Text, rest []scan.Text) error {
	if len(rest) == 2 && m.mayBeLabel(rest[0]) && !strings.Contains(rest[0].Raw(), ":") {
		m.add(from, rest[0], rest[1].Items()...)
		return nil
	}
	if len(rest) == 1 && m.pairs(from, rest[0]) {
		return nil
	}
	g := scan.Join(rest, "→").Match(labelAfterTarget)
	if g == nil {
		return m.notAMove(text)
	}
	to := g[1]
	label := g[3]
	if !g[2].IsEmpty() {
		label = g[2].Unquoted()
	}
	if label.IsEmpty() {
		label = text.After(len(text.Raw()))
	}
	couldBeBoth := func(name scan.Text) bool { return m.IsLabel(name) && m.isState(name) }
	onlySpaced := len(rest) == 1 && rest[0].Raw() == to.Raw()+" "+label.Raw()
	if onlySpaced && to.Raw() != label.Raw() && couldBeBoth(to) && couldBeBoth(label) {
		return finding.SymbolOrTarget(rest[0].String()).At(rest[0].At())
	}
	if labelFirst := m.mayBeLabel(to) && !m.isState(to); labelFirst && !label.IsEmpty() && !m.mayBeLabel(label) {
		to, label = label, to
	}
	m.add(from, label, to.Items()...)
	return nil
}

// pairs reads the "a q | b r" that follows a state and its arrow or colon.
func (m *moveReader) pairs(from, list scan.Text) bool {
	var pairs [][]scan.Text
	for _, part := range list.Fields(m.Symbols.Unused(",;|")) {
		pair := part.Fields(" \t")
		if len(pair) != 2 || !m.mayBeLabel(pair[0]) || m.IsLabel(pair[1]) && !m.isState(pair[1]) {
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
func (m *moveReader) pushdownArrow(text scan.Text, left []scan.Text, right scan.Text) error {
	items := right.Items()
	last := len(items) - 1
	switch {
	case strings.ContainsAny(right.Raw()[:1], "({"):
		return m.pushdownTargets(text, left, right)
	case last == 0:
		return m.notAMove(text)
	case m.isState(items[last]) && !m.isState(items[0]):
		m.addPushdown(left[0], left[1], left[2], items[last], scan.Join(items[:last], " "))
	default:
		m.addPushdown(left[0], left[1], left[2], items[0], scan.Join(items[1:], " "))
	}
	return nil
}
