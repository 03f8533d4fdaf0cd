package repair

import (
	"iter"
	"math/bits"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/grammar"
	"grader/internal/theory/language"
)

// rules is a draft of a grammar. A deleted rule keeps its index, under the head
// noHead, and added rules follow the written ones.
type rules struct {
	grammar.Grammar
	*ruleStock
}

const noHead grammar.Variable = -1

// A ruleStock is what all drafts of a grammar share.
type ruleStock struct {
	written   int
	variables []grammar.Symbol
	symbols   []grammar.Symbol
	// models are the key's bodies. A missing rule is often one of them, with the
	// answer's own variables.
	models [][]grammar.Symbol
	ends   []uint64 // scratch for accepts
}

func newRules(g, key *grammar.Grammar) rules {
	stock := &ruleStock{written: len(g.Rules), variables: between[grammar.Symbol](-len(g.Names), 0)}
	stock.symbols = between[grammar.Symbol](-len(g.Names), g.Terminals)
	if key != nil {
		for _, r := range key.Rules {
			stock.models = append(stock.models, r.Body)
		}
	}
	return rules{*g, stock}
}

// accepts finds, from the last position to the first, the mask of positions at
// which each variable can end. Left recursion needs the inner fixpoint.
func (g rules) accepts(w automata.Word, b *budget.Budget) (bool, error) {
	if len(w) >= maskBits {
		return g.grammar().Accepts(w, b)
	}
	width := len(w) + 1
	g.ends = append(g.ends[:0], make([]uint64, len(g.Names)*width)...)
	for i := len(w); i >= 0; i-- {
		for changed := true; changed; {
			changed = false
			steps := 0
			for _, r := range g.Rules {
				if r.Head == noHead {
					continue
				}
				at := uint64(1) << i
				for j := 0; j < len(r.Body) && at != 0; j++ {
					at = g.after(r.Body[j], at, w)
					steps++
				}
				if known := &g.ends[int(r.Head)*width+i]; at&^*known != 0 {
					*known, changed = *known|at, true
				}
			}
			if err := b.Spend(1 + steps); err != nil {
				return false, err
			}
		}
	}
	return g.ends[int(g.Start)*width]>>len(w)&1 == 1, nil
}

func (g *ruleStock) after(s grammar.Symbol, starts uint64, w automata.Word) (ends uint64) {
	for ; starts != 0; starts &= starts - 1 {
		if i := bits.TrailingZeros64(starts); s.IsVariable() {
			ends |= g.ends[int(s.Variable())*(len(w)+1)+i]
		} else if i < len(w) && w[i] == s.Terminal() {
			ends |= 2 << i
		}
	}
	return ends
}

// edits tries the likeliest first, since a large grammar's outlast the budget.
func (g rules) edits(wrong automata.Witness, wide bool) iter.Seq2[draft, Place] {
	return func(yield func(draft, Place) bool) {
		if !wrong.InLeft {
			_ = g.deleteRules(yield) && g.moveStart(yield) && g.editBodies(yield)
			return
		}
		add := func(body []grammar.Symbol) bool { return g.addRule(body, yield) }
		usable := slices.Clone(g.variables)
		for _, a := range symbolsOf(wrong.Word) {
			usable = append(usable, grammar.Terminal(a))
		}
		ofLength := func(n int) bool { return spell(make([]grammar.Symbol, 0, n), usable, add) }
		_ = ofLength(0) && ofLength(1) && g.moveStart(yield) && g.editBodies(yield) && ofLength(2) &&
			g.copyModels(usable, wide, add) && (!wide || ofLength(3) && (len(usable) > 5 || ofLength(4)))
	}
}

func (g rules) withRules(list []grammar.Rule) rules {
	g.Rules = list
	return g
}

func (g rules) deleteRules(yield func(draft, Place) bool) bool {
	for i, r := range g.Rules[:g.written] {
		if r.Head != noHead && !yield(g.withRules(with(g.Rules, i, grammar.Rule{Head: noHead})), Place{Site: Rule, Index: i}) {
			return false
		}
	}
	return true
}

func (g rules) moveStart(yield func(draft, Place) bool) bool {
	for v := range grammar.Variable(len(g.Names)) {
		moved := g
		if moved.Start = v; v != g.Start && !yield(moved, Place{Site: Start}) {
			return false
		}
	}
	return true
}

func (g rules) editBodies(yield func(draft, Place) bool) bool {
	for i, r := range g.Rules[:g.written] {
		if r.Head == noHead {
			continue
		}
		try := func(body []grammar.Symbol) bool {
			return yield(g.withRules(with(g.Rules, i, grammar.Rule{Head: r.Head, Body: body})), Place{Site: Rule, Index: i})
		}
		if len(r.Body) > 1 && !try(nil) {
			return false
		}
		for body := range typos(r.Body, g.symbols) {
			if !try(body) {
				return false
			}
		}
	}
	return true
}

func (g rules) addRule(body []grammar.Symbol, yield func(draft, Place) bool) bool {
	body = slices.Clone(body)
	for v := range grammar.Variable(len(g.Names)) {
		if !yield(g.withRules(inserted(g.Rules, len(g.Rules), grammar.Rule{Head: v, Body: body})), Place{Site: RulesOf, Variable: v}) {
			return false
		}
	}
	return true
}

// spell fills the body to its capacity in every way.
func spell(body, symbols []grammar.Symbol, yield func([]grammar.Symbol) bool) bool {
	if len(body) == cap(body) {
		return yield(body)
	}
	return !slices.ContainsFunc(symbols, func(s grammar.Symbol) bool { return !spell(append(body, s), symbols, yield) })
}

// copyModels yields the key's longer bodies under each naming of their variables.
func (g rules) copyModels(usable []grammar.Symbol, wide bool, yield func([]grammar.Symbol) bool) bool {
	for _, model := range g.models {
		variables := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(model))), func(s grammar.Symbol) bool { return !s.IsVariable() })
		foreign := slices.ContainsFunc(model, func(s grammar.Symbol) bool { return !s.IsVariable() && !slices.Contains(usable, s) })
		if len(model) < 3 || foreign || len(variables) > 3 || len(variables) > 1 && !wide {
			continue
		}
		rename := func(names []grammar.Symbol) bool {
			body := slices.Clone(model)
			for i, s := range body {
				if s.IsVariable() {
					body[i] = names[slices.Index(variables, s)]
				}
			}
			return yield(body)
		}
		if !spell(make([]grammar.Symbol, 0, len(variables)), g.variables, rename) {
			return false
		}
	}
	return true
}

func (g rules) grammar() *grammar.Grammar {
	out := g.Grammar
	out.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return r.Head == noHead })
	return &out
}

func (g rules) model() language.Model { return language.Grammar{Grammar: g.grammar()} }

func (g rules) size() (parts int) {
	for _, r := range g.Rules {
		if r.Head != noHead {
			parts += 1 + len(r.Body)
		}
	}
	return parts
}

func (g rules) idle() int { return g.size() - g.withRules(g.grammar().Trim().Rules).size() }
