package prover

import (
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/intern"
	"grader/internal/theory/proof"
)

// byRenaming compares the normal forms, so useless rules, unit rules and ε-rules
// do not matter. It starts with all variables alike, and parts those whose renamed
// bodies differ until none do.
func (p *pair) byRenaming(b *budget.Budget) (Result, error) {
	const ruleSteps = 16
	both, rightStart := p.cnf[0].Beside(p.cnf[1])
	rules := both.ByHead()
	names := make(proof.Renaming, len(rules))
	for classes := 1; names[both.Start] == names[rightStart]; {
		if err := b.Spend(ruleSteps * (len(rules) + len(both.Rules))); err != nil {
			return Result{}, err
		}
		var signatures intern.Table[grammar.Symbol]
		var firstWith []grammar.Variable
		refined := make(proof.Renaming, len(rules))
		for v := range rules {
			signature := []grammar.Symbol{names[v].Symbol()}
			for _, body := range names.Bodies(rules[v]) {
				signature = append(signature, body...) // in CNF, its first symbol tells a body's length
			}
			id, fresh := signatures.Add(signature...)
			if fresh {
				firstWith = append(firstWith, grammar.Variable(v))
			}
			refined[v] = firstWith[id]
		}
		if len(firstWith) == classes {
			return Result{Method: Renaming}, names.Check(p.cnf[0], p.cnf[1])
		}
		names = refined
		classes = len(firstWith)
	}
	return Result{}, nil
}
