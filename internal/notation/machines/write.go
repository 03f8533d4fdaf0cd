package machines

import (
	"fmt"
	"slices"
	"strings"

	"grader/internal/notation/diagram"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
	"grader/internal/theory/language"
)

// writeHeaders lists the states too if some would not be mentioned otherwise.
func writeHeaders(b *strings.Builder, names []string, starts []automata.State, accepting, inMoves []bool) {
	if slices.Contains(inMoves, false) {
		fmt.Fprintf(b, "states: %s\n", strings.Join(names, " "))
	}
	b.WriteString("start:")
	for _, q := range starts {
		b.WriteString(" " + names[q])
	}
	b.WriteString("\naccept:")
	for q, accepts := range accepting {
		if accepts {
			b.WriteString(" " + names[q])
		}
	}
	if !slices.Contains(accepting, true) {
		b.WriteString(" ∅")
	}
	b.WriteString("\n")
}

// WriteAutomaton returns a finite automaton as headers and a list of moves.
func WriteAutomaton(l language.Language) string {
	n := l.NFA()
	if len(n.Starts) == 0 {
		n = n.WithOneStart()
	}
	names := diagram.StateNames(l, n.States())
	symbols := append([]string{"ε"}, scan.EscapedNames(l.Alphabet)...)
	inMoves := make([]bool, n.States())
	size := 0
	for _, m := range n.Moves {
		inMoves[m.From] = true
		inMoves[m.To] = true
		size += len(names[m.From]) + len(symbols[m.On+1]) + len(names[m.To]) + len("  \n")
	}
	var b strings.Builder
	writeHeaders(&b, names, n.Starts, n.Accepting, inMoves)
	b.Grow(size)
	for _, m := range n.Moves {
		b.WriteString(names[m.From] + " " + symbols[m.On+1] + " " + names[m.To] + "\n")
	}
	return b.String()
}

// WritePushdown returns a pushdown automaton as headers and equations for δ.
func WritePushdown(l language.Language) string {
	p := l.PDA()
	names := diagram.StateNames(l, len(p.Accepting))
	stack := diagram.StackNames(l)
	symbols := scan.EscapedNames(l.Alphabet)
	inMoves := make([]bool, len(p.Accepting))
	for _, m := range p.Moves {
		inMoves[m.From] = true
		inMoves[m.To] = true
	}
	var b strings.Builder
	writeHeaders(&b, names, []automata.State{p.Start}, p.Accepting, inMoves)
	fmt.Fprintf(&b, "stack-start: Z\naccept-by: %s\n", p.AcceptBy)
	between := ""
	if l.Alphabet.Longest() > 1 {
		between = " "
	}
	for _, m := range p.Moves {
		read := "ε"
		for i, a := range m.Read {
			if i == 0 {
				read = ""
			}
			read += symbols[a]
		}
		pop := diagram.SpellStack(m.Pop, stack, between, "ε")
		push := diagram.SpellStack(m.Push, stack, between, "ε")
		fmt.Fprintf(&b, "δ(%s, %s, %s) = (%s, %s)\n", names[m.From], read, pop, names[m.To], push)
	}
	return b.String()
}
