package notation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/theory/language"
)

// Write returns a model in the plain notation. Reading that with the same
// alphabet gives the same object, though names that need quoting are replaced.
func Write(l language.Language) string {
	switch m := l.Model.(type) {
	case language.Automaton:
		return writeAutomaton(l)
	case language.Regex:
		return WriteRegex(m.Expr, l.Alphabet) + "\n"
	case language.Grammar:
		return writeGrammar(m.Grammar, l.Alphabet)
	case language.Pushdown:
		return writePushdown(l)
	}
	panic("no notation for the class " + l.Class())
}

func escape(symbol string) string {
	var b strings.Builder
	for _, c := range symbol {
		if isPunctuation(c) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return b.String()
}

func escapedNames(alphabet *automata.Alphabet) []string {
	names := alphabet.Names()
	for i, name := range names {
		names[i] = escape(name)
	}
	return names
}

var plainState = lazily(`^[\pL\d][\pL\d_₀-₉']*$`)

// isSafeStateName reports whether a name could not be read as a keyword or a slip.
func isSafeStateName(name string) bool {
	isKeyword := lookUpHeader(name).spelledOut() || cornerWord.MatchString(name) || slices.Contains(connectives, name)
	meansNone := slices.Contains(noState, strings.ToLower(name)) || slices.Contains(emptySetSpellings, name)
	return plainState.MatchString(name) && !isKeyword && !meansNone && !runTogether.MatchString(nameKey(name))
}

// stateNames keeps the model's names if all are safe to write, and else
// numbers the states.
func stateNames(l language.Language, states int) []string {
	names := make([]string, states)
	keys, symbols := map[string]bool{}, newSymbols(l.Alphabet)
	written := l.StateNames()
	for q, name := range written[:min(states, len(written))] {
		if isSafeStateName(name) && symbols.foldLookalikes(spanAt(name, finding.Position{})).text == name {
			names[q], keys[outline(name)] = name, true
		}
	}
	if len(keys) < states {
		for q := range names {
			names[q] = "q" + strconv.Itoa(q)
		}
	}
	return names
}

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

func writeAutomaton(l language.Language) string {
	n := l.NFA()
	if len(n.Starts) == 0 {
		n = n.WithOneStart()
	}
	names, symbols := stateNames(l, n.States()), append([]string{"ε"}, escapedNames(l.Alphabet)...)
	inMoves := make([]bool, n.States())
	size := 0
	for _, m := range n.Moves {
		inMoves[m.From], inMoves[m.To] = true, true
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
