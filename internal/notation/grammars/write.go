package grammars

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

var (
	plainVariable  = scan.Lazy(`^[A-Z](?:_\d+|[₀-₉]+)?'*$`)
	unsafeInName   = scan.Lazy(`[^a-zA-Z\d]+`)
	startsWithWord = scan.Lazy(`^[a-zA-Z\d]`)
)

// variableNames brackets any name that is not a capital with an index.
func variableNames(g *grammar.Grammar, alphabet *automata.Alphabet) []string {
	symbols := scan.NewSymbols(alphabet)
	names := slices.Clone(g.Named().Names)
	taken := map[string]bool{}
	for v, name := range names {
		clashes := strings.ContainsFunc(name+"'", func(c rune) bool { return symbols.Uses(c) && !unicode.IsDigit(c) })
		plain := plainVariable.MatchString(name) && !clashes
		if !plain {
			name = strings.Trim(unsafeInName.ReplaceAllString(scan.FoldIndices(name), "_"), "_")
		}
		for !plain && !startsWithWord.MatchString(name) || taken[scan.FoldIndices(name)] {
			name = "V" + strconv.Itoa(v) + "_" + strconv.Itoa(len(name))
			plain = false
		}
		taken[scan.FoldIndices(name)] = true
		if !plain {
			name = "<" + name + ">"
		}
		names[v] = name
	}
	return names
}

// A RuleWriter spells the bodies of rules.
type RuleWriter struct {
	Variables, Terminals []string
	between              string
}

func newRuleWriter(variables, terminals []string) RuleWriter {
	w := RuleWriter{Variables: variables, Terminals: terminals}
	isLong := func(name string) bool { return utf8.RuneCountInString(name) > 1 }
	if slices.ContainsFunc(slices.Concat(variables, terminals), isLong) {
		w.between = " "
	}
	return w
}

// Body spells a rule's body, or ε.
func (w RuleWriter) Body(r grammar.Rule) string {
	if len(r.Body) == 0 {
		return "ε"
	}
	names := make([]string, len(r.Body))
	for i, s := range r.Body {
		if s.IsVariable() {
			names[i] = w.Variables[s.Variable()]
		} else {
			names[i] = w.Terminals[s.Terminal()]
		}
	}
	return strings.Join(names, w.between)
}

// RuleText spells one rule of a grammar for a message, with the author's names.
func RuleText(l language.Language, rule int) string {
	g := l.Grammar()
	r := g.Rules[rule]
	return g.Names[r.Head] + " → " + newRuleWriter(g.Names, l.Alphabet.Names()).Body(r)
}

// Write returns a grammar in the plain notation, with the start's rules first.
func Write(g *grammar.Grammar, alphabet *automata.Alphabet) string {
	w := newRuleWriter(variableNames(g, alphabet), scan.EscapedNames(alphabet))
	rules := g.ByHead()
	var b strings.Builder
	if mayHideStart(g, w.Variables) {
		fmt.Fprintf(&b, "start: %s\n", w.Variables[g.Start])
	}
	for _, v := range StartFirst(g) {
		bodies := []string{"∅"}
		for _, r := range rules[v] {
			bodies = append(bodies, w.Body(r))
		}
		fmt.Fprintf(&b, "%s -> %s\n", w.Variables[v], strings.Join(bodies[min(1, len(rules[v])):], " | "))
	}
	return b.String()
}

// mayHideStart reports whether a reader could take another variable for the start,
// although the start's rules come first.
func mayHideStart(g *grammar.Grammar, names []string) bool {
	reachable := g.ReachableFrom(g.Start)
	for v, name := range names {
		key := scan.FoldIndices(strings.Trim(name, "<>"))
		if grammar.Variable(v) != g.Start && (key == "S" || slices.Contains(usualStarts, key) && !reachable[v]) {
			return true
		}
	}
	return false
}

// StartFirst lists the variables, with the start first.
func StartFirst(g *grammar.Grammar) []grammar.Variable {
	order := []grammar.Variable{g.Start}
	for v := range grammar.Variable(len(g.Names)) {
		if v != g.Start {
			order = append(order, v)
		}
	}
	return order
}
