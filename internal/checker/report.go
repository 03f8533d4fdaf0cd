package checker

import "grader/internal/finding"

// A Verdict is the outcome of a check.
type Verdict string

// The verdicts. Only the first two say anything about the student's work.
const (
	Correct   Verdict = "correct"
	Incorrect Verdict = "incorrect"
	Invalid   Verdict = "invalid"
	Undecided Verdict = "undecided"
)

// Certainty is the weakest of the checks that a verdict rests on.
type Certainty string

// The certainties.
const (
	Proved  Certainty = "proved"
	Bounded Certainty = "bounded"
)

// Should is what the answer ought to do with a counterexample.
type Should string

// The two directions of a counterexample.
const (
	Accept Should = "accept"
	Reject Should = "reject"
)

// A Counterexample is a word on which the answer is wrong.
type Counterexample struct {
	Word   string `json:"word" doc:"The empty word is \"\". Symbols are joined by spaces if any is longer than a character."`
	Should Should `json:"should" enum:"accept,reject"`
}

// A Report is a public format, and is stored: add fields, and change none.
type Report struct {
	Verdict         Verdict           `json:"verdict" enum:"correct,incorrect,invalid,undecided"`
	Score           float64           `json:"score" minimum:"0" maximum:"1"`
	Certainty       Certainty         `json:"certainty,omitempty" enum:"proved,bounded"`
	CheckedTo       int               `json:"checked_to,omitempty" doc:"With bounded: all words up to this length agree."`
	Counterexamples []Counterexample  `json:"counterexamples" nullable:"false" doc:"The shortest first, then one in the other direction if it was found."`
	Findings        []finding.Finding `json:"findings" nullable:"false"`
}

func newReport(verdict Verdict, findings ...finding.Finding) Report {
	return Report{Verdict: verdict, Counterexamples: []Counterexample{}, Findings: append([]finding.Finding{}, findings...)}
}
