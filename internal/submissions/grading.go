package submissions

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/accounts"
	"grader/internal/checker"
	"grader/internal/jobs"
	"grader/internal/metrics"
	"grader/internal/postgres"
	"grader/internal/ratelimit"
)

type gradeJob struct {
	Submission uuid.UUID `json:"submission"`
}

func (gradeJob) Kind() string { return "grade" }

// The retries span about six minutes, which outlasts a restart of Postgres.
func (gradeJob) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: jobs.Grading, MaxAttempts: 5}
}

// A grading is the checker's result for one answer.
type grading struct {
	report      *checker.Report
	languageKey string
}

// workGrade may run more than once for a submission. Only a pending one is
// written to, so the first result stands.
func (s *Service) workGrade(ctx context.Context, job *river.Job[gradeJob]) error {
	c := change{reason: ByGrading, submission: job.Args.Submission}
	var answer []byte
	var current revision
	var followed bool
	err := s.pool.QueryRow(ctx, `
		SELECT s.course_id, s.exercise_id, s.user_id, s.answer, r.revision, r.created_at, `+s.anyFollows("s.course_id")+`
		FROM submissions s JOIN exercises e ON (e.course_id, e.id) = (s.course_id, s.exercise_id)
		JOIN exercise_revisions r ON (r.course_id, r.exercise_id, r.revision) = (e.course_id, e.id, e.revision)
		WHERE s.id = $1 AND s.status = 'pending'`,
		c.submission).Scan(&c.course, &c.exercise, &c.student, &answer, &current.number, &current.createdAt, &followed)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil
	} else if err != nil {
		return err
	}
	current.course, current.exercise = c.course, c.exercise
	exercise, err := s.compile(ctx, current)
	if err != nil {
		return err
	}
	grade := s.grade
	if job.Queue == jobs.Grading {
		grade = s.gradeQuickly
	}
	g, err := grade(ctx, exercise, answer)
	switch {
	case err == nil:
		return s.finish(ctx, c, followed, current.number, Graded, g)
	case errors.Is(err, errSlow):
		return s.postpone(ctx, c.submission, job.ID)
	case ctx.Err() != nil && job.Attempt < job.MaxAttempts:
		// The checker is deterministic, so only an interruption is worth a retry.
		return err
	}
	s.log.ErrorContext(ctx, "an answer could not be graded", "submission", c.submission, "error", err)
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	return s.finish(ctx, c, false, current.number, Failed, grading{})
}

// finish ends a submission's wait and wakes its clients. It announces the grade if
// the course is followed, and else takes a single statement.
func (s *Service) finish(ctx context.Context, c change, followed bool, revision int, status Status, g grading) (err error) {
	finished := false
	store := func(db postgres.DB) error {
		tag, err := db.Exec(ctx, `
			WITH finished AS (
				UPDATE submissions SET (status, report, language_key, revision, checker_version, graded_at) = ($2, $3, nullif($4, ''), $5, $6, now())
				WHERE id = $1 AND status = 'pending' RETURNING id)
			SELECT pg_notify($7, id::text) FROM finished`, c.submission, status, g.report, g.languageKey, revision, checker.Version, gradedChannel)
		finished = tag.RowsAffected() > 0
		return err
	}
	if followed {
		err = s.changing(ctx, c, func(tx pgx.Tx) (bool, error) {
			err := store(tx)
			return finished, err
		})
	} else {
		err = store(s.pool)
	}
	if err == nil && finished {
		outcome := string(status)
		if g.report != nil {
			outcome = string(g.report.Verdict)
		}
		metrics.Verdicts.WithLabelValues(outcome).Inc()
	}
	return err
}

func (s *Service) grade(ctx context.Context, exercise compiled, answer []byte) (g grading, err error) {
	if exercise.err != nil {
		return g, exercise.err
	}
	began := time.Now()
	err = contained(func() error {
		report, err := s.check(exercise.task, ctx, answer)
		if g.report = &report; err == nil && report.Verdict == checker.Incorrect {
			g.languageKey, err = exercise.task.LanguageKey(ctx, answer)
		}
		return err
	})
	if err == nil {
		metrics.Grading.WithLabelValues(string(exercise.kind)).Observe(time.Since(began).Seconds())
	}
	return g, err
}

// contained turns a panic into an error, which reaches staff like any other fault.
func contained(work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	return work()
}

type sweepJob struct{}

func (sweepJob) Kind() string { return "sweep" }

func (sweepJob) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: jobs.Grading, MaxAttempts: 1}
}

// workSweep fails the submissions whose jobs River has given up on, as it does if
// every attempt kills its worker. It also clears what has expired.
func (s *Service) workSweep(ctx context.Context, _ *river.Job[sweepJob]) error {
	tag, err := s.pool.Exec(ctx, `
		WITH abandoned AS (
			UPDATE submissions s SET status = 'failed', graded_at = now()
			WHERE status = 'pending' AND NOT EXISTS (SELECT FROM river_job j WHERE j.id = s.job_id AND j.finalized_at IS NULL)
			RETURNING id)
		SELECT pg_notify($1, id::text) FROM abandoned`, gradedChannel)
	metrics.Verdicts.WithLabelValues(string(Failed)).Add(float64(tag.RowsAffected()))
	return errors.Join(err, accounts.Sweep(ctx, s.pool), ratelimit.Sweep(ctx, s.pool))
}
