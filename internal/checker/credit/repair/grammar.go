package repair

import (
	"iter"
	"math/bits"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

// A grammarDraft is a draft of a grammar. A deleted rule keeps its index, under the head
// noHead, and added rules follow the written ones.
type grammarDraft struct {
	grammar.Grammar
	*sharedByDrafts
}

const noHead grammar.Variable = -1

// sharedByDrafts is what all drafts of a grammar share.
type sharedByDrafts struct {
	written   int
	variables []grammar.Symbol
	symbols   []grammar.Symbol
	// A missing rule often has one of the key's bodies, written with the answer's own variables.
	keyBodies [][]grammar.Symbol
	ends      []uint64 // scratch for accepts
}

func newGrammarDraft(g, key *grammar.Grammar) grammarDraft {
	shared := &sharedByDrafts{
		written:   len(g.Rules),
		variables: between[grammar.Symbol](-len(g.Names), 0),
		symbols:   between[grammar.Symbol](-len(g.Names), g.Terminals),
	}
	if key != nil {
		for _, r := range key.Rules {
			shared.keyBodies = append(shared.keyBodies, r.Body)
		}
	}
	return grammarDraft{*g, shared}
}

// accepts finds, from the last position to the first, the mask of positions at
// which each variable can end. Left recursion needs the inner fixpoint.
func (g grammarDraft) accepts(w automata.Word, b *budget.Budget) (bool, error) {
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
					*known |= at
					changed = true
				}
			}
			if err := b.Spend(1 + steps); err != nil {
				return false, err
			}
		}
	}
	return g.ends[int(g.Start)*width]>>len(w)&1 == 1, nil
}

func (g *sharedByDrafts) after(s grammar.Symbol, starts uint64, w automata.Word) (ends uint64) {
	for ; starts != 0; starts &= starts - 1 {
		if i := bits.TrailingZeros64(starts); s.IsVariable() {
			ends |= g.ends[int(s.Variable())*(len(w)+1)+i]
		} else if i < len(w) && w[i] == s.Terminal() {
			ends |= 2 << i
		}
	}
	return ends
}

// edits tries the likeliest first, because the budget ends before a large grammar's edits do.
func (g grammarDraft) edits(wrong automata.Witness, wide bool) iter.Seq2[draft, Place] {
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
		ofLength := func(n int) bool { return allBodies(make([]grammar.Symbol, 0, n), usable, add) }
		_ = ofLength(0) && ofLength(1) && g.moveStart(yield) && g.editBodies(yield) && ofLength(2) &&
			g.copyKeyBodies(usable, wide, add) && (!wide || ofLength(3) && (len(usable) > 5 || ofLength(4)))
	}
}

func (g grammarDraft) withRules(list []grammar.Rule) grammarDraft {
	g.Rules = list
	return g
}

func (g grammarDraft) deleteRules(yield func(draft, Place) bool) bool {
	for i, r := range g.Rules[:g.written] {
		if r.Head == noHead {
			continue
		}
		edited := g.withRules(with(g.Rules, i, grammar.Rule{Head: noHead}))
		if !yield(edited, Place{Site: Rule, Index: i}) {
			return false
		}
	}
	return true
}

func (g grammarDraft) moveStart(yield func(draft, Place) bool) bool {
	for v := range grammar.Variable(len(g.Names)) {
		moved := g
		moved.Start = v
		if v != g.Start && !yield(moved, Place{Site: Start}) {
			return false
		}
	}
	return true
}

func (g grammarDraft) editBodies(yield func(draft, Place) bool) bool {
	for i, r := range g.Rules[:g.written] {
		if r.Head == noHead {
			continue
		}
		try := func(body []grammar.Symbol) bool {
			edited := g.withRules(with(g.Rules, i, grammar.Rule{Head: r.Head, Body: body}))
			return yield(edited, Place{Site: Rule, Index: i})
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

func (g grammarDraft) addRule(body []grammar.Symbol, yield func(draft, Place) bool) bool {
	body = slices.Clone(body)
	for v := range grammar.Variable(len(g.Names)) {
		edited := g.withRules(inserted(g.Rules, len(g.Rules), grammar.Rule{Head: v, Body: body}))
		if !yield(edited, Place{Site: RulesOf, Variable: v}) {
			return false
		}
	}
	return true
}

// allBodies yields every way to fill the body up to its capacity with the symbols.
func allBodies(body, symbols []grammar.Symbol, yield func([]grammar.Symbol) bool) bool {
	if len(body) == cap(body) {
		return yield(body)
	}
	for _, s := range symbols {
		if !allBodies(append(body, s), symbols, yield) {
			return false
		}
	}
	return true
}

// copyKeyBodies yields the key's longer bodies under each naming of their variables.
func (g grammarDraft) copyKeyBodies(usable []grammar.Symbol, wide bool, yield func([]grammar.Symbol) bool) bool {
	isTerminal := func(s grammar.Symbol) bool { return !s.IsVariable() }
	isUnusable := func(s grammar.Symbol) bool { return isTerminal(s) && !slices.Contains(usable, s) }
	for _, keyBody := range g.keyBodies {
		if len(keyBody) < 3 || slices.ContainsFunc(keyBody, isUnusable) {
			continue
		}
		symbols := slices.Compact(slices.Sorted(slices.Values(keyBody)))
		variables := slices.DeleteFunc(symbols, isTerminal)
		if len(variables) > 3 || len(variables) > 1 && !wide {
			continue
		}
		rename := func(names []grammar.Symbol) bool {
			body := slices.Clone(keyBody)
			for i, s := range body {
				if s.IsVariable() {
					body[i] = names[slices.Index(variables, s)]
				}
			}
			return yield(body)
		}
		if !allBodies(make([]grammar.Symbol, 0, len(variables)), g.variables, rename) {
			return false
		}
	}
	return true
}

func (g grammarDraft) grammar() *grammar.Grammar {
	out := g.Grammar
	out.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return r.Head == noHead })
	return &out
}

func (g grammarDraft) model() language.Model { return language.Grammar{Grammar: g.grammar()} }

func (g grammarDraft) size() (parts int) {
	for _, r := range g.Rules {
		if r.Head != noHead {
			parts += 1 + len(r.Body)
		}
	}
	return parts
}

func (g grammarDraft) unusedParts() int {
	useful := g.withRules(g.grammar().Trim().Rules)
	return g.size() - useful.size()
}
