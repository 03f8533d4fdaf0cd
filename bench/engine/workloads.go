package main

import (
	"math/rand/v2"
	"slices"
	"time"

	lt "grader/internal/languagetest"
	"grader/internal/theory/automata"
)

// A task is what to do with a workload's inputs.
type task string

const (
	// These answer each pair with its shortest counterexample's length, or equivalent.
	compare        task = "compare"
	compareRegexes task = "compare-regexes"
	// These answer with the result's number of states. No input here has a dead
	// state, which the libraries would count differently.
	minimize    task = "minimize"
	determinize task = "determinize"
)

const equivalent = -1

// A workload is over {a, b}.
type workload struct {
	name     string
	task     task
	automata []*automata.NFA
	regexes  []string
	// The first rounds are not counted.
	warmUps, rounds int
	// asAnswers sends our side through the whole checker, from text.
	asAnswers bool
	// known holds the answers by construction, where no peer may finish.
	known []int
}

// timeLimit is for a peer's round. It is short where the peers are expected to blow up.
func (w workload) timeLimit() time.Duration {
	if w.asAnswers {
		return 2 * time.Second
	}
	return 6 * time.Second
}

// workloads builds them one at a time, so that none is in another's heap.
func workloads(yield func(workload) bool) {
	for _, build := range builders {
		if !yield(build(rand.New(rand.NewPCG(1, 1)))) { //nolint:gosec // the inputs must be the same in every run
			return
		}
	}
}

var builders = []func(*rand.Rand) workload{
	func(r *rand.Rand) workload {
		return workload{
			name:     "a. DFA pair, 5 to 12 states",
			task:     compare,
			automata: classroomDFAs(r, 1000),
			warmUps:  12,
			rounds:   11,
		}
	},
	func(*rand.Rand) workload {
		return workload{
			name:    "a. Regex pair, from text",
			task:    compareRegexes,
			regexes: slices.Repeat(classroomRegexes, 20),
			warmUps: 25,
			rounds:  11,
		}
	},
	func(r *rand.Rand) workload {
		return workload{
			name:     "b. Minimise 100,000 states",
			task:     minimize,
			automata: []*automata.NFA{randomDFA(r, 100_000)},
			warmUps:  1,
			rounds:   9,
		}
	},
	func(*rand.Rand) workload {
		return workload{
			name:     "c. Determinise, n = 16",
			task:     determinize,
			automata: []*automata.NFA{lt.FromEnd(2, 0, 16)},
			warmUps:  1,
			rounds:   3,
		}
	},
	func(r *rand.Rand) workload { return fromEnd(r, "d. Two NFAs, n = 14", 14, 14, equivalent) },
	func(r *rand.Rand) workload { return fromEnd(r, "d. Two NFAs, n = 40", 40, 40, equivalent) },
	func(r *rand.Rand) workload { return fromEnd(r, "d. n = 24 against n = 25", 24, 25, 25) },
	func(r *rand.Rand) workload { return paddedCopy(r, "e. Padded copy, 100 states", 100) },
	func(r *rand.Rand) workload { return paddedCopy(r, "e. Padded copy, 200 states", 200) },
}

func fromEnd(r *rand.Rand, name string, left, right, known int) workload {
	pair := []*automata.NFA{lt.FromEnd(2, 0, left), lt.Padded(r, lt.FromEnd(2, 0, right), 2)}
	return workload{
		name:      name,
		task:      compare,
		automata:  pair,
		warmUps:   1,
		rounds:    3,
		asAnswers: true,
		known:     []int{known},
	}
}

func paddedCopy(r *rand.Rand, name string, states int) workload {
	n := lt.TabakovVardi(r, 2, states)
	pair := []*automata.NFA{n, lt.Padded(r, n, states/20)}
	return workload{
		name:      name,
		task:      compare,
		automata:  pair,
		warmUps:   1,
		rounds:    3,
		asAnswers: true,
		known:     []int{equivalent},
	}
}

// randomDFA is complete. Each state is first given a move from an earlier one, so
// all are reachable, and then they are shuffled.
func randomDFA(r *rand.Rand, states int) *automata.NFA {
	d := &automata.DFA{Symbols: 2, Accepting: make([]bool, states), Next: make([]automata.State, 2*states)}
	var free []int
	for q := range states {
		if q > 0 {
			i := r.IntN(len(free))
			d.Next[free[i]] = automata.State(q)
			last := len(free) - 1
			free[i] = free[last]
			free = free[:last]
		}
		free = append(free, 2*q, 2*q+1)
		d.Accepting[q] = r.IntN(2) == 0
	}
	for _, cell := range free {
		d.Next[cell] = automata.State(r.IntN(states))
	}
	d.Accepting[states-1] = true
	return lt.Padded(r, d.NFA(), 0)
}

// classroomDFAs pairs each key with a renamed copy. Every other copy has a move redirected.
func classroomDFAs(r *rand.Rand, pairs int) (dfas []*automata.NFA) {
	for i := range pairs {
		key := randomDFA(r, 5+r.IntN(8))
		answer := lt.Padded(r, key, 0)
		if i%2 == 1 {
			answer.Moves[r.IntN(len(answer.Moves))].To = automata.State(r.IntN(answer.States()))
		}
		dfas = append(dfas, key, answer)
	}
	return dfas
}

// classroomRegexes has a key and an answer on each line. Half of the answers are wrong.
var classroomRegexes = []string{
	"(a|b)*ab", "(b|a)*ab",
	"(a|b)*ab", "a*b*ab",
	"(a|b)*abb(a|b)*", "b*aa*b(aa*b)*b(a|b)*",
	"(a|b)*abb(a|b)*", "(a|b)*abb",
	"b*(ab*ab*)*", "(b|ab*a)*",
	"b*(ab*ab*)*", "(b*ab*ab*)*",
	"((a|b)(a|b))*", "(aa|ab|ba|bb)*",
	"((a|b)(a|b)(a|b))*", "(aaa|aab|aba|abb|baa|bab|bbb)*",
	"(a|b)*a(a|b)(a|b)", "(a|b)*(aaa|aab|aba|abb)",
	"(a|b)*a(a|b)(a|b)", "(a|b)*a(a|b)",
	"(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*", "((ab|ba)(bb|aa)*(ba|ab)|bb|aa)*",
	"(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*", "(aa|bb|abab|baba|abba|baab)*",
	"a(a|b)*a|b(a|b)*b|a|b", "a(b*a)*|b(a*b)*",
	"a(a|b)*a|b(a|b)*b|a|b", "a(a|b)*a|b(a|b)*b",
	"(a|b)*(aa|bb)(a|b)*", "(a|b)*aa(a|b)*|(a|b)*bb(a|b)*",
	"(b|ab)*|(b|ab)*a", "(b|ab)*",
}
