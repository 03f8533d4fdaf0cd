package notation

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"grader/internal/automata"
)

// Write returns a document in the plain notation. Reading that with the same
// alphabet gives the same object, though names that need quoting are replaced.
func Write(d *Document) string {
	switch {
	case d.Regex != nil:
		return WriteRegex(d.Regex, d.Alphabet) + "\n"
	case d.Grammar != nil:
		return writeGrammar(d.Grammar, d.Alphabet)
	case d.PDA != nil:
		return writePushdown(d)
	}
	return writeAutomaton(d)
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

// stateNames keeps the document's names if all are safe to write, and else
// numbers the states.
func stateNames(d *Document, states int) []string {
	names := make([]string, states)
	keys, symbols := map[string]bool{}, newSymbols(d.Alphabet)
	for q, state := range d.States[:min(states, len(d.States))] {
		name := state.Name
		if isSafeStateName(name) && symbols.foldLookalikes(spanAt(name, state.At)).text == name {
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

func writeAutomaton(d *Document) string {
	n := d.NFA
	if len(n.Starts) == 0 {
		n = n.WithOneStart()
	}
	names, symbols := stateNames(d, n.States()), append([]string{"ε"}, escapedNames(d.Alphabet)...)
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
