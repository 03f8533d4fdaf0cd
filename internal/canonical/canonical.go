// Package canonical renumbers an answer so that neither its names nor the order
// of its lines shows. A search that stops at its first result, or at the end of a
// budget, then ends alike however the answer was written.
package canonical

import (
	"cmp"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/pushdown"
)

// Form returns the same object with states, variables, stack symbols, rules and
// moves in a canonical order, and no repeats. Names and positions go with them. A
// regex has no names, and is returned as it is.
func Form(doc *notation.Document, b *budget.Budget) (*notation.Document, error) {
	out, err := *doc, error(nil)
	switch {
	case doc.NFA != nil:
		err = renumberNFA(&out, b)
	case doc.Grammar != nil:
		err = renumberGrammar(&out, b)
	case doc.PDA != nil:
		err = renumberPDA(&out, b)
	}
	return &out, err
}

// The first entry of a fact.
const (
	starts = iota
	accepts
	startsStack
	step
)

func marks(accepting []bool, start ...automata.State) (facts []fact) {
	for _, q := range start {
		facts = append(facts, fact{starts, ^int(q)})
	}
	for q, accepted := range accepting {
		if accepted {
			facts = append(facts, fact{accepts, ^q})
		}
	}
	return facts
}

func renumberNFA(doc *notation.Document, b *budget.Budget) error {
	n := doc.NFA
	facts := marks(n.Accepting, n.Starts...)
	for _, m := range n.Moves {
		facts = append(facts, fact{step, ^int(m.From), int(m.On - automata.Epsilon), ^int(m.To)})
	}
	to, err := number(n.States(), facts, b)
	if err != nil {
		return err
	}
	moves, at := make([]automata.Move, len(n.Moves)), map[automata.Move]finding.Position{}
	for i, m := range n.Moves {
		moves[i] = automata.Move{From: automata.State(to[m.From]), On: m.On, To: automata.State(to[m.To])}
		at[moves[i]] = doc.MoveAt[m]
	}
	doc.NFA = automata.NewNFA(n.Symbols, renamed(n.Starts, to), permuted(n.Accepting, to), moves)
	doc.States, doc.MoveAt = permuted(doc.States, to), at
	return nil
}

func renumberGrammar(doc *notation.Document, b *budget.Budget) error {
	g := *doc.Grammar
	compare := func(x, y grammar.Rule) int {
		return cmp.Or(cmp.Compare(x.Head, y.Head), slices.Compare(x.Body, y.Body))
	}
	g.Rules, doc.RuleAt = sorted(g.Rules, doc.RuleAt, compare)
	facts := []fact{{starts, ^int(g.Start)}}
	for _, r := range g.Rules {
		f := fact{step, ^int(r.Head)}
		for _, s := range r.Body {
			f = append(f, int(s))
		}
		facts = append(facts, f)
	}
	to, err := number(len(g.Names), facts, b)
	if err != nil {
		return err
	}
	for i, r := range g.Rules {
		body := slices.Clone(r.Body)
		for j, s := range body {
			if s.IsVariable() {
				body[j] = grammar.Variable(to[s.Variable()]).Symbol()
			}
		}
		g.Rules[i] = grammar.Rule{Head: grammar.Variable(to[r.Head]), Body: body}
	}
	g.Rules, doc.RuleAt = sorted(g.Rules, doc.RuleAt, compare)
	g.Start, g.Names, doc.Grammar = grammar.Variable(to[g.Start]), permuted(g.Names, to), &g
	return nil
}

func compareMoves(x, y pushdown.Move) int {
	return cmp.Or(cmp.Compare(x.From, y.From), slices.Compare(x.Read, y.Read), slices.Compare(x.Pop, y.Pop),
		cmp.Compare(x.To, y.To), slices.Compare(x.Push, y.Push))
}

// renumberPDA makes vertices of the states, and then of the stack symbols.
func renumberPDA(doc *notation.Document, b *budget.Budget) error {
	p := *doc.PDA
	p.Moves, doc.RuleAt = sorted(p.Moves, doc.RuleAt, compareMoves)
	states := len(p.Accepting)
	facts := append(marks(p.Accepting, p.Start), fact{startsStack, ^(states + int(p.StackStart))})
	for _, m := range p.Moves {
		f := fact{step, ^int(m.From), ^int(m.To), len(m.Read), len(m.Pop)}
		for _, a := range m.Read {
			f = append(f, int(a))
		}
		for _, x := range slices.Concat(m.Pop, m.Push) {
			f = append(f, ^(states + int(x)))
		}
		facts = append(facts, f)
	}
	numbers, err := number(states+p.StackSymbols, facts, b)
	if err != nil {
		return err
	}
	state, symbol := ranks(numbers[:states]), ranks(numbers[states:])
	for i, m := range p.Moves {
		p.Moves[i] = pushdown.Move{
			From: automata.State(state[m.From]), Read: m.Read, Pop: renamed(m.Pop, symbol),
			To: automata.State(state[m.To]), Push: renamed(m.Push, symbol),
		}
	}
	p.Moves, doc.RuleAt = sorted(p.Moves, doc.RuleAt, compareMoves)
	p.Start, p.StackStart = automata.State(state[p.Start]), pushdown.StackSymbol(symbol[p.StackStart])
	p.Accepting = permuted(p.Accepting, state)
	doc.PDA, doc.States, doc.StackNames = &p, permuted(doc.States, state), permuted(doc.StackNames, symbol)
	return nil
}

func ranks(numbers []int) []int {
	ascending, out := slices.Sorted(slices.Values(numbers)), make([]int, len(numbers))
	for i, n := range numbers {
		out[i], _ = slices.BinarySearch(ascending, n)
	}
	return out
}

func renamed[T ~int32](list []T, to []int) []T {
	out := make([]T, len(list))
	for i, x := range list {
		out[i] = T(to[x])
	}
	return out
}

func permuted[T any](list []T, to []int) []T {
	out := make([]T, len(to))
	for i, x := range list {
		out[to[i]] = x
	}
	return out
}

// sorted returns new slices, and keeps the first of any repeats.
func sorted[T any](rules []T, at []finding.Position, compare func(x, y T) int) ([]T, []finding.Position) {
	order := make([]int, len(rules))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return compare(rules[i], rules[j]) })
	order = slices.CompactFunc(order, func(i, j int) bool { return compare(rules[i], rules[j]) == 0 })
	outRules, outAt := make([]T, len(order)), make([]finding.Position, len(order))
	for i, old := range order {
		if outRules[i] = rules[old]; old < len(at) {
			outAt[i] = at[old]
		}
	}
	return outRules, outAt
}
