package notation

import (
	"cmp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/pushdown"
)

// undoCapitals repairs what phones and word processors do to the first letter
// of a line. A capitalised source that nothing leads to, or an accepting state
// in no move, is taken for the state that differs from it only in case.
func (v *stateResolver) undoCapitals(s *sketch, sources, marked []span) {
	reached := map[string]bool{}
	spellings := map[string]span{}
	mention := func(names []span) {
		for _, name := range names {
			members, _ := setMembers(name)
			for _, n := range append(members, name) {
				reached[stateKey(n)], spellings[strings.ToLower(stateKey(n))] = true, n
			}
		}
	}
	for _, e := range s.edges {
		mention(e.to)
	}
	mention(s.declared)
	mention(slices.DeleteFunc(slices.Clone(s.starts), func(name span) bool {
		_, ok := spellings[strings.ToLower(stateKey(name))]
		return ok && !v.named[stateKey(name)]
	}))
	repair := func(name *span, slipped func(key string) bool) {
		key := stateKey(*name)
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
	for _, names := range [][]span{s.starts, s.accepts, marked} {
		for i := range names {
			repair(&names[i], func(key string) bool { return !v.named[key] || capitalised(key) })
		}
	}
}

var (
	digitLookalikes = strings.NewReplacer("o", "0", "l", "1", "_", "")
	nameInText      = lazily(`-?[\pL\d_'₀-₉][\pL\d_'₀-₉.-]*`)
	// Two indexed names run together, or one with the F or S that flags it.
	runTogether = lazily(`^(\pL\d+)(?:(?:\pL\d+)+|[FS])$`)
	indexOfName = lazily(`^\pL(\d+)$`)
)

// outline is equal for names that are easily typed for each other: q0, Q_0 and qo.
func outline(name string) string { return digitLookalikes.Replace(strings.ToLower(nameKey(name))) }

// checkSlips refuses a state that has no moves of its own and is named almost like
// another, as ql, q1#note and q1/q2 are. Reading it as a dead state would most
// likely grade a machine that nobody meant.
func (d *diagram) checkSlips(lacksMoves func(automata.State) bool) error {
	exact, similar, byIndex := map[string]string{}, map[string]string{}, map[string]string{}
	entered, accepting := make([]bool, len(d.states)), d.accepting()
	for _, a := range d.arcs {
		entered[a.to] = true
	}
	for q, state := range d.states {
		if lacksMoves(automata.State(q)) && !entered[q] {
			continue
		}
		key := nameKey(state.Name)
		if exact[key] = state.Name; similar[outline(key)] == "" {
			similar[outline(key)] = state.Name
		}
		if m := indexOfName.FindStringSubmatch(key); m != nil {
			byIndex[m[1]] = state.Name
		}
		// The slip may be in the name that has the moves: "+q2", where moves lead to q2.
		if core := outline(nameWithin(key)); !entered[q] && core != "" && similar[core] == "" {
			similar[core] = state.Name
		}
	}
	for q, state := range d.states {
		isSound := entered[q] && accepting[q]
		if !lacksMoves(automata.State(q)) || isSound {
			continue
		}
		key := nameKey(state.Name)
		candidates := []string{similar[outline(key)], exact[nameWithin(key)]}
		if !entered[q] {
			candidates = append(candidates, byIndex[key])
		}
		for _, other := range candidates {
			if other != "" && other != state.Name {
				return finding.StrayState(state.Name, other).At(state.At)
			}
		}
	}
	return nil
}

// nameWithin returns the first name inside a longer text, unless that is a set.
func nameWithin(text string) string {
	if m := runTogether.FindStringSubmatch(text); m != nil {
		return m[1]
	}
	if strings.ContainsAny(text, "{[") {
		return ""
	}
	return nameInText.FindString(text)
}

var remark = lazily(`^(?:\pL{3}|\([^,]*$)`)

// checkRemarks refuses the "(loop)" of "δ(p, a) = p (loop)", which would make a
// deterministic machine choose.
func (v *stateResolver) checkRemarks(s *sketch, marked []span) error {
	accepting := map[string]bool{}
	for _, name := range slices.Concat(s.accepts, marked) {
		for _, member := range append(setItems(name), name) {
			accepting[stateKey(member)] = true
		}
	}
	rest := func(names []span) []span { return names[min(1, len(names)):] }
	// A further start with no moves may be a word, but not one in brackets.
	suspects := slices.DeleteFunc(slices.Clone(rest(s.starts)), func(name span) bool { return !strings.HasPrefix(name.text, "(") })
	for _, e := range s.edges {
		suspects = append(suspects, rest(e.to)...)
	}
	for _, name := range suspects {
		if !v.isNamed(name) && !accepting[stateKey(name)] && remark.MatchString(name.text) {
			return finding.RemarkOrState(name.String()).At(name.at())
		}
	}
	return nil
}

// checkTitles refuses a machine with no accepting state if a line that was skipped
// as its title, such as "Goal: q2", may have named one.
func (r *reader) checkTitles(d *diagram) error {
	if len(d.accepts) > 0 || d.saysWhatAccepts || cmp.Or(d.stack.acceptBy, r.AcceptBy) == pushdown.EmptyStack {
		return nil
	}
	names := map[string]bool{"states": true}
	for _, state := range d.states {
		names[nameKey(state.Name)] = true
	}
	for _, title := range r.titles {
		if slices.ContainsFunc(wordsOf(title), func(word string) bool { return names[nameKey(strings.TrimSuffix(word, "."))] }) {
			return finding.UnreadAccepting(title.String()).At(title.at())
		}
	}
	return nil
}

var (
	everyState = lazily(`^(?:Q|(?i:all(?: states)?))$`)
	// What describes accepting states instead of listing them: "Q - {p}", "q2..q4".
	description = lazily(`^(?:Q|(?i:all|but|except|not)|[\\∖].*|Q[-\\∖].*|.*\.\..*|\pL\d+-\pL\d+)$`)
)

// describedAccepting reads "F = Q", and refuses any other description.
func (v *stateResolver) describedAccepting(s *sketch, sources []span) error {
	var items []span
	for _, name := range s.accepts {
		items = append(items, setItems(name)...)
	}
	i := slices.IndexFunc(items, func(name span) bool { return description.MatchString(name.text) && !v.isNamed(name) })
	if i < 0 || s.hasTarget(items[i]) {
		return nil
	}
	written := join(s.accepts, " ")
	if couldBeSlip := written.text == "Q" && v.named["q"]; couldBeSlip || !everyState.MatchString(written.text) {
		return finding.UnreadAccepting(written.String()).At(written.at())
	}
	s.accepts = slices.Concat(sources, s.starts)
	for _, e := range s.edges {
		s.accepts = append(s.accepts, e.to...)
	}
	return nil
}
