// Package steptest supports the tests of the step kinds. It grades answers as the service would,
// and has the Suite of properties that every kind must have.
package steptest

import (
	"fmt"
	"strings"
	"testing"

	"grader/internal/checker"
	"grader/internal/checker/steps"
	"grader/internal/exercises"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/language"
)

// Field writes a line of an exercise file. In the text, "; " stands for a line break.
func Field(name, text string) string {
	return fmt.Sprintf("%s: %q\n", name, strings.ReplaceAll(text, "; ", "\n"))
}

// Given is Field for the given object.
func Given(text string) string { return Field("given", text) }

// Automata that the tests of several kinds give.
var (
	OddAs       = Given("start: p; accept: q; p a q; p b p; q a p; q b q")
	EndsInAB    = Given("start: q0; accept: q2; q0 a,b q0; q0 a q1; q1 b q2")
	WithEpsilon = Given("start: q0; accept: q2; q0 a q0; q0 ε q1; q1 b q1; q1 ε q2; q2 a q2")
)

// Load reads an exercise file that lacks only its id.
func Load(t testing.TB, file string) exercises.Exercise {
	t.Helper()
	var b exercises.Batch
	b.ReadFile("exercise", []byte("id: x\n"+file))
	if err := b.Validate(t.Context(), exercises.Readable, nil); err != nil || len(b.Errors) > 0 {
		t.Fatal(err, b.Errors)
	}
	return b.Exercises()[0]
}

// An Instance is an exercise that is ready to grade within one test.
type Instance struct {
	exercises.Exercise
	T    testing.TB
	Task *checker.Task
}

// Compile makes an instance of an exercise.
func Compile(t testing.TB, e exercises.Exercise) Instance { return Instance{e, t, lt.Must(e.Task())} }

// Pose loads and compiles an exercise file.
func Pose(t testing.TB, file string) Instance {
	t.Helper()
	return Compile(t, Load(t, file))
}

func (s Instance) String() string {
	return fmt.Sprintf("%s %s %s\n%s\n%s", s.Kind, s.Ask, s.Word, s.Given, s.SecondGiven)
}

// Problem returns what the kind posed.
func (s Instance) Problem() steps.Problem { return s.Task.Grader.(steps.Grader).Problem }

// Check grades an answer.
func (s Instance) Check(answer string) checker.Report {
	return lt.Must(s.Task.Check(s.T.Context(), []byte(answer)))
}

// Solution returns the kind's own answer.
func (s Instance) Solution() string { return lt.Must(s.Task.Solve(s.T.Context())).Answer }

// Object reads an automaton, a regex or a grammar over the exercise's alphabet.
func (s Instance) Object(text string) language.Language {
	return lt.Must(notation.Read([]byte(text), notation.Options{Alphabet: s.Task.Options().Alphabet})).Language
}

// ReadWord reads a word over the exercise's alphabet.
func (s Instance) ReadWord(text string) automata.Word {
	return lt.Must(notation.ReadWord(text, s.Task.Options().Alphabet))
}

// Correct expects an answer to be graded correct.
func (s Instance) Correct(answer string) {
	s.T.Helper()
	if r := s.Check(answer); r.Verdict != checker.Correct {
		s.T.Errorf("%s\n got %s\nwant correct", answer, summary(r))
	}
}

// Wrong expects an answer not to be correct, and want to occur in its summary. That is
// "2 faults: " and the first of them, or else "invalid: " and the reason.
func (s Instance) Wrong(answer, want string) {
	s.T.Helper()
	if r := s.Check(answer); r.Verdict == checker.Correct || !strings.Contains(summary(r), want) {
		s.T.Errorf("%s\n got %s\nwant %s", answer, summary(r), want)
	}
}

func summary(r checker.Report) string {
	if found := faults(r); len(found) > 0 {
		return fmt.Sprintf("%d faults: %s", len(found), found[0].Error())
	}
	if r.Verdict == checker.Correct {
		return string(r.Verdict)
	}
	return fmt.Sprintf("%s: %s", r.Verdict, r.Findings[0].Error())
}

func faults(r checker.Report) (list []finding.Finding) {
	for _, f := range r.Findings {
		if f.Code == finding.WrongStep {
			list = append(list, f)
		}
	}
	return list
}

// Require ends the test unless something holds of the solution.
func (s Instance) Require(holds bool, what string) {
	s.T.Helper()
	if !holds {
		s.T.Fatalf("%s is wrong in\n%s\n%s", what, s, s.Solution())
	}
}
