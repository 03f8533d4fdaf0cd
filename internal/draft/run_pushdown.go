package draft

import (
	"errors"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/notation"
)

// tracePushdown shows one run. On a rejected word, the furthest that the budget finds will do.
func (r *Run) tracePushdown(doc *notation.Document, w automata.Word, b *budget.Budget) error {
	run, _, err := doc.PDA().Furthest(w, b)
	if r.Partial = errors.Is(err, budget.ErrSpent) && !r.Accepted; err != nil && !r.Partial {
		return err
	}
	if len(run) > maxShown {
		return budget.ErrSpent
	}
	for i, c := range run {
		step := Step{Read: c.Read, States: []string{doc.StateNames()[c.State]}, Stack: stackNames(doc, c.Stack), Accepting: r.Accepted && i == len(run)-1}
		if i > 0 {
			step.Moves = []Move{pushdownMove(doc, c.Move)}
		}
		r.Steps = append(r.Steps, step)
	}
	return nil
}
