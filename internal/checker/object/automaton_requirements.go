package object

import (
	"slices"

	"grader/internal/checker"
	"grader/internal/checker/credit"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

var automatonRequirements = map[checker.Requirement]requirement{
	checker.Deterministic: {check: choices, count: countChoices},
	checker.NoEpsilon:     {check: epsilonMoves, count: countEpsilonMoves},
	checker.Complete:      {check: missingMoves, count: countMissingMoves, repairMayBreak: true},
	checker.Minimal:       {check: spareStates, count: countSpareStates, repairMayBreak: true},
}

func stateNames(doc *notation.Document, states []automata.State) []string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = doc.StateNames()[q]
	}
	return names
}

// choices finds each place where a run can go two ways.
func choices(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	if starts := doc.NFA().Starts; len(starts) > 1 {
		e.add(func() finding.Finding {
			return finding.SeveralStarts(stateNames(doc, starts)).At(doc.StateAt[starts[1]])
		})
	}
	// The moves are sorted, so those from one state on one symbol are together.
	for moves := doc.NFA().Moves; len(moves) > 0; {
		first := moves[0]
		lastWritten := doc.MoveAt[first]
		var targets []automata.State
		for len(moves) > 0 && moves[0].From == first.From && moves[0].On == first.On {
			targets = append(targets, moves[0].To)
			if at := doc.MoveAt[moves[0]]; at.Line > lastWritten.Line {
				lastWritten = at
			}
			moves = moves[1:]
		}
		name := doc.StateNames()[first.From]
		if first.On == automata.Epsilon {
			e.add(func() finding.Finding { return finding.EpsilonMoveInDFA(name).At(doc.MoveAt[first]) })
		} else if len(targets) > 1 {
			e.add(func() finding.Finding {
				return finding.SeveralMoves(name, doc.Alphabet.Name(first.On), stateNames(doc, targets)).At(lastWritten)
			})
		}
	}
	return e.list(), nil
}

func countChoices(l language.Language, _ *budget.Budget) (credit.Faults, error) {
	return credit.Faults{Count: statesWithAChoice(l.NFA()), Of: l.NFA().States()}, nil
}

// statesWithAChoice is 0 exactly for a deterministic automaton.
func statesWithAChoice(n *automata.NFA) int {
	choosing := map[automata.State]bool{}
	for i, m := range n.Moves {
		if m.On == automata.Epsilon || repeatsSymbol(n.Moves, i) {
			choosing[m.From] = true
		}
	}
	if len(n.Starts) > 1 {
		for _, q := range n.Starts {
			choosing[q] = true
		}
	}
	return len(choosing)
}

// repeatsSymbol reports whether a move has the state and the symbol of the one before it.
func repeatsSymbol(moves []automata.Move, i int) bool {
	return i > 0 && moves[i-1].From == moves[i].From && moves[i-1].On == moves[i].On
}

func epsilonMoves(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	for _, m := range doc.NFA().Moves {
		if m.On == automata.Epsilon {
			e.add(func() finding.Finding { return finding.EpsilonMove(doc.StateNames()[m.From]).At(doc.MoveAt[m]) })
		}
	}
	return e.list(), nil
}

func countEpsilonMoves(l language.Language, _ *budget.Budget) (credit.Faults, error) {
	moves := l.NFA().Moves
	faults := credit.Faults{Of: len(moves)}
	for _, m := range moves {
		if m.On == automata.Epsilon {
			faults.Count++
		}
	}
	return faults, nil
}

func missingMoves(doc *notation.Document, _ *budget.Budget) ([]finding.Finding, error) {
	var e evidence
	for q, state := range doc.StateNames() {
		read := map[automata.Symbol]bool{}
		for _, m := range doc.NFA().MovesFrom(automata.State(q)) {
			if m.On != automata.Epsilon {
				read[m.On] = true
			}
		}
		if len(read) == doc.Alphabet.Len() {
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

// countMissingMoves counts the empty cells of the transition table.
func countMissingMoves(l language.Language, _ *budget.Budget) (credit.Faults, error) {
	n := l.NFA()
	cells := n.States() * n.Symbols
	faults := credit.Faults{Count: cells, Of: cells}
	for i, m := range n.Moves {
		if m.On != automata.Epsilon && !repeatsSymbol(n.Moves, i) {
			faults.Count--
		}
	}
	return faults, nil
}

// spareStates asks that every state be reachable and no two be equivalent. A single
// dead state is equivalent to no other, so it may be drawn or left out.
func spareStates(doc *notation.Document, b *budget.Budget) ([]finding.Finding, error) {
	n := doc.NFA()
	if statesWithAChoice(n) > 0 {
		return nil, nil // that is reported already, and merging states means nothing for an NFA
	}
	classes, unreachable, err := equivalentStates(n, b)
	if err != nil {
		return nil, err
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

// countSpareStates counts those that minimising would remove.
func countSpareStates(l language.Language, b *budget.Budget) (credit.Faults, error) {
	n := l.NFA()
	if statesWithAChoice(n) > 0 {
		return credit.Faults{Of: n.States()}, nil
	}
	classes, _, err := equivalentStates(n, b)
	if err != nil {
		return credit.Faults{}, err
	}
	return credit.Faults{Count: n.States() - len(classes), Of: n.States()}, nil
}

// equivalentStates sorts the reachable states of a deterministic automaton into classes, none of them empty.
func equivalentStates(n *automata.NFA, b *budget.Budget) (classes [][]automata.State, unreachable []automata.State, err error) {
	dfa, err := n.AsDFA(b)
	if err != nil {
		return nil, nil, err
	}
	classOf, err := automata.EquivalenceClasses(dfa, b)
	if err != nil {
		return nil, nil, err
	}
	classes = make([][]automata.State, dfa.States()+1)
	for q, reachable := range n.Reachable() {
		if reachable {
			classes[classOf[q]] = append(classes[classOf[q]], automata.State(q))
		} else {
			unreachable = append(unreachable, automata.State(q))
		}
	}
	classes = slices.DeleteFunc(classes, func(class []automata.State) bool { return len(class) == 0 })
	return classes, unreachable, nil
}
