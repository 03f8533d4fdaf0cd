// Package finding is the catalogue of everything that a report can say. Each
// message is a function, so its arguments are checked by the compiler, and no
// other package words a report.
package finding

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Code classifies a finding. Codes are public and stable; messages are not.
type Code string

// These make an answer invalid.
const (
	Syntax          Code = "syntax"
	WrongKind       Code = "wrong-kind"
	OutsideAlphabet Code = "outside-alphabet"
	NoStartState    Code = "no-start-state"
	TooLarge        Code = "too-large"
)

// These make an answer incorrect.
const (
	NotDeterministic Code = "not-deterministic"
	NotComplete      Code = "not-complete"
	NotMinimal       Code = "not-minimal"
	TooManyStates    Code = "too-many-states"
	NotNormalForm    Code = "not-normal-form"
	Ambiguous        Code = "ambiguous"
)

// These are no fault of the answer.
const (
	ReadAs      Code = "read-as"
	BudgetSpent Code = "budget-spent"
	Unproved    Code = "unproved"
)

// A Position counts lines and characters from 1, in the text as it was sent.
// The zero value is no position.
type Position struct {
	Line   int32 `json:"line,omitempty"`
	Column int32 `json:"column,omitempty"`
}

// A Finding is one remark on an answer. As an error, it is the reason that the
// answer cannot be read.
type Finding struct {
	Code    Code   `json:"code"`
	Message string `json:"message"`
	Position
	States []string `json:"states,omitempty" doc:"The first 64 of the states that it names, where the position can show only one."`
	// Hint marks a finding that draws on the key, beyond the verdict's evidence.
	Hint bool `json:"hint,omitempty" doc:"The finding draws on the key, and is shown only with full feedback."`
}

// At returns the finding with a position.
func (f Finding) At(p Position) Finding {
	f.Position = p
	return f
}

func (f Finding) Error() string {
	if f.Line == 0 {
		return f.Message
	}
	return fmt.Sprintf("line %d, column %d: %s", f.Line, f.Column, f.Message)
}

// say fills in a message. Arguments are numbered, %[1]s, wherever a translation
// may need to reorder them. They may be users' text, so each is cut short.
func say(code Code, format string, args ...string) Finding {
	const longest = 160
	filled := make([]any, len(args))
	for i, arg := range args {
		if runes := []rune(arg); len(runes) > longest {
			arg = string(runes[:longest]) + "…"
		}
		filled[i] = arg
	}
	return Finding{Code: code, Message: fmt.Sprintf(format, filled...)}
}

func about(states []string, f Finding) Finding {
	const kept = 64 // a report is stored, and no larger machine is drawn
	f.States = slices.Clone(states[:min(len(states), kept)])
	return f
}

func hint(f Finding) Finding {
	f.Hint = true
	return f
}

func number(n int) string { return strconv.Itoa(n) }

// list joins names as prose, and counts those past the first few.
func list(names []string) string {
	const shown = 12
	switch n := len(names); {
	case n <= 1:
		return strings.Join(names, "")
	case n > shown:
		return strings.Join(names[:shown], ", ") + " and " + number(n-shown) + " more"
	default:
		return strings.Join(names[:n-1], ", ") + " and " + names[n-1]
	}
}

// A Thing is a noun phrase that messages share.
type Thing string

// What an answer may be.
const (
	AnAutomaton Thing = "a finite automaton"
	ARegex      Thing = "a regular expression"
	AGrammar    Thing = "a grammar"
	APushdown   Thing = "a pushdown automaton"
)

// What a limit counts.
const (
	Bytes          Thing = "bytes"
	States         Thing = "states"
	Moves          Thing = "moves"
	Symbols        Thing = "different symbols"
	GrammarSymbols Thing = "symbols in its rules"
	NestedLevels   Thing = "levels of nesting"
	ExpandedParts  Thing = "parts once its repeats are written out"
	ExpandedBytes  Thing = "bytes once its moves or rules are written out one by one"
	NameCharacters Thing = "characters in a name"
)
