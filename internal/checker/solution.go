package checker

import (
	"context"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/regex"
	"grader/internal/steps"
	"grader/internal/theory/language"
)

// A form is the reference after some conversions.
type form struct {
	language.Language
	working []finding.Remark
}

func (f form) then(converted language.Language, step finding.Remark) form {
	return form{converted, append(slices.Clone(f.working), step)}
}

// solveObject returns the first form of the reference that is graded correct. No
// conversion meets every requirement, such as an NFA's max_states, so failing that it
// returns the reference and says so.
func (t *Task) solveObject(ctx context.Context) (steps.Solution, error) {
	key := form{t.reference.Language, t.operation.Working}
	forms := []form{key}
	if key.working == nil {
		key.working, forms[0].working = []finding.Remark{finding.WorkFromKey}, []finding.Remark{finding.WorkReference}
		for _, equivalent := range t.equivalents {
			forms = append(forms, form{equivalent.Language, forms[0].working})
		}
	}
	converted, err := t.conversions(key, budget.New(ctx, Steps))
	if budget.UnlessSpent(err) != nil {
		return steps.Solution{}, err
	}
	for _, f := range append(forms, converted...) {
		if f.Class() != t.Options().Expect {
			continue
		}
		answer := notation.Write(f.Language)
		if report, err := t.Screen(ctx, []byte(answer)); err != nil || report.Verdict == Correct {
			return steps.Solution{Working: f.working, Answer: answer}, err
		}
	}
	return steps.Solution{Working: append(slices.Clone(t.operation.Working), finding.WorkNoKeyInForm), Answer: notation.Write(t.reference.Language)}, nil
}

// conversions returns those that it finished, even with an error.
func (t *Task) conversions(key form, b *budget.Budget) (forms []form, err error) {
	if nfa, regular := key.AsNFA(); regular {
		d, err := automata.MinimalDFA(nfa, b)
		if err != nil {
			return nil, err
		}
		complete := key.then(language.OfNFA(key.Alphabet, d.NFA()), finding.WorkMinimalDFA(d.States()))
		key = complete.then(language.OfNFA(key.Alphabet, complete.NFA().Trim()), finding.WorkDropDead)
		forms = []form{complete, key}
	}
	switch {
	case t.rules.Kind == Regex && key.Class() == language.Automata:
		e, err := regex.FromNFA(key.NFA(), b)
		if err != nil {
			return nil, err
		}
		return []form{key.then(language.OfRegex(key.Alphabet, e), finding.WorkEliminate)}, nil
	case t.rules.Kind != Grammar && t.rules.Kind != PDA:
		return forms, nil
	}
	g, err := key.AsGrammar(b)
	if err != nil {
		return nil, err
	}
	if t.rules.Kind == PDA {
		return []form{key.then(language.TopDownParser(key.Alphabet, g), finding.WorkTopDown)}, nil
	}
	plain := key.then(language.OfGrammar(key.Alphabet, g), finding.WorkToGrammar)
	cnf, err := g.CNF(b)
	if err != nil {
		return []form{plain}, err
	}
	forms = []form{plain, plain.then(language.OfGrammar(key.Alphabet, cnf), finding.WorkToChomsky)}
	gnf, err := g.GNF(b)
	if err != nil {
		return forms, err
	}
	return append(forms, plain.then(language.OfGrammar(key.Alphabet, gnf), finding.WorkToGreibach)), nil
}
