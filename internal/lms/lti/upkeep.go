package lti

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/jobs"
	"grader/internal/postgres"
)

type upkeepJob struct{}

// workUpkeep clears what has expired, and reads daily the columns and rosters of the contexts in use.
func (s *Service) workUpkeep(ctx context.Context, _ *river.Job[upkeepJob]) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		_, err := tx.Exec(ctx, `DELETE FROM lti_tickets WHERE expires_at < now(); DELETE FROM lti_launches WHERE expires_at < now();
			DELETE FROM lti_keys WHERE retired_at < now() - interval '7 days'`)
		if err != nil {
			return err
		}
		if err := s.queueDailyReconciliations(ctx, tx); err != nil {
			return err
		}
		due, err := postgres.All[rosterJob](ctx, tx, `SELECT id FROM lti_contexts
			WHERE course_id IS NOT NULL AND members_url <> '' AND launched_at > now() - interval '14 days' AND coalesce(synced_at < now() - interval '1 day', true)`)
		if err == nil && len(due) > 0 {
			_, err = jobs.InsertAll(ctx, s.jobs, tx, due)
		}
		return err
	})
}
