// Package run is the step kind that asks for an automaton's configurations on a word.
package run

import (
	"fmt"
	"strings"

	"grader/internal/checker"
	"grader/internal/checker/steps"
	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/random"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// Kind asks for the run of a DFA, or for the sets of states of an NFA. The size of a generated
// instance is its number of states.
var Kind = steps.Kind{
	Name:      "run",
	Title:     finding.TitleRun,
	Help:      []finding.Remark{finding.HelpRun},
	Fields:    []checker.Field{checker.GivenField, checker.WordField},
	Pose:      pose,
	Generator: &steps.Generator{MinSize: 3, DefaultSize: 4, MaxSize: 8, Draw: draw},
}

type problem struct {
	*given.Automaton
	word automata.Word
}

func pose(e *given.Exercise) (steps.Problem, error) {
	n, err := e.ReadAutomaton(checker.GivenField)
	if err != nil {
		return nil, err
	}
	word, err := e.ReadWord(given.MaxRunLength)
	return problem{n, word}, err
}

func draw(r random.Source, givens *checker.Givens) bool {
	n, word := r.Run()
	if n == nil {
		return false
	}
	givens.Given = n.Text()
	givens.Word = r.Alphabet.Spell(word)
	return true
}

func (p problem) Form() worksheet.Form {
	return worksheet.Form{{
		Name:    "run",
		Aliases: []string{"configurations"},
		Prompt:  finding.AskRun(p.IsDeterministic()),
		Shape:   worksheet.List,
		Custom:  readConfigurations,
		Columns: []worksheet.Column{
			{Name: "state", Aliases: []string{"state", "states"}},
			{Name: "input left", Aliases: []string{"input left", "input", "left", "rest", "word", "remaining"}, Wide: true},
		},
	}}
}

func (p problem) Solve(*budget.Budget) (checker.Solution, error) {
	run := p.Run(p.word)
	working := []finding.Remark{finding.WorkStart(p.spell(run[0].States))}
	for _, c := range run {
		if len(c.Left) > 0 {
			symbol := p.Alphabet.Name(c.Left[0])
			working = append(working, finding.WorkMove(p.spell(c.States), symbol, p.spell(p.After(c).States), false))
		}
	}
	working = append(working, finding.WorkAccepted(p.Accepts(p.word)))
	return checker.Solution{Working: working, Answer: p.write(run)}, nil
}

// BaselineAnswers has the run that reads the word and never leaves the start.
func (p problem) BaselineAnswers() []string {
	var run []given.Configuration
	for i := range len(p.word) + 1 {
		run = append(run, given.Configuration{States: p.Starts, Left: p.word[i:]})
	}
	return []string{p.write(run)}
}

func (p problem) write(run []given.Configuration) string {
	var texts []string
	for _, c := range run {
		texts = append(texts, fmt.Sprintf("(%s, %s)", p.spell(c.States), p.Alphabet.Spell(c.Left)))
	}
	return p.Form()[0].Write(strings.Join(texts, "\n⊢ "))
}

// spell writes a DFA's state without braces.
func (p problem) spell(states sets.Set) string {
	if p.IsDeterministic() && states != 0 {
		return p.States.Name(states.First())
	}
	return p.States.Spell(states)
}
