package draft

import (
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/pushdown"
)

// Past these a diagram is a tangle, and too slow to drag on a phone.
const (
	maxStates = 64
	maxMoves  = 600
)

// A Machine is a finite or pushdown automaton as it is drawn.
type Machine struct {
	States []State `json:"states"`
	Moves  []Move  `json:"moves"`
	// StackStart is set for a PDA, and only then.
	StackStart string `json:"stackStart,omitempty"`
	// Declared are the stack symbols that would be split, or taken for ε, if they were not.
	Declared []string `json:"declared,omitempty"`
}

// A State's position is the place in the text that introduces it.
type State struct {
	Name   string `json:"name"`
	Start  bool   `json:"start"`
	Accept bool   `json:"accept"`
	At     *Point `json:"at,omitempty"`
	finding.Position
}

// A Point is in pixels, from the top left.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// A Move names its states. Only a PDA's may read more than one symbol.
type Move struct {
	From string   `json:"from"`
	To   string   `json:"to"`
	Read []string `json:"read"`
	Pop  string   `json:"pop"`
	Push string   `json:"push"`
	finding.Position
}

func drawable(doc *notation.Document) bool {
	return len(doc.States) <= maxStates && (doc.NFA != nil && len(doc.NFA.Moves) <= maxMoves || doc.PDA != nil && len(doc.PDA.Moves) <= maxMoves)
}

func describe(doc *notation.Document) *Machine {
	m := &Machine{Moves: []Move{}}
	var starts []automata.State
	var accepting []bool
	if doc.NFA != nil {
		starts, accepting = doc.NFA.Starts, doc.NFA.Accepting
		for _, move := range doc.NFA.Moves {
			m.Moves = append(m.Moves, finiteMove(doc, move))
		}
	} else {
		starts, accepting = []automata.State{doc.PDA.Start}, doc.PDA.Accepting
		for i := range doc.PDA.Moves {
			m.Moves = append(m.Moves, pushdownMove(doc, i))
		}
		m.StackStart = doc.StackNames[doc.PDA.StackStart]
		m.Declared = slices.DeleteFunc(slices.Clone(doc.StackNames), func(name string) bool { return len(name) == 1 && name != "e" && name != "!" })
	}
	for q, state := range doc.States {
		m.States = append(m.States, State{Name: state.Name, Start: slices.Contains(starts, automata.State(q)), Accept: accepting[q], Position: state.At})
	}
	return m
}

func finiteMove(doc *notation.Document, m automata.Move) Move {
	move := Move{From: doc.States[m.From].Name, To: doc.States[m.To].Name, Read: []string{}, Position: doc.MoveAt[m]}
	if m.On != automata.Epsilon {
		move.Read = []string{doc.Alphabet.Name(m.On)}
	}
	return move
}

func pushdownMove(doc *notation.Document, i int) Move {
	m := doc.PDA.Moves[i]
	between := ""
	if slices.ContainsFunc(doc.StackNames, func(name string) bool { return utf8.RuneCountInString(name) > 1 }) || doc.Alphabet.Longest() > 1 {
		between = " "
	}
	return Move{
		From: doc.States[m.From].Name, To: doc.States[m.To].Name, Read: symbolNames(doc, m.Read), Position: doc.RuleAt[i],
		Pop: spellStack(doc, m.Pop, between), Push: spellStack(doc, m.Push, between),
	}
}

// spellStack runs capitals together, as textbooks do. Anything else gets spaces,
// since A 1 run together is the symbol A1. So do capitals that would spell ε.
func spellStack(doc *notation.Document, stack []pushdown.StackSymbol, between string) string {
	names := stackNames(doc, stack)
	spellsEmpty := slices.Contains([]string{"EPS", "EPSILON", "LAMBDA"}, strings.Join(names, ""))
	if spellsEmpty || slices.ContainsFunc(names, func(name string) bool { return name < "A" || name > "Z" }) {
		between = " "
	}
	return strings.Join(names, between)
}

func symbolNames(doc *notation.Document, w automata.Word) []string {
	names := make([]string, len(w))
	for i, a := range w {
		names[i] = doc.Alphabet.Name(a)
	}
	return names
}

func stackNames(doc *notation.Document, stack []pushdown.StackSymbol) []string {
	names := make([]string, len(stack))
	for i, x := range stack {
		names[i] = doc.StackNames[x]
	}
	return names
}
