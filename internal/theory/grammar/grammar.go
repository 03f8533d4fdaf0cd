// Package grammar holds context-free grammars: their normal forms, membership,
// parse trees, conversion to and from finite automata, and comparison and the
// search for ambiguity up to a length.
//
// No operation changes its arguments, so grammars are safe for concurrent use.
package grammar

import (
	"slices"
	"strconv"

	"grader/internal/theory/automata"
)

// A Variable is an index into a grammar's Names.
type Variable int32

// A Symbol of a rule's body is a terminal or a variable.
type Symbol int32

// Terminal returns the body symbol for a symbol of the alphabet.
func Terminal(a automata.Symbol) Symbol { return Symbol(a) }

// Symbol returns the body symbol for a variable.
func (v Variable) Symbol() Symbol { return Symbol(^v) }

// IsVariable tells variables from terminals.
func (s Symbol) IsVariable() bool { return s < 0 }

// Variable returns the variable that s is.
func (s Symbol) Variable() Variable { return Variable(^s) }

// Terminal returns the terminal that s is.
func (s Symbol) Terminal() automata.Symbol { return automata.Symbol(s) }

// A Rule is Head → Body. An empty body is ε.
type Rule struct {
	Head Variable
	Body []Symbol
}

// IsUnit reports whether the rule is A → B.
func (r Rule) IsUnit() bool { return len(r.Body) == 1 && r.Body[0].IsVariable() }

// A Grammar has at least its start variable. A variable may have no rules.
type Grammar struct {
	Terminals int
	Names     []string // "" for a variable that a construction made
	Start     Variable
	Rules     []Rule
}

// AddVariable adds a nameless variable to a grammar under construction.
func (g *Grammar) AddVariable() Variable {
	g.Names = append(g.Names, "")
	return Variable(len(g.Names) - 1)
}

// AddRule adds a rule to a grammar under construction.
func (g *Grammar) AddRule(head Variable, body ...Symbol) {
	g.Rules = append(g.Rules, Rule{Head: head, Body: body})
}

// Named returns g with a distinct name for each nameless variable: S for the
// start if it is free, then the free capitals, then A_1, B_1 and so on.
func (g *Grammar) Named() *Grammar {
	named := *g
	named.Names = slices.Clone(g.Names)
	if named.Names[g.Start] == "" && !slices.Contains(g.Names, "S") {
		named.Names[g.Start] = "S"
	}
	taken := map[string]bool{"": true}
	for _, name := range named.Names {
		taken[name] = true
	}
	next := 0
	for v, name := range named.Names {
		if name != "" {
			continue
		}
		for ; taken[name]; next++ {
			name = string(rune('A' + next%26))
			if next >= 26 {
				name += "_" + strconv.Itoa(next/26)
			}
		}
		named.Names[v] = name
	}
	return &named
}

// ByHead lists each variable's rules, in order.
func (g *Grammar) ByHead() [][]Rule {
	rules := make([][]Rule, len(g.Names))
	for _, r := range g.Rules {
		rules[r.Head] = append(rules[r.Head], r)
	}
	return rules
}

func (g *Grammar) withoutRules() *Grammar {
	return &Grammar{Terminals: g.Terminals, Names: slices.Clone(g.Names), Start: g.Start}
}

// size counts heads and body symbols.
func (g *Grammar) size() int {
	size := 0
	for _, r := range g.Rules {
		size += 1 + len(r.Body)
	}
	return size
}

func (g *Grammar) startInBody() bool {
	return slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Body, g.Start.Symbol()) })
}

func isTerminal(s Symbol) bool { return !s.IsVariable() }
