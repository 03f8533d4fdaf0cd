package notation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"grader/internal/automata"
	"grader/internal/grammar"
	"grader/internal/theory/language"
)

var (
	plainVariable  = lazily(`^[A-Z](?:_\d+|[₀-₉]+)?'*$`)
	unsafeInName   = lazily(`[^a-zA-Z\d]+`)
	startsWithWord = lazily(`^[a-zA-Z\d]`)
)

// variableNames brackets any name that is not a capital with an index.
func variableNames(g *grammar.Grammar, alphabet *automata.Alphabet) []string {
	symbols := newSymbols(alphabet)
	names := slices.Clone(g.Named().Names)
	taken := map[string]bool{}
	for v, name := range names {
		clashes := strings.ContainsFunc(name+"'", func(c rune) bool { return symbols.uses(c) && !unicode.IsDigit(c) })
		plain := plainVariable.MatchString(name) && !clashes
		if !plain {
			name = strings.Trim(unsafeInName.ReplaceAllString(nameKey(name), "_"), "_")
		}
		for !plain && !startsWithWord.MatchString(name) || taken[nameKey(name)] {
			name, plain = "V"+strconv.Itoa(v)+"_"+strconv.Itoa(len(name)), false
		}
		if taken[nameKey(name)] = true; !plain {
			name = "<" + name + ">"
		}
		names[v] = name
	}
	return names
}

// A ruleWriter spells bodies, with spaces unless every symbol is one character.
type ruleWriter struct {
	variables, terminals []string
	between              string
}

func newRuleWriter(variables, terminals []string) ruleWriter {
	w := ruleWriter{variables: variables, terminals: terminals}
	if slices.ContainsFunc(slices.Concat(variables, terminals), func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		w.between = " "
	}
	return w
}

func (w ruleWriter) body(r grammar.Rule) string {
	if len(r.Body) == 0 {
		return "ε"
	}
	names := make([]string, len(r.Body))
	for i, s := range r.Body {
		if s.IsVariable() {
			names[i] = w.variables[s.Variable()]
		} else {
			names[i] = w.terminals[s.Terminal()]
		}
	}
	return strings.Join(names, w.between)
}

// RuleText spells one rule of a grammar for a message, with the author's names.
func RuleText(l language.Language, rule int) string {
	g := l.Grammar()
	r := g.Rules[rule]
	return g.Names[r.Head] + " → " + newRuleWriter(g.Names, l.Alphabet.Names()).body(r)
}

func writeGrammar(g *grammar.Grammar, alphabet *automata.Alphabet) string {
	w := newRuleWriter(variableNames(g, alphabet), escapedNames(alphabet))
	rules := g.ByHead()
	var b strings.Builder
	if mayHideStart(g, w.variables) {
		fmt.Fprintf(&b, "start: %s\n", w.variables[g.Start])
	}
	for _, v := range startFirst(g) {
		bodies := []string{"∅"}
		for _, r := range rules[v] {
			bodies = append(bodies, w.body(r))
		}
		fmt.Fprintf(&b, "%s -> %s\n", w.variables[v], strings.Join(bodies[min(1, len(rules[v])):], " | "))
	}
	return b.String()
}

// mayHideStart reports whether a reader could take another variable for the start,
// although the start's rules come first.
func mayHideStart(g *grammar.Grammar, names []string) bool {
	reachable := g.ReachableFrom(g.Start)
	for v, name := range names {
		key := nameKey(strings.Trim(name, "<>"))
		if grammar.Variable(v) != g.Start && (key == "S" || slices.Contains(usualStarts, key) && !reachable[v]) {
			return true
		}
	}
	return false
}

func startFirst(g *grammar.Grammar) []grammar.Variable {
	order := []grammar.Variable{g.Start}
	for v := range grammar.Variable(len(g.Names)) {
		if v != g.Start {
			order = append(order, v)
		}
	}
	return order
}
