// Package elimination is the step kind that turns an automaton into a regular expression by
// removing its states one at a time.
package elimination

import (
	"fmt"
	"slices"
	"strings"

	"grader/internal/checker"
	"grader/internal/checker/steps"
	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/random"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/regexes"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/budget"
	"grader/internal/theory/regex"
)

// Kind lets the states be removed in any order. The size of a generated instance is its number
// of states.
var Kind = steps.Kind{
	Name:      "state-elimination",
	Title:     finding.TitleStateElimination,
	Help:      []finding.Remark{finding.HelpStateElimination},
	Fields:    []checker.Field{checker.GivenField},
	Pose:      pose,
	Generator: &steps.Generator{MinSize: 3, DefaultSize: 4, MaxSize: 6, Draw: draw},
}

// The parts of the form.
const (
	removalsPart = iota
	regexPart
)

type problem struct {
	*given.Automaton
	useful sets.Set
	// The new start and the new final state have these names, unless the student chooses others.
	sourceName, sinkName string
}

// Labels grow exponentially with the number of states.
const (
	maxStates    = 10
	maxLabelSize = 1000
)

func pose(e *given.Exercise) (steps.Problem, error) {
	n, err := e.ReadAutomaton(checker.GivenField)
	if err != nil {
		return nil, err
	}
	p := problem{n, n.Useful(), n.States.FreshName("s"), n.States.FreshName("f")}
	if n.States.Len() > maxStates || p.useful == 0 {
		return nil, checker.GivenField.Errorf("must accept some word, and have at most %d states", maxStates)
	}
	return p, nil
}

// draw fixes the number of moves, and the number of edges to work out in the cheapest order.
func draw(r random.Source, givens *checker.Givens) bool {
	n := r.NFA(r.Size, r.Size+2+r.Level, 0)
	if n == nil {
		return false
	}
	g := generalise(n)
	edges := 0
	for left := n.States.All(); left != 0; {
		k := g.cheapest(left)
		edges += len(g.changedBy(k))
		left &^= sets.Of(k)
		g, _ = g.without(k, random.Budget()) // the labels are too short to spend it
	}
	if edges != r.Size+1+r.Level {
		return false
	}
	givens.Given = n.Text()
	return true
}

func (p problem) Form() worksheet.Form {
	return worksheet.Form{
		removalsPart: {
			Name:    "removals",
			Aliases: []string{"steps"},
			Prompt:  finding.AskRemovals(p.sourceName, p.sinkName),
			Shape:   worksheet.List,
			Custom:  readRemovalLines,
			Columns: []worksheet.Column{
				{Name: "remove", Aliases: []string{"remove", "removed", "state"}},
				{Name: "from", Aliases: []string{"from"}},
				{Name: "to", Aliases: []string{"to"}},
				{Name: "label", Aliases: []string{"label", "regex", "expression"}, Wide: true},
			},
		},
		regexPart: {
			Name:    "regex",
			Aliases: []string{"result", "answer", "expression"},
			Prompt:  finding.AskRegex,
			Shape:   worksheet.Line,
		},
	}
}

// Solve always removes the state that changes the fewest edges.
func (p problem) Solve(b *budget.Budget) (checker.Solution, error) {
	names := slices.Concat(p.States.Names(), []string{p.sourceName, p.sinkName})
	spell := func(label *regex.Expr) string { return regexes.Write(orEmptySet(label), p.Alphabet.Alphabet) }
	working := []finding.Remark{finding.WorkGeneralise(p.sourceName, p.sinkName)}
	var lines []string
	g := generalise(p.Automaton)
	for left := p.States.All(); left != 0; {
		k := g.cheapest(left)
		next, err := g.without(k, b)
		if err != nil {
			return checker.Solution{}, err
		}
		lines = append(lines, "remove "+names[k])
		for _, e := range g.changedBy(k) {
			if next.label(e).Size() > maxLabelSize {
				return checker.Solution{}, checker.GivenField.Errorf("leads to expressions too long to write by hand")
			}
			working = append(working, finding.WorkBypass(
				names[k], names[e.from], names[e.to],
				spell(g.label(e)), spell(g[e.from][k]), spell(g[k][k]), spell(g[k][e.to]),
			))
			lines = append(lines, fmt.Sprintf("%s -> %s: %s", names[e.from], names[e.to], spell(next.label(e))))
		}
		g = next
		left &^= sets.Of(k)
	}
	form := p.Form()
	answer := form[removalsPart].Write(strings.Join(lines, "\n")) + form[regexPart].Write(spell(g[g.source()][g.sink()]))
	return checker.Solution{Working: working, Answer: answer}, nil
}

// BaselineAnswers has none, since an edge that does not change earns nothing.
func (problem) BaselineAnswers() []string { return nil }
