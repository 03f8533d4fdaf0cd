package repair

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
	"grader/internal/theory/regex"
)

// A regexDraft is a draft of a regex.
type regexDraft struct {
	root    *node
	symbols int
	// factors are what may be inserted: each symbol, any symbol, and their stars.
	factors []*node
}

// A node is a regex.Expr that remembers which part of the answer it came from.
type node struct {
	op     regex.Op
	symbol automata.Symbol
	subs   []*node
	size   int
	origin *regex.Expr // nil for what an edit made
}

var emptyWord = &node{op: regex.OpEmptyWord, size: 1}

func letter(a automata.Symbol) *node { return &node{op: regex.OpSymbol, symbol: a, size: 1} }

func join(op regex.Op, subs ...*node) *node {
	if len(subs) == 1 && (op == regex.OpUnion || op == regex.OpConcat) {
		return subs[0]
	}
	n := &node{op: op, subs: subs, size: 1}
	for _, sub := range subs {
		n.size += sub.size
	}
	return n
}

func (n *node) repeats() bool { return n.op == regex.OpStar || n.op == regex.OpPlus }

func newRegexDraft(e *regex.Expr, symbols int) regexDraft {
	var factors []*node
	for a := range automata.Symbol(symbols) {
		factors = append(factors, letter(a))
	}
	if symbols > 1 {
		factors = append(factors, join(regex.OpUnion, slices.Clone(factors)...))
	}
	for _, factor := range factors {
		factors = append(factors, join(regex.OpStar, factor))
	}
	return regexDraft{root: newNode(e), symbols: symbols, factors: factors}
}

// newNode flattens brackets and sorts alternatives, so that neither matters.
func newNode(e *regex.Expr) *node {
	var subs []*node
	for _, sub := range e.Subs {
		if n := newNode(sub); n.op == e.Op && !n.repeats() {
			subs = append(subs, n.subs...)
		} else {
			subs = append(subs, n)
		}
	}
	if e.Op == regex.OpUnion {
		slices.SortStableFunc(subs, compareNodes)
	}
	n := join(e.Op, subs...)
	n.symbol, n.origin = e.Symbol, e
	return n
}

func compareNodes(x, y *node) int {
	if c := cmp.Or(cmp.Compare(x.size, y.size), cmp.Compare(x.op, y.op), cmp.Compare(x.symbol, y.symbol)); c != 0 {
		return c
	}
	return slices.CompareFunc(x.subs, y.subs, compareNodes)
}

func (n *node) expr() *regex.Expr {
	subs := make([]*regex.Expr, len(n.subs))
	for i, sub := range n.subs {
		subs[i] = sub.expr()
	}
	switch n.op {
	case regex.OpEmptyWord:
		return regex.EmptyWord()
	case regex.OpSymbol:
		return regex.Symbol(n.symbol)
	case regex.OpConcat:
		return regex.Concat(subs...)
	case regex.OpStar:
		return regex.Star(subs[0])
	case regex.OpPlus:
		return regex.Plus(subs[0])
	default:
		return regex.Union(subs...)
	}
}

func (e regexDraft) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	if len(w) >= maskBits {
		return e.root.expr().Accepts(w, b)
	}
	m := matcher{word: w, budget: b}
	ends := m.ends(e.root, 1)
	return ends>>len(w)&1 == 1, cmp.Or(m.err, b.Spend(m.steps))
}

type matcher struct {
	word   automata.Word
	budget *budget.Budget
	steps  int
	err    error
}

// ends returns the positions at which n can end, given those at which it starts.
func (m *matcher) ends(n *node, starts uint64) (ends uint64) {
	m.steps += 2
	if starts == 0 {
		return 0
	}
	switch n.op {
	case regex.OpEmptySet:
	case regex.OpEmptyWord:
		return starts
	case regex.OpSymbol:
		for ; starts != 0; starts &= starts - 1 {
			if i := bits.TrailingZeros64(starts); i < len(m.word) && m.word[i] == n.symbol {
				ends |= 2 << i
			}
		}
	case regex.OpUnion:
		for _, sub := range n.subs {
			ends |= m.ends(sub, starts)
		}
	case regex.OpConcat:
		for _, sub := range n.subs {
			starts = m.ends(sub, starts)
		}
		return starts
	case regex.OpStar, regex.OpPlus:
		if n.op == regex.OpStar {
			ends = starts
		}
		// Nested repeats multiply, so the budget is charged as they go.
		for fresh := starts; fresh != 0 && m.err == nil; ends |= fresh {
			fresh = m.ends(n.subs[0], fresh) &^ ends
			m.err = cmp.Or(m.err, m.budget.Spend(m.steps))
			m.steps = 0
		}
	}
	return ends
}

func (e regexDraft) edits(wrong automata.Witness, wide bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		editor := regexEditor{regexDraft: e, wrong: wrong, wide: wide}
		editor.visit(e.root, nil, e.root.origin, func(root *node, part *regex.Expr) bool {
			return yield(regexDraft{root, e.symbols, e.factors}, Place{Site: Part, Part: part})
		})
	}
}

func (e regexDraft) model() language.Model { return language.Regex{Expr: e.root.expr()} }

func (e regexDraft) size() int { return e.root.size }

func (regexDraft) unusedParts() int { return 0 }
