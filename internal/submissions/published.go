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

// Published returns a student's grades as an LMS may be told them, for the
// exercises that are wanted. It has no row if the user is not a student.
func (s *Service) Published(ctx context.Context, course string, student uuid.UUID, wanted func(exercises.Summary) bool) (Gradebook, error) {
	book, _, err := published(ctx, s.pool, course, &student, wanted)
	return book, err
}

// published also returns the times at which the withheld grades fall due.
func published(ctx context.Context, db postgres.DB, course string, student *uuid.UUID, wanted func(exercises.Summary) bool) (_ Gradebook, releases []time.Time, err error) {
	list, err := exercises.List(ctx, db, course)
	if err != nil {
		return Gradebook{}, nil, err
	}
	students, err := courses.StudentsAmong(ctx, db, course, student)
	if err != nil || len(students) == 0 {
		return Gradebook{}, nil, err
	}
	list = slices.DeleteFunc(list, func(e exercises.Summary) bool { return !wanted(e) })
	book, terms, err := tally(ctx, db, course, list, students, nil)
	if err != nil {
		return book, nil, err
	}
	for _, row := range book.Rows {
		for i, e := range list {
			t, g := terms(e, row.Student.ID), row.Grades[i]
			if publishedLevel(e, t, g.forAssignment) != courses.NoFeedback {
				continue
			}
			row.Grades[i] = Grade{Attempts: g.Attempts, Withheld: true}
			if g.Score != nil && t.DueAt != nil && !slices.ContainsFunc(releases, t.DueAt.Equal) {
				releases = append(releases, *t.DueAt)
			}
		}
	}
	book.addTotals()
	return book, releases, nil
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

func publishedSubmission(ctx context.Context, tx pgx.Tx, id uuid.UUID, a Announcement) (*Submission, error) {
	sub, err := postgres.One[Submission](ctx, tx, noSuchSubmission, selectSubmissions+` WHERE s.id = $1`, id)
	if err != nil {
		return nil, err
	}
	setting, err := courses.SettingOf(ctx, tx, sub.Course, sub.Exercise, sub.UserID)
	sub.limitTo(publishedLevel(a.Exercise, setting.Terms, !sub.Practice))
	return &sub, err
}

// A releaseJob announces the grades that were withheld until a due time.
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
	return s.changing(ctx, change{course: job.Args.Course, reason: ByRelease}, func(pgx.Tx) (bool, error) { return true, nil })
}
