package checker

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
)

// exclusiveForms are pairs that together allow no recursion.
var exclusiveForms = [][2]Requirement{
	{RightLinear, LeftLinear}, {RegularNormalForm, LeftLinear}, {GNF, LeftLinear}, {NoLeftRecursion, LeftLinear},
	{CNF, RightLinear}, {CNF, LeftLinear}, {CNF, RegularNormalForm}, {CNF, GNF},
}

// Obstacles returns the reasons that no answer could meet the requirements, or
// agree with every reference, as far as they can be told within the budget.
func (t *Task) Obstacles(ctx context.Context) ([]FieldError, error) {
	faults, err := t.differingEquivalents(ctx)
	if err != nil {
		return nil, err
	}
	for _, pair := range exclusiveForms {
		if t.requires(pair[0]) && t.requires(pair[1]) {
			faults = append(faults, FieldError{"require", fmt.Errorf("%s and %s exclude each other", pair[0], pair[1])})
		}
	}
	nfa, regular := t.reference.AsNFA()
	if !regular || t.rules.MaxStates == 0 || t.rules.Kind == PDA {
		return faults, nil
	}
	least, err := t.leastStates(nfa, budget.New(ctx, Steps))
	if errors.Is(err, budget.ErrSpent) {
		return faults, nil
	}
	if least > t.rules.MaxStates {
		faults = append(faults, FieldError{"max_states", fmt.Errorf("the language needs at least %d states", least)})
	}
	return faults, err
}

// NeedsRegular reports whether every answer must have a regular language.
func (t *Task) NeedsRegular() bool {
	return t.rules.Kind != Grammar && t.rules.Kind != PDA || t.requires(RightLinear) || t.requires(LeftLinear) || t.requires(RegularNormalForm)
}

// leastStates is exact for a DFA, and a lower bound for an NFA.
func (t *Task) leastStates(nfa *automata.NFA, b *budget.Budget) (int, error) {
	dfa, err := automata.Determinize(nfa, b)
	if err != nil {
		return 0, err
	}
	least, err := t.leastStatesOf(dfa, b)
	if err != nil || !t.rules.IgnoreEmptyWord {
		return least, err
	}
	// The answer may differ on ε, which can save a state.
	otherLeast, err := t.leastStatesOf(dfa.WithEmptyWord(!dfa.Accepting[dfa.Start]), b)
	return min(least, otherLeast), err
}

func (t *Task) leastStatesOf(dfa *automata.DFA, b *budget.Budget) (int, error) {
	dfa, err := automata.Minimize(dfa, b)
	if err != nil {
		return 0, err
	}
	switch {
	case !t.requires(Deterministic):
		// n states have 2ⁿ subsets, and a shortest word repeats no state.
		word, _ := dfa.ShortestWord()
		return max(bits.Len(uint(dfa.States()-1)), len(word)+1), nil
	case !t.requires(Complete) && slices.Contains(dfa.NFA().Useful(), false):
		return max(dfa.States()-1, 1), nil
	}
	return dfa.States(), nil
}
