package checker

import (
	"context"
	"errors"

	"grader/internal/budget"
	"grader/internal/notation"
	"grader/internal/operation"
	"grader/internal/steps"
)

// CompileOperation is Compile for an exercise whose reference is computed from its
// given objects.
func CompileOperation(rules Rules, givens steps.Givens, equivalents ...string) (*Task, []FieldError) {
	t := &Task{rules: rules}
	faults := t.checkRules()
	spec, err := rules.Spec(givens, "")
	if err == nil {
		// Like reading, this is bounded by its budget alone.
		t.operation, err = operation.Compute(givens, spec.Options, budget.New(context.Background(), Steps))
	}
	if fault := AsFieldError(err); errors.Is(err, budget.ErrSpent) {
		return nil, append(faults, FieldError{fault.Field, errors.New("is too large for the operation")})
	} else if err != nil {
		return nil, append(faults, fault)
	}
	t.reference = &notation.Document{Language: t.operation.Language}
	spec.Options.Alphabet = t.reference.Alphabet
	if faults = append(faults, t.readEquivalents(equivalents, spec.Options)...); len(faults) > 0 {
		return nil, faults
	}
	return t, nil
}

// Operands returns an operation's given objects as they were read, or none.
func (t *Task) Operands() []*notation.Document { return t.operation.Operands }
