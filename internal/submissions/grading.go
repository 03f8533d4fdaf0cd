package submissions

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/riverqueue/river"

	"grader/internal/accounts"
	"grader/internal/checker"
	"grader/internal/exercises"
	"grader/internal/jobs"
	"grader/internal/metrics"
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
	err := s.pool.QueryRow(ctx, `SELECT course_id, exercise_id, user_id, answer FROM submissions WHERE id = $1 AND status = 'pending'`,
		c.submission).Scan(&c.course, &c.exercise, &c.student, &answer)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil
	} else if err != nil {
		return err
	}
	exercise, err := exercises.Get(ctx, s.pool, c.course, c.exercise)
	if err != nil {
		return err
	}
	g, err := s.grade(ctx, exercise.Exercise, answer)
	if err == nil {
		return s.finish(ctx, c, exercise.Revision, Graded, g)
	}
	// The checker is deterministic, so only an interruption is worth a retry.
	if ctx.Err() != nil && job.Attempt < job.MaxAttempts {
		return err
	}
	s.log.ErrorContext(ctx, "an answer could not be graded", "submission", c.submission, "error", err)
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	return s.finish(ctx, c, exercise.Revision, Failed, grading{})
}

// finish ends a submission's wait, wakes its clients and announces its grade.
func (s *Service) finish(ctx context.Context, c change, revision int, status Status, g grading) error {
	finished := false
	err := s.changing(ctx, c, func(tx pgx.Tx) (bool, error) {
		tag, err := tx.Exec(ctx, `
			WITH finished AS (
				UPDATE submissions SET (status, report, language_key, revision, checker_version, graded_at) = ($2, $3, nullif($4, ''), $5, $6, now())
				WHERE id = $1 AND status = 'pending' RETURNING id)
			SELECT pg_notify($7, id::text) FROM finished`, c.submission, status, g.report, g.languageKey, revision, checker.Version, gradedChannel)
		finished = tag.RowsAffected() > 0
		return finished && status == Graded, err
	})
	if err == nil && finished {
		outcome := string(status)
		if g.report != nil {
			outcome = string(g.report.Verdict)
		}
		metrics.Verdicts.WithLabelValues(outcome).Inc()
	}
	return err
}

// grade turns a panic into an error, which reaches staff like any other fault.
func (s *Service) grade(ctx context.Context, exercise exercises.Exercise, answer []byte) (g grading, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	defer prometheus.NewTimer(metrics.Grading.WithLabelValues(string(exercise.Kind))).ObserveDuration()
	task, err := exercise.Task()
	if err != nil {
		return g, err
	}
	report, err := s.check(task, ctx, answer)
	if g.report = &report; err == nil && report.Verdict == checker.Incorrect {
		g.languageKey, err = task.LanguageKey(ctx, answer)
	}
	return g, err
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
