// Package checker grades an answer against a task. It is pure: the same answer
// gets the same report on any machine, since every search is bounded in steps.
// docs/checking.md says what each verdict guarantees.
package checker

import (
	"context"
	"errors"
	"slices"

	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/notation"
)

// Version is stored with each grade. Raise it when a change can alter a report.
const Version = "1"

// Steps is the budget of each phase of a check: the requirements, the comparison
// and the replay. It is about a second and 300 MB at worst, and decides automata
// with some hundred thousand subsets.
const Steps = 40_000_000

// Check grades an answer. An error is a fault of ours or of the context, and must
// never become a score.
func (t *Task) Check(ctx context.Context, answer []byte) (Report, error) {
	report, doc, err := t.check(ctx, answer, fullSearch)
	if err != nil || len(report.Counterexamples) == 0 {
		return report, err
	}
	note, err := t.otherReading(ctx, answer, doc)
	report.Findings = append(report.Findings, note...)
	return report, err
}

// Screen is a quicker Check, for sample answers. It gives no hints, and compares
// context-free languages less deeply, so it may pass an answer that Check fails.
func (t *Task) Screen(ctx context.Context, answer []byte) (Report, error) {
	report, _, err := t.check(ctx, answer, quickSearch)
	return report, err
}

func (t *Task) check(ctx context.Context, answer []byte, depth searchDepth) (Report, *notation.Document, error) {
	doc, err := t.read(answer)
	if unreadable, ok := errors.AsType[finding.Finding](err); ok {
		return newReport(Invalid, unreadable), nil, nil
	} else if err != nil {
		return Report{}, nil, err
	}
	faults, requirementsErr := t.unmetRequirements(doc, budget.New(ctx, Steps))
	result, comparisonErr := t.compare(ctx, doc, depth)
	for _, err := range []error{requirementsErr, comparisonErr} {
		if err != nil && !errors.Is(err, budget.ErrSpent) {
			return Report{}, nil, err
		}
	}
	report := newReport(Correct, slices.Concat(faults, doc.Notes)...)
	report.Certainty = Proved
	report.Counterexamples = append(report.Counterexamples, result.counterexamples...)
	switch {
	case len(faults) > 0 || len(result.counterexamples) > 0:
		report.Verdict = Incorrect
	case requirementsErr != nil || comparisonErr != nil:
		report = newReport(Undecided, append([]finding.Finding{finding.OutOfSteps()}, doc.Notes...)...)
	case result.checkedTo > 0:
		report.Score, report.Certainty, report.CheckedTo = 1, Bounded, result.checkedTo
	default:
		report.Score = 1
	}
	return report, doc, nil
}

// read holds a PDA to the exercise's way of accepting, whatever its text says.
func (t *Task) read(answer []byte) (*notation.Document, error) {
	options := t.Options()
	doc, err := notation.Read(answer, options)
	if err == nil && doc.PDA != nil && doc.PDA.AcceptBy != options.AcceptBy {
		doc.PDA.AcceptBy = options.AcceptBy
		doc.Notes = append(doc.Notes, finding.AcceptanceOverridden(string(options.AcceptBy)))
	}
	return doc, err
}
