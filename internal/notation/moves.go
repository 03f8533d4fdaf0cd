package notation

import (
	"regexp"
	"slices"
	"strings"

	"grader/internal/finding"
)

// A moveReader reads lists of moves, of finite and pushdown automata alike.
type moveReader struct {
	*reader
	sketch *sketch
	// known holds the names that must be states: they are declared, or first in a move.
	known map[string]bool
	// triples are the edges written as three bare fields, whose order is settled last.
	triples []int
}

var firstName = regexp.MustCompile(`^[\s|→>*]*(?:[δΔ]\s*\(|delta\s*\(|\()?\s*([^\s,;:→()|-]+)`)

func (r *reader) moves(lines []span, s *sketch) error {
	m := moveReader{reader: r, sketch: s, known: map[string]bool{}}
	for _, name := range slices.Concat(s.starts, s.accepts, s.declared) {
		for _, item := range append(setItems(name), name) {
			m.known[r.stateKey(item)] = true
		}
	}
	mentioned := laterWords(lines)
	lines = slices.DeleteFunc(lines, func(line span) bool { return decoration.MatchString(line.text) })
	if len(lines) > 0 {
		if cells := lines[0].fields(",;|\t"); len(cells) >= 3 && isColumnOfMoves(cells[len(cells)-1].bare()) && !mentioned[cells[0].text] {
			lines = lines[1:]
		}
	}
	lines = r.withoutTitle(lines, func(word string) bool {
		return mentioned[word] || m.known[nameKey(word)] || m.isMoveOfUnreachableState(lines, word)
	})
	for _, line := range lines {
		if first := line.match(firstName); first != nil {
			m.known[r.stateKey(first[1])] = true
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
	return nil
}

// isMoveOfUnreachableState keeps "spare a q0" from being taken for a title.
func (m *moveReader) isMoveOfUnreachableState(lines []span, word string) bool {
	return slices.ContainsFunc(lines[:min(len(lines), 8)], func(line span) bool {
		fields := line.items()
		return len(fields) == 3 && fields[0].text == word && (m.isLabel(fields[1]) || m.isState(fields[2]))
	})
}

func (m *moveReader) isState(name span) bool { return m.known[m.stateKey(name.trimAny("*"))] }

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
	if inside, ok := line.bracketed("{}"); ok && isStatement(inside) || ok && strings.HasPrefix(inside.text, "(") {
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
	hasArrow := strings.ContainsAny(line.text, "→=")
	isFragment := func(part span) bool { return !isStatement(part) || strings.ContainsAny(part.text, "→=") != hasArrow }
	if !slices.ContainsFunc(parts, isFragment) {
		return parts
	}
	return []span{line}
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
	return m.fields(text)
}

func (m *moveReader) notAMove(text span) error {
	if m.Expect == Pushdown {
		return finding.NotAPushdownMove(text.String()).At(text.at())
	}
	return finding.NotAMove(text.String()).At(text.at())
}

// add records a move whose label may hold a stack's part too, as in "a, Z/AZ".
func (m *moveReader) add(from, label span, to ...span) {
	m.sketch.edges = append(m.sketch.edges, edge{from: from, to: to, arcLabel: m.parseArcLabel(label)})
}

func (m *moveReader) addPushdown(from, read, pop, to, push span) {
	m.sketch.edges = append(m.sketch.edges, edge{from: from, to: []span{to}, arcLabel: arcLabel{read: read, usesStack: true, pop: pop, push: push}})
}

// fields reads "p a q", "p, a, q", "p a,b q r" and "p a Z q AZ".
func (m *moveReader) fields(text span) error {
	fields := glueLists(text.fields(" \t"))
	if len(fields) < 3 || strings.Contains(strings.Trim(fields[0].text, "<>"), ",") && len(fields[0].fields(",")) > 1 {
		fields = text.fields(" \t,;" + m.symbols.unused("|"))
		if parts := text.split(","); len(parts) == 3 && m.parseArcLabel(parts[1]).usesStack {
			fields = parts
		}
	}
	if len(fields) < 3 {
		return m.notAMove(text)
	}
	from, last := fields[0].trimRight(":"), len(fields)-1
	switch middle := join(fields[1:last], " "); {
	case m.parseArcLabel(middle).usesStack:
		m.add(from, middle, fields[last])
	case last == 4 && (m.Expect == Pushdown || m.Expect == "" && m.isState(fields[3]) && !m.isState(fields[2])):
		m.addPushdown(from, fields[1], fields[2], fields[3], fields[4])
	case last == 2:
		m.triples = append(m.triples, len(m.sketch.edges))
		m.add(from, fields[1], fields[2].items()...)
	default:
		return m.longMove(text, fields)
	}
	return nil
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
	if len(targets) > 1 && slices.ContainsFunc(targets, func(name span) bool { return !m.isState(name) }) {
		return m.notAMove(text)
	}
	m.add(fields[0], join(fields[1:end], ","), targets...)
	return nil
}

// settleOrder reads "p q a" if every bare triple fits that order, and some cannot
// fit the usual one.
func (m *moveReader) settleOrder() {
	unusual := false
	for _, i := range m.triples {
		e := m.sketch.edges[i]
		if len(e.to) == 0 || !m.mayBeLabel(join(e.to, ",")) || m.symbols.open() && !m.isState(e.read) {
			return
		}
		unusual = unusual || !m.isLabel(e.read) && m.isState(e.read)
	}
	if !unusual {
		return
	}
	m.note(finding.SymbolLast().At(m.sketch.edges[m.triples[0]].from.at()))
	for _, i := range m.triples {
		e := &m.sketch.edges[i]
		e.read, e.to = join(e.to, ","), []span{e.read}
	}
}
