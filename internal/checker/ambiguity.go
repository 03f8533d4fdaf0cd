package checker

import (
	"context"
	"fmt"
	"slices"

	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/notation"
)

// An ambiguitySearch has a fault with its evidence, or else the length searched.
// With neither, the answer is known to be unambiguous or need not be.
type ambiguitySearch struct {
	faults   []finding.Finding
	evidence *Ambiguity
	noneTo   int
}

// searchAmbiguity fails with budget.ErrSpent if it cannot decide.
func (t *Task) searchAmbiguity(ctx context.Context, doc *notation.Document, depth searchDepth) (ambiguitySearch, error) {
	if !t.requires(Unambiguous) {
		return ambiguitySearch{}, nil
	}
	if isLR, err := doc.Grammar().IsLR1(budget.New(ctx, depth.slices.ExtraSteps)); isLR || budget.UnlessSpent(err) != nil {
		return ambiguitySearch{}, err
	}
	found, err := doc.Grammar().FindAmbiguity(depth.slices, budget.New(ctx, Steps))
	switch {
	case err != nil:
		return ambiguitySearch{}, err
	case found.Word == nil && found.NoneTo < shortestBound:
		return ambiguitySearch{}, budget.ErrSpent
	case found.Word == nil:
		return ambiguitySearch{noneTo: found.NoneTo}, nil
	}
	// This is the replay: the parser shares nothing with the search.
	trees, err := doc.Grammar().Trees(found.Word, 2, budget.New(ctx, Steps))
	if err != nil {
		return ambiguitySearch{}, err
	}
	if len(trees) < 2 {
		return ambiguitySearch{}, fmt.Errorf("an ambiguous word of length %d did not replay", len(found.Word))
	}
	evidence := &Ambiguity{Word: doc.Alphabet.Format(found.Word)}
	if max(trees[0].Size, trees[1].Size) <= longestShown {
		evidence.Trees = []Tree{SpellTree(doc, trees[0]), SpellTree(doc, trees[1])}
	}
	first, second := fork(doc.Grammar(), trees[0], trees[1])
	fault := finding.TwoTrees(evidence.Word, notation.RuleText(doc.Language, first), notation.RuleText(doc.Language, second)).At(doc.RuleAt[first])
	return ambiguitySearch{faults: []finding.Finding{fault}, evidence: evidence}, nil
}

// fork returns the rules, by index, at which two leftmost derivations part. Until
// then the trees share their subtrees.
func fork(g *grammar.Grammar, x, y *grammar.Tree) (first, second int) {
	for slices.Equal(x.Rule.Body, y.Rule.Body) {
		i := 0
		for x.Children[i] == y.Children[i] {
			i++
		}
		x, y = x.Children[i], y.Children[i]
	}
	index := func(t *grammar.Tree) int {
		return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return r.Head == t.Rule.Head && slices.Equal(r.Body, t.Rule.Body) })
	}
	return index(x), index(y)
}

// SpellTree gives a parse tree the names that its grammar was written with.
func SpellTree(doc *notation.Document, t *grammar.Tree) Tree {
	node, below := Tree{Symbol: SymbolName(doc, t.Rule.Head.Symbol())}, t.Children
	if len(t.Rule.Body) == 0 {
		node.Children = []Tree{{}}
	}
	for _, s := range t.Rule.Body {
		child := Tree{Symbol: SymbolName(doc, s)}
		if s.IsVariable() {
			child, below = SpellTree(doc, below[0]), below[1:]
		}
		node.Children = append(node.Children, child)
	}
	return node
}
