package checker

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"grader/internal/budget"
	"grader/internal/notation"
)

// EquivalentsField is the exercise's field for further references.
const EquivalentsField = "equivalent_references"

// maxEquivalents bounds a check, since each may cost a full search for a proof.
const maxEquivalents = 8

func equivalentFault(i int, err error) FieldError {
	return FieldError{EquivalentsField, fmt.Errorf("number %d: %s", i+1, err.Error())}
}

func (t *Task) readEquivalents(texts []string, options notation.Options) (faults []FieldError) {
	if len(texts) > maxEquivalents {
		return []FieldError{{EquivalentsField, fmt.Errorf("has more than %d items", maxEquivalents)}}
	}
	for i, text := range texts {
		doc, err := notation.Read([]byte(text), options)
		if err != nil {
			faults = append(faults, equivalentFault(i, err))
		}
		t.equivalents = append(t.equivalents, doc)
	}
	return faults
}

// EquivalentNotes returns each reading that was chosen in an equivalent reference.
func (t *Task) EquivalentNotes() (notes []FieldError) {
	for i, doc := range t.equivalents {
		for _, note := range doc.Notes {
			notes = append(notes, equivalentFault(i, note))
		}
	}
	return notes
}

// differingEquivalents compares each with the reference as deeply as an answer,
// since a proof against it is taken on trust from then on.
func (t *Task) differingEquivalents(ctx context.Context) (faults []FieldError, err error) {
	alone := &Task{rules: t.rules, reference: t.reference}
	for i, doc := range t.equivalents {
		result, err := alone.compare(ctx, doc, fullSearch)
		switch {
		case errors.Is(err, budget.ErrSpent):
			faults = append(faults, equivalentFault(i, errors.New("it is too large to compare with the reference")))
		case err != nil:
			return nil, err
		case len(result.counterexamples) > 0:
			c := result.counterexamples[0]
			faults = append(faults, equivalentFault(i, fmt.Errorf("it should %s %.80s, as the reference does", c.Should, cmp.Or(c.Word, "ε"))))
		}
	}
	return faults, nil
}
