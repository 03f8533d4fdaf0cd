package regex_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/regex"
)

var words = lt.Words(2, 6)

func goSyntax(e *regex.Expr) string {
	var subs []string
	for _, sub := range e.Subs {
		subs = append(subs, "("+goSyntax(sub)+")")
	}
	switch e.Op {
	case regex.OpEmptySet:
		return "z"
	case regex.OpSymbol:
		return string('a' + rune(e.Symbol))
	case regex.OpUnion:
		return strings.Join(subs, "|")
	case regex.OpStar:
		return subs[0] + "*"
	case regex.OpPlus:
		return subs[0] + "+"
	default:
		return strings.Join(subs, "")
	}
}

func TestAcceptsAgreesWithTheStandardLibrary(t *testing.T) {
	alphabet := automata.NewAlphabet("a", "b")
	lt.Repeat(t, 500, func(r *rand.Rand) {
		e := lt.Regex(r, 2, 4)
		oracle := regexp.MustCompile("^(" + goSyntax(e) + ")$")
		for _, w := range words {
			if want := oracle.MatchString(alphabet.Format(w)); lt.Accepts(t, e, w) != want {
				t.Errorf("%s on %v: want %t", oracle, w, want)
			}
		}
	})
}

func TestNFAKeepsTheLanguage(t *testing.T) {
	lt.Repeat(t, 400, func(r *rand.Rand) {
		e := lt.Regex(r, 2, 4)
		lt.Agree(t, e.NFA(2), e, words)
	})
}

func TestFromNFAKeepsTheLanguage(t *testing.T) {
	lt.Repeat(t, 400, func(r *rand.Rand) {
		n := lt.NFA(r, 2, 5)
		lt.Agree(t, lt.Must(regex.FromNFA(n, lt.Plenty(t))), n, words)
	})
}

func TestFromNFASpendsTheBudgetOnACompleteGraph(t *testing.T) {
	var b automata.Builder
	for p := range automata.State(40) {
		b.Accept(b.AddState())
		for q := range automata.State(40) {
			b.AddMove(p, 0, q)
		}
	}
	if _, err := regex.FromNFA(b.NFA(1, 0), budget.New(t.Context(), 1_000_000)); !errors.Is(err, budget.ErrSpent) {
		t.Errorf("got %v", err)
	}
}
