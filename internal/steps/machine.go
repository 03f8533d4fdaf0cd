package steps

import (
	"errors"
	"slices"

	"grader/internal/automata"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// A machine is a given automaton, small enough for its sets of states to be words
// of memory.
type machine struct {
	posed
	universe
	doc               *notation.Document
	starts, accepting set
	// moves[q][a+1] are q's targets on a, so that ε comes first.
	moves [][]set
}

func (s *Spec) machine(field checker.Field, text string) (*machine, error) {
	doc, err := s.object(field, text, language.Automata)
	if err != nil {
		return nil, err
	}
	return newMachine(field, doc, s.Options)
}

func newMachine(field checker.Field, doc *notation.Document, options notation.Options) (*machine, error) {
	names := slices.Clone(doc.StateNames())
	if len(names) != doc.NFA().States() {
		return nil, checker.FieldError{Field: field, Err: errors.New("has a move that reads several symbols: give each its own move")}
	}
	u, err := newUniverse(field, finding.States, names)
	if err != nil {
		return nil, err
	}
	n := &machine{posed: posed{options}, universe: u, doc: doc, accepting: setOf(doc.NFA().Accepting)}
	for range names {
		n.moves = append(n.moves, make([]set, 1+doc.NFA().Symbols))
	}
	for _, q := range doc.NFA().Starts {
		n.starts |= only(q)
	}
	for _, m := range doc.NFA().Moves {
		n.moves[m.From][m.On+1] |= only(m.To)
	}
	return n, nil
}

// move returns where one move on a symbol, or on ε, leads.
func (n *machine) move(from set, a automata.Symbol) (to set) {
	for q := range from.members() {
		to |= n.moves[q][a+1]
	}
	return to
}

func (n *machine) closure(s set) set {
	for fresh := s; fresh != 0; s |= fresh {
		fresh = n.move(fresh, automata.Epsilon) &^ s
	}
	return s
}

// step is a move on a symbol and then any ε-moves.
func (n *machine) step(from set, a automata.Symbol) set { return n.closure(n.move(from, a)) }

// whyNotStep explains one difference between got and step(from, a).
func (n *machine) whyNotStep(from set, a automata.Symbol, got set) finding.Why {
	direct, want := n.move(from, a), n.step(from, a)
	for q := range from.members() {
		if lacking := n.move(only(q), a) &^ got; lacking != 0 {
			return finding.LacksTarget(n.names[q], n.symbol(a), n.names[lacking.first()])
		}
	}
	if want&^got != 0 {
		return n.whyNotClosed(direct, got)
	}
	return finding.NotATarget(n.names[(got&^want).first()], n.spell(from), n.symbol(a))
}

// whyNotClosed explains one difference between got and closure(from).
func (n *machine) whyNotClosed(from, got set) finding.Why {
	want := n.closure(from)
	if lacking := from &^ got; lacking != 0 {
		return finding.LacksItself(n.names[lacking.first()])
	}
	for q := range (want & got).members() {
		if lacking := n.move(only(q), automata.Epsilon) &^ got; lacking != 0 {
			return finding.LacksTarget(n.names[q], "ε", n.names[lacking.first()])
		}
	}
	return finding.NotInClosure(n.names[(got&^want).first()], n.spell(from))
}

// deterministic allows missing moves.
func (n *machine) deterministic() bool {
	return n.starts.size() == 1 && !slices.ContainsFunc(n.moves, func(row []set) bool {
		return row[0] != 0 || slices.ContainsFunc(row, func(targets set) bool { return targets.size() > 1 })
	})
}

func (n *machine) completeDFA() bool {
	return n.deterministic() && len(n.doc.NFA().Moves) == len(n.names)*int(n.symbols())
}

func (s *Spec) dfa(field checker.Field, text string) (*machine, error) {
	n, err := s.machine(field, text)
	if err == nil && !n.deterministic() {
		return nil, checker.FieldError{Field: field, Err: errors.New("must be a DFA: one start, no ε-move, and at most one move for each state and symbol")}
	}
	return n, err
}

// nowhere is where a missing move leads. It is in no set.
const nowhere = maxMembers

// next is a DFA's move.
func (n *machine) next(q int, a automata.Symbol) int {
	if q == nowhere {
		return nowhere
	}
	return n.moves[q][a+1].first()
}

// completed sends a DFA's missing moves to a new last state, which its document lacks.
// The set has that state, or is empty if no move is missing.
func (n *machine) completed() (_ *machine, dead set) {
	if n.completeDFA() {
		return n, 0
	}
	c, name := *n, n.freshName("dead")
	c.names, c.keys = append(slices.Clip(n.names), name), append(slices.Clip(n.keys), notation.NameKey(name))
	c.moves, dead = nil, only(len(n.names))
	for q := range c.names {
		row := make([]set, 1+n.symbols())
		for a := range n.symbols() {
			if row[a+1] = dead; !dead.has(q) && n.next(q, a) != nowhere {
				row[a+1] = n.moves[q][a+1]
			}
		}
		c.moves = append(c.moves, row)
	}
	return &c, dead
}

func (n *machine) reachable() set {
	reached := n.closure(n.starts)
	for before := set(0); before != reached; {
		before = reached
		for a := range n.symbols() {
			reached |= n.step(before, a)
		}
	}
	return reached
}
