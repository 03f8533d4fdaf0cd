package checker

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"grader/internal/budget"
	"grader/internal/credit"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/prover"
	"grader/internal/steps"
	"grader/internal/theory/language"
)

// StepByStep is the proof of an answer whose every step was checked exactly.
const StepByStep prover.Method = "step-by-step"

// InSteps reports whether the kind is a construction, which has no reference language.
func (k Kind) InSteps() bool { return steps.Kind(k).Known() }

// Kinds lists every kind: the objects, then the constructions.
func Kinds() []Kind {
	all := []Kind{DFA, NFA, Regex, Grammar, PDA}
	for _, k := range steps.Kinds() {
		all = append(all, Kind(k))
	}
	return all
}

// Spec returns what package steps needs of an exercise.
func (r Rules) Spec(givens steps.Givens, reference string) (spec steps.Spec, err error) {
	spec = steps.Spec{Kind: steps.Kind(r.Kind), Givens: givens, Reference: reference, Options: notation.Options{Plus: r.Plus, AcceptBy: r.AcceptBy}}
	if len(r.Alphabet) > 0 {
		if spec.Options.Alphabet, err = notation.NewAlphabet(r.Alphabet); err != nil {
			return spec, steps.FieldError{Field: "alphabet", Err: err}
		}
	}
	return spec, nil
}

// CompileSteps is Compile for a kind that is InSteps. Its task has no Reference.
func CompileSteps(rules Rules, givens steps.Givens, reference string) (*Task, []FieldError) {
	reading := &Task{rules: Rules{Kind: NFA, Plus: rules.Plus, AcceptBy: rules.AcceptBy}}
	faults := reading.checkRules()
	refuse := func(field string, isSet bool) {
		if isSet {
			faults = append(faults, FieldError{field, fmt.Errorf("does not apply to %s", rules.Kind)})
		}
	}
	refuse("require", len(rules.Require) > 0)
	refuse("max_states", rules.MaxStates != 0)
	refuse("ignore_empty_word", rules.IgnoreEmptyWord)
	t := &Task{rules: rules, givens: givens, hiddenLanguage: reference}
	spec, err := rules.Spec(givens, reference)
	if err == nil {
		t.problem, err = steps.Pose(spec)
	}
	if err != nil {
		faults = append(faults, AsFieldError(err))
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return t, nil
}

// AsFieldError converts an error of steps.Pose, steps.Generate or a problem's Solve.
func AsFieldError(err error) FieldError {
	if fault, ok := errors.AsType[steps.FieldError](err); ok {
		return FieldError{string(fault.Field), fault.Err}
	}
	return FieldError{string(steps.GivenField), err}
}

// Problem returns nil unless the kind is InSteps.
func (t *Task) Problem() steps.Problem { return t.problem }

// Solve returns a worked solution.
func (t *Task) Solve(ctx context.Context) (steps.Solution, error) {
	if t.problem == nil {
		return t.solveObject(ctx)
	}
	return t.problem.Solve(budget.New(ctx, Steps))
}

func (t *Task) checkSteps(ctx context.Context, answer []byte, depth searchDepth) (Report, error) {
	m, err := steps.Grade(t.problem, answer, comparer(ctx, depth), budget.New(ctx, Steps))
	if unreadable, ok := errors.AsType[finding.Finding](err); ok {
		return newReport(Invalid, unreadable), nil
	} else if errors.Is(err, budget.ErrSpent) {
		return newReport(Undecided, finding.OutOfSteps()), nil
	} else if err != nil {
		return Report{}, err
	}
	if len(m.Faults) > 0 {
		r := newReport(Incorrect, slices.Concat(m.Faults, m.Notes)...)
		if r.Certainty = Proved; t.partialCredit {
			r.Breakdown, r.Score = stepFigures(m)
		}
		// A wrong step is wrong whatever else was bounded, but a split is only as good
		// as the values of i that were tried.
		if m.Bounded && m.Faults[0].Code == finding.Pumpable {
			r.Certainty, r.CheckedTo = Bounded, m.CheckedTo
		}
		return r, nil
	}
	r := newReport(Correct, m.Notes...)
	if r.Score, r.Certainty, r.Proof = 1, Proved, StepByStep; m.Bounded {
		r.Certainty, r.Proof, r.CheckedTo, r.WonFor = Bounded, "", m.CheckedTo, m.WonFor
	}
	return r, nil
}

func stepFigures(m *steps.Marking) (figures []Figure, score float64) {
	for _, part := range m.Parts {
		if part.Total > 0 {
			remark := part.Remark
			if remark.IsZero() {
				remark = finding.PartRight(part.Name)
			}
			figures = append(figures, figure(StepsRight, part.Earned/part.Total, remark))
		}
	}
	share := m.Share()
	if m.Idle > 0 {
		share = max(0, share-m.Idle) / (1 - m.Idle)
		figures = append(figures, figure(Gain, share, finding.GainOverIdle(int(math.Round(100*m.Idle)))))
	}
	return figures, credit.OfSteps(share)
}

// comparer checks a step's object as if it were a whole answer.
func comparer(ctx context.Context, depth searchDepth) steps.Comparer {
	return func(want, got language.Language, ignoreEmptyWord bool) (steps.Comparison, error) {
		step := &Task{rules: Rules{IgnoreEmptyWord: ignoreEmptyWord}, reference: &notation.Document{Language: want}}
		result, err := step.compare(ctx, &notation.Document{Language: got}, depth)
		if len(result.witnesses) > 0 {
			return steps.Comparison{Witness: &result.witnesses[0]}, err
		}
		return steps.Comparison{CheckedTo: result.checkedTo}, err
	}
}

// stepsKey groups the answers to one instance that differ only in white space.
func (t *Task) stepsKey(answer []byte) string {
	digest := sha256.New()
	fmt.Fprintf(digest, "%#v", t.givens)
	for line := range strings.Lines(string(answer)) {
		fmt.Fprintf(digest, "%q", strings.FieldsFunc(line, func(c rune) bool { return c == ' ' || c == '\r' || c == '\n' }))
	}
	return hex.EncodeToString(digest.Sum(nil)[:12])
}
