package grammar

import (
	"cmp"
	"slices"

	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// IsLR1 reports whether the useful rules are LR(1), which proves that they are
// unambiguous. It builds the canonical collection of item sets, which can be
// exponential, and looks for a conflict.
func (g *Grammar) IsLR1(b *budget.Budget) (bool, error) {
	g = g.Trim().withoutRepeats()
	end := Symbol(g.Terminals)
	g.AddRule(g.AddVariable(), g.Start.Symbol())
	c := lrCloser{grammar: g, nullable: g.Nullable(), rulesOf: make([][]int32, len(g.Names)), budget: b}
	for i, r := range g.Rules {
		c.rulesOf[r.Head] = append(c.rulesOf[r.Head], int32(i))
	}
	if err := c.findFirsts(); err != nil {
		return false, err
	}
	var seen intern.Table[int32]
	startItem := lrItem{rule: int32(len(g.Rules) - 1), lookahead: end}
	for kernels := [][]lrItem{{startItem}}; len(kernels) > 0; kernels = kernels[1:] {
		items, err := c.close(kernels[0])
		if err != nil {
			return false, err
		}
		var symbols []Symbol
		shifts := map[Symbol][]lrItem{}
		reduces := map[Symbol]bool{}
		for _, it := range items {
			if body := g.Rules[it.rule].Body; int(it.dot) < len(body) {
				if shifts[body[it.dot]] == nil {
					symbols = append(symbols, body[it.dot])
				}
				shifts[body[it.dot]] = append(shifts[body[it.dot]], lrItem{it.rule, it.dot + 1, it.lookahead})
			} else if reduces[it.lookahead] {
				return false, nil
			} else {
				reduces[it.lookahead] = true
			}
		}
		for _, s := range symbols {
			if reduces[s] {
				return false, nil
			}
			var key []int32
			for _, it := range shifts[s] {
				key = append(key, it.rule, it.dot, int32(it.lookahead))
			}
			if _, fresh := seen.Add(key...); fresh {
				kernels = append(kernels, shifts[s])
			}
		}
	}
	return true, nil
}

// An lrItem is a rule with dot symbols matched, and the terminal that may follow it.
type lrItem struct {
	rule, dot int32
	lookahead Symbol
}

type lrCloser struct {
	grammar  *Grammar
	nullable []bool
	firsts   [][]Symbol // by variable, sorted
	rulesOf  [][]int32
	budget   *budget.Budget
}

// first returns the terminals that can begin a form followed by one of after.
func (c *lrCloser) first(form []Symbol, after ...Symbol) ([]Symbol, error) {
	var first []Symbol
	for _, s := range form {
		if !s.IsVariable() {
			after = []Symbol{s}
			break
		}
		if err := c.budget.Spend(1 + len(c.firsts[s.Variable()])); err != nil {
			return nil, err
		}
		first = append(first, c.firsts[s.Variable()]...)
		if !c.nullable[s.Variable()] {
			after = nil
			break
		}
	}
	return append(first, after...), nil
}

func (c *lrCloser) findFirsts() error {
	c.firsts = make([][]Symbol, len(c.grammar.Names))
	for grew := true; grew; {
		grew = false
		for _, r := range c.grammar.Rules {
			first, err := c.first(r.Body)
			if err = cmp.Or(err, c.budget.Spend(4+len(c.firsts[r.Head]))); err != nil {
				return err
			}
			first = append(first, c.firsts[r.Head]...)
			slices.Sort(first)
			first = slices.Compact(first)
			if len(first) > len(c.firsts[r.Head]) {
				c.firsts[r.Head] = first
				grew = true
			}
		}
	}
	return nil
}

// close returns a kernel's closure, sorted and without repeats.
func (c *lrCloser) close(items []lrItem) ([]lrItem, error) {
	const itemSteps = 24
	predicted := map[[2]Symbol]bool{}
	for i := 0; i < len(items); i++ {
		it := items[i]
		rest := c.grammar.Rules[it.rule].Body[it.dot:]
		if err := c.budget.Spend(itemSteps); err != nil {
			return nil, err
		}
		if len(rest) == 0 || !rest[0].IsVariable() {
			continue
		}
		lookaheads, err := c.first(rest[1:], it.lookahead)
		if err != nil {
			return nil, err
		}
		for _, lookahead := range lookaheads {
			if key := [2]Symbol{rest[0], lookahead}; !predicted[key] {
				predicted[key] = true
				if err := c.budget.Spend(4 * len(c.rulesOf[rest[0].Variable()])); err != nil {
					return nil, err
				}
				for _, rule := range c.rulesOf[rest[0].Variable()] {
					items = append(items, lrItem{rule: rule, lookahead: lookahead})
				}
			}
		}
	}
	slices.SortFunc(items, func(x, y lrItem) int {
		return cmp.Or(cmp.Compare(x.rule, y.rule), cmp.Compare(x.dot, y.dot), cmp.Compare(x.lookahead, y.lookahead))
	})
	return items, nil
}
