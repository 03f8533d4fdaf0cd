package prover

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

// byAutomata decides the pair if both grammars unfold into automata. If only one does, it decides whether
// that regular language includes the other. The converse is undecidable, so for that it looks for an
// induction on the minimal DFA.
func (p *pair) byAutomata(b *budget.Budget) (Result, error) {
	left, leftIsRegular, err := p.cnf[0].Unfold(b)
	if err != nil {
		return Result{}, err
	}
	right, rightIsRegular, err := p.cnf[1].Unfold(b)
	switch {
	case err != nil:
		return Result{}, err
	case leftIsRegular && rightIsRegular:
		witnesses, err := automata.Compare(left, right, true, b)
		if len(witnesses) > 0 {
			return Result{Witnesses: witnesses}, err
		}
		return Result{Method: FiniteAutomata}, err
	case leftIsRegular:
		return p.byRegularInclusion(left, 1, b)
	case rightIsRegular:
		return p.byRegularInclusion(right, 0, b)
	}
	return Result{}, nil
}

func (p *pair) byRegularInclusion(regular *automata.NFA, other int, b *budget.Budget) (Result, error) {
	dfa, err := automata.MinimalDFA(regular, b)
	if err != nil {
		return Result{}, err
	}
	if word, found, err := p.cnf[other].WordOutside(dfa, b); err != nil || found {
		return differ(word, other == 0), err
	}
	if included, err := includesRegular(p.written[other], dfa, b); !included {
		return Result{}, err
	}
	return Result{Method: RegularInclusion}, nil
}

// includesRegular tries the DFA's words both from the left and from the outside in,
// since an induction must build them in the order that g does.
func includesRegular(g *grammar.Grammar, dfa *automata.DFA, b *budget.Budget) (bool, error) {
	const mostMoves = 24 // the second grammar is quadratic
	variants := []*grammar.Grammar{grammar.FromNFA(dfa.NFA())}
	if len(dfa.Next) <= mostMoves {
		outsideIn, err := grammar.FromBothEnds(dfa, b)
		if err != nil {
			return false, err
		}
		variants = append(variants, outsideIn)
	}
	return includes(g, variants, b)
}
