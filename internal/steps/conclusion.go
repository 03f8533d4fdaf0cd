package steps

import (
	"regexp"

	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// Students often end a run or a CYK table by saying whether the word is accepted. That
// is not asked for and earns nothing, but an answer that gets it wrong is not correct.

var (
	conclusion = regexp.MustCompile(`(?i)[∈∉]|\b(?:accept|reject|respins|yes\b|no\b|in the language)`)
	affirmed   = regexp.MustCompile(`(?i)^[\s,.;:]*(?:(?:so|hence|thus|answer:?|the word is|it is) +)*(?:(accepted|accept|yes)|rejected|reject|not accepted|no)[.!]?$`)
)

// markConclusion judges only a plain yes or no. It needs a right answer so far, since
// the conclusion may else follow from a slip.
func markConclusion(said notation.Text, accepted bool, m *Marking) {
	if claim := said.Match(affirmed); claim != nil && len(m.Faults) == 0 && claim[1].Blank() == accepted {
		m.wrong(said.TrimAny(" ,.;:").At(), finding.TheConclusion, finding.OtherAnswerHolds)
	}
}

// lastLine needs an entry that is not blank.
func lastLine(entry worksheet.Entry) notation.Text { return entry.Lines[len(entry.Lines)-1] }
