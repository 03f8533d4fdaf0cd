package draft

import (
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/notation/grammars"
)

// derive finds up to two parse trees, and steps through the first's leftmost derivation.
func (r *Run) derive(doc *notation.Document, w automata.Word, b *budget.Budget) error {
	trees, err := doc.Grammar().Trees(w, 2, b)
	if trees = slices.DeleteFunc(trees, func(t *grammar.Tree) bool { return t.Size >= maxShown }); err != nil || len(trees) == 0 {
		return err
	}
	forms, err := trees[0].Leftmost(b)
	if err != nil {
		return err
	}
	pending := []*grammar.Tree{trees[0]}
	for i, form := range forms {
		if err := b.Spend(listedSteps*len(form) + len(doc.Grammar().Rules)); err != nil {
			return err
		}
		step := Step{Form: []string{}}
		for _, s := range form {
			step.Form = append(step.Form, checker.SymbolName(doc.Language, s))
		}
		if i > 0 {
			applied := pending[0].Rule
			rule := slices.IndexFunc(doc.Grammar().Rules, func(r grammar.Rule) bool { return r.Head == applied.Head && slices.Equal(r.Body, applied.Body) })
			step.Rule, step.Position = grammars.RuleText(doc.Language, rule), doc.RuleAt[rule]
			pending = slices.Concat(pending[0].Children, pending[1:])
		}
		r.Steps = append(r.Steps, step)
	}
	for _, tree := range trees {
		r.Trees = append(r.Trees, checker.SpellTree(doc.Language, tree))
	}
	return nil
}
