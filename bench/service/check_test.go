package service_test

import (
	"slices"
	"testing"

	"grader/internal/checker"
	"grader/internal/exercises"
	lt "grader/internal/languagetest"
)

// BenchmarkCheck is the part of a submission's cost that the bare job has nothing of.
func BenchmarkCheck(b *testing.B) {
	var batch exercises.Batch
	batch.ReadFile("", []byte(bank))
	lt.Must(0, batch.Validate(b.Context(), exercises.Tested, nil))
	tasks := map[string]*checker.Task{}
	for _, e := range batch.Exercises() {
		tasks[e.ID] = lt.Must(e.Task())
	}
	for _, a := range slices.Concat(regular, grammars) {
		b.Run(string(a.verdict)+"/"+a.exercise, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if report := lt.Must(tasks[a.exercise].Check(b.Context(), []byte(a.text))); report.Verdict != a.verdict {
					b.Fatalf("got %+v", report)
				}
			}
		})
	}
}
