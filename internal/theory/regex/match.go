package regex

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// Accepts matches a word by moving marks over the tree: after each symbol, the
// marked leaves are those that can have read it. It takes O(|w| · e.Size()) and
// builds no automaton, so it can replay a counterexample independently.
func (e *Expr) Accepts(w automata.Word, b *budget.Budget) (bool, error) {
	if err := b.Spend(e.size); err != nil {
		return false, err
	}
	root := unshare(e)
	for i, a := range w {
		if err := b.Spend(root.shift(i == 0, a)); err != nil {
			return false, err
		}
	}
	return root.ends || len(w) == 0 && root.nullable, nil
}

type marked struct {
	expr     *Expr
	subs     []marked
	nullable bool
	active   bool // some leaf below is marked
	ends     bool // a marked leaf can end a word of this expression
}

// unshare copies the tree, so that each use of a shared subtree has marks of its own.
func unshare(e *Expr) marked {
	m := marked{expr: e, subs: make([]marked, len(e.Subs))}
	some, all := false, true
	for i, sub := range e.Subs {
		m.subs[i] = unshare(sub)
		some = some || m.subs[i].nullable
		all = all && m.subs[i].nullable
	}
	switch e.Op {
	case OpEmptySet, OpSymbol:
	case OpEmptyWord, OpStar:
		m.nullable = true
	case OpUnion:
		m.nullable = some
	case OpConcat, OpPlus:
		m.nullable = all
	}
	return m
}

// shift reads a symbol, which may be the first of this expression if enter is
// set. It returns the number of nodes that it visited.
func (m *marked) shift(enter bool, a automata.Symbol) (steps int) {
	if !enter && !m.active {
		return 1
	}
	op := m.expr.Op
	if op == OpStar || op == OpPlus {
		enter = enter || m.ends
	}
	m.ends = op == OpSymbol && enter && m.expr.Symbol == a
	m.active = m.ends
	for i := range m.subs {
		sub := &m.subs[i]
		ended := sub.ends
		steps += sub.shift(enter, a)
		if op == OpConcat {
			enter = ended || enter && sub.nullable
			m.ends = m.ends && sub.nullable
		}
		m.ends = m.ends || sub.ends
		m.active = m.active || sub.active
	}
	return steps + 1
}
