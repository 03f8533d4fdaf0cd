// Package determinize has the step kinds on the way from an NFA to a DFA: ε-closures, and the
// subset construction.
package determinize

import (
	"cmp"
	"slices"

	"grader/internal/checker"
	"grader/internal/checker/steps"
	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/random"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// EpsilonClosure asks for each state's ε-closure and, by default, for the table of ε*aε*.
// The size of a generated instance is its number of states.
var EpsilonClosure = steps.Kind{
	Name:      "epsilon-closure",
	Title:     finding.TitleEpsilonClosure,
	Help:      []finding.Remark{finding.HelpSets},
	Fields:    []checker.Field{checker.GivenField, checker.AskField},
	Asks:      []string{askTable, askClosures},
	Pose:      poseClosures,
	Generator: &steps.Generator{MinSize: 4, DefaultSize: 5, MaxSize: 8, Draw: drawClosures},
}

const (
	askTable    = "table"
	askClosures = "closures"
)

// closures has one grid, with a row for each state. A row has the closure, and then a cell for
// each symbol.
type closures struct {
	*given.Automaton
	// symbols is the number of symbols that have a column: all of them, or none.
	symbols automata.Symbol
}

func poseClosures(e *given.Exercise) (steps.Problem, error) {
	n, err := e.ReadAutomaton(checker.GivenField)
	if err != nil {
		return nil, err
	}
	if e.Ask == askClosures {
		return closures{Automaton: n}, nil
	}
	return closures{n, n.Alphabet.Symbols()}, nil
}

// drawClosures has a chain of ε-moves unless easy, and a cycle of them if hard.
func drawClosures(r random.Source, givens *checker.Givens) bool {
	n := r.NFA(r.Size, r.Size+1, (r.Size+1)/2+r.Level/2)
	if n == nil {
		return false
	}
	var hasChain, hasCycle bool
	for q := range n.States.Len() {
		closure := n.Closure(sets.Of(q))
		if closure == n.States.All() {
			return false
		}
		next := n.Move(sets.Of(q), automata.Epsilon)
		hasChain = hasChain || closure != next|sets.Of(q)
		hasCycle = hasCycle || n.Closure(next).Has(q)
	}
	if hasChain != (r.Level > random.Easy) || hasCycle != (r.Level == random.Hard) {
		return false
	}
	givens.Given = n.Text()
	return true
}

func (c closures) Form() worksheet.Form {
	columns := []worksheet.Column{{
		Name:    "closure",
		Aliases: []string{"closure", "ε-closure", "λ-closure", "eclose", "e", "e(q)", "ε", "λ", "ε*", "λ*"},
	}}
	for a := range c.symbols {
		name := c.Alphabet.Name(a)
		columns = append(columns, worksheet.Column{Name: name, Aliases: []string{"ε*" + name + "ε*", "λ*" + name + "λ*"}})
	}
	return worksheet.Form{{
		Name:    "closures",
		Aliases: []string{"table", "moves"},
		Prompt:  finding.AskClosures(c.symbols > 0),
		Shape:   worksheet.Grid,
		Corner:  "state",
		Columns: columns,
		Rows:    c.States.Names(),
	}}
}

func (c closures) Mark(sheet worksheet.Sheet, m *steps.Marking) error {
	rows := sheet.Entries[0].Rows
	got, err := c.States.ReadGrid(rows)
	if err != nil {
		return err
	}
	showsWork := func(row []sets.Set) bool { return row[0].Size() > 1 && row[0] != c.States.All() }
	abandoned := !slices.ContainsFunc(got, showsWork)
	c.markClosures(rows, got, abandoned, m)
	c.markMoves(rows, got, abandoned, m)
	return nil
}

func (c closures) markClosures(rows []worksheet.Row, got [][]sets.Set, abandoned bool, m *steps.Marking) {
	m.Begin("closures", 1)
	for q, row := range rows {
		switch closure := got[q][0]; {
		case closure == c.Closure(sets.Of(q)):
			m.Right()
		case c.followsFromSuccessors(q, got):
			m.Carried(abandoned)
		default:
			cell := row.Cells[0]
			why := steps.UnlessBlank(cell, c.WhyNotClosure(sets.Of(q), closure))
			m.Wrong(steps.PlaceOf(cell, row.Name), finding.ClosureOf(c.States.Name(q)), why)
		}
	}
}

// followsFromSuccessors reports whether q's closure is built rightly from the student's closures
// of its ε-successors. None may lead back to q, or a cycle would excuse itself.
func (c closures) followsFromSuccessors(q int, got [][]sets.Set) bool {
	built := sets.Of(q)
	successors := c.Move(sets.Of(q), automata.Epsilon) &^ sets.Of(q)
	for next := range successors.Members() {
		if c.Closure(sets.Of(next)).Has(q) {
			return false
		}
		built |= sets.Of(next) | got[next][0]
	}
	return got[q][0] == built
}

func (c closures) markMoves(rows []worksheet.Row, got [][]sets.Set, abandoned bool, m *steps.Marking) {
	ownClosure := func(s sets.Set) (closed sets.Set) {
		for q := range s.Members() {
			closed |= cmp.Or(got[q][0], sets.Of(q))
		}
		return closed
	}
	m.Begin("table", 1)
	for q, row := range rows {
		from := c.Closure(sets.Of(q))
		for a := range c.symbols {
			switch targets := got[q][a+1]; targets {
			case c.Step(from, a):
				m.Right()
			case ownClosure(c.Move(ownClosure(sets.Of(q)), a)):
				m.Carried(abandoned)
			default:
				cell := row.Cells[a+1]
				why := steps.UnlessBlank(cell, c.WhyNotStep(from, a, targets))
				m.Wrong(steps.PlaceOf(cell, row.Name), finding.MoveOf(c.States.Name(q), c.Alphabet.Name(a)), why)
			}
		}
	}
}

func (c closures) Solve(*budget.Budget) (checker.Solution, error) {
	var working []finding.Remark
	spell := c.States.Spell
	for q, name := range c.States.Names() {
		working = append(working, finding.WorkClosure(name, spell(c.Closure(sets.Of(q)))))
	}
	for q, name := range c.States.Names() {
		from := c.Closure(sets.Of(q))
		for a := range c.symbols {
			moved := c.Move(from, a)
			line := finding.WorkClosedMove(name, c.Alphabet.Name(a), spell(from), spell(moved), spell(c.Closure(moved)))
			working = append(working, line)
		}
	}
	return checker.Solution{Working: working, Answer: c.write(c.Closure)}, nil
}

// BaselineAnswers has the tables in which a state's closure is itself, nothing or everything.
func (c closures) BaselineAnswers() []string {
	itself := func(s sets.Set) sets.Set { return s }
	nothing := func(sets.Set) sets.Set { return 0 }
	everything := func(s sets.Set) sets.Set {
		if s == 0 {
			return 0
		}
		return c.States.All()
	}
	return []string{c.write(itself), c.write(nothing), c.write(everything)}
}

// write fills in the table with the given function for the closure.
func (c closures) write(closure func(sets.Set) sets.Set) string {
	var rows [][]string
	for q, name := range c.States.Names() {
		from := closure(sets.Of(q))
		row := []string{name, c.States.Spell(from)}
		for a := range c.symbols {
			row = append(row, c.States.Spell(closure(c.Move(from, a))))
		}
		rows = append(rows, row)
	}
	return c.Form()[0].Table(rows)
}
