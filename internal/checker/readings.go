package checker

import (
	"context"
	"errors"

	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/pushdown"
	"grader/internal/theory/language"
)

// A reading is another way to take an answer, and what to say if it is right.
type reading struct {
	doc  *notation.Document
	note finding.Finding
}

// otherReading says if a wrong answer would have the right language under the
// other meaning of + or the other way of accepting. That depends on the key, so
// it is no business of the reader.
func (t *Task) otherReading(ctx context.Context, answer []byte, doc *notation.Document) ([]finding.Finding, error) {
	for _, other := range t.readings(answer, doc) {
		result, err := t.compare(ctx, other.doc, quickSearch)
		if err != nil && !errors.Is(err, budget.ErrSpent) {
			return nil, err
		}
		if err == nil && len(result.counterexamples) == 0 {
			return []finding.Finding{other.note}, nil
		}
	}
	return nil, nil
}

func (t *Task) readings(answer []byte, doc *notation.Document) (others []reading) {
	if written, ok := doc.Model.(language.Pushdown); ok {
		machine := written.AcceptingBy(written.AcceptBy.Other())
		other := *doc
		other.Model = machine
		return []reading{{&other, finding.OtherAcceptanceIsRight(machine.AcceptBy == pushdown.EmptyStack)}}
	}
	if !doc.ChosePlus {
		return nil
	}
	options := t.Options()
	for _, options.Plus = range []notation.Plus{notation.PlusUnion, notation.PlusRepeat} {
		if other, err := notation.Read(answer, options); err == nil {
			others = append(others, reading{other, finding.OtherPlusIsRight(options.Plus == notation.PlusUnion)})
		}
	}
	return others
}
