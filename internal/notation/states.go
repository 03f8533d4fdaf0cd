package notation

import (
	"cmp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
)

// A stateResolver numbers the states of a sketch.
type stateResolver struct {
	*reader
	diagram *diagram
	numbers map[string]automata.State
	// named holds the states that have moves or are declared, and so are known
	// to be single states even if they look like sets.
	named       map[string]bool
	subsetNames bool
	closed      bool // a list of states is complete
}

func (r *reader) resolve(s *sketch) (*diagram, error) {
	for _, e := range s.edges {
		if err := cmp.Or(r.charge(e.from), r.charge(e.to...)); err != nil {
			return nil, err
		}
	}
	var err error
	marked := s.takeMarks()
	v := stateResolver{reader: r, diagram: &diagram{}, numbers: map[string]automata.State{}, named: map[string]bool{}}
	sources := slices.Concat(s.declared, s.rows)
	for _, e := range s.edges {
		sources = append(sources, e.from)
	}
	for _, name := range sources {
		key := stateKey(name)
		v.named[key] = true
		v.subsetNames = v.subsetNames || strings.HasPrefix(key, "{")
	}
	if marked, err = v.mend(s, sources, marked); err != nil {
		return nil, err
	}
	for i, name := range sources {
		v.closed = len(s.declared) > 0 && i >= len(s.declared)
		if _, err := v.state(name); err != nil {
			return nil, err
		}
	}
	v.closed = len(s.declared) > 0
	withMoves := len(v.diagram.states)
	if err := v.addEdges(s.edges); err != nil {
		return nil, err
	}
	inMoves := len(v.diagram.states)
	if v.diagram.starts, err = v.states(s.starts); err != nil {
		return nil, err
	}
	if err := v.setAccepting(s, marked); err != nil {
		return nil, err
	}
	v.diagram.stack, v.diagram.saysWhatAccepts = s.stack, s.hasAcceptLine
	if v.closed {
		return v.diagram, nil
	}
	v.noteLooseStates(withMoves, inMoves)
	return v.diagram, v.diagram.checkSlips(func(q automata.State) bool { return int(q) >= withMoves })
}

// mend settles what only the whole list of names can. It returns the states that a
// mark calls accepting.
func (v *stateResolver) mend(s *sketch, sources, marked []span) ([]span, error) {
	v.fillGaps(s, func(name span) bool { return v.isNamed(name) || s.hasTarget(name) })
	s.starts, s.accepts = v.regroup(s.starts), v.regroup(s.accepts)
	for i, e := range s.edges {
		s.edges[i].to = v.regroup(e.to)
	}
	if err := cmp.Or(v.checkRemarks(s, marked), v.describedAccepting(s, sources)); err != nil {
		return nil, err
	}
	if len(marked)+len(s.accepts) == 0 && !s.hasAcceptLine {
		marked = v.circledRows(s.rows)
	}
	v.undoCapitals(s, sources, marked)
	return marked, nil
}

func (v *stateResolver) isNamed(name span) bool { return v.named[stateKey(name)] }

func (s *sketch) hasTarget(name span) bool {
	key := stateKey(name)
	return slices.ContainsFunc(s.edges, func(e edge) bool {
		return slices.ContainsFunc(e.to, func(to span) bool { return stateKey(to) == key })
	})
}

var connectives = []string{"or", "and", "∪", "|", "&"}

// regroup mends a list that was split at its spaces: "even ones" is one name if a
// state has it, and the "or" of "p or q" is none.
func (v *stateResolver) regroup(items []span) []span {
	var names []span
	for i := 0; i < len(items); i++ {
		name := items[i]
		if n := v.wordsOfOneName(items[i:]); n > 1 {
			name, i = join(items[i:i+n], " "), i+n-1
		}
		if len(names) == 0 || !slices.Contains(connectives, name.text) || v.isNamed(name) {
			names = append(names, name)
		}
	}
	return names
}

// wordsOfOneName returns how many of the first words make up a state's name, unless
// each is a state itself.
func (v *stateResolver) wordsOfOneName(words []span) int {
	const mostWords = 4
	count, joined := 1, words[0].text
	for n := 2; n <= min(mostWords, len(words)); n++ {
		joined += words[n-1].text
		if v.named[nameKey(joined)] && !all(words[:n], v.isNamed) {
			count = n
		}
	}
	return count
}

// setAccepting refuses a mark that the line of accepting states contradicts: it may
// be a bullet or emphasis.
func (v *stateResolver) setAccepting(s *sketch, marked []span) error {
	listed, err := v.states(s.accepts)
	if err != nil {
		return err
	}
	starred, err := v.states(marked)
	if err != nil {
		return err
	}
	v.diagram.accepts = listed
	isListed := v.diagram.accepting()
	for _, q := range starred {
		if state := v.diagram.states[q]; s.hasAcceptLine && len(listed) > 0 && !isListed[q] {
			return finding.MarkAgainstLine(state.Name).At(state.At)
		}
	}
	v.diagram.accepts = slices.Concat(listed, starred)
	return nil
}

// noteLooseStates relies on the numbering: first the states that have moves, then
// those that only end one, then those in none.
func (v *stateResolver) noteLooseStates(withMoves, inMoves int) {
	if len(v.diagram.arcs) == 0 {
		return
	}
	for _, state := range v.diagram.states[inMoves:] {
		v.note(finding.StateWithoutMoves(state.Name).At(state.At))
	}
	accepting := v.diagram.accepting()
	for q := withMoves; q < inMoves; q++ {
		if state := v.diagram.states[q]; !accepting[q] {
			v.note(finding.DeadEnd(state.Name).At(state.At))
		}
	}
}

func (v *stateResolver) addEdges(edges []edge) error {
	for _, e := range edges {
		from, err := v.state(e.from)
		if err != nil {
			return err
		}
		targets, err := v.states(e.to)
		if err != nil {
			return err
		}
		if len(targets) == 0 {
			// The symbol still belongs to the alphabet, or is a fault if it does not.
			if _, err := v.label(e.read, false); err != nil {
				return err
			}
		}
		for _, to := range targets {
			v.diagram.arcs = append(v.diagram.arcs, arc{from: from, to: to, at: e.from.at(), arcLabel: e.arcLabel})
		}
	}
	return nil
}

// states resolves names that may be sets of states, or say "none".
func (v *stateResolver) states(names []span) ([]automata.State, error) {
	var states []automata.State
	for _, name := range names {
		members := []span{name}
		if key := stateKey(name); !v.named[key] {
			members = v.members(name, key)
		} else if v.isSetOfOne(name) {
			members, _ = setMembers(name)
		}
		for _, member := range members {
			q, err := v.state(member)
			if err != nil {
				return nil, err
			}
			states = append(states, q)
		}
	}
	return states, nil
}

func (v *stateResolver) isSetOfOne(name span) bool {
	members, ok := setMembers(name)
	return ok && len(members) == 1
}

// members lists the states that a name stands for, if no one state has it.
func (v *stateResolver) members(name span, key string) []span {
	if key == "∅" || strings.Trim(key, "-/") == "" || slices.Contains(noState, strings.ToLower(key)) {
		return nil
	}
	members, isSet := setMembers(name.bare())
	if !isSet {
		if choices := name.fields("/|"); len(choices) > 1 && all(choices, v.isNamed) {
			return choices
		}
		return []span{name}
	}
	// Where states are named by subsets, a set is one of those even if it has no
	// moves, unless its members are states too.
	nested := slices.ContainsFunc(members, func(member span) bool { _, ok := setMembers(member); return ok })
	membersAreStates := all(members, v.isNamed) && !v.diagram.namesSingletonsAsSets()
	if v.subsetNames && !nested && !membersAreStates {
		return []span{name}
	}
	return v.regroup(members)
}

var noState = []string{"none", "n/a", "undefined"}

func (d *diagram) namesSingletonsAsSets() bool {
	return len(d.states) > 0 && strings.ContainsAny(d.states[0].Name, "{[")
}

func (v *stateResolver) state(name span) (automata.State, error) {
	key, written := stateKey(name), name.bare().String()
	if q, ok := v.numbers[key]; ok {
		if known := v.diagram.states[q].Name; known != written && !strings.ContainsAny(known+written, "{[( ∅") {
			v.note(finding.ReadAsText(written, known).At(name.at()))
		}
		return q, nil
	}
	switch {
	case key == "" || strings.ContainsAny(key, "→=:|;") || !balanced(key):
		return 0, finding.NotAStateName(name.String()).At(name.at())
	case v.closed:
		return 0, finding.UndeclaredState(written).At(name.at())
	}
	q, err := v.diagram.addState(written, name.at())
	v.numbers[key] = q
	return q, err
}
