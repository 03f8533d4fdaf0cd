package steps

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"grader/internal/automata"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// A construction is a DFA whose states mean something: subsets, pairs or classes.
// Each row is judged by what its own state means, so an error is never charged twice.
// State 0 is the blank cell.
type construction struct {
	posed
	// starts, next and accepts list what may be written. The first is the usual choice.
	starts  []set
	next    func(from set, a automata.Symbol) []set
	accepts func(set) []bool
	// spare reports whether a state that is not reached may have a row.
	spare func(set) bool

	read  func(notation.Text) (set, error)
	spell func(set) string
	// isGiven reports whether a name is that of one given state.
	isGiven func(notation.Text) bool

	whyStart  finding.Why
	whyNext   func(from set, a automata.Symbol, got set) finding.Why
	whyAccept func(set) finding.Why
}

// maxRows is more than anyone would be asked to fill in.
const maxRows = 64

// reachable lists the states that the given ones lead to, breadth-first. It stops
// once there are more than maxRows.
func (c construction) reachable(from ...set) []set {
	states := slices.Clone(from)
	for i := 0; i < len(states) && len(states) <= maxRows; i++ {
		for a := range c.symbols() {
			if to := c.next(states[i], a)[0]; to != 0 && !slices.Contains(states, to) {
				states = append(states, to)
			}
		}
	}
	return states
}

func (c construction) checkSize() error {
	if len(c.reachable(c.starts[0])) > maxRows {
		return checker.FieldError{Field: checker.GivenField, Err: fmt.Errorf("leads to a table of more than %d rows", maxRows)}
	}
	return nil
}

func (p posed) machinePart(name string, prompt finding.Remark, aliases ...string) worksheet.Part {
	return worksheet.Part{
		Name: name, Aliases: aliases, Prompt: prompt, Shape: worksheet.Machine,
		Corner: "state", Columns: worksheet.Columns(p.options.Alphabet.Names()...),
	}
}

// rows writes the states' rows, with the given function for the moves.
func (c construction) rows(states []set, next func(set, automata.Symbol) set) (rows [][]string) {
	for i, s := range states {
		row := []string{c.spell(s)}
		if c.accepts(s)[0] {
			row[0] = "*" + row[0]
		}
		if i == 0 {
			row[0] = "→" + row[0]
		}
		for a := range c.symbols() {
			row = append(row, c.spell(next(s, a)))
		}
		rows = append(rows, row)
	}
	return rows
}

func (c construction) usualNext(from set, a automata.Symbol) set { return c.next(from, a)[0] }

func (c construction) solution() (rows [][]string, working []finding.Remark) {
	states := c.reachable(c.starts[0])
	working = append(working, finding.WorkStart(c.spell(states[0])))
	seen := []set{0, states[0]}
	for _, s := range states {
		for a := range c.symbols() {
			to := c.usualNext(s, a)
			working = append(working, finding.WorkMove(c.spell(s), c.symbol(a), c.spell(to), !slices.Contains(seen, to)))
			seen = append(seen, to)
		}
	}
	return c.rows(states, c.usualNext), working
}

// idleRows is the start, with every move a loop.
func (c construction) idleRows() [][]string {
	return c.rows(c.starts[:1], func(s set, _ automata.Symbol) set { return s })
}

// errSpeltOut rules out a reading that only a start with a name of its own can have.
var errSpeltOut = errors.New("the start says what it stands for")

// mark takes names such as q0, q1, q2 as arbitrary if that is the better reading. Such
// a name for the start may stand for any of the starts.
func (c construction) mark(entry worksheet.Entry, m *Marking) error {
	opacities := []bool{false}
	if c.mayBeOpaque(entry) {
		opacities = append(opacities, true)
	}
	var readings []func(*Marking) error
	for i, start := range slices.Compact(slices.Clone(c.starts)) {
		from := c
		from.starts = slices.Concat([]set{start}, c.starts)
		for _, opaque := range opacities {
			readings = append(readings, func(m *Marking) error {
				t, err := from.readTable(entry, opaque)
				switch {
				case err != nil:
					return err
				case i > 0 && !t.starts[0].fresh:
					return errSpeltOut
				case t.inferred:
					m.Notes = append(m.Notes, finding.NamesInferred())
				}
				from.markTable(t, m)
				return nil
			})
		}
	}
	return m.best(readings...)
}

func (c construction) markTable(t *table, m *Marking) {
	// wanted are the states that need a row, and where each is first called for.
	var wanted []*node
	if start := t.starts[0]; len(t.starts) > 1 {
		m.wrong(t.starts[1].at, finding.StartCell, finding.OneStartOnly)
	} else if !start.known || !slices.Contains(c.starts, start.state) {
		m.wrong(start.at, finding.StartCell, c.whyStart)
	} else {
		wanted = append(wanted, start)
	}
	reachable := c.reachable(c.starts[0])
	reached := t.reached(reachable)
	for _, n := range t.rows {
		switch {
		case !reached[n] && (!n.known || !c.spare(n.state)):
			m.wrong(n.at, finding.RowOf(n.name), finding.NotReached)
		case n.known:
			called := c.markRow(n, reached[n] && n.state != 0, m)
			if reached[n] {
				wanted = append(wanted, called...)
			}
		}
	}
	for _, r := range t.repeats {
		m.wrong(r.name.At(), finding.RowOf(r.name.String()), finding.SameStateAs(r.of.name))
	}
	c.markRowless(t, wanted, m)
	// An early slip may close the table, and must not make the rest count as done.
	m.atLeast(len(reachable) * (1 + int(c.symbols())) / 2)
	if t.inferred {
		m.atLeast(len(reachable) * int(c.symbols()))
	}
}

// markRow returns the states that its right cells lead to.
func (c construction) markRow(n *node, earns bool, m *Marking) (called []*node) {
	right := func() {
		if earns {
			m.right()
		}
	}
	for a := range c.symbols() {
		cell, to, want := n.cells[a], n.targets[a], c.next(n.state, a)
		at, what := cmp.Or(cell.At(), n.at), finding.MoveOf(n.name, c.symbol(a))
		switch {
		case !to.known:
			m.wrong(at, what, finding.NeedlessName(to.name))
		case slices.Contains(want, to.state):
			if to.boundBy != cell.At() || !to.fresh { // a name's first use cannot be wrong
				right()
			}
			called = append(called, to)
		case to.fresh:
			m.wrong(at, what, finding.MeansOtherwise(to.name, c.spell(to.state)))
		default:
			m.wrong(at, what, unlessBlank(cell, c.whyNext(n.state, a, to.state)))
		}
	}
	if slices.Contains(c.accepts(n.state), n.accepting) {
		right()
	} else {
		m.wrong(n.at, finding.AcceptanceOf(n.name), c.whyAccept(n.state))
	}
	return called
}

// markRowless judges the states that have no row. One with no moves needs none.
func (c construction) markRowless(t *table, wanted []*node, m *Marking) {
	var missing []set
	for _, n := range t.nodes {
		if !n.known || t.byState[n.state].cells != nil {
			continue
		}
		hasMoves := false
		for a := range c.symbols() {
			hasMoves = hasMoves || n.state != 0 && c.usualNext(n.state, a) != 0
		}
		switch isWanted := slices.Contains(wanted, n); {
		case isWanted && hasMoves:
			m.wrong(n.at, finding.TheTable, finding.NoRowFor(n.name))
			m.count(0, float64(c.symbols()))
			missing = append(missing, n.state)
		case (isWanted || n.accepting) && !slices.Contains(c.accepts(n.state), n.accepting):
			m.wrong(n.at, finding.AcceptanceOf(n.name), c.whyAccept(n.state))
		}
	}
	for _, s := range c.reachable(missing...)[len(missing):] {
		if n := t.byState[s]; n == nil || n.cells == nil {
			m.count(0, 1+float64(c.symbols()))
		}
	}
}
