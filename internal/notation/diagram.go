package notation

import (
	"slices"
	"strconv"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/theory/language"
)

// A diagram is a machine with numbered states and labels still as written. Each
// format makes one, so that labels mean the same in all.
type diagram struct {
	states          []writtenState
	starts, accepts []automata.State
	arcs            []arc
	stack           stackSettings
	// saysWhatAccepts is set if an empty set of accepting states is deliberate.
	saysWhatAccepts bool
	// fromJFLAP is set if an empty label is ε and each character is a symbol.
	fromJFLAP bool
}

// A writtenState has its name as written, and the place that introduces it.
type writtenState struct {
	Name string
	At   finding.Position
}

type arc struct {
	from, to automata.State
	at       finding.Position
	arcLabel
}

type arcLabel struct {
	read      span
	usesStack bool
	pop, push span
}

func (d *diagram) addState(name string, at finding.Position) (automata.State, error) {
	if len(d.states) == maxStates {
		return 0, finding.OverLimit(maxStates, finding.States).At(at)
	}
	d.states = append(d.states, writtenState{Name: name, At: at})
	return automata.State(len(d.states) - 1), nil
}

func (d *diagram) stateNames() []string {
	names := make([]string, len(d.states))
	for q, state := range d.states {
		names[q] = state.Name
	}
	return names
}

func (d *diagram) statePlaces() []finding.Position {
	places := make([]finding.Position, len(d.states))
	for q, state := range d.states {
		places[q] = state.At
	}
	return places
}

func (d *diagram) accepting() []bool {
	accepting := make([]bool, len(d.states))
	for _, q := range d.accepts {
		accepting[q] = true
	}
	return accepting
}

func (r *reader) build(d *diagram) (*Document, error) {
	usesStack := d.stack.mentioned() || slices.ContainsFunc(d.arcs, func(a arc) bool { return a.usesStack })
	if couldBeEither := len(d.arcs) == 0; usesStack || couldBeEither && r.Expect == language.Pushdowns {
		return r.pushdown(d)
	}
	if err := r.expect(language.Automata); err != nil {
		return nil, err
	}
	if len(d.accepts) == 0 && !d.saysWhatAccepts {
		r.note(finding.NoAcceptingState())
	}
	doc := &Document{}
	doc.MoveAt = map[automata.Move]finding.Position{}
	var moves []automata.Move
	// Labels that start alike share their inner states, so that a deterministic
	// machine with words on its moves stays deterministic.
	inner := map[automata.Move]automata.State{}
	for _, a := range d.arcs {
		words, err := r.label(a.read, d.fromJFLAP)
		if err != nil {
			return nil, err
		}
		for _, word := range words {
			m := automata.Move{From: a.from, On: automata.Epsilon, To: a.to}
			for i, symbol := range word {
				if m.On = symbol; i == len(word)-1 {
					break
				}
				step := automata.Move{From: m.From, On: symbol}
				if _, ok := inner[step]; !ok {
					if inner[step], err = d.addState(d.states[a.from].Name+"."+strconv.Itoa(len(inner)+1), a.at); err != nil {
						return nil, err
					}
				}
				step.To = inner[step]
				moves, m.From = append(moves, step), step.To
				doc.MoveAt[step] = a.at
			}
			moves = append(moves, m)
			doc.MoveAt[m] = a.at
		}
		if len(moves) > maxMoves {
			return nil, finding.OverLimit(maxMoves, finding.Moves).At(a.at)
		}
	}
	nfa := automata.NewNFA(r.symbols.alphabet.Len(), d.starts, d.accepting(), moves)
	doc.Model = language.Automaton{NFA: nfa, StateNames: d.stateNames()}
	doc.StateAt = d.statePlaces()
	return doc, nil
}
