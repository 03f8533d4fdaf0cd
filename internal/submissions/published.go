package submissions

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/jobs"
	"grader/internal/postgres"
)

// published returns the grades that a change may have touched, as an LMS may be told
// them, and the times at which the withheld ones fall due.
func published(ctx context.Context, tx pgx.Tx, c change) (now Snapshot, releases []time.Time, err error) {
	now = Snapshot{Course: c.course, Student: c.student, Reason: c.reason}
	students, err := courses.StudentsAmong(ctx, tx, c.course, c.student)
	if err != nil || len(students) == 0 {
		return now, nil, err
	}
	list, err := exercises.List(ctx, tx, c.course)
	if err != nil {
		return now, nil, err
	}
	book, terms, err := tally(ctx, tx, c.course, list, students, nil)
	if err != nil {
		return now, nil, err
	}
	for _, row := range book.Rows {
		for i, e := range list {
			t, g := terms(e, row.Student.ID), row.Grades[i]
			if publishedLevel(e, t, g.forAssignment) != courses.NoFeedback {
				continue
			}
			row.Grades[i] = Grade{Attempts: g.Attempts, Withheld: true}
			hasWork := g.Score != nil || g.Attempts > 0
			if hasWork && t.DueAt != nil && !slices.ContainsFunc(releases, t.DueAt.Equal) {
				releases = append(releases, *t.DueAt)
			}
		}
	}
	book.addTotals()
	now.Gradebook = book
	if c.graded != nil {
		now.Submission, err = publishedSubmission(ctx, tx, *c.graded, list)
	}
	return now, releases, err
}

// publishedLevel differs from a student's own view in one way: an LMS may use
// exercises that are in no assignment. Work for an assignment that has since been
// deleted stays hidden.
func publishedLevel(e exercises.Summary, terms courses.Terms, forAssignment bool) courses.Feedback {
	if e.Assignment == "" && forAssignment {
		return courses.NoFeedback
	}
	return terms.FeedbackAt(time.Now())
}

// publishedSubmission returns nil for a submission that its student does not see as graded.
func publishedSubmission(ctx context.Context, tx pgx.Tx, id uuid.UUID, list []exercises.Summary) (*Submission, error) {
	sub, err := postgres.One[Submission](ctx, tx, noSuchSubmission, selectSubmissions+` WHERE s.id = $1`, id)
	if err != nil {
		return nil, err
	}
	setting, err := courses.SettingOf(ctx, tx, sub.Course, sub.Exercise, sub.UserID)
	if err != nil {
		return nil, err
	}
	e := list[slices.IndexFunc(list, func(e exercises.Summary) bool { return e.ID == sub.Exercise })]
	sub.limitTo(publishedLevel(e, setting.Terms, !sub.Practice))
	if sub.Status != Graded {
		return nil, nil //nolint:nilnil // there is nothing to tell
	}
	return &sub, nil
}

// A releaseJob compares a course at the due time that grades were withheld until.
type releaseJob struct {
	Course string    `json:"course"`
	At     time.Time `json:"at"`
}

func (releaseJob) Kind() string { return "release" }

func (releaseJob) InsertOpts() river.InsertOpts { return river.InsertOpts{Queue: jobs.Regrades} }

func (s *Service) workRelease(ctx context.Context, job *river.Job[releaseJob]) error {
	if early := time.Until(job.Args.At); early > 0 {
		return river.JobSnooze(early) // this machine's clock is behind the database's
	}
	return s.changing(ctx, change{course: job.Args.Course, reason: ByRelease}, noWrite)
}
