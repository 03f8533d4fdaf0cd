package grammar_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

const maxLength = 5

var (
	words    = lt.Words(2, maxLength)
	alphabet = automata.NewAlphabet("a", "b")
)

// generate applies the rules to sets of short words until nothing is new.
func generate(g *grammar.Grammar) map[string]bool {
	derived := make([]map[string]bool, len(g.Names))
	for v := range derived {
		derived[v] = map[string]bool{}
	}
	for grew := true; grew; {
		grew = false
		for _, r := range g.Rules {
			prefixes := map[string]bool{"": true}
			for _, s := range r.Body {
				if s.IsVariable() {
					prefixes = concatenate(prefixes, derived[s.Variable()])
				} else {
					prefixes = concatenate(prefixes, map[string]bool{alphabet.Name(s.Terminal()): true})
				}
			}
			for w := range prefixes {
				grew = grew || !derived[r.Head][w]
				derived[r.Head][w] = true
			}
		}
	}
	return derived[g.Start]
}

func concatenate(left, right map[string]bool) map[string]bool {
	joined := map[string]bool{}
	for u := range left {
		for v := range right {
			if len(u)+len(v) <= maxLength {
				joined[u+v] = true
			}
		}
	}
	return joined
}

func TestAcceptsWhatTheRulesGenerate(t *testing.T) {
	lt.Repeat(t, 400, func(r *rand.Rand) {
		g := lt.Grammar(r, 2)
		generated := generate(g)
		for _, w := range words {
			if want := generated[alphabet.Format(w)]; lt.Accepts(t, g, w) != want {
				t.Errorf("word %v: want %t", w, want)
			}
		}
	})
}

func TestCNFKeepsTheLanguageAndHasTheForm(t *testing.T) {
	lt.Repeat(t, 400, func(r *rand.Rand) {
		g := lt.Grammar(r, 2)
		cnf := lt.Must(g.CNF(lt.Plenty(t)))
		lt.Agree(t, cnf, g, words)
		if violations := cnf.Violations(grammar.Chomsky); len(violations) > 0 {
			t.Errorf("not in CNF: %v", violations)
		}
	})
}

func TestRegularGrammarsAndAutomata(t *testing.T) {
	lt.Repeat(t, 300, func(r *rand.Rand) {
		n := lt.NFA(r, 2, 5)
		g := grammar.FromNFA(n)
		lt.Agree(t, g, n, words)
		for _, want := range []*automata.NFA{n, n.Reverse()} {
			back, regular := g.NFA()
			if !regular {
				t.Fatal("a one-sided grammar was refused")
			}
			lt.Agree(t, back, want, words)
			for _, rule := range g.Rules {
				slices.Reverse(rule.Body)
			}
		}
	})
}

func TestNFAIsRightWheneverThereIsOne(t *testing.T) {
	lt.Repeat(t, 600, func(r *rand.Rand) {
		g := lt.Grammar(r, 2)
		if n, regular := g.NFA(); regular {
			lt.Agree(t, n, g, words)
		}
	})
}

func TestCompareSlicesFindsTheLeastWitnesses(t *testing.T) {
	lt.Repeat(t, 600, func(r *rand.Rand) {
		left := lt.Grammar(r, 2)
		right := lt.Grammar(r, 2)
		skip := r.IntN(2)
		if r.IntN(3) > 0 {
			right = &grammar.Grammar{Terminals: 2, Names: left.Names, Rules: left.Rules[1:]}
		}
		search := grammar.Search{IgnoreEmptyWord: skip == 1, MaxLength: maxLength, ExtraSteps: budget.Unlimited}
		got := lt.Must(grammar.CompareSlices(left, right, search, lt.Plenty(t)))
		want := lt.Witnesses(t, left, right, words[skip:])
		agreeTo := maxLength
		if len(want) > 0 {
			agreeTo = len(want[0].Word) - 1
		}
		if got.AgreeTo != agreeTo || !slices.EqualFunc(got.Witnesses, want, lt.SameWitness) {
			t.Errorf("got %v, want %v and agreement to %d", got, want, agreeTo)
		}
	})
}

// rules reads bodies for S, with S and T as the variables.
func rules(bodies ...string) *grammar.Grammar {
	g := &grammar.Grammar{Terminals: 2, Names: []string{"S", "T"}}
	symbols := map[rune]grammar.Symbol{
		'a': 0, 'b': 1,
		'S': grammar.Variable(0).Symbol(), 'T': grammar.Variable(1).Symbol(),
	}
	for _, text := range bodies {
		var body []grammar.Symbol
		for _, c := range text {
			body = append(body, symbols[c])
		}
		g.AddRule(0, body...)
	}
	return g
}

// Wherever the budget ends, half-built sets must not be taken for a difference
// or for agreement.
func TestASpentBudgetOnlyShortensTheComparison(t *testing.T) {
	palindromes := rules("aSa", "bSb", "")
	extra := rules("aSa", "bSb", "", "abababababab")
	search := grammar.Search{MaxLength: 64, Thorough: 64, ExtraSteps: budget.Unlimited}
	cut, found := false, false
	for steps := int64(4000); steps < 20_000; steps += 37 {
		got := lt.Must(grammar.CompareSlices(palindromes, extra, search, budget.New(t.Context(), steps)))
		if len(got.Witnesses) == 0 {
			cut = true
		} else if found = true; len(got.Witnesses) > 1 || alphabet.Format(got.Witnesses[0].Word) != "abababababab" {
			t.Fatalf("%d steps: %v", steps, got)
		}
		if got.AgreeTo > 11 {
			t.Fatalf("%d steps: agreement to %d", steps, got.AgreeTo)
		}
	}
	if !cut || !found {
		t.Errorf("cut short: %t, found: %t; want both", cut, found)
	}
}

func TestForms(t *testing.T) {
	for i, c := range []struct {
		form grammar.Form
		body []string
		want grammar.Defect
	}{
		{grammar.RightLinear, []string{"abS", "T", ""}, grammar.NoDefect},
		{grammar.RightLinear, []string{"Sa"}, grammar.VariableNotLast},
		{grammar.RightLinear, []string{"aST"}, grammar.SeveralVariables},
		{grammar.LeftLinear, []string{"Sab", "T", ""}, grammar.NoDefect},
		{grammar.LeftLinear, []string{"aS"}, grammar.VariableNotFirst},
		{grammar.RegularNormal, []string{"aT", "b", ""}, grammar.NoDefect},
		{grammar.RegularNormal, []string{"aS", ""}, grammar.EmptyBodyOfRecursiveStart},
		{grammar.RegularNormal, []string{"ab"}, grammar.TerminalAfterFirst},
		{grammar.RegularNormal, []string{"TT"}, grammar.StartsWithVariable},
		{grammar.RegularNormal, []string{"aTT"}, grammar.BodyTooLong},
		{grammar.Chomsky, []string{"TT", "a", ""}, grammar.NoDefect},
		{grammar.Chomsky, []string{"T"}, grammar.UnitRule},
		{grammar.Chomsky, []string{"aT"}, grammar.TerminalInPair},
		{grammar.Chomsky, []string{"TTT"}, grammar.BodyTooLong},
		{grammar.Greibach, []string{"aSTT", "b"}, grammar.NoDefect},
		{grammar.Greibach, []string{"aSb"}, grammar.TerminalAfterFirst},
		{grammar.NoUnitRules, []string{"", "S"}, grammar.UnitRule},
		{grammar.NoEmptyRules, []string{"", "aT"}, grammar.NoDefect},
	} {
		got := grammar.NoDefect
		if violations := rules(c.body...).Violations(c.form); len(violations) > 0 {
			got = violations[0].Defect
		}
		if got != c.want {
			t.Errorf("case %d, S → %q: defect %d, want %d", i, c.body, got, c.want)
		}
	}
}
