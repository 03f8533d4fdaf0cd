package run

import (
	"slices"

	"grader/internal/checker/steps"
	"grader/internal/checker/steps/given"
	"grader/internal/finding"
	"grader/internal/notation/worksheet"
)

func (p problem) Mark(sheet worksheet.Sheet, m *steps.Marking) error {
	got, err := p.read(sheet)
	if err != nil {
		return err
	}
	got = p.withoutClosingSteps(got)
	truth := p.Run(p.word)
	m.Begin("run", 1)

	first := got[0]
	atStart := first.States == p.Starts || first.States == truth[0].States
	if !atStart || !slices.Equal(first.Left, p.word) {
		m.Wrong(first.statesCell.At(), finding.Configuration(first.number), finding.NotTheFirstConfiguration)
	}
	for i := 1; i < len(got); i++ {
		if i < len(truth) && got[i].Equal(truth[i]) {
			m.Right()
		} else {
			p.markStep(got[i-1], got[i], i == 1, m)
		}
	}

	last := got[len(got)-1]
	canGoOn := len(last.Left) > 0 && p.After(last.Configuration).States != 0
	if canGoOn && (!m.HasFaults() || len(got) < len(truth)) {
		m.Wrong(last.statesCell.At(), finding.TheRun, finding.StopsEarly(p.Alphabet.Spell(last.Left)))
	}
	m.CheckConclusion(conclusionOf(sheet.Entries[0]), p.Accepts(p.word))
	m.AtLeast(len(truth) - 1)
	return nil
}

// markStep judges a configuration that is not the true one by the student's own before it.
func (p problem) markStep(before, c written, isFirstStep bool, m *steps.Marking) {
	at := c.statesCell.At()
	what := finding.Configuration(c.number)
	if len(before.Left) == 0 {
		m.Wrong(at, what, finding.RunIsOver)
		return
	}
	if !slices.Equal(c.Left, before.Left[1:]) {
		m.Wrong(steps.PlaceOf(c.leftCell, c.statesCell), what, finding.ReadsOneSymbol(p.Alphabet.Spell(before.Left)))
		return
	}
	a := before.Left[0]
	// A later set that is not closed under ε-moves was a slip, and may be carried on as it stands.
	follows := c.Equal(p.After(before.Configuration)) || !isFirstStep && c.States == p.Step(before.States, a)
	switch {
	case follows && c.States == 0: // staying in ∅ is no work
	case follows:
		m.Right()
	case p.IsDeterministic() && before.States.Size() == 1 && c.States.Size() == 1:
		m.Wrong(at, what, finding.NoSuchMove(p.spell(before.States), p.Alphabet.Name(a), p.spell(c.States)))
	default:
		m.Wrong(at, what, steps.UnlessBlank(c.statesCell, p.WhyNotStep(p.Closure(before.States), a, c.States)))
	}
}

// withoutClosingSteps drops each configuration that the next one only closes under ε-moves,
// since some courses show that as a step of its own.
func (p problem) withoutClosingSteps(run []written) (kept []written) {
	for i, c := range run {
		closed := given.Configuration{States: p.Closure(c.States), Left: c.Left}
		nextClosesIt := i+1 < len(run) && !c.Equal(closed) && run[i+1].Equal(closed)
		if !nextClosesIt {
			kept = append(kept, c)
		}
	}
	return kept
}
