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

	"grader/internal/charset"
	"grader/internal/checker"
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

// cores is read at start, since a server later raises GOMAXPROCS to keep threads spare
// for requests, and an import must not take those.
var cores = runtime.GOMAXPROCS(0)

// Validate collects every error and warning in the batch, using all cores. It
// fills in each missing alphabet. Progress may be nil, and is called concurrently.
func (b *Batch) Validate(ctx context.Context, depth Depth, progress func()) error {
	first := map[string]Place{}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cores)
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
	trim := func(text *string) { *text = strings.TrimRight(charset.UnixLines(*text), " \n") }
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
