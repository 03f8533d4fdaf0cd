package machines

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/notation/scan"
)

var (
	nextStateColumn = scan.Lazy(`(?i)^(?:to|next|new|target|destination|dest|dst)(?:[ _]state)?$`)
	otherColumn     = scan.Lazy(`(?i)^(?:(?:from|source|src|current|present|old|start)(?:[ _]state)?` +
		`|state|pop|push|top|stack(?: top)?)$`)
	symbolColumn = scan.Lazy(`(?i)^(?:input|(?:input )?symbol|label|letter|char|read|on)$`)
)

func isNextStateColumn(cell scan.Text) bool { return nextStateColumn.MatchString(cell.Raw()) }

func isSymbolColumn(cell scan.Text) bool { return symbolColumn.MatchString(cell.Raw()) }

// moveColumns returns the cells of a line such as "from, symbol, to" above a list
// of moves, or nil.
func moveColumns(line scan.Text) []scan.Text {
	cells := line.Fields(",;|\t")
	if len(cells) == 1 {
		cells = line.Items()
	}
	for i := range cells {
		cells[i] = cells[i].Unquoted()
	}
	isHeading := func(cell scan.Text) bool {
		return isNextStateColumn(cell) || isSymbolColumn(cell) || otherColumn.MatchString(cell.Raw())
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
		e := m.machine.edges[i]
		return len(e.to) > 0 && m.mayBeLabel(scan.Join(e.to, ",")) && (!m.Symbols.IsOpen() || m.isState(e.Read))
	}
	unusual := func(i int) bool {
		read := m.machine.edges[i].Read
		return !m.IsLabel(read) && m.isState(read)
	}
	if !m.symbolLast {
		if !all(m.triples, fits) || !slices.ContainsFunc(m.triples, unusual) {
			return
		}
		m.Note(finding.SymbolLast().At(m.machine.edges[m.triples[0]].from.At()))
	}
	for _, i := range m.triples {
		if e := &m.machine.edges[i]; len(e.to) > 0 {
			target := e.Read
			e.Read = scan.Join(e.to, ",")
			e.to = []scan.Text{target}
		}
	}
}

// settlePushOrder reads "(AZ, q)" if only that order leads to any known state.
func (m *moveReader) settlePushOrder() {
	edges := m.machine.edges
	leadsNowhere := func(e edge) bool { return e.UsesStack && len(e.to) == 1 && !m.isState(e.to[0]) }
	if !all(edges, leadsNowhere) || !slices.ContainsFunc(edges, func(e edge) bool { return m.isState(e.Push) }) {
		return
	}
	m.Note(finding.PushBeforeState().At(edges[0].from.At()))
	for i, e := range edges {
		edges[i].to = []scan.Text{e.Push}
		edges[i].Push = e.to[0]
	}
}
