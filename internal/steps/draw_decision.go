package steps

import (
	"cmp"
	"slices"

	"grader/internal/automata"
)

// drawsPerAnswer is far above what the rarer answer needs, so both are equally likely.
const drawsPerAnswer = 20_000

// drawDecision tosses for the answer first, and then draws until an instance has it.
func drawDecision(d dice, s *Spec) bool {
	draw, known := map[string]func(dice, *Spec, bool) bool{
		askAccepts: drawMembership, askEmpty: drawEmptiness, askInfinite: drawInfinity, askEqual: drawEquality,
	}[cmp.Or(s.Ask, askAccepts)]
	if !known {
		return true // Pose refuses it
	}
	yes := d.IntN(2) == 0
	for range drawsPerAnswer {
		if draw(d, s, yes) {
			return true
		}
	}
	return false
}

func drawMembership(d dice, s *Spec, yes bool) bool {
	r, fit := d.run()
	if !fit || yes != (membership{r}.ends()&r.accepting != 0) {
		return false
	}
	s.Word = r.spellWord(r.word)
	return r.give(&s.Given)
}

// loose has a move from each state and one into the last, which accepts, so that no
// answer shows at a glance. Unlike nfa, it may have useless states.
func (d dice) loose() *machine {
	var moves []automata.Move
	for i := range d.size + 1 + d.level {
		m := automata.Move{From: automata.State(i), On: d.symbol(), To: automata.State(d.IntN(d.size))}
		if i >= d.size {
			m.From = automata.State(d.IntN(d.size))
		}
		if i == d.size {
			m.From, m.To = automata.State(d.IntN(d.size-1)), automata.State(d.size-1)
		}
		moves = append(moves, m)
	}
	accepting := make([]bool, d.size)
	accepting[d.size-1] = true
	if n := d.machine("q", accepting, moves); len(n.doc.NFA().Moves) == len(moves) {
		return n
	}
	return nil
}

// drawEmptiness leaves out two states, or else puts the accepting one two moves away.
func drawEmptiness(d dice, s *Spec, yes bool) bool {
	n := d.loose()
	if n == nil {
		return false
	}
	reached := n.reachable()
	if yes {
		return reached&n.accepting == 0 && reached.size() == d.size-2 && n.give(&s.Given)
	}
	for a := range n.symbols() {
		if n.move(n.starts, a)&n.accepting != 0 {
			return false
		}
	}
	return reached&n.accepting != 0 && reached.size() >= d.size-1 && n.give(&s.Given)
}

// drawInfinity always has a cycle, since each state has a move. The question is whether
// one is of use.
func drawInfinity(d dice, s *Spec, yes bool) bool {
	n := d.loose()
	if n == nil || n.reachable() != n.all() || setOf(n.doc.NFA().Useful()).size() != d.size-1 {
		return false
	}
	dfa, err := automata.Determinize(n.doc.NFA(), smallBudget())
	return err == nil && dfa.IsFinite() != yes && n.give(&s.Given)
}

// drawEquality copies states of a minimal DFA. For no, it then redirects one move, so
// that the two agree on every word of under two symbols.
func drawEquality(d dice, s *Spec, yes bool) bool {
	first := d.minimalDFA(d.size-1, "p")
	if first == nil {
		return false
	}
	second := d.inflate(first, d.size+d.level)
	if !yes {
		moves := slices.Clone(second.doc.NFA().Moves)
		moves[d.IntN(len(moves))].To = automata.State(d.IntN(len(second.names)))
		second = d.machine("q", second.doc.NFA().Accepting, moves)
	}
	if second.reachable() != second.all() {
		return false
	}
	witnesses, err := automata.Compare(first.doc.NFA(), second.doc.NFA(), false, smallBudget())
	fit := err == nil && (yes || len(witnesses) > 0 && len(witnesses[0].Word) >= 2)
	return fit && first.give(&s.Given) && second.give(&s.SecondGiven)
}
