package pushdown

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// Accepts decides membership in time polynomial in |w|, even if ε-moves push
// without end. It shares nothing with Grammar, so it can replay a counterexample
// independently.
//
// All runs share one graph of stack cells. What a run does until it pops a cell
// depends only on where it pushed that cell, so one cell serves every run that
// pushes there, and remembers all that may lie below it.
func (p *PDA) Accepts(w automata.Word, b *budget.Budget) (bool, error) {
	const configurationSteps = 16
	s := simulation{pda: p, word: w, movesFrom: make([][]int32, len(p.Accepting)), cells: map[point]*cell{}}
	for i, m := range p.Moves {
		s.movesFrom[m.From] = append(s.movesFrom[m.From], int32(i))
	}
	first := &cell{symbol: p.StackStart, below: []*cell{nil}}
	s.pending = []configuration{{point{state: p.Start, move: betweenMoves}, first}}
	seen := map[configuration]bool{}
	for len(s.pending) > 0 {
		c := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if seen[c] {
			continue
		}
		seen[c] = true
		if s.accepts(c) {
			return true, nil
		}
		before := len(s.pending)
		steps := 1
		if c.move == betweenMoves {
			steps += s.beginMoves(c)
		} else {
			s.continueMove(c)
		}
		if err := b.Spend(steps + configurationSteps*(len(s.pending)-before)); err != nil {
			return false, err
		}
	}
	return false, nil
}

// A point is a place in the control and the input: in a state, or inside a move
// with some of its pops and pushes done.
type point struct {
	state automata.State
	move  int32
	done  int32
	read  int32
}

const betweenMoves = -1

type cell struct {
	symbol StackSymbol
	below  []*cell // nil is the empty stack
	popped []point // where runs went on after popping this cell
}

type configuration struct {
	point
	top *cell
}

type simulation struct {
	pda       *PDA
	word      automata.Word
	movesFrom [][]int32
	cells     map[point]*cell
	pending   []configuration
}

func (s *simulation) accepts(c configuration) bool {
	if c.move != betweenMoves || int(c.read) < len(s.word) {
		return false
	}
	if s.pda.AcceptBy == EmptyStack {
		return c.top == nil
	}
	return s.pda.Accepting[c.state]
}

func (s *simulation) beginMoves(c configuration) (steps int) {
	rest := s.word[c.read:]
	for _, i := range s.movesFrom[c.state] {
		read := s.pda.Moves[i].Read
		if len(read) <= len(rest) && slices.Equal(read, rest[:len(read)]) {
			s.pending = append(s.pending, configuration{point{move: i, read: c.read + int32(len(read))}, c.top})
		}
		steps += 1 + len(read)
	}
	return steps
}

func (s *simulation) continueMove(c configuration) {
	m := s.pda.Moves[c.move]
	next := c.point
	next.done++
	switch pushed := int(c.done) - len(m.Pop); {
	case pushed < 0:
		if c.top == nil || c.top.symbol != m.Pop[c.done] {
			return
		}
		c.top.popped = append(c.top.popped, next)
		for _, below := range c.top.below {
			s.pending = append(s.pending, configuration{next, below})
		}
	case pushed < len(m.Push):
		top := s.cells[next]
		if top == nil {
			top = &cell{symbol: m.Push[len(m.Push)-1-pushed]}
			s.cells[next] = top
			s.pending = append(s.pending, configuration{next, top})
		}
		top.below = append(top.below, c.top)
		for _, after := range top.popped {
			s.pending = append(s.pending, configuration{after, c.top})
		}
	default:
		s.pending = append(s.pending, configuration{point{state: m.To, move: betweenMoves, read: c.read}, c.top})
	}
}
