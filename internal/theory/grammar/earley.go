package grammar

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// Accepts decides membership with Earley's algorithm, in O(|w|³) at worst. It
// works on the rules as written and shares nothing with CNF or the slices, so it
// can replay a counterexample independently.
func (g *Grammar) Accepts(w automata.Word, b *budget.Budget) (bool, error) {
	p := earley{grammar: g, rulesOf: make([][]int32, len(g.Names)), waiting: map[expectation][]item{}}
	for i, r := range g.Rules {
		p.rulesOf[r.Head] = append(p.rulesOf[r.Head], int32(i))
	}
	var items []item
	for _, rule := range p.rulesOf[g.Start] {
		items = append(items, item{rule: rule})
	}
	for at := int32(0); ; at++ {
		next, completed, err := p.column(items, w, at, b)
		if err != nil {
			return false, err
		}
		if int(at) == len(w) {
			return completed[expectation{g.Start, 0}], nil
		}
		items = next
	}
}

// An item is a rule begun at origin, with dot symbols of its body matched.
type item struct{ rule, dot, origin int32 }

// An expectation is a variable that is to be matched from a position.
type expectation struct {
	variable Variable
	from     int32
}

type earley struct {
	grammar *Grammar
	rulesOf [][]int32
	waiting map[expectation][]item // with the dot already past the variable
}

// column closes the items at one position. It returns the items that read the
// next symbol, and the expectations that were met here.
func (p *earley) column(
	pending []item, w automata.Word, at int32, b *budget.Budget,
) ([]item, map[expectation]bool, error) {
	const itemSteps = 8
	var next []item
	seen := map[item]bool{}
	completed := map[expectation]bool{}
	for len(pending) > 0 {
		it := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if err := b.Spend(itemSteps); err != nil {
			return nil, nil, err
		}
		if seen[it] {
			continue
		}
		seen[it] = true
		rule := p.grammar.Rules[it.rule]
		advanced := item{rule: it.rule, dot: it.dot + 1, origin: it.origin}
		switch {
		case int(it.dot) == len(rule.Body):
			if met := (expectation{rule.Head, it.origin}); !completed[met] {
				completed[met] = true
				pending = append(pending, p.waiting[met]...)
			}
		case rule.Body[it.dot].IsVariable():
			wanted := expectation{rule.Body[it.dot].Variable(), at}
			if len(p.waiting[wanted]) == 0 {
				for _, predicted := range p.rulesOf[wanted.variable] {
					pending = append(pending, item{rule: predicted, origin: at})
				}
			}
			p.waiting[wanted] = append(p.waiting[wanted], advanced)
			// The variable may have matched ε before this item came to wait for it.
			if completed[wanted] {
				pending = append(pending, advanced)
			}
		case int(at) < len(w) && rule.Body[it.dot].Terminal() == w[at]:
			next = append(next, advanced)
		}
	}
	return next, completed, nil
}
