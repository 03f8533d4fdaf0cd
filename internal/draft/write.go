package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"grader/internal/finding"
	"grader/internal/refusal"
	"grader/internal/theory/language"
)

// Write gives a drawing's text, and proves it by reading it back: the reading's
// machine is what the checker will see, with the states in the drawing's order.
// A name that the notation cannot hold is changed there too, with a note.
func (e Editor) Write(m Machine) (Reading, error) {
	if err := e.validate(m); err != nil {
		return Reading{}, err
	}
	if len(m.States) == 0 {
		return Reading{Machine: &Machine{States: []State{}, Moves: []Move{}, StackStart: m.StackStart}}, nil
	}
	for _, naming := range []func(Machine) []string{ownNames, e.safeNames, numberedNames} {
		names := naming(m)
		// The second form is for names that leave a bare triple in doubt.
		for _, finiteMove := range []string{"%s %s %s\n", "δ(%s, %s) = %s\n"} {
			if reading, ok := e.readBack(renamed(m, names), finiteMove); ok {
				for q, name := range names {
					if name != m.States[q].Name {
						reading.Notes = append(reading.Notes, finding.ReadAsText(m.States[q].Name, name))
					}
				}
				return reading, nil
			}
		}
	}
	return Reading{}, refusal.Invalid.Because("This drawing cannot be written as text. Use letters and digits for what is popped and pushed, or undo your last change.")
}

func (e Editor) validate(m Machine) error {
	if len(m.States) > maxStates || len(m.Moves) > maxMoves {
		return refusal.TooLarge.Because(fmt.Sprintf("A drawing has at most %d states and %d moves. Undo your last change, and go on in the text.", maxStates, maxMoves))
	}
	names := ownNames(m)
	foreign := func(symbol string) bool { _, ok := e.options.Alphabet.Symbol(symbol); return !ok }
	switch isPDA := e.options.Expect == language.Pushdowns; {
	case !isPDA && e.options.Expect != language.Automata || isPDA != (m.StackStart != ""):
		return refusal.Invalid.Because("This exercise does not take such a drawing.")
	case len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names):
		return refusal.Invalid.Because("Two states have the same name.")
	}
	for _, move := range m.Moves {
		if !slices.Contains(names, move.From) || !slices.Contains(names, move.To) {
			return refusal.Invalid.Because("A move has a state that is not in the drawing.")
		}
		if slices.ContainsFunc(move.Read, foreign) {
			return refusal.Invalid.Because(fmt.Sprintf("The move from %.40s to %.40s reads a symbol that is not in the alphabet.", move.From, move.To))
		}
	}
	return nil
}

func ownNames(m Machine) []string {
	names := make([]string, len(m.States))
	for q, state := range m.States {
		names[q] = state.Name
	}
	return names
}

func numberedNames(m Machine) []string {
	names := make([]string, len(m.States))
	for q := range names {
		names[q] = "q" + strconv.Itoa(q)
	}
	return names
}

// safeNames keeps each name that reads back in a ring with those before it.
func (e Editor) safeNames(m Machine) []string {
	var names []string
	own, next := ownNames(m), 0
	for _, name := range own {
		if joined := strings.Join(strings.Fields(name), "_"); !slices.Contains(own, joined) {
			name = joined
		}
		// Each number that fails clashes with one earlier name, so this many tries suffice.
		for tries := 0; tries <= len(own) && !e.holds(append(names, name)); tries++ {
			for name = "q" + strconv.Itoa(next); slices.Contains(own, name); name = "q" + strconv.Itoa(next) {
				next++
			}
			next++
		}
		names = append(names, name)
	}
	return names
}

func (e Editor) holds(names []string) bool {
	var ring Machine
	for q, name := range names {
		ring.States = append(ring.States, State{Name: name, Start: q == len(names)-1, Accept: true})
		ring.Moves = append(ring.Moves, Move{From: name, To: names[(q+1)%len(names)]})
	}
	e.options.Expect = language.Automata
	_, ok := e.readBack(ring, "%s %s %s\n")
	return ok
}

func renamed(m Machine, names []string) Machine {
	to := map[string]string{}
	m.States, m.Moves = slices.Clone(m.States), slices.Clone(m.Moves)
	for q, name := range names {
		to[m.States[q].Name], m.States[q].Name = name, name
	}
	for i, move := range m.Moves {
		m.Moves[i].From, m.Moves[i].To = to[move.From], to[move.To]
	}
	return m
}

// readBack fails unless the text has exactly the drawing's states and moves.
func (e Editor) readBack(m Machine, finiteMove string) (Reading, bool) {
	text := spell(m, finiteMove)
	if !slices.ContainsFunc(m.States, func(s State) bool { return s.Start }) {
		// Such a text has no reading, so all else is proved with a start on loan.
		m.States = slices.Clone(m.States)
		m.States[0].Start = true
		lent, ok := e.readBack(m, finiteMove)
		if ok {
			lent.Machine.States[0].Start = false
		}
		return Reading{Text: text, Error: new(finding.NoStart()), Machine: lent.Machine}, ok
	}
	reading := e.Read([]byte(text))
	got := reading.Machine
	if got == nil || len(got.States) != len(m.States) || !slices.Equal(e.outline(got.Moves), e.outline(m.Moves)) {
		return Reading{}, false
	}
	states := slices.Clone(m.States)
	for q, want := range states {
		i := slices.IndexFunc(got.States, func(s State) bool { return s.Name == want.Name && s.Start == want.Start && s.Accept == want.Accept })
		if i < 0 {
			return Reading{}, false
		}
		states[q].Position = got.States[i].Position
	}
	reading.Text, got.States = text, states
	return reading, true
}

// outline is equal for equal sets of moves. It leaves out the stack: what was typed
// there is text, which only the reader can split, and the drawing takes its reading.
func (e Editor) outline(moves []Move) []string {
	keys := make([]string, len(moves))
	for i, m := range moves {
		keys[i] = fmt.Sprintf("%q %q %q", m.From, m.Read, m.To)
	}
	if e.options.Expect == language.Pushdowns {
		return keys
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func spell(m Machine, finiteMove string) string {
	var b strings.Builder
	line := func(header string, has func(State) bool) bool {
		var names []string
		for _, state := range m.States {
			if has(state) {
				names = append(names, state.Name)
			}
		}
		if names != nil {
			fmt.Fprintf(&b, "%s: %s\n", header, strings.Join(names, " "))
		}
		return names != nil
	}
	// A list of states must be complete, which would hinder typing on, so it is left out if it can be.
	if slices.ContainsFunc(m.States, func(s State) bool {
		return !slices.ContainsFunc(m.Moves, func(move Move) bool { return move.From == s.Name || move.To == s.Name && s.Accept })
	}) {
		line("states", func(State) bool { return true })
	}
	line("start", func(s State) bool { return s.Start })
	if !line("accept", func(s State) bool { return s.Accept }) {
		b.WriteString("accept: ∅\n")
	}
	if m.StackStart != "" {
		fmt.Fprintf(&b, "stack-start: %s\n", escape(m.StackStart))
	}
	if len(m.Declared) > 0 {
		fmt.Fprintf(&b, "Γ = {%s}\n", escape(strings.Join(m.Declared, " ")))
	}
	for _, move := range m.Moves {
		if read := escape(strings.Join(move.Read, "")); m.StackStart == "" {
			fmt.Fprintf(&b, finiteMove, move.From, read, move.To)
		} else {
			fmt.Fprintf(&b, "δ(%s, %s, %s) = (%s, %s)\n", move.From, read, escape(move.Pop), move.To, escape(move.Push))
		}
	}
	return b.String()
}

// escape keeps symbols from being read as syntax, and spells none as ε.
func escape(symbols string) string {
	var b strings.Builder
	for _, c := range strings.Join(strings.Fields(symbols), " ") {
		if c < unicode.MaxASCII && (unicode.IsPunct(c) || unicode.IsSymbol(c)) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return cmp.Or(b.String(), "ε")
}
