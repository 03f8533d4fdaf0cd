package submissions

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/checker"
	"grader/internal/courses"
	"grader/internal/finding"
	"grader/internal/postgres"
)

// cut applies the terms to submissions. Every submission that leaves this package
// goes through it, so no route can bypass a feedback level.
func (s *Service) cut(ctx context.Context, a courses.Access, list []Submission) error {
	type key struct {
		exercise string
		user     uuid.UUID
	}
	settings := map[key]courses.Setting{}
	err := postgres.Send(ctx, s.pool, func(batch *pgx.Batch) {
		for _, sub := range list {
			k := key{sub.Exercise, sub.UserID}
			if _, asked := settings[k]; !asked {
				settings[k] = courses.Setting{}
				courses.QueueSetting(batch, a.ID, k.exercise, k.user, func(set courses.Setting) { settings[k] = set })
			}
		}
	})
	if err != nil {
		return err
	}
	for i := range list {
		sub := &list[i]
		set := settings[key{sub.Exercise, sub.UserID}]
		if !sub.Practice {
			sub.LatePenalty = set.Penalty(sub.SubmittedAt)
		}
		sub.limitTo(feedbackFor(a, set.Assigned, set.Terms))
	}
	return nil
}

// feedbackFor gives a student nothing on an exercise that is hidden, so that
// deleting an exam does not release its results.
func feedbackFor(a courses.Access, assigned bool, terms courses.Terms) courses.Feedback {
	switch {
	case a.Staff():
		return courses.FullFeedback
	case !assigned && !a.Practice:
		return courses.NoFeedback
	}
	return terms.FeedbackAt(time.Now())
}

// limitTo always leaves how the answer was read, and why it could not be: neither
// depends on the key, and a student must be able to fix a misreading.
func (sub *Submission) limitTo(level courses.Feedback) {
	sub.Feedback = level
	if level == courses.NoFeedback {
		sub.StaffScore, sub.StaffComment = nil, ""
	}
	r := sub.Report
	// An undecided report with a certainty says that the answer seems right, so it
	// is cut like a verdict.
	if r == nil || r.Verdict == checker.Invalid || r.Verdict == checker.Undecided && r.Certainty == "" || level == courses.FullFeedback {
		return
	}
	// The cut report is built afresh, so a field added later is withheld by default.
	cut := checker.Report{
		Verdict: r.Verdict, Score: r.Score, Certainty: r.Certainty, Counterexamples: []checker.Counterexample{},
		Proof: r.Proof, CheckedTo: r.CheckedTo, FingerprintTo: r.FingerprintTo, UnambiguousTo: r.UnambiguousTo,
	}
	cut.Findings = slices.DeleteFunc(r.Findings, func(f finding.Finding) bool {
		if f.Code == finding.Unproved {
			return level == courses.NoFeedback
		}
		return f.Hint || level != courses.CounterexampleFeedback && f.Code != finding.ReadAs
	})
	if level == courses.CounterexampleFeedback {
		cut.Counterexamples, cut.Ambiguity = r.Counterexamples[:min(1, len(r.Counterexamples))], r.Ambiguity
	}
	if sub.Report = &cut; level == courses.NoFeedback {
		sub.Report, sub.Notes = nil, cut.Findings
	}
}
