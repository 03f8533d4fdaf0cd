package draft

import (
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/pushdown"
	"grader/internal/theory/language"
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

// describe returns nil for a model that is no machine, or is too large to draw.
func describe(doc *notation.Document) *Machine {
	switch m := doc.Model.(type) {
	case language.Automaton:
		if m.States() > maxStates || len(m.Moves) > maxMoves {
			return nil
		}
		drawn := describeStates(doc, m.Starts, m.Accepting)
		for _, move := range m.Moves {
			drawn.Moves = append(drawn.Moves, finiteMove(doc, move))
		}
		return drawn
	case language.Pushdown:
		if m.States() > maxStates || len(m.Moves) > maxMoves {
			return nil
		}
		drawn := describeStates(doc, []automata.State{m.Start}, m.Accepting)
		for i := range m.Moves {
			drawn.Moves = append(drawn.Moves, pushdownMove(doc, i))
		}
		drawn.StackStart = m.StackNames[m.StackStart]
		needsNoDeclaration := func(name string) bool { return len(name) == 1 && name != "e" && name != "!" }
		drawn.Declared = slices.DeleteFunc(slices.Clone(m.StackNames), needsNoDeclaration)
		return drawn
	case language.Regex, language.Grammar:
	}
	return nil
}

func describeStates(doc *notation.Document, starts []automata.State, accepting []bool) *Machine {
	drawn := &Machine{Moves: []Move{}}
	for q, name := range doc.StateNames() {
		isStart := slices.Contains(starts, automata.State(q))
		drawn.States = append(drawn.States, State{Name: name, Start: isStart, Accept: accepting[q], Position: doc.StateAt[q]})
	}
	return drawn
}

func finiteMove(doc *notation.Document, m automata.Move) Move {
	move := Move{From: doc.StateNames()[m.From], To: doc.StateNames()[m.To], Read: []string{}, Position: doc.MoveAt[m]}
	if m.On != automata.Epsilon {
		move.Read = []string{doc.Alphabet.Name(m.On)}
	}
	return move
}

func pushdownMove(doc *notation.Document, i int) Move {
	m := doc.PDA().Moves[i]
	between := ""
	if slices.ContainsFunc(doc.PDA().StackNames, func(name string) bool { return utf8.RuneCountInString(name) > 1 }) || doc.Alphabet.Longest() > 1 {
		between = " "
	}
	return Move{
		From: doc.StateNames()[m.From], To: doc.StateNames()[m.To], Read: symbolNames(doc, m.Read), Position: doc.RuleAt[i],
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
		names[i] = doc.PDA().StackNames[x]
	}
	return names
}
