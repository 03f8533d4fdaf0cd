package sets_test

import (
	"strings"
	"testing"

	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation/scan"
)

func read(names, text string) (string, error) {
	u := lt.Must(sets.NewUniverse(finding.States, strings.Fields(names)))
	s, err := u.Read(scan.TextAt(text, finding.Position{Line: 1, Column: 1}))
	return u.Spell(s), err
}

func TestASetIsTheSameInEverySpelling(t *testing.T) {
	for want, texts := range map[string][]string{
		"{q0, q2}": {"{q0, q2}", "[q2; q0]", "q0 q2", "q0q2", "q02", "q_{0,2}", "0, 2", "Q0 Q2", "{q0} ∪ {q2}"},
		"∅":        {"", "∅", "{}", "-", "none"},
	} {
		for _, text := range texts {
			if got, err := read("q0 q1 q2", text); got != want || err != nil {
				t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
			}
		}
	}
}

func TestNamesThatAreRunTogetherMustSplitInOneWay(t *testing.T) {
	const names = "q1 q2 q3 q12 q23"
	if got, err := read(names, "q12"); got != "{q12}" || err != nil {
		t.Errorf("a member's own name is read as %s, %v", got, err)
	}
	for _, text := range []string{"q123", "q11", "q7"} {
		if got, err := read(names, text); err == nil {
			t.Errorf("%q is read as %s", text, got)
		}
	}
}
