// Package checker grades an answer against a task. It is pure: the same answer
// gets the same report on any machine, since every search is bounded in steps.
// docs/checking.md says what each verdict guarantees.
package checker

import (
	"cmp"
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
	if report.Certainty == Bounded && t.rules.UnprovedToStaff {
		report.Verdict, report.Score = Undecided, 0
		report.Findings = slices.Insert(report.Findings, 0, finding.LeftForStaff())
	}
	if err != nil || len(report.Counterexamples) == 0 {
		return report, err
	}
	note, err := t.otherReading(ctx, answer, doc)
	report.Findings = append(report.Findings, note...)
	return report, err
}

// Screen is a quicker Check, for sample answers. It gives no hints, and compares
// context-free languages less deeply and without proofs, so it may pass an answer
// that Check fails or sends to staff.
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
	ambiguity, ambiguityErr := t.searchAmbiguity(ctx, doc, depth)
	result, comparisonErr := t.compare(ctx, doc, depth)
	if err := cmp.Or(unlessSpent(requirementsErr), unlessSpent(ambiguityErr), unlessSpent(comparisonErr)); err != nil {
		return Report{}, nil, err
	}
	faults = append(faults, ambiguity.faults...)
	switch {
	case len(faults) > 0 || len(result.counterexamples) > 0:
		report := newReport(Incorrect, slices.Concat(faults, doc.Notes)...)
		report.Certainty, report.Ambiguity = Proved, ambiguity.evidence
		report.Counterexamples = append(report.Counterexamples, result.counterexamples...)
		return report, doc, nil
	case cmp.Or(requirementsErr, ambiguityErr, comparisonErr) != nil:
		return newReport(Undecided, append([]finding.Finding{finding.OutOfSteps()}, doc.Notes...)...), doc, nil
	}
	return faultless(result.outcome, ambiguity.noneTo, doc.Notes), doc, nil
}

// faultless is as certain as the weaker of the two searches.
func faultless(language outcome, unambiguousTo int, notes []finding.Finding) Report {
	r := newReport(Correct, notes...)
	r.Score, r.Certainty, r.Proof = 1, Proved, language.proof
	r.CheckedTo, r.FingerprintTo, r.UnambiguousTo = language.checkedTo, language.fingerprintTo, unambiguousTo
	if unambiguousTo > 0 && (r.Proof != "" || unambiguousTo < r.CheckedTo) {
		r.CheckedTo = unambiguousTo
	}
	if r.Proof == "" || unambiguousTo > 0 {
		r.Certainty = Bounded
	}
	return r
}

func unlessSpent(err error) error {
	if errors.Is(err, budget.ErrSpent) {
		return nil
	}
	return err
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
