package submissions

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"grader/internal/checker"
	"grader/internal/classroom/courses"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
)

func TestEachLevelKeepsItsShareOfContextFreeEvidence(t *testing.T) {
	unproved := checker.Report{
		Verdict: checker.Undecided, Certainty: checker.Bounded, CheckedTo: 20, FingerprintTo: 64, UnambiguousTo: 20,
		Proof: "induction", Findings: []finding.Finding{finding.LeftForStaff()},
	}
	wrong := checker.Report{
		Verdict:         checker.Incorrect,
		Ambiguity:       &checker.Ambiguity{Word: "a"},
		Findings:        []finding.Finding{finding.TwoTrees("a", "", "")},
		Counterexamples: []checker.Counterexample{{Word: "b", Should: checker.Reject, Derivation: []string{"S", "b"}}},
	}
	reach := []string{"undecided", "unproved", "checked_to", "fingerprint_to", "unambiguous_to", "proof"}
	evidence := []string{"ambiguity", "ambiguous", "derivation"}
	all := slices.Concat(reach, evidence)
	for level, want := range map[courses.Feedback][]string{
		courses.FullFeedback:           all,
		courses.CounterexampleFeedback: all,
		courses.VerdictFeedback:        reach,
		courses.NoFeedback:             nil,
	} {
		shown := ""
		for _, report := range []checker.Report{unproved, wrong} {
			report.Findings = slices.Clone(report.Findings)
			sub := Submission{Report: &report}
			sub.limitTo(level)
			shown += string(lt.Must(json.Marshal(sub)))
		}
		for _, name := range all {
			if strings.Contains(shown, `"`+name+`"`) != slices.Contains(want, name) {
				t.Errorf("%s, %s: %s", level, name, shown)
			}
		}
	}
}
