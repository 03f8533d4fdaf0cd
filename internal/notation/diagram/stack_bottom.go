package diagram

import (
	"maps"
	"slices"

	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/theory/pushdown"
)

// spellingsOfZ are in the order in which they are taken for the bottom.
var spellingsOfZ = []string{"Z0", "Z", "Zo", "ZO", "z0", "z", "zo"}

// chooseStart settles what the stack starts as.
func (s *stackAlphabet) chooseStart(p *pushdown.PDA, moveAt []finding.Position, settings Stack) {
	start := s.mergeSpellingsOfZ(p, scan.FoldIndices(settings.Start.String()), settings.Declared)
	pushed := map[pushdown.StackSymbol]bool{}
	for _, m := range p.Moves {
		for _, x := range m.Push {
			pushed[x] = pushed[x] || !slices.Contains(m.Pop, x)
		}
	}
	if start == "" {
		start = s.impliedBottom(p, pushed)
		if start != "Z" && start != "Z0" {
			s.Note(finding.StackBottom(start))
		}
	}
	p.StackStart = s.number(start)
	for i, m := range p.Moves {
		for _, x := range m.Pop {
			if x != p.StackStart && !pushed[x] {
				s.Note(finding.NeverPushed(s.names[x], start).At(moveAt[i]))
			}
		}
		// Some books keep the top on the right, and write ZA to push A.
		keepsBottomOnTop := len(m.Push) > 1 && m.Push[0] == p.StackStart && m.Push[len(m.Push)-1] != p.StackStart
		if keepsBottomOnTop && slices.Equal(m.Pop, m.Push[:1]) && s.HasRoomForNotes() {
			s.Note(finding.TopOnTheLeft(SpellStack(m.Push, s.names, "", ""), start).At(moveAt[i]))
		}
	}
}

// mergeSpellingsOfZ makes Z, Z0 and z one symbol, unless the machine declares two of
// them or stacks one on another. It returns the declared start as it is then spelt.
func (s *stackAlphabet) mergeSpellingsOfZ(p *pushdown.PDA, start string, declared []scan.Text) string {
	isZ := func(x pushdown.StackSymbol) bool { return slices.Contains(spellingsOfZ, s.names[x]) }
	var used []string
	for _, name := range spellingsOfZ {
		if _, ok := s.numbers[name]; ok {
			used = append(used, name)
		}
	}
	addsOne := func(m pushdown.Move) bool { return countOf(m.Push, isZ) > countOf(m.Pop, isZ) }
	declaresZ := func(name scan.Text) bool { return slices.Contains(spellingsOfZ, scan.FoldIndices(name.Raw())) }
	if len(used) == 0 || countOf(declared, declaresZ) > 1 || slices.ContainsFunc(p.Moves, addsOne) {
		return start
	}
	kept := s.numbers[used[0]]
	for _, m := range p.Moves {
		for _, symbols := range [][]pushdown.StackSymbol{m.Pop, m.Push} {
			for i, x := range symbols {
				if isZ(x) {
					symbols[i] = kept
				}
			}
		}
	}
	for _, name := range used[1:] {
		s.Note(finding.ReadAsText(name, used[0]))
	}
	if slices.Contains(spellingsOfZ, start) {
		return used[0]
	}
	return start
}

// impliedBottom returns a usual bottom mark that is popped but never pushed, or else
// the one such symbol without which the machine could not make a first move.
func (s *stackAlphabet) impliedBottom(p *pushdown.PDA, pushed map[pushdown.StackSymbol]bool) string {
	for _, name := range slices.Concat(spellingsOfZ, []string{"$", "#", "⊥"}) {
		if x, used := s.numbers[name]; used && !pushed[x] {
			return name
		}
	}
	if _, used := s.numbers["Z0"]; used {
		return "Z0"
	}
	if s.fromJFLAP {
		return "Z" // JFLAP always starts with Z, and the author could see that by running it
	}
	needed := map[string]bool{}
	for _, m := range p.Moves {
		switch {
		case m.From != p.Start:
		case len(m.Pop) == 0 || s.names[m.Pop[0]] == "Z":
			return "Z"
		case !pushed[m.Pop[0]]:
			needed[s.names[m.Pop[0]]] = true
		}
	}
	if len(needed) != 1 {
		return "Z"
	}
	return slices.Collect(maps.Keys(needed))[0]
}
