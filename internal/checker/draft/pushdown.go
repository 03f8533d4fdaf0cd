package draft

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/pushdown"
)

type pushdownView struct{ doc *notation.Document }

func (v pushdownView) show(reading *Reading) {
	pda := v.doc.PDA()
	if !isDrawable(pda.States(), len(pda.Moves)) {
		return
	}
	drawn := drawStates(v.doc, []automata.State{pda.Start}, pda.Accepting)
	for i := range pda.Moves {
		drawn.Moves = append(drawn.Moves, v.move(i))
	}
	drawn.StackStart = pda.StackNames[pda.StackStart]
	needsNoDeclaration := func(name string) bool { return len(name) == 1 && name != "e" && name != "!" }
	drawn.Declared = slices.DeleteFunc(slices.Clone(pda.StackNames), needsNoDeclaration)
	reading.Machine = drawn
}

func (v pushdownView) move(index int) Move {
	pda := v.doc.PDA()
	m := pda.Moves[index]
	return Move{
		From:     pda.StateNames[m.From],
		To:       pda.StateNames[m.To],
		Read:     symbolNames(v.doc, m.Read),
		Pop:      v.spellStack(m.Pop),
		Push:     v.spellStack(m.Push),
		Position: v.doc.RuleAt[index],
	}
}

// spellStack runs single capitals together, as textbooks do. Anything else gets spaces,
// since A 1 run together is the symbol A1. So do capitals that would spell a name of ε.
func (v pushdownView) spellStack(stack []pushdown.StackSymbol) string {
	isLong := func(name string) bool { return utf8.RuneCountInString(name) > 1 }
	isNoCapital := func(name string) bool { return name < "A" || name > "Z" }
	names := v.stackNames(stack)
	together := strings.Join(names, "")
	hasLongSymbols := slices.ContainsFunc(v.doc.PDA().StackNames, isLong) || v.doc.Alphabet.Longest() > 1
	spellsEmpty := slices.Contains([]string{"EPS", "EPSILON", "LAMBDA"}, together)
	if hasLongSymbols || spellsEmpty || slices.ContainsFunc(names, isNoCapital) {
		return strings.Join(names, " ")
	}
	return together
}

func (v pushdownView) stackNames(stack []pushdown.StackSymbol) []string {
	names := make([]string, len(stack))
	for i, x := range stack {
		names[i] = v.doc.PDA().StackNames[x]
	}
	return names
}

// trace shows one run. On a rejected word, the furthest that the budget finds will do.
func (v pushdownView) trace(run *Run, w automata.Word, b *budget.Budget) error {
	configurations, _, err := v.doc.PDA().Furthest(w, b)
	run.Partial = errors.Is(err, budget.ErrSpent) && !run.Accepted
	if err != nil && !run.Partial {
		return err
	}
	if len(configurations) > maxShown {
		return budget.ErrSpent
	}
	for i, c := range configurations {
		step := Step{
			Read:      c.Read,
			States:    []string{v.doc.StateNames()[c.State]},
			Stack:     v.stackNames(c.Stack),
			Accepting: run.Accepted && i == len(configurations)-1,
		}
		if i > 0 {
			step.Moves = []Move{v.move(c.Move)}
		}
		run.Steps = append(run.Steps, step)
	}
	return nil
}
