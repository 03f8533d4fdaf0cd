package pushdown_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/theory/automata"
	"grader/internal/theory/pushdown"
)

// search tries every configuration whose stack is at most maxStack high. A
// rejection is certain only if no run was cut off.
func search(p *pushdown.PDA, w automata.Word, maxStack int) (accepted, certain bool) {
	type configuration struct {
		state automata.State
		rest  automata.Word
		stack []pushdown.StackSymbol
	}
	certain = true
	seen := map[string]bool{}
	start := configuration{p.Start, w, []pushdown.StackSymbol{p.StackStart}}
	for queue := []configuration{start}; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		key := fmt.Sprint(c)
		if seen[key] || len(c.stack) > maxStack {
			certain = certain && seen[key]
			continue
		}
		seen[key] = true
		if len(c.rest) == 0 && isAccepting(p, c.state, c.stack) {
			return true, true
		}
		for _, m := range p.Moves {
			if m.From == c.state && hasPrefix(c.rest, m.Read) && hasPrefix(c.stack, m.Pop) {
				stack := slices.Concat(m.Push, c.stack[len(m.Pop):])
				queue = append(queue, configuration{m.To, c.rest[len(m.Read):], stack})
			}
		}
	}
	return false, certain
}

func isAccepting(p *pushdown.PDA, state automata.State, stack []pushdown.StackSymbol) bool {
	if p.AcceptBy == pushdown.EmptyStack {
		return len(stack) == 0
	}
	return p.Accepting[state]
}

func hasPrefix[T comparable](s, prefix []T) bool {
	return len(prefix) <= len(s) && slices.Equal(s[:len(prefix)], prefix)
}

func TestAcceptsAgreesWithListingConfigurations(t *testing.T) {
	outcomes := map[bool]int{}
	lt.Repeat(t, 400, func(r *rand.Rand) {
		p := lt.PDA(r, 2)
		for _, w := range lt.Words(2, 3) {
			if want, certain := search(p, w, 6); certain {
				outcomes[want]++
				if lt.Accepts(t, p, w) != want {
					t.Errorf("word %v: want %t", w, want)
				}
			}
		}
	})
	if outcomes[true] < 500 || outcomes[false] < 500 {
		t.Errorf("too few certain outcomes: %v", outcomes)
	}
}

func TestGrammarKeepsTheLanguage(t *testing.T) {
	lt.Repeat(t, 600, func(r *rand.Rand) {
		p := lt.PDA(r, 2)
		lt.Agree(t, lt.Must(p.Grammar(lt.Plenty(t))), p, lt.Words(2, 4))
	})
}

func TestFromGrammarKeepsTheLanguageInBothModes(t *testing.T) {
	lt.Repeat(t, 200, func(r *rand.Rand) {
		g := lt.Grammar(r, 2)
		p := pushdown.FromGrammar(g)
		for _, p.AcceptBy = range []pushdown.AcceptBy{pushdown.FinalState, pushdown.EmptyStack} {
			lt.Agree(t, p, g, lt.Words(2, 4))
		}
	})
}

// successors lists where each move that applies leads, without repeats.
func successors(p *pushdown.PDA, w automata.Word, c pushdown.Snapshot) map[string][]int {
	next := map[string][]int{}
	for i, m := range p.Moves {
		if m.From == c.State && hasPrefix(w[c.Read:], m.Read) && hasPrefix(c.Stack, m.Pop) {
			to := fmt.Sprint(m.To, c.Read+len(m.Read), slices.Concat(m.Push, c.Stack[len(m.Pop):]))
			next[to] = append(next[to], i)
		}
	}
	return next
}

func TestRunsFollowTheMovesAndADeterministicMachineHasNoChoice(t *testing.T) {
	steps := map[bool]int{}
	lt.Repeat(t, 1500, func(r *rand.Rand) {
		p := lt.PDA(r, 2)
		deterministic := len(lt.Must(p.Conflicts(lt.Plenty(t)))) == 0
		for _, w := range lt.Words(2, 3) {
			if !lt.Accepts(t, p, w) {
				continue
			}
			run := lt.Must(p.Run(w, lt.Plenty(t)))
			last := run[len(run)-1]
			if last.Read != len(w) || !isAccepting(p, last.State, last.Stack) {
				t.Errorf("%v does not accept %v", run, w)
			}
			for i, c := range run[1:] {
				steps[deterministic]++
				next := successors(p, w, run[i])
				follows := slices.Contains(next[fmt.Sprint(c.State, c.Read, c.Stack)], c.Move)
				if !follows || deterministic && len(next) > 1 {
					t.Errorf("step %d of %v: the moves lead to %v", i, run, next)
				}
			}
		}
	})
	if steps[true] < 50 || steps[false] < 50 {
		t.Errorf("too few steps: %v", steps)
	}
}

// The machine guesses n by pushing on ε-moves, then reads aⁿ.
func TestAcceptsEndsOnEpsilonLoopsThatPush(t *testing.T) {
	counter, bottom := []pushdown.StackSymbol{1}, []pushdown.StackSymbol{0}
	for _, mode := range []pushdown.AcceptBy{pushdown.FinalState, pushdown.EmptyStack} {
		p := &pushdown.PDA{Symbols: 2, StackSymbols: 2, Accepting: []bool{false, false, true}, AcceptBy: mode}
		p.Moves = []pushdown.Move{
			{Push: counter},
			{To: 1},
			{From: 1, Read: automata.Word{0}, Pop: counter, To: 1},
			{From: 1, Pop: bottom, To: 2},
		}
		long := make(automata.Word, 300)
		if !lt.Accepts(t, p, long) || lt.Accepts(t, p, append(long, 1)) {
			t.Errorf("%s: want a³⁰⁰ and not a³⁰⁰b", mode)
		}
	}
}
