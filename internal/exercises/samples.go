package exercises

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
)

// itemField names a list's item if it has a place of its own.
func (e *entry) itemField(field string, index int) string {
	if _, ok := e.places[item(field, index)]; ok {
		return item(field, index)
	}
	return field
}

// checkExamples also respells each word as a report would.
func (e *entry) checkExamples(ctx context.Context, task *checker.Task) error {
	reference, b := task.Reference(), budget.New(ctx, checker.Steps)
	for _, list := range []struct {
		field, otherwise string
		words            []string
	}{{"examples.accept", "rejects", e.Examples.Accept}, {"examples.reject", "accepts", e.Examples.Reject}} {
		for i, text := range list.words {
			field := e.itemField(list.field, i)
			word, err := notation.ReadWord(text, reference.Alphabet)
			if f, foreign := errors.AsType[finding.Finding](err); foreign {
				e.fail(field, f.String())
				continue
			}
			list.words[i] = reference.Alphabet.Format(word)
			accepted, err := reference.Accepts(word, b)
			switch {
			case errors.Is(err, budget.ErrSpent):
				e.fail(field, "the examples are too long to test")
				return nil
			case err != nil:
				return err
			case accepted == (list.otherwise == "accepts") && (len(word) > 0 || !e.IgnoreEmptyWord):
				e.fail(field, fmt.Sprintf("the reference %s %.80s", list.otherwise, cmp.Or(list.words[i], "ε")))
			}
		}
	}
	return nil
}

func (e *entry) checkAnswers(ctx context.Context, task *checker.Task) error {
	for i, answer := range e.Answers.Right {
		report, err := task.Screen(ctx, []byte(answer))
		if err != nil {
			return err
		}
		if report.Verdict != checker.Correct {
			e.fail(e.itemField("answers.right", i), "this right answer is graded "+explain(report))
		}
	}
	for i, answer := range e.Answers.Wrong {
		report, err := task.Screen(ctx, []byte(answer))
		if err == nil && report.Certainty == checker.Bounded {
			report, err = task.Decide(ctx, []byte(answer))
		}
		switch field := e.itemField("answers.wrong", i); {
		case err != nil:
			return err
		case report.Verdict == checker.Correct:
			e.fail(field, "this wrong answer is graded correct")
		case report.Verdict != checker.Incorrect:
			e.warn(field, "this wrong answer does not test the reference, since it is graded "+explain(report))
		}
	}
	return nil
}

func explain(r checker.Report) string {
	if len(r.Counterexamples) > 0 {
		c := r.Counterexamples[0]
		return fmt.Sprintf("%s: it should %s %.80s", r.Verdict, c.Should, cmp.Or(c.Word, "ε"))
	}
	return fmt.Sprintf("%s: %s", r.Verdict, r.Findings[0].Error())
}

func (e *entry) checkGiven(ctx context.Context, task *checker.Task) error {
	if e.Operation != "" {
		return e.checkOperands(ctx, task)
	}
	if e.Given == "" {
		return nil
	}
	options := task.Options()
	options.Expect = ""
	if _, err := notation.Read([]byte(e.Given), options); err != nil {
		e.failIn("given", err)
		return nil
	}
	report, err := task.Screen(ctx, []byte(e.Given))
	if report.Verdict == checker.Correct {
		e.warn("given", "would itself score 1, so a student can hand it back")
	}
	return err
}
