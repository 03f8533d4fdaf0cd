package submissions

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/riverqueue/river"

	"grader/internal/accounts"
	"grader/internal/checker"
	"grader/internal/exercises"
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

// A pending submission is graded by its exercise's current revision.
type pending struct {
	id, student uuid.UUID
	answer      []byte
	revision    revision
	posed       *exercises.Posed // nil unless it answers an instance
	// followed is set if a destination must be told of the grade.
	followed bool
	// needsReading is set if its feedback is limited, and its reading is not stored yet.
	needsReading bool
}

// load returns nil if the submission is not pending.
func (s *Service) load(ctx context.Context, id uuid.UUID) (p *pending, err error) {
	err = postgres.Send(ctx, s.reads, func(batch *pgx.Batch) {
		postgres.IfAny(batch.Queue(`
			SELECT s.user_id, s.answer, s.course_id, s.exercise_id, r.revision, r.created_at, `+posedOf+`, `+s.anyFollows("s.course_id")+`,
				s.limited_feedback AND s.reading IS NULL
			FROM submissions s JOIN exercises e ON (e.course_id, e.id) = (s.course_id, s.exercise_id)
			JOIN exercise_revisions r ON (r.course_id, r.exercise_id, r.revision) = (e.course_id, e.id, e.revision)
			WHERE s.id = $1 AND s.status = 'pending'`, id), func(row pgx.CollectableRow) error {
			p = &pending{id: id}
			return row.Scan(&p.student, &p.answer, &p.revision.course, &p.revision.exercise, &p.revision.number, &p.revision.createdAt, &p.posed, &p.followed,
				&p.needsReading)
		})
	})
	return p, err
}

// workGrade may run more than once for a submission. Only a pending one is
// written to, so the first result stands.
func (s *Service) workGrade(ctx context.Context, job *river.Job[gradeJob]) error {
	p, err := s.load(ctx, job.Args.Submission)
	if err != nil || p == nil {
		return err
	}
	exercise, err := s.compileFor(ctx, p.revision, p.posed)
	if err != nil {
		return err
	}
	var g grading
	lane, isTry := s.lanes[job.Queue]
	if p.needsReading && (!isTry || len(p.answer) <= quickBytes) {
		if err := s.storeReading(ctx, p.id, exercise, p.answer); err != nil {
			return err
		}
	}
	if isTry {
		g, err = s.gradeQuickly(ctx, lane, exercise, p.answer)
	} else {
		g, err = s.grade(ctx, exercise, p.answer)
	}
	switch {
	case err == nil:
		return s.finish(ctx, p, Graded, g)
	case errors.Is(err, errSlow):
		return s.postpone(ctx, lane, p.id, job.ID)
	case ctx.Err() != nil && job.Attempt < job.MaxAttempts:
		// The checker is deterministic, so only an interruption is worth a retry.
		return err
	}
	s.log.ErrorContext(ctx, "an answer could not be graded", "submission", p.id, "error", err)
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	return s.finish(ctx, p, Failed, grading{})
}

// finish ends a submission's wait, wakes its clients and announces its grade. With
// nobody to tell it can share a commit, which matters since those that notify take turns.
func (s *Service) finish(ctx context.Context, p *pending, status Status, g grading) (err error) {
	finished := false
	store := func(batch *pgx.Batch) {
		batch.Queue(`
			WITH finished AS (
				UPDATE submissions SET (status, report, language_key, revision, checker_version, graded_at) = ($2, $3, nullif($4, ''), $5, $6, now())
				WHERE id = $1 AND status = 'pending' RETURNING id)
			SELECT pg_notify($7, id::text) FROM finished`, p.id, status, g.report, g.languageKey, p.revision.number, checker.Version, gradedChannel).
			Exec(func(tag pgconn.CommandTag) error {
				finished = tag.RowsAffected() > 0
				return nil
			})
	}
	if p.followed {
		c := change{course: p.revision.course, student: &p.student, reason: BySync, graded: &p.id}
		err = s.changing(ctx, c, func(tx pgx.Tx) (bool, error) {
			err := postgres.Send(ctx, tx, store)
			return finished, err
		})
	} else {
		err = postgres.Send(ctx, s.writes, store)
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
