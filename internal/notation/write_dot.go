package notation

import (
	"fmt"
	"strings"

	"grader/internal/automata"
	"grader/internal/theory/language"
)

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// WriteDOT returns a finite automaton as a Graphviz graph, with one
// edge for all the moves between two states.
func WriteDOT(l language.Language) string {
	n := l.NFA()
	if len(n.Starts) == 0 {
		n = n.WithOneStart()
	}
	names := stateNames(l, n.States())
	symbols := append([]string{"ε"}, l.Alphabet.Names()...)
	for i, name := range symbols {
		// Graphviz would draw a backslash, so only what could be misread gets one.
		if len(name) > 1 || strings.ContainsAny(name, `,\"';/|`) {
			symbols[i] = escape(name)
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
			fmt.Fprintf(&b, "  \"%s\" -> \"%s\" [label=\"%s\"];\n", from, names[to], dotEscapes.Replace(strings.Join(labels[to], ", ")))
		}
	}
	b.WriteString("}\n")
	return b.String()
}
