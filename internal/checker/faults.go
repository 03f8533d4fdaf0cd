package checker

import (
	"fmt"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/credit"
	"grader/internal/grammar"
	"grader/internal/theory/language"
)

// withinStates names max_states in a breakdown.
const withinStates Requirement = "max_states"

var ruleForms = map[Requirement]grammar.Form{
	NoEpsilon: grammar.NoEmptyRules, RightLinear: grammar.RightLinear, LeftLinear: grammar.LeftLinear,
	RegularNormalForm: grammar.RegularNormal, CNF: grammar.Chomsky, GNF: grammar.Greibach, NoUnit: grammar.NoUnitRules,
}

// wholly is the count for a requirement that has no places, or too many to count.
var wholly = credit.Faults{Count: 1, Of: 1}

// countFaults counts the states, moves or rules that break a requirement. Unlike
// the checks that word findings, it needs no names, so it serves for a repair's drafts too.
func (t *Task) countFaults(name Requirement, l language.Language, b *budget.Budget) (credit.Faults, error) {
	if machine, ok := l.Model.(language.Machine); ok && name == withinStates {
		states := machine.States()
		return credit.Faults{Count: max(0, states-t.rules.MaxStates), Of: states}, nil
	}
	switch m := l.Model.(type) {
	case language.Automaton:
		if name == Minimal {
			return spareStates(m.NFA, b)
		}
		return faultyMoves(name, m.NFA), nil
	case language.Grammar:
		return faultyRules(name, m.Grammar, b)
	case language.Pushdown:
		conflicts, err := m.Conflicts(b)
		return credit.Faults{Count: len(conflicts), Of: len(m.Moves)}, err
	case language.Regex:
	}
	return credit.Faults{}, fmt.Errorf("%s does not apply to the class %s", name, l.Class())
}

func faultyRules(name Requirement, g *grammar.Grammar, b *budget.Budget) (credit.Faults, error) {
	faults := credit.Faults{Of: len(g.Rules)}
	switch name {
	case NoUseless:
		faults.Count = len(g.UselessRules())
	case NoLeftRecursion:
		faults.Count = len(g.LeftRecursiveRules())
	case Unambiguous:
		var found grammar.Ambiguity
		err := b.Lend(measureSteps, func(b *budget.Budget) (err error) {
			found, err = g.FindAmbiguity(quickSearch.slices, b)
			return err
		})
		if found.Word != nil {
			faults = wholly
		}
		return faults, err
	default:
		faults.Count = len(g.Violations(ruleForms[name]))
	}
	return faults, nil
}

func faultyMoves(name Requirement, n *automata.NFA) credit.Faults {
	var empty, cells int
	choosing := map[automata.State]bool{}
	for i, m := range n.Moves {
		switch {
		case m.On == automata.Epsilon:
			empty++
			choosing[m.From] = true
		case i > 0 && n.Moves[i-1].From == m.From && n.Moves[i-1].On == m.On:
			choosing[m.From] = true
		default:
			cells++
		}
	}
	switch name {
	case Complete:
		return credit.Faults{Count: n.States()*n.Symbols - cells, Of: n.States() * n.Symbols}
	case NoEpsilon:
		return credit.Faults{Count: empty, Of: len(n.Moves)}
	default:
		for _, q := range n.Starts {
			if len(n.Starts) > 1 {
				choosing[q] = true
			}
		}
		return credit.Faults{Count: len(choosing), Of: n.States()}
	}
}

// spareStates counts those that minimising would remove.
func spareStates(n *automata.NFA, b *budget.Budget) (credit.Faults, error) {
	if faultyMoves(Deterministic, n).Count > 0 {
		return credit.Faults{Of: n.States()}, nil
	}
	dfa, err := n.AsDFA(b)
	if err != nil {
		return credit.Faults{}, err
	}
	classOf, err := automata.EquivalenceClasses(dfa, b)
	if err != nil {
		return credit.Faults{}, err
	}
	var classes []int32
	for q, reachable := range n.Reachable() {
		if reachable {
			classes = append(classes, classOf[q])
		}
	}
	slices.Sort(classes)
	return credit.Faults{Count: n.States() - len(slices.Compact(classes)), Of: n.States()}, nil
}
