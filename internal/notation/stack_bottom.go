package notation

import (
	"maps"
	"slices"

	"grader/internal/finding"
	"grader/internal/pushdown"
)

// spellingsOfZ are in the order in which they are taken for the bottom.
var spellingsOfZ = []string{"Z0", "Z", "Zo", "ZO", "z0", "z", "zo"}

// chooseStart settles what the stack starts as.
func (s *stackAlphabet) chooseStart(p *pushdown.PDA, moveAt []finding.Position, settings stackSettings) {
	start := s.mergeSpellingsOfZ(p, nameKey(settings.start.String()), settings.declared)
	pushed := map[pushdown.StackSymbol]bool{}
	for _, m := range p.Moves {
		for _, x := range m.Push {
			pushed[x] = pushed[x] || !slices.Contains(m.Pop, x)
		}
	}
	if start == "" {
		if start = s.impliedBottom(p, pushed); start != "Z" && start != "Z0" {
			s.note(finding.StackBottom(start))
		}
	}
	p.StackStart = s.number(start)
	for i, m := range p.Moves {
		for _, x := range m.Pop {
			if x != p.StackStart && !pushed[x] {
				s.note(finding.NeverPushed(s.names[x], start).At(moveAt[i]))
			}
		}
		// Some books keep the top on the right, and write ZA to push A.
		keepsBottomOnTop := len(m.Push) > 1 && m.Push[0] == p.StackStart && m.Push[len(m.Push)-1] != p.StackStart
		if keepsBottomOnTop && slices.Equal(m.Pop, m.Push[:1]) && len(s.notes) < maxNotes {
			s.note(finding.TopOnTheLeft(spellStack(m.Push, s.names, "", ""), start).At(moveAt[i]))
		}
	}
}

// mergeSpellingsOfZ makes Z, Z0 and z one symbol, unless the machine declares two of
// them or stacks one on another. It returns the declared start as it is then spelt.
func (s *stackAlphabet) mergeSpellingsOfZ(p *pushdown.PDA, start string, declared []span) string {
	isZ := func(x pushdown.StackSymbol) bool { return slices.Contains(spellingsOfZ, s.names[x]) }
	used := slices.DeleteFunc(slices.Clone(spellingsOfZ), func(name string) bool { _, ok := s.numbers[name]; return !ok })
	addsOne := func(m pushdown.Move) bool { return countOf(m.Push, isZ) > countOf(m.Pop, isZ) }
	declaresZ := func(name span) bool { return slices.Contains(spellingsOfZ, nameKey(name.text)) }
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
		s.note(finding.ReadAsText(name, used[0]))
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
		return "Z" // its author could run it, and saw it stop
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
