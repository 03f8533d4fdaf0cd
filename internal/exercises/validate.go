package exercises

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/sync/errgroup"

	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
)

// Depth says how much of an exercise Validate tests.
type Depth uint8

const (
	// Readable is what grading needs: the fields and the reference make sense.
	Readable Depth = iota
	// Tested also runs the examples and sample answers, and sees that the
	// requirements can be met.
	Tested
)

// Validate collects every error and warning in the batch, using all cores. It
// fills in each missing alphabet. Progress may be nil, and is called concurrently.
func (b *Batch) Validate(ctx context.Context, depth Depth, progress func()) error {
	first := map[string]Place{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, e := range b.entries {
		if at, repeated := first[e.ID]; repeated && e.ID != "" {
			e.fail("id", "is already used at "+at.String())
		} else {
			first[e.ID] = e.at
		}
		group.Go(func() (err error) {
			defer func() {
				if r := recover(); r != nil {
					err = fmt.Errorf("validating %s: panic: %v", e.ID, r)
				}
			}()
			if progress != nil {
				defer progress()
			}
			return cmp.Or(ctx.Err(), e.validate(ctx, depth))
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for _, e := range b.entries {
		for _, problems := range [][]Problem{e.errors, e.warnings} {
			for i := range problems {
				problems[i].Exercise = fmt.Sprintf("%.100s", e.ID)
			}
		}
		b.Errors, b.Warnings = append(b.Errors, e.errors...), append(b.Warnings, e.warnings...)
	}
	sortProblems(b.Errors)
	sortProblems(b.Warnings)
	return nil
}

// idPattern leaves the length to maxID: a counted repeat of \pL takes milliseconds to compile.
var idPattern = regexp.MustCompile(`^[\pL\d][\pL\d._-]*$`)

const maxID = 100

func (e *entry) validate(ctx context.Context, depth Depth) error {
	e.trimTexts()
	e.checkTexts()
	if e.Kind.InSteps() {
		return e.validateSteps(ctx, depth)
	}
	e.dropStepFields()
	e.checkOperationFields()
	source := "reference"
	if e.Reference == "" {
		source = "given"
	}
	task, faults := e.compile()
	for _, fault := range faults {
		switch {
		case fault.Field != "reference":
			e.failIn(fault.Field, fault.Err)
		case e.Reference != "" || e.Given != "":
			e.failIn(source, fault.Err)
		case !e.failed("reference") && !e.failed(referenceFile):
			e.fail("reference", "is missing: give reference, reference_file or given")
		}
	}
	if task == nil {
		return nil
	}
	e.checkReading(task, source)
	e.noteOperands(task)
	if depth == Readable {
		return nil
	}
	return errors.Join(e.checkObstacles(ctx, task), e.checkExamples(ctx, task), e.checkAnswers(ctx, task), e.checkGiven(ctx, task))
}

// trimTexts makes an exercise the same whichever format it came in.
func (e *entry) trimTexts() {
	trim := func(text *string) { *text = strings.TrimRight(lineEnds.Replace(*text), " \n") }
	for _, text := range []*string{&e.Statement, &e.Reference, &e.Given, &e.SecondGiven, &e.Morphism, &e.Language} {
		trim(text)
	}
	for _, answers := range [][]string{e.EquivalentReferences, e.Answers.Right, e.Answers.Wrong} {
		for i := range answers {
			trim(&answers[i])
		}
	}
}

func (e *entry) checkTexts() {
	const maxTitle, maxStatement = 200, 64 << 10
	switch {
	case e.failed("id"):
	case e.ID == "":
		e.fail("id", "is missing")
	case !idPattern.MatchString(e.ID) || utf8.RuneCountInString(e.ID) > maxID:
		e.fail("id", "use up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or digit")
	}
	if utf8.RuneCountInString(e.Title) > maxTitle {
		e.fail("title", fmt.Sprintf("is longer than %d characters", maxTitle))
	}
	if len(e.Statement) > maxStatement {
		e.fail("statement", "is longer than 64 KiB")
	}
	texts := slices.Concat([]string{e.Title, e.Statement, e.Given, e.Reference, e.SecondGiven, e.Morphism, e.Language, e.Word}, e.Examples.Accept, e.Examples.Reject, e.EquivalentReferences, e.Answers.Right, e.Answers.Wrong)
	if slices.ContainsFunc(texts, func(text string) bool { return strings.ContainsRune(text, 0) }) {
		e.fail("", "a field holds a NUL character, which cannot be stored")
	}
}

// located places a remark on a field's text: in the file if the text is there
// line for line, and else within the text.
func (e *entry) located(field string, err error) Problem {
	p := e.problem(field, err.Error())
	if f, ok := errors.AsType[finding.Finding](err); ok && f.Line > 0 && e.places[field].verbatim {
		p.Line, p.Message = p.Line+int(f.Line)-1, fmt.Sprintf("column %d: %s", f.Column, f.Message)
	}
	return p
}

func (e *entry) failIn(field string, err error) {
	if !e.failed(field) {
		e.errors = append(e.errors, e.located(field, err))
	}
}

// checkReading reports each choice that was made for the author.
func (e *entry) checkReading(task *checker.Task, source string) {
	reference := task.Reference()
	if len(e.Alphabet) == 0 {
		e.warn("alphabet", fmt.Sprintf("is missing, so it is the reference's symbols: {%s}", strings.Join(reference.Alphabet.Names(), ", ")))
	}
	e.Alphabet = reference.Alphabet.Names()
	for _, note := range reference.Notes {
		e.warnings = append(e.warnings, e.located(source, note))
	}
	for _, note := range task.EquivalentNotes() {
		e.warn(note.Field, note.Err.Error())
	}
	if _, regular := reference.AsNFA(); !regular && task.NeedsRegular() {
		e.warn(source, "is not in a regular form, but the answers must be: they may not be proved right, and there may be none")
	}
	if slices.Contains(e.Alphabet, "#") {
		for _, field := range slices.Sorted(maps.Keys(e.places)) {
			if e.places[field].commented && (field == source || field == "given" || holdsObjects(field) || strings.HasPrefix(field, "examples.")) {
				e.fail(field, "YAML takes # for a comment here, but it is a symbol: put the text in quotes")
			}
		}
	}
	if reference.Alphabet.Longest() <= 1 {
		for field, words := range map[string]*[]string{"examples.accept": &e.Examples.Accept, "examples.reject": &e.Examples.Reject} {
			if text, ok := e.unsplit[field]; ok {
				*words = splitList(text, true)
			}
		}
	}
}

func (e *entry) checkObstacles(ctx context.Context, task *checker.Task) error {
	obstacles, err := task.Obstacles(ctx)
	for _, obstacle := range obstacles {
		e.fail(obstacle.Field, obstacle.Err.Error())
	}
	return err
}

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
				e.fail(field, f.Message)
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

// Try checks an answer against the batch's one exercise.
func (b *Batch) Try(ctx context.Context, answer []byte) (checker.Report, error) {
	if err := b.Validate(ctx, Readable, nil); err != nil {
		return checker.Report{}, err
	}
	if len(b.entries) > 1 {
		b.fail(b.entries[1].at, "an answer can be tried against one exercise only")
	}
	if len(b.Errors) > 0 {
		return checker.Report{}, InvalidError(b.Errors)
	}
	task, err := b.entries[0].Task()
	if err != nil {
		return checker.Report{}, err
	}
	return task.Check(ctx, answer)
}
