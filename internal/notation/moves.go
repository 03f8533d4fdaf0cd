package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/theory/language"
)

// A moveReader reads lists of moves, of finite and pushdown automata alike.
type moveReader struct {
	*reader
	sketch *sketch
	// known holds the names that must be states: they are declared, or first in a move.
	known map[string]bool
	// triples are the edges written as three bare fields, whose order is settled last.
	triples    []int
	symbolLast bool // the columns' headings say so
}

var firstName = lazily(`^[\s|→>*]*(?:[δΔ]\s*\(|delta\s*\(|\()?\s*([^\s,;:→()|-]+)`)

func (r *reader) moves(lines []span, s *sketch) error {
	m := moveReader{reader: r, sketch: s, known: map[string]bool{}}
	for _, name := range slices.Concat(s.starts, s.accepts, s.declared) {
		for _, item := range append(setItems(name), name) {
			m.known[stateKey(item.trimLeft(marks))] = true
		}
	}
	lines = slices.DeleteFunc(lines, func(line span) bool { return decoration.MatchString(line.text) })
	mentioned := laterWords(lines)
	lines = r.withoutTitle(lines, func(line span) bool {
		word := firstWord(line)
		isUsed := mentioned[word] || m.known[nameKey(word)] || m.isMoveOfUnreachableState(line)
		return isUsed || moveColumns(line) != nil || r.speaksOf(line, m.known)
	})
	if len(lines) > 0 {
		if columns := moveColumns(lines[0]); columns != nil {
			if isSymbolColumn(columns[0]) {
				return finding.NotAMove(lines[0].String()).At(lines[0].at())
			}
			lines, m.symbolLast = lines[1:], len(columns) == 3 && isNextStateColumn(columns[1])
		}
	}
	for _, line := range lines {
		if first := line.match(firstName); first != nil {
			m.known[stateKey(first[1])] = true
		}
	}
	for _, line := range lines {
		for _, statement := range m.statements(line) {
			if err := m.statement(statement); err != nil {
				return err
			}
		}
	}
	m.settleOrder()
	m.settlePushOrder()
	return nil
}

// isMoveOfUnreachableState keeps "spare a q0" from being taken for a title.
func (m *moveReader) isMoveOfUnreachableState(line span) bool {
	fields := line.items()
	return len(fields) == 3 && (m.isLabel(fields[1]) || m.isState(fields[2]))
}

func (m *moveReader) isState(name span) bool { return m.known[stateKey(name.trimAny("*"))] }

// mayBeLabel is isLabel, but takes any name that is not a state's while the
// alphabet is unknown.
func (m *moveReader) mayBeLabel(text span) bool {
	return m.isLabel(text) || m.symbols.open() && !m.isState(text)
}

// statements strips what surrounds the moves of a line, and splits at semicolons
// that separate whole moves.
func (m *moveReader) statements(line span) []span {
	line = m.quoteBrackets(line.trim()).trimRight(" \t,;")
	if cells, ok := line.within("|", "|"); ok {
		return []span{join(cells.split("|"), "\t")}
	}
	// The braces of "δ = { … }" may be on any line.
	if inside, ok := line.bracketed("{}"); ok && (isStatement(inside) || strings.HasPrefix(inside.text, "(")) {
		line = inside
	}
	if strings.HasPrefix(line.text, "{") && line.closer() < 0 {
		line = line.after(1).trim()
	}
	if strings.HasSuffix(line.text, "}") && strings.Count(line.text, "}") > strings.Count(line.text, "{") {
		line = line.before(len(line.text) - 1).trim()
	}
	if strings.HasSuffix(line.text, ".") && !m.symbols.uses('.') {
		line = line.before(len(line.text) - 1)
	}
	parts := line.fields(";")
	hasSign := strings.ContainsAny(line.text, "→=")
	isFragment := func(part span) bool { return !isStatement(part) || strings.ContainsAny(part.text, "→=") != hasSign }
	if len(parts) != 1 && !slices.ContainsFunc(parts, isFragment) && all(parts, m.startsWithState) {
		return parts
	}
	isTriple := func(part span) bool { return len(part.fields(" \t")) == 3 && m.startsWithState(part) }
	if triples := line.fields(","); !hasSign && len(triples) > 1 && all(triples, isTriple) {
		return triples
	}
	if len(parts) == 1 {
		return parts
	}
	return []span{line}
}

// startsWithState is false of "b → q", the second move of "p: a → p; b → q".
func (m *moveReader) startsWithState(text span) bool {
	first, target, _ := text.cut("→")
	isLabel := m.isLabel(first) || m.symbols.open() && isOneName(first) && isOneName(target) && !strings.ContainsAny(text.text, "-:(")
	return m.isState(first) || !isLabel
}

func (m *moveReader) statement(text span) error {
	if done, err := m.equations(text); done || err != nil {
		return err
	}
	if done, err := m.tuples(text); done || err != nil {
		return err
	}
	// Marks belong to the first state, whatever spaces follow them.
	rest := text.trimLeft(strings.Replace(marks, "<", "", 1))
	written := strings.NewReplacer("→", ">", " ", "", "\t", "").Replace(text.text[:len(text.text)-len(rest.text)])
	if written != "" {
		text = join([]span{spanAt(written, text.at()), rest}, "")
	}
	if parts := text.split("→"); len(parts) > 1 {
		return m.arrows(text, parts)
	}
	if parts := text.split(m.symbols.unused("=:")); len(parts) == 2 && len(parts[0].items()) > 1 && !parts[1].empty() {
		return m.arrows(text, parts)
	}
	if g := text.match(stateAndColon); g != nil && m.pairs(g[1], g[2]) {
		return nil
	}
	return m.fields(text)
}

func (m *moveReader) notAMove(text span) error {
	if m.Expect == language.Pushdowns {
		return finding.NotAPushdownMove(text.String()).At(text.at())
	}
	return finding.NotAMove(text.String()).At(text.at())
}

// mayBePushdown settles a move that fits both kinds of machine: by the kind expected,
// or else by the evidence given.
func (m *moveReader) mayBePushdown(evidence bool) bool {
	return m.Expect == language.Pushdowns || m.Expect == "" && evidence
}

// add records a move whose label may hold a stack's part too, as in "a, Z/AZ".
func (m *moveReader) add(from, label span, to ...span) {
	labels := []arcLabel{m.parseArcLabel(label)}
	if len(to) == 1 { // many labels for many targets would be quadratic
		labels = m.parseArcLabels(label)
	}
	for _, l := range labels {
		m.sketch.edges = append(m.sketch.edges, edge{from: from, to: slices.Clone(to), arcLabel: l})
	}
}

func (m *moveReader) addPushdown(from, read, pop, to, push span) {
	m.sketch.edges = append(m.sketch.edges, edge{from: from, to: []span{to}, arcLabel: arcLabel{read: read, usesStack: true, pop: pop, push: push}})
}

// fields reads "p a q", "p, a, q", "p a,b q r" and "p a Z q AZ".
func (m *moveReader) fields(text span) error {
	fields := glueLists(text.fields(" \t"))
	if parts := text.split(","); len(parts) == 3 && m.isStateWithSpaces(parts[0]) && m.mayBeLabel(parts[1]) {
		fields = parts
	} else if len(fields) < 3 || len(fields[0].fields(",")) > 1 {
		fields = text.fields(" \t,;" + m.symbols.unused("|"))
	}
	if len(fields) < 3 {
		return m.notAMove(text)
	}
	from, last := fields[0].trimRight(":"), len(fields)-1
	switch middle := join(fields[1:last], " "); {
	case m.parseArcLabel(middle).usesStack:
		m.add(from, middle, fields[last])
	case last == 4 && m.mayBePushdown(m.isState(fields[3]) && !m.isState(fields[2])):
		m.addPushdown(from, fields[1], fields[2], fields[3], fields[4])
	case last == 2:
		m.triples = append(m.triples, len(m.sketch.edges))
		m.add(from, fields[1], fields[2].items()...)
	default:
		return m.longMove(text, fields)
	}
	return nil
}

// isStateWithSpaces tells the "even ones" of "even ones, 0, p" from the "p a" of "p a, b, c q".
func (m *moveReader) isStateWithSpaces(name span) bool {
	words := name.fields(" ")
	return len(words) > 1 && !m.symbols.open() && !slices.ContainsFunc(words[1:], m.isLabel)
}

// longMove tells further symbols from further targets. Every further target must
// be a known state, so that two moves on a line or a stray word are not misread.
func (m *moveReader) longMove(text span, fields []span) error {
	end := 2
	for ; end < len(fields)-1 && m.mayBeLabel(fields[end]); end++ {
		if m.isState(fields[end]) {
			return finding.SymbolOrState(fields[end].String()).At(fields[end].at())
		}
	}
	targets := join(fields[end:], ",").items()
	if len(targets) > 1 && !all(targets, m.isState) {
		return m.notAMove(text)
	}
	m.add(fields[0], join(fields[1:end], ","), targets...)
	return nil
}
