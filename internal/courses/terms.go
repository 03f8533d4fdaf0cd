package courses

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"grader/internal/exercises"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// Counts says which attempt makes the grade.
type Counts string

// The choices.
const (
	Best Counts = "best"
	Last Counts = "last"
)

// Feedback says how much of a report a student sees.
type Feedback string

// The levels. NoFeedback becomes FullFeedback at the due time.
const (
	FullFeedback           Feedback = "full"
	CounterexampleFeedback Feedback = "counterexample"
	VerdictFeedback        Feedback = "verdict"
	NoFeedback             Feedback = "none"
)

// Terms are the rules that an exercise is answered under.
type Terms struct {
	OpensAt     *time.Time `json:"opens_at,omitempty"`
	DueAt       *time.Time `json:"due_at,omitempty"`
	LateDays    int        `json:"late_days" doc:"Answers are taken for this many days after the due time."`
	LatePenalty float64    `json:"late_penalty" doc:"Per cent of the score, for each day or part of one."`
	MaxAttempts int        `json:"max_attempts" doc:"For each exercise. 0 is no limit."`
	Counts      Counts     `json:"counts" enum:"best,last"`
	Feedback    Feedback   `json:"feedback" enum:"full,counterexample,verdict,none"`
}

// PracticeTerms apply to an exercise that is in no assignment.
var PracticeTerms = Terms{Counts: Best, Feedback: FullFeedback}

// A day of lateness is 24 hours, whatever the clocks do.
const day = 24 * time.Hour

// HasOpened reports whether students may see the exercises.
func (t Terms) HasOpened(now time.Time) bool { return t.OpensAt == nil || !now.Before(*t.OpensAt) }

// IsPastDue reports whether an answer would be late.
func (t Terms) IsPastDue(now time.Time) bool { return t.DueAt != nil && now.After(*t.DueAt) }

// ClosesAt returns when the last late answer is taken, or nil for never.
func (t Terms) ClosesAt() *time.Time {
	if t.DueAt == nil {
		return nil
	}
	return new(t.DueAt.Add(time.Duration(t.LateDays) * day))
}

// HasClosed reports whether answers are no longer taken.
func (t Terms) HasClosed(now time.Time) bool { return t.DueAt != nil && now.After(*t.ClosesAt()) }

// Penalty returns the fraction of its score that an answer loses for being late.
// It uses today's terms, so an extension also forgives the past.
func (t Terms) Penalty(submitted time.Time) float64 {
	if !t.IsPastDue(submitted) {
		return 0
	}
	return min(1, math.Ceil(float64(submitted.Sub(*t.DueAt))/float64(day))*t.LatePenalty/100)
}

// FeedbackAt returns the level that is in force.
func (t Terms) FeedbackAt(now time.Time) Feedback {
	if t.Feedback == NoFeedback && t.IsPastDue(now) {
		return FullFeedback
	}
	return t.Feedback
}

// ShowsPractice reports whether the user sees exercises that are in no assignment.
func (a Access) ShowsPractice() bool { return a.Staff() || a.Practice }

// Exercise returns an exercise and the user's terms for it. It is the one way that
// a student gets an exercise: without its key, and only once it is open.
func (a Access) Exercise(ctx context.Context, db postgres.DB, id string) (exercises.Stored, Terms, error) {
	setting, err := SettingOf(ctx, db, a.ID, id, a.User.ID)
	if err != nil || !a.Sees(setting) {
		return exercises.Stored{}, Terms{}, cmp.Or(err, exercises.ErrNotFound)
	}
	e, err := exercises.Get(ctx, db, a.ID, id)
	if !a.Staff() {
		e.Key = exercises.Key{}
	}
	return e, setting.Terms, err
}

// Exercises lists those that the user may see.
func (a Access) Exercises(ctx context.Context, db postgres.DB) ([]exercises.Summary, error) {
	all, err := exercises.List(ctx, db, a.ID)
	if err != nil {
		return nil, err
	}
	assignments, err := a.Assignments(ctx, db)
	shown := map[string]bool{"": a.ShowsPractice()}
	for _, assignment := range assignments {
		shown[assignment.ID] = true
	}
	return slices.DeleteFunc(all, func(e exercises.Summary) bool { return !shown[e.Assignment] }), err
}

// LocalLayout is how a form writes a time in the course's zone.
const LocalLayout = "2006-01-02T15:04"

// ParseTime reads a time with an offset, or else in the course's zone. An empty
// text is no time.
func (s Settings) ParseTime(text string) (*time.Time, error) {
	text = strings.Replace(strings.TrimSpace(text), " ", "T", 1)
	if text == "" {
		return nil, nil
	}
	if t, err := time.Parse(time.RFC3339, text); err == nil {
		return &t, nil
	}
	for _, layout := range []string{LocalLayout, LocalLayout + ":05"} {
		if t, err := time.ParseInLocation(layout, text, s.Location()); err == nil && t.Format(layout) == text {
			return &t, nil
		} else if err == nil {
			return nil, refusal.Invalid.Because(fmt.Sprintf("%s does not exist in %s, because the clocks change then.", text, s.TimeZone))
		}
	}
	return nil, refusal.Invalid.Because(fmt.Sprintf("%.40q is not a time. Write it as 2027-03-01T23:59.", text))
}
