package pushdown

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

// entrySteps is what a move, variable or rule costs in words, with its map entry.
const entrySteps = 32

// Grammar is the triple construction: [p X q] derives the words that take the
// PDA from p to q while it removes X from the stack.
//
// Two departures keep it small. Only productive triples are made, by saturation.
// And a move's pushed symbols are matched one at a time, through a variable for
// each prefix, so a move costs O(|Q|²) rules per symbol instead of |Q|^k in all.
func (p *PDA) Grammar(b *budget.Budget) (*grammar.Grammar, error) {
	moves, err := p.standardMoves(b)
	if err != nil {
		return nil, err
	}
	t := triples{
		moves: moves, grammar: &grammar.Grammar{Terminals: p.Symbols},
		prefixes: map[prefix]grammar.Variable{}, triples: map[triple]grammar.Variable{},
		exits: map[top][]automata.State{}, waiting: map[top][]prefix{},
	}
	t.grammar.Start = t.grammar.AddVariable()
	for i, m := range moves {
		body := make([]grammar.Symbol, len(m.Read))
		for j, a := range m.Read {
			body[j] = grammar.Terminal(a)
		}
		t.derivePrefix(prefix{move: i, state: m.To}, body...)
	}
	for len(t.pending) > 0 {
		next := t.pending[0]
		rules := len(t.grammar.Rules)
		t.pending = t.pending[1:]
		t.extend(next)
		if err := b.Spend(entrySteps * (1 + len(t.grammar.Rules) - rules)); err != nil {
			return nil, err
		}
	}
	return t.grammar.Trim(), nil
}

// standardMoves returns an equivalent machine in which each move pops exactly
// one symbol and acceptance is by empty stack. Move 0 starts it. A new symbol
// lies under the stack, so that moves which pop nothing always have one to keep.
func (p *PDA) standardMoves(b *budget.Budget) ([]Move, error) {
	bottom := StackSymbol(p.StackSymbols)
	begin := automata.State(len(p.Accepting))
	drain := automata.State(len(p.Accepting) + 1)
	unused := drain + 1
	moves := []Move{{From: begin, Pop: []StackSymbol{bottom}, To: p.Start, Push: []StackSymbol{p.StackStart, bottom}}}
	for _, m := range p.Moves {
		copies := max(len(m.Pop), 1)
		if len(m.Pop) == 0 {
			copies += p.StackSymbols
		}
		if err := b.Spend(copies * (entrySteps + len(m.Read) + len(m.Push))); err != nil {
			return nil, err
		}
		if len(m.Pop) == 0 {
			for x := range bottom + 1 {
				push := append(slices.Clone(m.Push), x)
				moves = append(moves, Move{From: m.From, Read: m.Read, Pop: []StackSymbol{x}, To: m.To, Push: push})
			}
			continue
		}
		for ; len(m.Pop) > 1; unused++ {
			moves = append(moves, Move{From: m.From, Pop: m.Pop[:1], To: unused})
			m.From = unused
			m.Pop = m.Pop[1:]
		}
		moves = append(moves, m)
	}
	for q := range drain + 1 {
		lowest := StackSymbol(0)
		switch {
		case q == begin:
			continue
		case p.AcceptBy == EmptyStack:
			lowest = bottom
		case q != drain && !p.Accepting[q]:
			continue
		}
		if err := b.Spend(entrySteps * int(bottom-lowest+1)); err != nil {
			return nil, err
		}
		for x := lowest; x <= bottom; x++ {
			moves = append(moves, Move{From: q, Pop: []StackSymbol{x}, To: drain})
		}
	}
	return moves, nil
}

// A top is a state with a symbol on top of the stack.
type top struct {
	state  automata.State
	symbol StackSymbol
}

type triple struct {
	top
	exit automata.State
}

// A prefix stands for making a move, removing the first few symbols that it
// pushed, and being in a state.
type prefix struct {
	move, removed int
	state         automata.State
}

type triples struct {
	moves    []Move
	grammar  *grammar.Grammar
	prefixes map[prefix]grammar.Variable
	triples  map[triple]grammar.Variable
	exits    map[top][]automata.State
	waiting  map[top][]prefix
	pending  []prefix
}

func (t *triples) derivePrefix(p prefix, body ...grammar.Symbol) {
	v, known := t.prefixes[p]
	if !known {
		v = t.grammar.AddVariable()
		t.prefixes[p] = v
		t.pending = append(t.pending, p)
	}
	t.grammar.AddRule(v, body...)
}

func (t *triples) extend(p prefix) {
	m := t.moves[p.move]
	switch {
	case p.removed < len(m.Push):
		next := top{p.state, m.Push[p.removed]}
		t.waiting[next] = append(t.waiting[next], p)
		for _, exit := range t.exits[next] {
			t.join(p, triple{next, exit})
		}
	case p.move == 0:
		t.grammar.AddRule(t.grammar.Start, t.prefixes[p].Symbol())
	default:
		whole := triple{top{m.From, m.Pop[0]}, p.state}
		if _, known := t.triples[whole]; !known {
			t.triples[whole] = t.grammar.AddVariable()
			t.exits[whole.top] = append(t.exits[whole.top], whole.exit)
			for _, before := range t.waiting[whole.top] {
				t.join(before, whole)
			}
		}
		t.grammar.AddRule(t.triples[whole], t.prefixes[p].Symbol())
	}
}

func (t *triples) join(p prefix, next triple) {
	t.derivePrefix(prefix{p.move, p.removed + 1, next.exit}, t.prefixes[p].Symbol(), t.triples[next].Symbol())
}
