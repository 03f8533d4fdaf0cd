package steps

import (
	"cmp"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

const (
	askTable    = "table"
	askClosures = "closures"
)

// closures asks for each state's ε-closure, and for the ε*aε* table.
type closures struct {
	*machine
	// columns is the number of symbols that the table is asked for.
	columns automata.Symbol
}

func poseClosures(s Spec) (Problem, error) {
	n, err := s.machine(checker.GivenField, s.Given)
	if err != nil || s.Ask == askClosures {
		return closures{machine: n}, err
	}
	return closures{n, n.symbols()}, nil
}

func (c closures) Form() worksheet.Form {
	columns := []worksheet.Column{{Name: "closure", Aliases: []string{"closure", "ε-closure", "λ-closure", "eclose", "e", "e(q)", "ε", "λ", "ε*", "λ*"}}}
	for a := range c.columns {
		name := c.symbol(a)
		columns = append(columns, worksheet.Column{Name: name, Aliases: []string{"ε*" + name + "ε*", "λ*" + name + "λ*"}})
	}
	return worksheet.Form{{
		Name: "closures", Aliases: []string{"table", "moves"}, Prompt: finding.AskClosures(c.columns > 0),
		Shape: worksheet.Grid, Corner: "state", Columns: columns, Rows: c.names,
	}}
}

func (c closures) Mark(sheet worksheet.Sheet, m *Marking) error {
	entry := sheet.Entries[0]
	got, err := c.readGrid(entry)
	if err != nil {
		return err
	}
	m.begin("closures", 1)
	abandoned := !slices.ContainsFunc(got, func(row []set) bool { return row[0].size() > 1 && row[0] != c.all() })
	own := make([]set, len(c.names))
	for q, row := range entry.Rows {
		switch own[q] = got[q][0]; {
		case own[q] == c.closure(only(q)):
			m.right()
		case c.inherits(q, got):
			m.carried(abandoned)
		default:
			m.wrong(placeOf(row.Cells[0], row.Name), finding.ClosureOf(c.names[q]), unlessBlank(row.Cells[0], c.whyNotClosed(only(q), own[q])))
		}
	}
	ownClosure := func(s set) (closed set) {
		for q := range s.members() {
			closed |= cmp.Or(own[q], only(q))
		}
		return closed
	}
	m.begin("table", 1)
	for q, row := range entry.Rows {
		for a := range c.columns {
			switch from, cell := c.closure(only(q)), got[q][a+1]; cell {
			case c.step(from, a):
				m.right()
			case ownClosure(c.move(ownClosure(only(q)), a)):
				m.carried(abandoned)
			default:
				m.wrong(placeOf(row.Cells[a+1], row.Name), finding.MoveOf(c.names[q], c.symbol(a)), unlessBlank(row.Cells[a+1], c.whyNotStep(from, a, cell)))
			}
		}
	}
	return nil
}

// inherits reports whether q's closure is built rightly from the student's closures
// of its ε-successors. None may lead back to q, or a cycle would excuse itself.
func (c closures) inherits(q int, got [][]set) bool {
	built := only(q)
	for next := range (c.move(only(q), automata.Epsilon) &^ only(q)).members() {
		if c.closure(only(next)).has(q) {
			return false
		}
		built |= only(next) | got[next][0]
	}
	return got[q][0] == built
}

func (c closures) Solve(*budget.Budget) (s checker.Solution, _ error) {
	for q, name := range c.names {
		s.Working = append(s.Working, finding.WorkClosure(name, c.spell(c.closure(only(q)))))
	}
	for q, name := range c.names {
		for a := range c.columns {
			from := c.closure(only(q))
			s.Working = append(s.Working, finding.WorkClosedMove(name, c.symbol(a), c.spell(from), c.spell(c.move(from, a)), c.spell(c.step(from, a))))
		}
	}
	s.Answer = c.write(c.closure)
	return s, nil
}

func (c closures) Idle() []string {
	return []string{
		c.write(func(s set) set { return s }), c.write(func(set) set { return 0 }), c.write(func(s set) set { return c.all() * min(s, 1) }),
	}
}

func (c closures) write(closure func(set) set) string {
	var rows [][]string
	for q, name := range c.names {
		row := []string{name, c.spell(closure(only(q)))}
		for a := range c.columns {
			row = append(row, c.spell(closure(c.move(closure(only(q)), a))))
		}
		rows = append(rows, row)
	}
	return c.Form()[0].Table(rows)
}

// readGrid reads every cell as a set.
func (u universe) readGrid(entry worksheet.Entry) (grid [][]set, err error) {
	for _, row := range entry.Rows {
		sets := make([]set, len(row.Cells))
		for i, cell := range row.Cells {
			if sets[i], err = u.read(cell); err != nil {
				return nil, err
			}
		}
		grid = append(grid, sets)
	}
	return grid, nil
}

// placeOf falls back on the row for a cell that was not written.
func placeOf(cell, row notation.Text) finding.Position { return cmp.Or(cell.At(), row.At()) }

// unlessBlank gives no reason where no work was shown.
func unlessBlank(cell notation.Text, why finding.Why) finding.Why {
	if cell.Blank() {
		return finding.LeftBlank
	}
	return why
}

// drawClosures has a chain of ε-moves unless easy, and a cycle of them if hard.
func drawClosures(d dice, s *Spec) bool {
	n := d.nfa(d.size, d.size+1, (d.size+1)/2+d.level/2)
	if n == nil {
		return false
	}
	chain, cycle := false, false
	for q := range n.names {
		next := n.move(only(q), automata.Epsilon)
		chain, cycle = chain || n.closure(only(q)) != next|only(q), cycle || n.closure(next).has(q)
		if d.size > 3 && n.closure(only(q)) == n.all() {
			return false
		}
	}
	return chain == (d.level > 0) && cycle == (d.level == 2) && n.give(&s.Given)
}
