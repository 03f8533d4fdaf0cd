package steps

import (
	"context"
	"math"
	"slices"
	"strings"

	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/checker/compare"
	"grader/internal/credit"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
	"grader/internal/worksheet"
)

// Describe is part of checker.Kind.
func (k Kind) Describe() checker.Description {
	definition := kinds[k]
	return checker.Description{
		Name:     checker.KindName(k),
		Title:    definition.title,
		Fields:   slices.Concat(definition.fields, []checker.Field{checker.GenerateField}),
		Asks:     definition.asks,
		Entry:    checker.AsWorksheet,
		Rows:     11,
		Symbols:  []string{"ε", "∅", "→", "⊢"},
		Help:     slices.Concat(definition.help, []finding.Remark{finding.HelpWorksheet}),
		Grouping: checker.ByText,
	}
}

// Compile is part of checker.Kind.
func (k Kind) Compile(spec checker.Spec) (checker.Grader, []checker.FieldError) {
	return checker.CompileGivens(k.Describe(), spec, func(options notation.Options) (checker.Grader, error) {
		problem, err := k.pose(spec, options)
		if err != nil {
			return nil, err
		}
		return Grader{checker.GivensGrader{Spec: spec, Reading: problem.Options()}, problem}, nil
	})
}

func (k Kind) pose(spec checker.Spec, options notation.Options) (Problem, error) {
	if asks := kinds[k].asks; spec.Ask == "" && len(asks) > 0 {
		spec.Ask = asks[0]
	}
	return kinds[k].pose(Spec{Kind: k, Givens: spec.Givens, Reference: spec.Reference, Options: options})
}

// Form makes the kind a checker.WorksheetKind.
func (k Kind) Form(spec checker.Spec) (worksheet.Form, notation.Options, error) {
	if k == Words && spec.Given == "" {
		spec.Reference = "∅" // its form is the same for every language
	}
	options, err := spec.Options()
	if err != nil {
		return nil, options, err
	}
	problem, err := k.pose(spec, options)
	if err != nil {
		return nil, options, err
	}
	return problem.Form(), problem.Options(), nil
}

// A Grader is an exercise in steps that is ready to grade.
type Grader struct {
	checker.GivensGrader
	Problem Problem
}

// Read is part of checker.Grader.
func (g Grader) Read(ctx context.Context, answer []byte) ([]finding.Finding, error) {
	return Read(ctx, g.Problem, answer)
}

// Solve is part of checker.Grader.
func (g Grader) Solve(ctx context.Context) (checker.Solution, error) {
	return g.Problem.Solve(budget.New(ctx, checker.Steps))
}

// Validate is part of checker.Grader.
func (g Grader) Validate(ctx context.Context) (checker.Validation, error) {
	return checker.ValidateSolution(ctx, g)
}

// Subject is part of checker.Grader.
func (g Grader) Subject(*budget.Budget) (checker.Subject, error) {
	subject := checker.Subject{Kind: g.Spec.Kind, Givens: g.Spec.Givens}
	options := g.Reading
	options.Expect = ""
	for _, text := range []string{g.Spec.Given, g.Spec.SecondGiven, g.Spec.Reference} {
		if strings.TrimSpace(text) == "" {
			continue
		}
		doc, err := notation.Read([]byte(text), options)
		if err != nil {
			return subject, err
		}
		subject.Languages = append(subject.Languages, doc)
	}
	return subject, nil
}

// Grade is part of checker.Grader.
func (g Grader) Grade(ctx context.Context, answer []byte, effort checker.Effort) (checker.Report, error) {
	m, err := Grade(g.Problem, answer, comparer(ctx, compare.DepthFor(effort)), budget.New(ctx, checker.Steps))
	if err != nil {
		return checker.ReportOfError(err)
	}
	if len(m.Faults) > 0 {
		r := checker.NewReport(checker.Incorrect, slices.Concat(m.Faults, m.Notes)...)
		r.Certainty = checker.Proved // a wrong step is wrong, whatever else was bounded
		if g.Spec.PartialCredit {
			r.Breakdown, r.Score = m.figures()
		}
		return r, nil
	}
	r := checker.NewReport(checker.Correct, m.Notes...)
	r.Score = 1
	if m.Bounded {
		r.Certainty = checker.Bounded
		r.CheckedTo = m.CheckedTo
	} else {
		r.Certainty = checker.Proved
		r.Proof = checker.StepByStep
	}
	return r, nil
}

func (m *Marking) figures() (figures []checker.Figure, score float64) {
	for _, part := range m.Parts {
		if part.Total > 0 {
			figures = append(figures, checker.NewFigure(checker.StepsRight, part.Earned/part.Total, finding.PartRight(part.Name)))
		}
	}
	share := m.Share()
	if m.Idle > 0 {
		share = max(0, share-m.Idle) / (1 - m.Idle)
		figures = append(figures, checker.NewFigure(checker.Gain, share, finding.GainOverIdle(int(math.Round(100*m.Idle)))))
	}
	return figures, credit.OfSteps(share)
}

// comparer checks a step's object as if it were a whole answer.
func comparer(ctx context.Context, depth compare.Depth) Comparer {
	return func(want, got language.Language, ignoreEmptyWord bool) (Comparison, error) {
		result, err := compare.Key{Reference: want, IgnoreEmptyWord: ignoreEmptyWord}.Compare(ctx, got, depth)
		if len(result.Witnesses) > 0 {
			return Comparison{Witness: &result.Witnesses[0]}, err
		}
		return Comparison{CheckedTo: result.CheckedTo}, err
	}
}
