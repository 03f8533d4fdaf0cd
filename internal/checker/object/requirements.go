package object

import (
	"grader/internal/checker"
	"grader/internal/checker/credit"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

// A requirement is one checker.Requirement, as it applies to one class of object.
type requirement struct {
	// check returns the evidence against an answer, if there is any. The verdict rests on it.
	check func(*notation.Document, *budget.Budget) ([]finding.Finding, error)
	// count counts the states, moves or rules at fault, for partial credit.
	// It needs no names or positions, so it also serves for the objects that a repair tries.
	count func(language.Language, *budget.Budget) (credit.Faults, error)
	// repairMayBreak says that an edit which mends the language is a repair even if it breaks this requirement.
	repairMayBreak bool
}

// withinStates names max_states in a breakdown, where it counts as one more requirement.
const withinStates = checker.Requirement(checker.MaxStatesField)

// brokenAsAWhole is the count for a requirement that has no places, or too many to count.
var brokenAsAWhole = credit.Faults{Count: 1, Of: 1}

// unmetRequirements returns what it found even if the budget ends.
func (g *grader) unmetRequirements(doc *notation.Document, b *budget.Budget) ([]finding.Finding, error) {
	var faults []finding.Finding
	states := len(doc.StateNames())
	if limit := g.spec.MaxStates; limit > 0 && states > limit {
		faults = append(faults, finding.StateCount(states, limit))
	}
	for _, name := range g.requirements {
		check := g.kind.model.requirements()[name].check
		if check == nil {
			continue
		}
		found, err := check(doc, b)
		faults = append(faults, found...)
		if err != nil {
			return faults, err
		}
	}
	return faults, nil
}

func (g *grader) countFaults(name checker.Requirement, l language.Language, b *budget.Budget) (credit.Faults, error) {
	if machine, ok := l.Model.(language.Machine); ok && name == withinStates {
		states := machine.States()
		return credit.Faults{Count: max(0, states-g.spec.MaxStates), Of: states}, nil
	}
	return g.kind.model.requirements()[name].count(l, b)
}

// evidence keeps the first few findings of a check and counts the rest, so that
// a report stays short and the rest cost nothing to describe.
type evidence struct {
	findings []finding.Finding
	more     int
}

func (e *evidence) add(describe func() finding.Finding) {
	const shown = 8
	if len(e.findings) < shown {
		e.findings = append(e.findings, describe())
	} else {
		e.more++
	}
}

func (e *evidence) list() []finding.Finding {
	if e.more > 0 {
		return append(e.findings, finding.More(e.findings[0].Code, e.more))
	}
	return e.findings
}
