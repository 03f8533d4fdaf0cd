package steps_test

import (
	"strings"
	"testing"

	"grader/internal/checker"
	"grader/internal/checker/kinds"
	"grader/internal/checker/steps"
	"grader/internal/checker/steps/steptest"
)

// generated returns an instance for each ask of each step kind in the registry.
func generated(f *testing.F) (instances []steptest.Instance) {
	for _, entry := range kinds.All {
		kind, ok := entry.(steps.Kind)
		if !ok || kind.Generator == nil {
			continue
		}
		file := "kind: " + string(kind.Name) + "\ngenerate: {difficulty: medium}\n"
		if kind.Describe().Reads(checker.OperationField) {
			file += "operation: difference\n"
		}
		if len(kind.Asks) == 0 {
			instances = append(instances, steptest.Pose(f, file))
		}
		for _, ask := range kind.Asks {
			instances = append(instances, steptest.Pose(f, file+"ask: "+ask))
		}
	}
	return instances
}

func FuzzAnswers(f *testing.F) {
	instances := generated(f)
	for i, s := range instances {
		f.Add(uint8(i), s.Solution())
		f.Add(uint8(i), strings.NewReplacer("| ", "", "|", "", ", ", ",").Replace(s.Solution()))
		f.Add(uint8(i), "start: A\nA = {q0}\nδ(A, a) = q₀₁\nA b A\nE(q0) = ∅\n(q0, q1)")
	}
	f.Fuzz(func(t *testing.T, which uint8, answer string) {
		report, err := instances[int(which)%len(instances)].Task.Screen(t.Context(), []byte(answer))
		inRange := report.Score >= 0 && report.Score <= 1
		if err != nil || !inRange || (report.Score == 1) != (report.Verdict == checker.Correct) {
			t.Errorf("%+v, %v", report, err)
		}
		if report.Verdict != checker.Correct && len(report.Findings) == 0 {
			t.Errorf("no finding explains %+v", report)
		}
	})
}
