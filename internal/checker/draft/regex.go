package draft

import (
	"slices"

	"grader/internal/notation"
	"grader/internal/notation/regexes"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

type regexView struct{ doc *notation.Document }

func (v regexView) show(reading *Reading) {
	reading.ReadAs = regexes.Write(v.doc.Regex(), v.doc.Alphabet)
}

// trace runs the expression's automaton. It shows no states, since the student wrote none.
func (v regexView) trace(run *Run, w automata.Word, b *budget.Budget) error {
	n, _ := v.doc.AsNFA()
	useful := n.Useful()
	return run.followAll(n, w, b, func(f frontier) Step {
		canMatch := slices.ContainsFunc(f.states, func(q automata.State) bool { return useful[q] })
		return Step{Stuck: !canMatch}
	})
}
