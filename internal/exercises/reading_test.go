package exercises_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"grader/fixtures"
	"grader/internal/checker"
	"grader/internal/exercises"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
)

func fixedExercisesOfTheBank() []exercises.Exercise {
	var bank exercises.Batch
	bank.ReadFolder(fixtures.FS, ".", "")
	return slices.DeleteFunc(bank.Exercises(), func(e exercises.Exercise) bool { return e.Generate != nil })
}

func TestReadingAloneSettlesWhetherAnAnswerIsInvalid(t *testing.T) {
	for _, e := range fixedExercisesOfTheBank() {
		task := lt.Must(e.Task())
		for _, sample := range slices.Concat(e.Answers.Right, e.Answers.Wrong) {
			for _, answer := range []string{sample, sample[:len(sample)/2], sample + " ¿(", "¿" + sample} {
				_, err := task.Read(t.Context(), []byte(answer))
				_, unreadable := errors.AsType[finding.Finding](err)
				verdict := lt.Must(task.Screen(t.Context(), []byte(answer))).Verdict
				if unreadable != (verdict == checker.Invalid) || err != nil && !unreadable {
					t.Errorf("%s: %q is %s, but reading it gave %v", e.ID, answer, verdict, err)
				}
			}
		}
	}
}

func TestAnUndefinedExponentIsInvalidWhetherOrNotTheWordWins(t *testing.T) {
	task := lt.Must(read(t, `{id: e, kind: pumping, alphabet: [a, b], language: "{a^n b^n | n ≥ 0}"}`).Exercises()[0].Task())
	// The last factor is empty until its exponent turns negative, well after the first rounds.
	const trap = " (a^0)^(p^6-2^p)"
	wins := lt.Must(task.Check(t.Context(), []byte("a^p b^p"+trap))).Verdict
	loses := lt.Must(task.Check(t.Context(), []byte("a^p b"+trap))).Verdict
	if wins != checker.Invalid || loses != checker.Invalid {
		t.Errorf("a word that wins is %s, and one that loses is %s", wins, loses)
	}
}

func TestAFingerprintIgnoresWordingAndTellsTheBankApart(t *testing.T) {
	owners := map[checker.Fingerprint][]string{}
	for _, e := range fixedExercisesOfTheBank() {
		fingerprint := lt.Must(lt.Must(e.Task()).Fingerprint(t.Context()))
		owners[fingerprint] = append(owners[fingerprint], e.ID)
	}
	var shared []string
	for _, ids := range owners {
		if len(ids) > 1 {
			shared = append(shared, strings.Join(ids, " "))
		}
	}
	// Each of these pairs asks for one language, up to the names of its symbols.
	want := []string{
		"at-least-one-b minimise", "balanced-brackets greibach-normal-form", "contains-001 contains-aab",
		"ends-in-1 closure-star", "ends-in-aba determinise", "more-as-than-bs clean-a-grammar",
	}
	if slices.Sort(shared); !slices.Equal(shared, want) {
		t.Errorf("these share a fingerprint: %q", shared)
	}
	for copied, of := range map[string]string{
		`{id: x, kind: regex, alphabet: [b, a], reference: "(b*a)+"}`:                        "ends-in-0",
		`{id: x, kind: nfa, alphabet: [a, b], reference: "(a|b)*ab", max_states: 3}`:         "ends-in-ab",
		`{id: x, kind: grammar, alphabet: [a, b], reference: "T -> aTb | ab | ε"}`:           "anbn",
		`{id: x, kind: pumping, alphabet: [0, 1], language: "{0^i 1^j | i = j}", points: 2}`: "pump-anbn",
	} {
		fingerprint := lt.Must(lt.Must(read(t, copied).Exercises()[0].Task()).Fingerprint(t.Context()))
		if !slices.Contains(owners[fingerprint], of) {
			t.Errorf("%s is taken for %v, and not for %s", copied, owners[fingerprint], of)
		}
	}
}
