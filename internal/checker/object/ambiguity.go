package object

import (
	"context"
	"fmt"
	"slices"

	"grader/internal/checker"
	"grader/internal/checker/compare"
	"grader/internal/checker/credit"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/notation/grammars"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

// An ambiguitySearch has a fault with its evidence, or else the length up to which no word has two parse trees.
// With neither, the answer is proved unambiguous, or does not have to be.
type ambiguitySearch struct {
	faults   []finding.Finding
	evidence *checker.Ambiguity
	noneTo   int
}

// searchAmbiguity fails with budget.ErrSpent if it cannot decide.
func (g *grader) searchAmbiguity(ctx context.Context, doc *notation.Document, depth compare.Depth) (ambiguitySearch, error) {
	if !g.requires(checker.Unambiguous) {
		return ambiguitySearch{}, nil
	}
	isLR, err := doc.Grammar().IsLR1(budget.New(ctx, depth.Words.ExtraSteps))
	if isLR || budget.UnlessSpent(err) != nil {
		return ambiguitySearch{}, err
	}
	found, err := doc.Grammar().FindAmbiguity(depth.Words, budget.New(ctx, checker.Steps))
	switch {
	case err != nil:
		return ambiguitySearch{}, err
	case found.Word != nil:
		return replayAmbiguity(doc, found.Word, budget.New(ctx, checker.Steps))
	case found.NoneTo < compare.ShortestBound:
		return ambiguitySearch{}, budget.ErrSpent
	}
	return ambiguitySearch{noneTo: found.NoneTo}, nil
}

// replayAmbiguity finds a word's two trees with a parser that shares nothing with the search.
func replayAmbiguity(doc *notation.Document, word automata.Word, b *budget.Budget) (ambiguitySearch, error) {
	trees, err := doc.Grammar().Trees(word, 2, b)
	if err != nil {
		return ambiguitySearch{}, err
	}
	if len(trees) < 2 {
		return ambiguitySearch{}, fmt.Errorf("an ambiguous word of length %d did not replay", len(word))
	}
	evidence := &checker.Ambiguity{Word: doc.Alphabet.Format(word)}
	if max(trees[0].Size, trees[1].Size) <= checker.MaxShownSteps {
		evidence.Trees = []checker.Tree{checker.SpellTree(doc.Language, trees[0]), checker.SpellTree(doc.Language, trees[1])}
	}
	first, second := firstDifferentRules(doc.Grammar(), trees[0], trees[1])
	fault := finding.TwoTrees(evidence.Word, grammars.RuleText(doc.Language, first), grammars.RuleText(doc.Language, second))
	return ambiguitySearch{faults: []finding.Finding{fault.At(doc.RuleAt[first])}, evidence: evidence}, nil
}

// firstDifferentRules returns the indices of the rules at which two leftmost derivations part.
// Up to that point the trees share their subtrees, so pointers can be compared.
func firstDifferentRules(g *grammar.Grammar, x, y *grammar.Tree) (first, second int) {
	for slices.Equal(x.Rule.Body, y.Rule.Body) {
		i := 0
		for x.Children[i] == y.Children[i] {
			i++
		}
		x, y = x.Children[i], y.Children[i]
	}
	index := func(t *grammar.Tree) int {
		return slices.IndexFunc(g.Rules, func(r grammar.Rule) bool {
			return r.Head == t.Rule.Head && slices.Equal(r.Body, t.Rule.Body)
		})
	}
	return index(x), index(y)
}

func countAmbiguity(l language.Language, b *budget.Budget) (credit.Faults, error) {
	g := l.Grammar()
	var found grammar.Ambiguity
	err := b.Lend(measureSteps, func(b *budget.Budget) (err error) {
		found, err = g.FindAmbiguity(compare.Quick.Words, b)
		return err
	})
	if found.Word != nil {
		return brokenAsAWhole, err
	}
	return credit.Faults{Of: len(g.Rules)}, err
}
