package checker

import (
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/notation"
)

func stateNames(doc *notation.Document, states []automata.State) []string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = doc.StateNames()[q]
	}
	return names
}

func deterministic(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	return choices(doc), nil
}

func choices(doc *notation.Document) []finding.Finding {
	var e evidence
	if starts := doc.NFA().Starts; len(starts) > 1 {
		e.add(func() finding.Finding {
			return finding.SeveralStarts(stateNames(doc, starts)).At(doc.StateAt[starts[1]])
		})
	}
	for moves := doc.NFA().Moves; len(moves) > 0; {
		m := moves[0]
		var targets []automata.State
		at := doc.MoveAt[m]
		for ; len(moves) > 0 && moves[0].From == m.From && moves[0].On == m.On; moves = moves[1:] {
			if targets = append(targets, moves[0].To); doc.MoveAt[moves[0]].Line > at.Line {
				at = doc.MoveAt[moves[0]]
			}
		}
		name := doc.StateNames()[m.From]
		if m.On == automata.Epsilon {
			e.add(func() finding.Finding { return finding.EpsilonMoveInDFA(name).At(doc.MoveAt[m]) })
		} else if len(targets) > 1 {
			e.add(func() finding.Finding {
				return finding.SeveralMoves(name, doc.Alphabet.Name(m.On), stateNames(doc, targets)).At(at)
			})
		}
	}
	return e.list()
}

func noEpsilonMoves(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	for _, m := range doc.NFA().Moves {
		if m.On == automata.Epsilon {
			e.add(func() finding.Finding { return finding.EpsilonMove(doc.StateNames()[m.From]).At(doc.MoveAt[m]) })
		}
	}
	return e.list(), nil
}

func complete(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	for q, state := range doc.StateNames() {
		read := map[automata.Symbol]bool{automata.Epsilon: true}
		for _, m := range doc.NFA().MovesFrom(automata.State(q)) {
			read[m.On] = true
		}
		if len(read) > doc.Alphabet.Len() {
			continue
		}
		e.add(func() finding.Finding {
			var missing []string
			for a, name := range doc.Alphabet.Names() {
				if !read[automata.Symbol(a)] {
					missing = append(missing, name)
				}
			}
			return finding.MissingMoves(state, missing).At(doc.StateAt[q])
		})
	}
	return e.list(), nil
}

// minimal asks that every state be reachable and no two be equivalent. A single
// dead state is equivalent to no other, so it may be drawn or left out.
func minimal(doc *notation.Document, b *budget.Budget) ([]finding.Finding, error) {
	if len(choices(doc)) > 0 {
		return nil, nil // already reported, and merging means nothing for an NFA
	}
	dfa, err := doc.NFA().AsDFA(b)
	if err != nil {
		return nil, err
	}
	classOf, err := automata.EquivalenceClasses(dfa, b)
	if err != nil {
		return nil, err
	}
	var unreachable []automata.State
	classes := make([][]automata.State, dfa.States()+1)
	for q, reachable := range doc.NFA().Reachable() {
		if reachable {
			classes[classOf[q]] = append(classes[classOf[q]], automata.State(q))
		} else {
			unreachable = append(unreachable, automata.State(q))
		}
	}
	var e evidence
	if len(unreachable) > 0 {
		e.add(func() finding.Finding {
			return finding.Unreachable(stateNames(doc, unreachable)).At(doc.StateAt[unreachable[0]])
		})
	}
	classes = slices.DeleteFunc(classes, func(class []automata.State) bool { return len(class) < 2 })
	slices.SortFunc(classes, slices.Compare)
	for _, class := range classes {
		e.add(func() finding.Finding { return finding.Mergeable(stateNames(doc, class)).At(doc.StateAt[class[1]]) })
	}
	return e.list(), nil
}
