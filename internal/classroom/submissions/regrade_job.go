package submissions

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/checker"
	"grader/internal/classroom/gradebook"
	"grader/internal/exercises"
	"grader/internal/platform/jobs"
	"grader/internal/platform/postgres"
)

type regradeJob struct {
	Regrade uuid.UUID `json:"regrade"`
}

func (regradeJob) Kind() string { return "regrade" }

func (regradeJob) InsertOpts() river.InsertOpts { return river.InsertOpts{Queue: jobs.Regrades} }

// A regrade yields after this long, which keeps it far within the job timeout
// and lets other courses' regrades take turns. Its progress is in its items.
const regradeTurn = 2 * time.Second

func (s *Service) workRegrade(ctx context.Context, job *river.Job[regradeJob]) error {
	id := job.Args.Regrade
	var r revision
	var state RegradeState
	err := s.pool.QueryRow(ctx, `
		SELECT course_id, exercise_id, revision, r.created_at, state
		FROM regrades JOIN exercise_revisions r USING (course_id, exercise_id, revision)
		WHERE id = $1`, id).Scan(&r.course, &r.exercise, &r.number, &r.createdAt, &state)
	if errors.Is(err, pgx.ErrNoRows) || state == Ready || state == Applied {
		return nil
	}
	if err != nil {
		return err
	}
	step := s.previewOne
	nextState := Ready
	if state == Applying {
		step = s.applySome
		nextState = Applied
	}
	end := time.Now().Add(regradeTurn)
	for time.Now().Before(end) {
		more, err := step(ctx, id, r)
		if err != nil {
			return err
		}
		if !more {
			_, err := s.pool.Exec(ctx, `UPDATE regrades SET state = $3 WHERE id = $1 AND state = $2`, id, state, nextState)
			return err
		}
	}
	return river.JobSnooze(0)
}

// previewOne checks one more answer, and keeps its new report in regrade_items.
func (s *Service) previewOne(ctx context.Context, regrade uuid.UUID, r revision) (more bool, err error) {
	var id uuid.UUID
	var answer []byte
	var posed *exercises.Posed
	err = s.pool.QueryRow(ctx, `
		SELECT id, answer, `+posedSQL+` FROM submissions s
		WHERE id = (SELECT submission_id FROM regrade_items WHERE regrade_id = $1 AND state = 'waiting' LIMIT 1)`,
		regrade).Scan(&id, &answer, &posed)
	if errors.Is(err, pgx.ErrNoRows) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	exercise, err := s.compileFor(ctx, r, posed)
	if err != nil {
		return false, err
	}
	state := "checked"
	g, err := s.grade(ctx, exercise, answer)
	if ctx.Err() != nil {
		return false, ctx.Err()
	} else if err != nil {
		s.log.ErrorContext(ctx, "an answer could not be regraded", "submission", id, "error", err)
		state = "failed"
		g = grading{}
	}
	_, err = s.pool.Exec(ctx, `
		UPDATE regrade_items SET (state, report, language_key, checker_version) = ($3, $4, nullif($5, ''), $6)
		WHERE regrade_id = $1 AND submission_id = $2`, regrade, id, state, g.report, g.groupKey, checker.Version)
	return true, err
}

// applySome puts the new reports of up to a hundred students in place. It keeps each replaced
// report, leaves staff's rulings alone, and never puts an older revision's report over a newer one's.
func (s *Service) applySome(ctx context.Context, regrade uuid.UUID, r revision) (more bool, err error) {
	change := gradebook.Change{Course: r.course, Reason: gradebook.ByRegrade}
	err = s.grades.Apply(ctx, change, func(tx pgx.Tx) (bool, error) {
		// A student's answers change together, so that no half-way grade is announced.
		ids, err := postgres.Column[uuid.UUID](ctx, tx, `
			WITH due AS (
				SELECT s.id, s.user_id FROM regrade_items i JOIN submissions s ON s.id = i.submission_id
				WHERE i.regrade_id = $1 AND i.state = 'checked')
			SELECT id FROM submissions
			WHERE id IN (SELECT id FROM due WHERE user_id IN (SELECT DISTINCT user_id FROM due LIMIT 100))
			ORDER BY id FOR NO KEY UPDATE`, regrade)
		if err != nil || len(ids) == 0 {
			return false, err
		}
		_, err = tx.Exec(ctx, `
			WITH items AS (
				UPDATE regrade_items SET state = 'applied'
				WHERE regrade_id = $1 AND submission_id = ANY($2)
				RETURNING *),
			due AS (
				SELECT i.* FROM items i JOIN submissions s ON s.id = i.submission_id
				WHERE s.status <> 'graded'
					OR s.revision < $3
					OR s.revision = $3 AND s.checker_version <> i.checker_version),
			kept AS (
				INSERT INTO former_reports (submission_id, report, revision, checker_version, graded_at)
				SELECT s.id, s.report, s.revision, s.checker_version, s.graded_at
				FROM due JOIN submissions s ON s.id = due.submission_id
				WHERE s.status = 'graded'),
			replaced AS (
				UPDATE submissions s SET (status, report, language_key, revision, checker_version, graded_at) =
					('graded', due.report, due.language_key, $3, due.checker_version, now())
				FROM due WHERE s.id = due.submission_id
				RETURNING s.id)
			SELECT pg_notify($4, id::text) FROM replaced`, regrade, ids, r.number, gradedChannel)
		more = true
		return true, err
	})
	return more, err
}
