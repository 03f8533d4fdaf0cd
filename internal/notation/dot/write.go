package dot

import (
	"fmt"
	"strings"

	"grader/internal/notation/diagram"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
	"grader/internal/theory/language"
)

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// Write returns a finite automaton as a Graphviz graph, with one
// edge for all the moves between two states.
func Write(l language.Language) string {
	n := l.NFA()
	if len(n.Starts) == 0 {
		n = n.WithOneStart()
	}
	names := diagram.StateNames(l, n.States())
	symbols := append([]string{"ε"}, l.Alphabet.Names()...)
	for i, name := range symbols {
		// Graphviz would draw a backslash, so only what could be misread gets one.
		if len(name) > 1 || strings.ContainsAny(name, `,\"';/|`) {
			symbols[i] = scan.Escape(name)
		}
	}
	var b strings.Builder
	b.WriteString("digraph {\n  rankdir=LR;\n  \"\" [shape=point];\n")
	for q, name := range names {
		shape := "circle"
		if n.Accepting[q] {
			shape = "doublecircle"
		}
		fmt.Fprintf(&b, "  \"%s\" [shape=%s];\n", name, shape)
	}
	for _, q := range n.Starts {
		fmt.Fprintf(&b, "  \"\" -> \"%s\";\n", names[q])
	}
	for q, from := range names {
		var targets []automata.State
		labels := map[automata.State][]string{}
		for _, m := range n.MovesFrom(automata.State(q)) {
			if labels[m.To] == nil {
				targets = append(targets, m.To)
			}
			labels[m.To] = append(labels[m.To], symbols[m.On+1])
		}
		for _, to := range targets {
			label := escapes.Replace(strings.Join(labels[to], ", "))
			fmt.Fprintf(&b, "  \"%s\" -> \"%s\" [label=\"%s\"];\n", from, names[to], label)
		}
	}
	b.WriteString("}\n")
	return b.String()
}
