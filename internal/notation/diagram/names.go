package diagram

import (
	"slices"
	"strconv"
	"strings"

	"grader/internal/finding"
	"grader/internal/notation/header"
	"grader/internal/notation/scan"
	"grader/internal/theory/language"
	"grader/internal/theory/pushdown"
)

// IsConnective reports whether a word joins the names in a list, as in "p or q".
func IsConnective(word string) bool {
	return slices.Contains([]string{"or", "and", "∪", "|", "&"}, word)
}

// isSafeStateName reports whether a name could not be read as a keyword or a slip.
func isSafeStateName(name string) bool {
	isKeyword := header.LookUp(name).IsWord() || header.IsTableCorner(name) || IsConnective(name)
	meansNone := scan.SaysNone(name) || scan.SpellsEmptySet(name)
	return scan.IsPlainName(name) && !isKeyword && !meansNone && !runTogether.MatchString(scan.FoldIndices(name))
}

// StateNames keeps the model's names if all are safe to write, and else
// numbers the states.
func StateNames(l language.Language, states int) []string {
	names := make([]string, states)
	keys := map[string]bool{}
	symbols := scan.NewSymbols(l.Alphabet)
	written := l.StateNames()
	for q, name := range written[:min(states, len(written))] {
		if isSafeStateName(name) && symbols.FoldLookalikes(scan.TextAt(name, finding.Position{})).Raw() == name {
			names[q] = name
			keys[scan.Outline(name)] = true
		}
	}
	if len(keys) < states {
		for q := range names {
			names[q] = "q" + strconv.Itoa(q)
		}
	}
	return names
}

// StackNames gives the first symbol the name Z and each other one character,
// which is all that JFLAP allows and needs no declaration.
func StackNames(l language.Language) []string {
	names := make([]string, l.PDA().StackSymbols)
	names[l.PDA().StackStart] = "Z"
	taken := map[string]bool{"": true, "Z": true, "e": true}
	for x, name := range l.PDA().StackNames {
		isPlain := len(name) == 1 && (isASCIIAlphanumeric(name[0]) && name != "0" || name == "$")
		if names[x] == "" && !taken[name] && isPlain {
			names[x] = name
			taken[name] = true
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

// SpellStack writes a string of stack symbols, with between separating them, or empty if there are none.
func SpellStack(symbols []pushdown.StackSymbol, names []string, between, empty string) string {
	if len(symbols) == 0 {
		return empty
	}
	parts := make([]string, len(symbols))
	for i, x := range symbols {
		parts[i] = names[x]
	}
	return strings.Join(parts, between)
}

func isASCIIAlphanumeric(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9'
}
