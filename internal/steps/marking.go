package steps

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/theory/language"
)

// A Marking is the account of one answer.
//
// A cell is right if it is true, or if it follows from the student's own earlier
// cells. The second can differ from the first only after a fault, so an answer with
// no fault is true throughout.
type Marking struct {
	budget  *budget.Budget
	compare Comparer

	Parts []Tally
	// Faults are in the order of the work. Only the first says why: were each to, any
	// answer would be told the whole solution.
	Faults []finding.Finding
	Notes  []finding.Finding
	// Bounded says that some step was checked only as far as CheckedTo.
	Bounded   bool
	CheckedTo int
	// Idle is the share that an answer gets for no work.
	Idle float64
}

// A Tally counts one part's cells or steps.
type Tally struct {
	Name          string
	Weight        float64
	Earned, Total float64
}

// maxFaults keeps a stored report small, and still marks every cell of a usual table.
const maxFaults = 64

func (m *Marking) begin(name string, weight float64) {
	m.Parts = append(m.Parts, Tally{Name: name, Weight: weight})
}

// count enters cells that are not at fault, and what they earn together.
func (m *Marking) count(earned, cells float64) {
	t := &m.Parts[len(m.Parts)-1]
	t.Earned, t.Total = t.Earned+earned, t.Total+cells
}

func (m *Marking) right() { m.count(1, 1) }

// carried enters a cell that follows from a fault. It earns nothing if the work that it
// rests on was abandoned, since trivial cells are easy to carry on from.
func (m *Marking) carried(abandoned bool) {
	if abandoned {
		m.count(0, 1)
	} else {
		m.right()
	}
}

// wrong enters a cell at fault. What names it, and why is the evidence.
func (m *Marking) wrong(at finding.Position, what finding.Cell, why finding.Why) {
	m.count(0, 1)
	switch {
	case len(m.Faults) == 0:
		m.Faults = append(m.Faults, finding.FirstWrongStep(what, why).At(at))
	case len(m.Faults) < maxFaults:
		m.Faults = append(m.Faults, finding.LaterWrongStep(what).At(at))
	}
}

// Share is the weighted mean of the parts that have any cells.
func (m *Marking) Share() float64 {
	var sum, weights float64
	for _, t := range m.Parts {
		if t.Total > 0 {
			// The conversion forbids a fused multiply-add, which not every processor has.
			sum, weights = sum+float64(t.Weight*(t.Earned/t.Total)), weights+t.Weight
		}
	}
	if weights == 0 {
		return 0
	}
	return sum / weights
}

// Grade marks an answer. The error is a finding.Finding if it cannot be read, and
// budget.ErrSpent if it is undecided.
func Grade(p Problem, answer []byte, compare Comparer, b *budget.Budget) (*Marking, error) {
	m, err := mark(p, answer, compare, b)
	if err != nil || len(m.Faults) == 0 {
		return m, err
	}
	for _, idle := range p.Idle() {
		base, err := mark(p, []byte(idle), compare, b)
		if _, unreadable := errors.AsType[finding.Finding](err); unreadable {
			continue // it earns nothing
		} else if err != nil {
			return nil, err
		}
		if len(base.Faults) > 0 {
			m.Idle = max(m.Idle, base.Share())
		}
	}
	return m, nil
}

// Read returns the notes on how an answer is read, or the finding.Finding that makes it
// invalid. Each kind reads all of an answer before any costly work on it, so this marks
// the answer on a small budget, and keeps only the notes.
func Read(ctx context.Context, p Problem, answer []byte) ([]finding.Finding, error) {
	const readingSteps = 20_000
	giveUp := func(_, _ language.Language, _ bool) (Comparison, error) { return Comparison{}, budget.ErrSpent }
	m, err := mark(p, answer, giveUp, budget.New(ctx, readingSteps))
	if err = budget.UnlessSpent(err); err != nil || m == nil {
		return nil, err
	}
	// The hints say which of several readings came closest to the solution.
	return slices.DeleteFunc(m.Notes, func(f finding.Finding) bool { return f.Hint }), nil
}

func mark(p Problem, answer []byte, compare Comparer, b *budget.Budget) (*Marking, error) {
	form := p.Form()
	sheet, err := form.Read(answer, p.Options())
	if err != nil {
		return nil, err
	}
	if sheet.Blank(form) {
		return nil, finding.NothingFilledIn().At(finding.Position{Line: 1, Column: 1})
	}
	m := &Marking{budget: b, compare: compare}
	err = p.Mark(sheet, m)
	m.Notes = append(m.Notes, sheet.Notes()...)
	return m, err
}

// atLeast counts work that a fault cut off as not done, up to so many cells.
func (m *Marking) atLeast(cells int) {
	if t := &m.Parts[len(m.Parts)-1]; len(m.Faults) > 0 {
		t.Total = max(t.Total, float64(cells))
	}
}

// best prefers a later reading only if it has under half the faults. It fails as the
// first does, if none can be read.
func (m *Marking) best(readings ...func(*Marking) error) error {
	var best *Marking
	var first error
	for _, mark := range readings {
		trial := *m
		trial.Parts, trial.Faults, trial.Notes = slices.Clone(m.Parts), slices.Clone(m.Faults), slices.Clone(m.Notes)
		if err := mark(&trial); err != nil {
			first = cmp.Or(first, err)
		} else if best == nil || 2*(len(trial.Faults)-len(m.Faults)) < len(best.Faults)-len(m.Faults) {
			best = &trial
		}
	}
	if best == nil {
		return first
	}
	*m = *best
	return nil
}
