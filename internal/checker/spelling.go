package checker

import (
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
	"grader/internal/theory/pushdown"
)

// A report shows its evidence with the names that the answer was written with.

// MaxShownSteps is the most rules or moves that a report spells out.
const MaxShownSteps = 200

// SymbolName returns a variable or a terminal of a grammar.
func SymbolName(l language.Language, s grammar.Symbol) string {
	if s.IsVariable() {
		return l.Grammar().Names[s.Variable()]
	}
	return l.Alphabet.Name(s.Terminal())
}

// SpellTree names the nodes of a grammar's parse tree.
func SpellTree(l language.Language, t *grammar.Tree) Tree {
	node := Tree{Symbol: SymbolName(l, t.Rule.Head.Symbol())}
	if len(t.Rule.Body) == 0 {
		node.Children = []Tree{{}}
	}
	subtrees := t.Children
	for _, s := range t.Rule.Body {
		child := Tree{Symbol: SymbolName(l, s)}
		if s.IsVariable() {
			child = SpellTree(l, subtrees[0])
			subtrees = subtrees[1:]
		}
		node.Children = append(node.Children, child)
	}
	return node
}

// SpellForms writes the sentential forms of a grammar's derivation.
func SpellForms(l language.Language, forms [][]grammar.Symbol) []string {
	between := separator(slices.Concat(l.Grammar().Names, l.Alphabet.Names()))
	texts := make([]string, len(forms))
	for i, form := range forms {
		texts[i] = spell(form, between, func(s grammar.Symbol) string { return SymbolName(l, s) })
	}
	return texts
}

// SpellStack writes stack symbols with the top first.
func SpellStack(p language.Pushdown, stack []pushdown.StackSymbol) string {
	return spell(stack, separator(p.StackNames), func(x pushdown.StackSymbol) string { return p.StackNames[x] })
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
