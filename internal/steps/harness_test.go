package steps_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"grader/internal/checker"
	"grader/internal/exercises"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// A subject is one instance, graded as the service would.
type subject struct {
	exercises.Exercise
	t    testing.TB
	task *checker.Task
}

func load(t testing.TB, file string) exercises.Exercise {
	t.Helper()
	var b exercises.Batch
	b.ReadFile("exercise", []byte("id: x\n"+file))
	if err := b.Validate(t.Context(), exercises.Readable, nil); err != nil || len(b.Errors) > 0 {
		t.Fatal(err, b.Errors)
	}
	return b.Exercises()[0]
}

func subjectOf(t testing.TB, e exercises.Exercise) subject { return subject{e, t, lt.Must(e.Task())} }

func pose(t testing.TB, file string) subject { t.Helper(); return subjectOf(t, load(t, file)) }

func (s subject) check(answer string) checker.Report {
	return lt.Must(s.task.Check(s.t.Context(), []byte(answer)))
}

func (s subject) solution() string { return lt.Must(s.task.Solve(s.t.Context())).Answer }

func (s subject) object(text string) *notation.Document {
	return lt.Must(notation.Read([]byte(text), notation.Options{Alphabet: s.task.Options().Alphabet}))
}

func faults(r checker.Report) (list []finding.Finding) {
	for _, f := range r.Findings {
		if f.Code == finding.WrongStep {
			list = append(list, f)
		}
	}
	return list
}

// recipes has each generated form of each kind, with its least and its greatest size.
var recipes = []struct {
	fields      string
	least, most int
}{
	{"kind: run", 3, 8}, {"kind: words", 4, 8}, {"kind: epsilon-closure", 4, 8}, {"kind: subset-construction", 4, 7},
	{"kind: table-filling", 6, 10}, {"kind: state-elimination", 3, 6}, {"kind: cyk", 4, 8},
	{"kind: product\noperation: union", 2, 4}, {"kind: product\noperation: intersection", 2, 4},
	{"kind: product\noperation: difference", 2, 4}, {"kind: product\noperation: symmetric difference", 2, 4},
	{"kind: normal-form-steps\nask: chomsky", 3, 5}, {"kind: normal-form-steps\nask: regular", 3, 5},
	{"kind: derivation\nask: leftmost", 5, 10}, {"kind: derivation\nask: rightmost", 5, 10},
	{"kind: decide\nask: accepts", 4, 7}, {"kind: decide\nask: empty", 4, 7}, {"kind: decide\nask: infinite", 4, 7}, {"kind: decide\nask: equal", 4, 7},
}

// forInstances runs a property on seeded instances of every recipe, and on random
// questions of every form of decide.
func forInstances(t *testing.T, n uint64, property func(s subject, r *rand.Rand)) {
	for _, recipe := range recipes {
		t.Run(recipe.fields, func(t *testing.T) {
			e := load(t, recipe.fields+"\ngenerate: {difficulty: easy}")
			lt.Repeat(t, n, func(r *rand.Rand) {
				e.Generate = &checker.Recipe{Size: recipe.least + r.IntN(recipe.most-recipe.least+1), Difficulty: levels[r.IntN(3)]}
				property(subjectOf(t, lt.Must(e.Instance(r.Uint64()))), r)
			})
		})
	}
	for _, ask := range []string{"accepts", "empty", "infinite", "equal"} {
		t.Run("decide "+ask, func(t *testing.T) {
			lt.Repeat(t, 3*n, func(r *rand.Rand) { property(subjectOf(t, randomQuestion(ask, r)), r) })
		})
	}
}

var levels = []checker.Difficulty{checker.Easy, checker.Medium, checker.Hard}

func randomQuestion(ask string, r *rand.Rand) exercises.Exercise {
	alphabet := lt.Must(notation.NewAlphabet([]string{"a", "b"}))
	object := func() string {
		if ask == "equal" && r.IntN(4) > 0 {
			return notation.Write(language.OfNFA(alphabet, lt.DFA(r, 2, 2).Complete().NFA()))
		}
		return notation.Write(language.OfNFA(alphabet, lt.NFA(r, 2, 4)))
	}
	var e exercises.Exercise
	e.Kind, e.Alphabet, e.Ask, e.Given, e.PartialCredit = "decide", alphabet.Names(), ask, object(), true
	switch ask {
	case "accepts":
		e.Word = "a" + strings.Repeat("b", r.IntN(3))
	case "equal":
		e.SecondGiven = object()
	}
	return e
}

// section returns the lines under a heading of a solution.
func section(answer, name string) string {
	return strings.TrimSpace(regexp.MustCompile(`(?ms)^` + name + `:(.*?)(?:^[a-z ]+:|\z)`).FindStringSubmatch(answer)[1])
}

// grid returns a Markdown table's cells, without its header.
func grid(table string) (rows [][]string) {
	for _, line := range strings.Split(table, "\n")[1:] {
		cells := strings.Split(strings.Trim(line, "|"), "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		rows = append(rows, cells)
	}
	return rows
}

func (s subject) String() string {
	return fmt.Sprintf("%s %s %s\n%s\n%s", s.Kind, s.Ask, s.Word, s.Given, s.SecondGiven)
}
