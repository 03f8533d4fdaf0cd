package language_test

import (
	"math/rand/v2"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/theory/language"
)

func TestEachConversionKeepsTheLanguage(t *testing.T) {
	words := lt.Words(2, 4)
	regular := 0
	lt.Repeat(t, 200, func(r *rand.Rand) {
		l := lt.Language(r)
		g := lt.Must(l.AsGrammar(lt.Plenty(t)))
		lt.Agree(t, l, g, words)
		lt.Agree(t, l, language.TopDownParser(l.Alphabet, g), words)
		if nfa, ok := l.AsNFA(); ok {
			regular++
			lt.Agree(t, l, nfa, words)
		}
	})
	if regular == 0 {
		t.Error("no language was shown to be regular")
	}
}

func TestAcceptingAnotherWayLeavesTheOriginalAlone(t *testing.T) {
	original := language.Pushdown{PDA: lt.PDA(rand.New(rand.NewPCG(1, 1)), 2)}
	by := original.AcceptBy
	if changed := original.AcceptingBy(by.Other()); changed.AcceptBy == by || original.AcceptBy != by {
		t.Errorf("the copy accepts by %s, and the original by %s", changed.AcceptBy, original.AcceptBy)
	}
}
