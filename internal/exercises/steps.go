package exercises

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/notation"
	"grader/internal/steps"
)

// SampleSeed picks the instance of a generated exercise that its sample answers are
// for, and that stands in wherever no other was drawn.
const SampleSeed = 1

// Instance returns the exercise with its objects drawn from the seed, or as it is
// if it is not generated.
func (e Exercise) Instance(seed uint64) (Exercise, error) {
	if e.Generate == nil {
		return e, nil
	}
	spec, err := e.Spec(e.Givens, e.Reference)
	if err == nil {
		e.Givens, err = steps.Generate(spec, *e.Generate, seed)
	}
	if e.Generate = nil; seed != SampleSeed {
		e.Answers = Answers{}
	}
	return e, err
}

func (e *Exercise) recipe() *steps.Recipe {
	if e.Generate == nil {
		e.Generate = &steps.Recipe{}
	}
	return e.Generate
}

func (e Exercise) compileSteps() (*checker.Task, []checker.FieldError) {
	e, err := e.Instance(SampleSeed)
	if err != nil {
		return nil, []checker.FieldError{checker.AsFieldError(err)}
	}
	return checker.CompileSteps(e.Rules, e.Givens, e.Reference)
}

// dropStepFields only warns, since a spreadsheet may have its own column of such a name.
func (e *entry) dropStepFields() {
	for field, text := range map[steps.Field]*string{steps.LanguageField: &e.Language, steps.WordField: &e.Word, steps.AskField: &e.Ask} {
		if *text != "" {
			e.warn(string(field), fmt.Sprintf("does not apply to %s, and is ignored", e.Kind))
		}
		*text = ""
	}
	for field, isSet := range map[steps.Field]bool{steps.GenerateField: e.Generate != nil, steps.WordCountField: e.WordCount != 0} {
		if isSet {
			e.fail(string(field), fmt.Sprintf("does not apply to %s", e.Kind))
		}
	}
}

func (e *entry) validateSteps(ctx context.Context, depth Depth) error {
	for field, items := range map[string][]string{
		"examples.accept": e.Examples.Accept, "examples.reject": e.Examples.Reject, checker.EquivalentsField: e.EquivalentReferences,
	} {
		if len(items) > 0 {
			e.fail(field, fmt.Sprintf("does not apply to %s", e.Kind))
		}
	}
	if e.Generate != nil && len(e.Alphabet) == 0 {
		e.Alphabet = []string{"a", "b"}
	}
	task, faults := e.compile()
	for _, fault := range faults {
		e.failIn(fault.Field, fault.Err)
	}
	if task == nil {
		return nil
	}
	options := task.Problem().Options()
	if len(e.Alphabet) == 0 {
		e.warn("alphabet", fmt.Sprintf("is missing, so it is the given symbols: {%s}", strings.Join(options.Alphabet.Names(), ", ")))
	}
	e.Alphabet = options.Alphabet.Names()
	for field, text := range map[steps.Field]string{steps.GivenField: e.Given, steps.SecondGivenField: e.SecondGiven, steps.ReferenceField: e.Reference} {
		if doc, err := notation.Read([]byte(text), options); err == nil {
			for _, note := range doc.Notes {
				e.warnings = append(e.warnings, e.located(string(field), note))
			}
		}
	}
	if depth == Readable {
		return nil
	}
	return errors.Join(e.checkSolution(ctx, task), e.checkAnswers(ctx, task))
}

// checkSolution sees that the problem can be solved, and the solution read back.
func (e *entry) checkSolution(ctx context.Context, task *checker.Task) error {
	solution, err := task.Solve(ctx)
	if fault, ok := errors.AsType[steps.FieldError](err); ok {
		e.failIn(string(fault.Field), fault.Err)
		return nil
	} else if errors.Is(err, budget.ErrSpent) {
		e.fail("given", "is too large to solve")
		return nil
	} else if err != nil {
		return err
	}
	report, err := task.Screen(ctx, []byte(solution.Answer))
	if err == nil && report.Verdict != checker.Correct {
		e.fail("given", "cannot be set, since its own solution is graded "+explain(report))
	}
	return err
}
