package checker

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

const (
	// longestShown is the most rules or moves that a report spells out.
	longestShown = 200
	// shownSymbols bounds a derivation or a run that is short but wide.
	shownSymbols = 20_000
)

// explain shows how the answer comes to accept a word, unless that is too long.
func (c *Counterexample) explain(ctx context.Context, answer *notation.Document, w automata.Word) (err error) {
	b := budget.New(ctx, Steps/10)
	switch answer.Model.(type) {
	case language.Grammar:
		c.Derivation, err = derivation(ctx, answer, w, b)
	case language.Pushdown:
		c.Run, err = run(answer, w, b)
	case language.Automaton, language.Regex: // the page plays these itself
	}
	if errors.Is(err, budget.ErrSpent) {
		return nil
	}
	return err
}

func derivation(ctx context.Context, doc *notation.Document, w automata.Word, b *budget.Budget) ([]string, error) {
	trees, err := doc.Grammar().Trees(w, 1, b)
	if err != nil || len(trees) == 0 || trees[0].Size > longestShown {
		return nil, err
	}
	forms, err := trees[0].Leftmost(budget.New(ctx, shownSymbols))
	texts, between := make([]string, len(forms)), separator(slices.Concat(doc.Grammar().Names, doc.Alphabet.Names()))
	for i, form := range forms {
		texts[i] = spell(form, between, func(s grammar.Symbol) string { return SymbolName(doc, s) })
	}
	return texts, err
}

func run(doc *notation.Document, w automata.Word, b *budget.Budget) ([]Configuration, error) {
	snapshots, err := doc.PDA().Run(w, b)
	size := 0
	for _, s := range snapshots {
		size += len(w) - s.Read + len(s.Stack)
	}
	if err != nil || len(snapshots) > longestShown || size > shownSymbols {
		return nil, err
	}
	configurations := make([]Configuration, len(snapshots))
	for i, s := range snapshots {
		configurations[i] = Configuration{State: doc.StateNames()[s.State], Input: doc.Alphabet.Format(w[s.Read:]), Stack: stackText(doc, s.Stack)}
	}
	return configurations, nil
}

// SymbolName returns a variable or a terminal as it was written.
func SymbolName(doc *notation.Document, s grammar.Symbol) string {
	if s.IsVariable() {
		return doc.Grammar().Names[s.Variable()]
	}
	return doc.Alphabet.Name(s.Terminal())
}

// separator is a space if any name is longer than a character.
func separator(names []string) string {
	if slices.ContainsFunc(names, func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		return " "
	}
	return ""
}

func spell[S ~int32](symbols []S, between string, name func(S) string) string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = name(s)
	}
	return strings.Join(names, between)
}
