package notation

import (
	"fmt"
	"strings"

	"grader/internal/automata"
	"grader/internal/pushdown"
	"grader/internal/theory/language"
)

// stackNames gives the first symbol the name Z and each other one character,
// which is all that JFLAP allows and needs no declaration.
func stackNames(l language.Language) []string {
	names := make([]string, l.PDA().StackSymbols)
	names[l.PDA().StackStart] = "Z"
	taken := map[string]bool{"": true, "Z": true, "e": true}
	for x, name := range l.PDA().StackNames {
		if names[x] == "" && !taken[name] && len(name) == 1 && (startsWithWord.MatchString(name) && name != "0" || name == "$") {
			names[x], taken[name] = name, true
		}
	}
	next := 'A'
	for x := range names {
		for ; names[x] == ""; next++ {
			if next == 'Z' {
				next = '一' // a long run of letters with no other meaning
			}
			if !taken[string(next)] {
				names[x] = string(next)
			}
		}
	}
	return names
}

func spellStack(symbols []pushdown.StackSymbol, names []string, between, empty string) string {
	if len(symbols) == 0 {
		return empty
	}
	parts := make([]string, len(symbols))
	for i, x := range symbols {
		parts[i] = names[x]
	}
	return strings.Join(parts, between)
}

func writePushdown(l language.Language) string {
	p := l.PDA()
	names, stack, symbols := stateNames(l, len(p.Accepting)), stackNames(l), escapedNames(l.Alphabet)
	inMoves := make([]bool, len(p.Accepting))
	for _, m := range p.Moves {
		inMoves[m.From], inMoves[m.To] = true, true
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
		fmt.Fprintf(&b, "δ(%s, %s, %s) = (%s, %s)\n",
			names[m.From], read, spellStack(m.Pop, stack, between, "ε"), names[m.To], spellStack(m.Push, stack, between, "ε"))
	}
	return b.String()
}
