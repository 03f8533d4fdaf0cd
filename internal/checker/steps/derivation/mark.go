package derivation

import (
	"grader/internal/checker/steps"
	"grader/internal/finding"
	"grader/internal/notation/worksheet"
)

func (p problem) Mark(sheet worksheet.Sheet, m *steps.Marking) error {
	forms, at, err := p.readForms(sheet)
	if err != nil {
		return err
	}
	solution, err := p.derive(p.word, m.Budget())
	if err != nil {
		return err
	}
	stepsNeeded := len(solution) - 1
	word := p.alphabet.Spell(p.word)

	m.Begin("derivation", 1)
	reachesWord := true // whether the last form can still lead to the word
	lastWasLegal := true
	credited := 0
	for i := 1; i < len(forms); i++ {
		form := forms[i]
		reachedWord := reachesWord
		if reachesWord, err = p.canReach(form, p.word, m.Budget()); err != nil {
			return err
		}
		// After a miscopied form, the next may follow from what was meant.
		legal := p.follows(forms[i-1], form) || !lastWasLegal && p.followsInTwo(forms[i-2], form)
		lastWasLegal = legal
		switch {
		case !legal:
			m.Wrong(at[i], finding.TheStep(i), p.whyNot(forms[i-1], form))
		case reachedWord && !reachesWord:
			m.Wrong(at[i], finding.TheStep(i), finding.DeadEndForm(p.spell(form), word))
		case credited >= stepsNeeded: // a detour earns no more
		case reachesWord:
			credited++
			m.Right()
		default:
			credited++
			m.Count(0.5, 1) // with full credit, a derivation of any other word would earn nearly all
		}
	}
	if last := len(forms) - 1; reachesWord && p.due(forms[last]) >= 0 {
		m.Wrong(at[last], finding.WholePart("derivation"), finding.StopsBeforeWord(word))
	}
	m.AtLeast(stepsNeeded)
	return nil
}

// whyNot explains why no step leads from before to form.
func (p problem) whyNot(before, form sententialForm) finding.Why {
	i := p.due(before)
	if i < 0 {
		return finding.NoVariableLeft
	}
	variable := p.spell(before[i : i+1])
	for j := range before {
		if p.replaces(before, j, form) {
			return finding.OtherVariableIsDue(variable, p.leftmost)
		}
	}
	if body, ok := replacement(before, i, form); ok {
		return finding.NoSuchRule(variable, p.spell(body))
	}
	return finding.ReplacesOnly(variable)
}
