package grammar

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// A Tree is a parse tree. Equal subtrees may be shared, so one that is small in
// memory can be exponentially large written out.
type Tree struct {
	Rule     Rule
	Children []*Tree // one for each variable of the body
	// Size counts the rules applied, up to maxTreeSize.
	Size int
}

const maxTreeSize = 1 << 30

// Trees returns at most limit different parse trees of a word, by the rules as
// written. It is Earley's algorithm with up to limit trees for each item, and it
// ends even if the word has infinitely many.
func (g *Grammar) Trees(w automata.Word, limit int, b *budget.Budget) ([]*Tree, error) {
	const itemSteps = 16
	g = g.withoutRepeats()
	rulesOf := make([][]int32, len(g.Names))
	for i, r := range g.Rules {
		rulesOf[r.Head] = append(rulesOf[r.Head], int32(i))
	}
	var items []*parse
	for _, rule := range rulesOf[g.Start] {
		items = append(items, &parse{item: item{rule: rule}})
	}
	waiting := map[expectation][]*parse{}
	for at := int32(0); ; at++ {
		var next []*parse
		seen := map[item]int{}
		completed := map[expectation][]*Tree{}
		for i := 0; i < len(items); i++ {
			p := items[i]
			queued := len(items)
			seen[p.item]++
			if seen[p.item] > limit {
				continue
			}
			switch rule := g.Rules[p.rule]; {
			case int(p.dot) == len(rule.Body):
				if met := (expectation{rule.Head, p.origin}); len(completed[met]) < limit {
					tree := p.tree(rule)
					completed[met] = append(completed[met], tree)
					for _, before := range waiting[met] {
						items = append(items, before.advance(tree))
					}
				}
			case rule.Body[p.dot].IsVariable():
				wanted := expectation{rule.Body[p.dot].Variable(), at}
				if len(waiting[wanted]) == 0 && wanted != (expectation{g.Start, 0}) {
					for _, predicted := range rulesOf[wanted.variable] {
						items = append(items, &parse{item: item{rule: predicted, origin: at}})
					}
				}
				waiting[wanted] = append(waiting[wanted], p)
				for _, empty := range completed[wanted] {
					items = append(items, p.advance(empty))
				}
			case int(at) < len(w) && rule.Body[p.dot].Terminal() == w[at]:
				next = append(next, p.advance(nil))
			}
			if err := b.Spend(int(p.dot) + itemSteps*(1+len(items)-queued)); err != nil {
				return nil, err
			}
		}
		if int(at) == len(w) {
			return completed[expectation{g.Start, 0}], nil
		}
		items = next
	}
}

// A parse is one way to match an item. Each is made once, so no two trees are equal.
type parse struct {
	item
	before *parse
	last   *Tree // of the symbol before the dot; nil for a terminal
}

func (p *parse) advance(over *Tree) *parse {
	return &parse{item: item{rule: p.rule, dot: p.dot + 1, origin: p.origin}, before: p, last: over}
}

func (p *parse) tree(rule Rule) *Tree {
	t := &Tree{Rule: rule, Size: 1}
	for ; p != nil; p = p.before {
		if p.last != nil {
			t.Children = append(t.Children, p.last)
			t.Size += min(p.last.Size, maxTreeSize-t.Size)
		}
	}
	slices.Reverse(t.Children)
	return t
}

// Leftmost returns the sentential forms of the tree's leftmost derivation, from
// its root to its word.
func (t *Tree) Leftmost(b *budget.Budget) ([][]Symbol, error) {
	forms := [][]Symbol{{t.Rule.Head.Symbol()}}
	for pending := []*Tree{t}; len(pending) > 0; {
		next, form := pending[0], forms[len(forms)-1]
		if err := b.Spend(len(form) + len(next.Rule.Body)); err != nil {
			return nil, err
		}
		i := slices.IndexFunc(form, Symbol.IsVariable)
		forms = append(forms, slices.Concat(form[:i], next.Rule.Body, form[i+1:]))
		pending = slices.Concat(next.Children, pending[1:])
	}
	return forms, nil
}
