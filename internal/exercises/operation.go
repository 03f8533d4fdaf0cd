package exercises

import (
	"context"

	"grader/internal/checker"
	"grader/internal/notation"
	"grader/internal/steps"
)

var operandFields = []steps.Field{steps.GivenField, steps.SecondGivenField}

// checkOperationFields refuses what grading would ignore. With no operation, given
// would be the reference, and every right answer would be failed.
func (e *entry) checkOperationFields() {
	if e.Operation != "" && e.Reference != "" {
		e.fail("reference", "is computed from the operation: leave it out, or list it under equivalent_references to have it compared")
	}
	if e.Operation == "" && (e.SecondGiven != "" || e.Morphism != "") {
		e.fail(string(steps.OperationField), "is missing, but there is a second_given or a morphism")
	}
}

func (e *entry) noteOperands(task *checker.Task) {
	for i, operand := range task.Operands() {
		for _, note := range operand.Notes {
			e.warnings = append(e.warnings, e.located(string(operandFields[i]), note))
		}
	}
}

func (e *entry) checkOperands(ctx context.Context, task *checker.Task) error {
	for i, operand := range task.Operands() {
		report, err := task.Screen(ctx, []byte(notation.Write(operand.Language)))
		if err != nil {
			return err
		}
		if report.Verdict == checker.Correct {
			e.warn(string(operandFields[i]), "would itself score 1, so a student can hand it back")
		}
	}
	return nil
}
