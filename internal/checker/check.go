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
	"grader/internal/steps"
)

// Version is stored with each grade. Raise it when a change can alter a report.
const Version = "4"

// Steps is the budget of each phase of a check: the requirements, the comparison
// and the replay. It is about a second and 300 MB at worst, and decides automata
// with some hundred thousand subsets.
const Steps = 40_000_000

// Check grades an answer. An error is a fault of ours or of the context, and must
// never become a score.
func (t *Task) Check(ctx context.Context, answer []byte) (Report, error) {
	report, examined, err := t.decide(ctx, answer)
	if err != nil || report.Verdict != Incorrect || t.problem != nil {
		return report, err
	}
	if len(report.Counterexamples) > 0 {
		note, err := t.otherReading(ctx, answer, examined.doc)
		if err != nil {
			return Report{}, err
		}
		report.Findings = append(report.Findings, note...)
	}
	d, err := t.diagnose(ctx, examined)
	if err != nil {
		return Report{}, err
	}
	hints, err := t.hints(ctx, d)
	if report.Findings = append(report.Findings, hints...); err == nil && t.partialCredit {
		err = t.award(ctx, &report, d)
	}
	return report, err
}

// Decide is Check without hints and partial credit.
func (t *Task) Decide(ctx context.Context, answer []byte) (Report, error) {
	report, _, err := t.decide(ctx, answer)
	return report, err
}

func (t *Task) decide(ctx context.Context, answer []byte) (Report, examination, error) {
	report, examined, err := t.check(ctx, answer, fullSearch)
	if report.Verdict == Correct && report.Certainty == Bounded && t.rules.UnprovedToStaff {
		report.Verdict, report.Score = Undecided, 0
		report.Findings = slices.Insert(report.Findings, 0, finding.LeftForStaff())
	}
	return report, examined, err
}

// Screen is a quicker Decide, for sample answers. It compares context-free
// languages less deeply and without proofs, so it may pass an answer that Check
// fails or sends to staff.
func (t *Task) Screen(ctx context.Context, answer []byte) (Report, error) {
	report, _, err := t.check(ctx, answer, quickSearch)
	return report, err
}

func (t *Task) check(ctx context.Context, answer []byte, depth searchDepth) (Report, examination, error) {
	if t.problem != nil {
		report, err := t.checkSteps(ctx, answer, depth)
		return report, examination{}, err
	}
	doc, err := t.read(answer)
	if unreadable, ok := errors.AsType[finding.Finding](err); ok {
		return newReport(Invalid, unreadable), examination{}, nil
	} else if err != nil {
		return Report{}, examination{}, err
	}
	faults, requirementsErr := t.unmetRequirements(doc, budget.New(ctx, Steps))
	ambiguity, ambiguityErr := t.searchAmbiguity(ctx, doc, depth)
	result, comparisonErr := t.compare(ctx, doc, depth)
	if err := cmp.Or(budget.UnlessSpent(requirementsErr), budget.UnlessSpent(ambiguityErr), budget.UnlessSpent(comparisonErr)); err != nil {
		return Report{}, examination{}, err
	}
	faults = append(faults, ambiguity.faults...)
	examined := examination{doc, result.witnesses, comparisonErr == nil && len(result.witnesses) == 0}
	switch {
	case len(faults) > 0 || len(result.counterexamples) > 0:
		report := newReport(Incorrect, slices.Concat(faults, doc.Notes)...)
		report.Certainty, report.Ambiguity = Proved, ambiguity.evidence
		report.Counterexamples = append(report.Counterexamples, result.counterexamples...)
		return report, examined, nil
	case cmp.Or(requirementsErr, ambiguityErr, comparisonErr) != nil:
		return newReport(Undecided, append([]finding.Finding{finding.OutOfSteps()}, doc.Notes...)...), examined, nil
	}
	return faultless(result.outcome, ambiguity.noneTo, doc.Notes), examined, nil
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

// Read returns the notes on how an answer is read, and does not check it. Neither the
// result nor the time that it takes depends on whether the answer is right. The error
// is a finding.Finding if the answer is invalid.
func (t *Task) Read(ctx context.Context, answer []byte) ([]finding.Finding, error) {
	if t.problem != nil {
		return steps.Read(ctx, t.problem, answer)
	}
	doc, err := t.read(answer)
	if err != nil {
		return nil, err
	}
	return doc.Notes, nil
}

// read holds a PDA to the exercise's way of accepting, whatever its text says.
func (t *Task) read(answer []byte) (*notation.Document, error) {
	options := t.Options()
	doc, err := notation.Read(answer, options)
	if err == nil {
		doc.ImposeAcceptance(options.AcceptBy)
	}
	return doc, err
}
