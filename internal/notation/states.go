package notation

import (
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
)

const (
	startMarks  = "→>↔"
	acceptMarks = "*←↔<"
	marks       = "→>↔*←< \t"
)

// withoutMarks strips → and * from a state's name, and records what they say.
func (s *sketch) withoutMarks(name span) span {
	if inside, ok := name.bare().within("'", ""); ok && strings.TrimLeft(inside.text, marks) != inside.text {
		name = inside // a spreadsheet's guard against taking -> for a formula
	}
	bare := name.bare().trimLeft(marks).trimRight("*← ").bare()
	if inside, ok := name.within("<", ">"); ok && !inside.empty() {
		return name // a pair such as <p,q>
	}
	written := strings.Replace(name.text, bare.text, "", 1)
	if strings.ContainsAny(written, startMarks) {
		s.starts = append(s.starts, bare)
	}
	if strings.ContainsAny(written, acceptMarks) {
		s.accepts = append(s.accepts, bare)
	}
	return bare
}

// stateKey is equal for the spellings of one state: {q1, q0} and {q0,q1}, or
// {q0} and q0.
func (r *reader) stateKey(name span) string {
	name = name.bare()
	if members, ok := setMembers(name); ok {
		keys := make([]string, len(members))
		for i, member := range members {
			keys[i] = nameKey(strings.ReplaceAll(member.bare().text, " ", ""))
		}
		slices.Sort(keys)
		switch len(keys) {
		case 0:
			return "∅"
		case 1:
			return keys[0]
		}
		return "{" + strings.Join(keys, ",") + "}"
	}
	if whole, ok := strings.CutSuffix(name.text, ".0"); ok && strings.Trim(whole, "0123456789") == "" {
		return whole // as a spreadsheet may write a number
	}
	if slices.Contains(emptySetSpellings, name.text) {
		return "∅"
	}
	return nameKey(strings.ReplaceAll(name.text, " ", ""))
}

func setMembers(name span) ([]span, bool) {
	if inside, ok := name.bracketed("{}"); ok {
		return inside.items(), true
	}
	inside, ok := name.bracketed("[]")
	return inside.items(), ok
}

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
	if len(s.starts) == 0 && !s.tupleStart.empty() {
		s.starts = []span{s.tupleStart}
	}
	for i, name := range s.declared {
		s.declared[i] = s.withoutMarks(name)
	}
	for i := range s.edges {
		e := &s.edges[i]
		if err := r.charge(e.from); err != nil {
			return nil, err
		}
		e.from = s.withoutMarks(e.from)
		for j, to := range e.to {
			e.to[j] = s.withoutMarks(to)
		}
	}
	v := stateResolver{reader: r, diagram: &diagram{stack: s.stack}, numbers: map[string]automata.State{}, named: map[string]bool{}}
	sources := slices.Concat(s.declared, s.rows)
	for _, e := range s.edges {
		sources = append(sources, e.from)
	}
	for _, name := range sources {
		key := r.stateKey(name)
		v.named[key] = true
		v.subsetNames = v.subsetNames || strings.HasPrefix(key, "{")
	}
	v.undoCapitals(s, sources)
	for i, name := range sources {
		v.closed = len(s.declared) > 0 && i >= len(s.declared)
		if _, err := v.state(name); err != nil {
			return nil, err
		}
	}
	v.closed = len(s.declared) > 0
	withMoves := automata.State(len(v.diagram.states))
	if err := v.addEdges(s.edges); err != nil {
		return nil, err
	}
	inMoves := automata.State(len(v.diagram.states))
	starts, err := v.states(s.starts)
	if err != nil {
		return nil, err
	}
	accepts, err := v.states(s.accepts)
	if err != nil {
		return nil, err
	}
	for _, q := range slices.Concat(starts, accepts) {
		if state := v.diagram.states[q]; q >= inMoves && len(s.edges) > 0 {
			r.note(finding.StateWithoutMoves(state.Name).At(state.At))
		}
	}
	isAccepting := make([]bool, len(v.diagram.states))
	for _, q := range accepts {
		isAccepting[q] = true
	}
	// A target with no moves may be a dead state, but is more often a slip.
	for q := withMoves; q < inMoves; q++ {
		if state := v.diagram.states[q]; !isAccepting[q] {
			r.note(finding.DeadEnd(state.Name).At(state.At))
		}
	}
	v.diagram.starts, v.diagram.accepts = starts, accepts
	return v.diagram, nil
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

// undoCapitals repairs what phones and word processors do to the first letter
// of a line. A capitalised source that nothing leads to, or an accepting state
// in no move, is taken for the state that differs from it only in case.
func (v *stateResolver) undoCapitals(s *sketch, sources []span) {
	reached := map[string]bool{}
	spellings := map[string]span{}
	mention := func(names []span) {
		for _, name := range names {
			members, _ := setMembers(name)
			for _, n := range append(members, name) {
				reached[v.stateKey(n)], spellings[strings.ToLower(v.stateKey(n))] = true, n
			}
		}
	}
	for _, e := range s.edges {
		mention(e.to)
	}
	mention(s.declared)
	mention(slices.DeleteFunc(slices.Clone(s.starts), func(name span) bool {
		_, ok := spellings[strings.ToLower(v.stateKey(name))]
		return ok && !v.named[v.stateKey(name)]
	}))
	repair := func(name *span, slipped func(key string) bool) {
		key := v.stateKey(*name)
		if meant, ok := spellings[strings.ToLower(key)]; ok && !reached[key] && slipped(key) {
			v.note(finding.ReadAsText(name.String(), meant.String()).At(name.at()))
			*name = spanAt(meant.text, name.at())
		}
	}
	capitalised := func(key string) bool { return key != strings.ToLower(key) }
	for i := range sources {
		repair(&sources[i], capitalised)
	}
	for i := range s.edges {
		repair(&s.edges[i].from, capitalised)
	}
	for _, names := range [][]span{s.starts, s.accepts} {
		for i := range names {
			repair(&names[i], func(key string) bool { return !v.named[key] || capitalised(key) })
		}
	}
}

// states resolves names that may be sets of states, or say "none".
func (v *stateResolver) states(names []span) ([]automata.State, error) {
	var states []automata.State
	for _, name := range names {
		members := []span{name}
		if key := v.stateKey(name); !v.named[key] {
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

func (v *stateResolver) members(name span, key string) []span {
	if key == "∅" || strings.Trim(key, "-/") == "" || strings.EqualFold(key, "none") {
		return nil
	}
	members, isSet := setMembers(name.bare())
	known := func(member span) bool { return v.named[v.stateKey(member)] }
	if inside, ok := name.bracketed("()"); ok && known(inside) {
		return []span{inside}
	}
	// Where states are named by subsets, a set is one of those even if it has no
	// moves, unless its members are states too.
	nested := slices.ContainsFunc(members, func(member span) bool { _, ok := setMembers(member); return ok })
	allKnown := !slices.ContainsFunc(members, func(member span) bool { return !known(member) })
	if !isSet || v.subsetNames && !nested && (!allKnown || v.diagram.namesSingletonsAsSets()) {
		return []span{name}
	}
	return members
}

func (d *diagram) namesSingletonsAsSets() bool {
	return len(d.states) > 0 && strings.ContainsAny(d.states[0].Name, "{[")
}

func (v *stateResolver) state(name span) (automata.State, error) {
	key, written := v.stateKey(name), name.bare().String()
	if q, ok := v.numbers[key]; ok {
		if known := v.diagram.states[q].Name; known != written && !strings.ContainsAny(known+written, "{[( ∅") {
			v.note(finding.ReadAsText(written, known).At(name.at()))
		}
		return q, nil
	}
	switch {
	case key == "" || strings.ContainsAny(key, "→=:|;") || spanAt("("+key+")", name.at()).closer() != len(key)+1:
		return 0, finding.NotAStateName(name.String()).At(name.at())
	case v.closed:
		return 0, finding.UndeclaredState(written).At(name.at())
	}
	q, err := v.diagram.addState(written, name.at())
	v.numbers[key] = q
	return q, err
}
