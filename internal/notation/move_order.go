package notation

import (
	"slices"

	"grader/internal/finding"
)

var (
	nextStateColumn = lazily(`(?i)^(?:to|next|new|target|destination|dest|dst)(?:[ _]state)?$`)
	otherColumn     = lazily(`(?i)^(?:(?:from|source|src|current|present|old|start)(?:[ _]state)?|state|pop|push|top|stack(?: top)?)$`)
	symbolColumn    = lazily(`(?i)^(?:input|(?:input )?symbol|label|letter|char|read|on)$`)
)

func isNextStateColumn(cell span) bool { return nextStateColumn.MatchString(cell.text) }

func isSymbolColumn(cell span) bool { return symbolColumn.MatchString(cell.text) }

// moveColumns returns the cells of a line such as "from, symbol, to" above a list
// of moves, or nil.
func moveColumns(line span) []span {
	cells := line.fields(",;|\t")
	if len(cells) == 1 {
		cells = line.items()
	}
	for i := range cells {
		cells[i] = cells[i].bare()
	}
	isHeading := func(cell span) bool {
		return isNextStateColumn(cell) || isSymbolColumn(cell) || otherColumn.MatchString(cell.text)
	}
	if len(cells) < 3 || !all(cells, isHeading) || !slices.ContainsFunc(cells, isNextStateColumn) {
		return nil
	}
	return cells
}

// settleOrder reads "p q a" if the headings say so, or if every bare triple fits
// that order and some cannot fit the usual one.
func (m *moveReader) settleOrder() {
	fits := func(i int) bool {
		e := m.sketch.edges[i]
		return len(e.to) > 0 && m.mayBeLabel(join(e.to, ",")) && (!m.symbols.open() || m.isState(e.read))
	}
	unusual := func(i int) bool { read := m.sketch.edges[i].read; return !m.isLabel(read) && m.isState(read) }
	if !m.symbolLast {
		if !all(m.triples, fits) || !slices.ContainsFunc(m.triples, unusual) {
			return
		}
		m.note(finding.SymbolLast().At(m.sketch.edges[m.triples[0]].from.at()))
	}
	for _, i := range m.triples {
		if e := &m.sketch.edges[i]; len(e.to) > 0 {
			e.read, e.to = join(e.to, ","), []span{e.read}
		}
	}
}

// settlePushOrder reads "(AZ, q)" if only that order leads to any known state.
func (m *moveReader) settlePushOrder() {
	edges := m.sketch.edges
	leadsNowhere := func(e edge) bool { return e.usesStack && len(e.to) == 1 && !m.isState(e.to[0]) }
	if !all(edges, leadsNowhere) || !slices.ContainsFunc(edges, func(e edge) bool { return m.isState(e.push) }) {
		return
	}
	m.note(finding.PushBeforeState().At(edges[0].from.at()))
	for i, e := range edges {
		edges[i].to, edges[i].push = []span{e.push}, e.to[0]
	}
}
