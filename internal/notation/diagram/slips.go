package diagram

import (
	"strings"

	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
)

var (
	nameInText = scan.Lazy(`-?[\pL\d_'₀-₉][\pL\d_'₀-₉.-]*`)
	// Two indexed names run together, or one with the F or S that flags it.
	runTogether = scan.Lazy(`^(\pL\d+)(?:(?:\pL\d+)+|[FS])$`)
	indexOfName = scan.Lazy(`^\pL(\d+)$`)
)

// CheckSlips refuses a state that has no moves of its own and is named almost like
// another, as ql, q1#note and q1/q2 are. Reading it as a dead state would most
// likely grade a machine that nobody meant.
func (d *Diagram) CheckSlips(lacksMoves func(automata.State) bool) error {
	exact := map[string]string{}
	similar := map[string]string{}
	byIndex := map[string]string{}
	entered := make([]bool, len(d.States))
	accepting := d.Accepting()
	for _, a := range d.Arcs {
		entered[a.To] = true
	}
	for q, state := range d.States {
		if lacksMoves(automata.State(q)) && !entered[q] {
			continue
		}
		key := scan.FoldIndices(state.Name)
		exact[key] = state.Name
		if similar[scan.Outline(key)] == "" {
			similar[scan.Outline(key)] = state.Name
		}
		if m := indexOfName.FindStringSubmatch(key); m != nil {
			byIndex[m[1]] = state.Name
		}
		// The slip may be in the name that has the moves: "+q2", where moves lead to q2.
		if core := scan.Outline(nameWithin(key)); !entered[q] && core != "" && similar[core] == "" {
			similar[core] = state.Name
		}
	}
	for q, state := range d.States {
		isSound := entered[q] && accepting[q]
		if !lacksMoves(automata.State(q)) || isSound {
			continue
		}
		key := scan.FoldIndices(state.Name)
		candidates := []string{similar[scan.Outline(key)], exact[nameWithin(key)]}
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
