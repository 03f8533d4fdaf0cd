package lti

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/platform/jobs"
	"grader/internal/platform/postgres"
)

// An upkeepJob runs every hour.
type upkeepJob struct{}

func (upkeepJob) Kind() string { return "lti-upkeep" }

func (upkeepJob) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: jobs.LTI, MaxAttempts: 1}
}

// AddUpkeep has a task run every hour. Call it before any job runs.
func (s *Service) AddUpkeep(task func(context.Context, pgx.Tx) error) {
	s.upkeepTasks = append(s.upkeepTasks, task)
}

func (s *Service) workUpkeep(ctx context.Context, _ *river.Job[upkeepJob]) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		for _, task := range s.upkeepTasks {
			if err := task(ctx, tx); err != nil {
				return err
			}
		}
		return nil
	})
}

func deleteExpired(ctx context.Context, tx pgx.Tx) error {
	_, err := tx.Exec(ctx, `
		DELETE FROM lti_tickets WHERE expires_at < now();
		DELETE FROM lti_launches WHERE expires_at < now();
		DELETE FROM lti_keys WHERE retired_at < now() - interval '7 days'`)
	return err
}

// queueDailyRosters has the roster of each context that is in use read once a day.
func (s *Service) queueDailyRosters(ctx context.Context, tx pgx.Tx) error {
	due, err := postgres.All[rosterJob](ctx, tx, `
		SELECT id FROM lti_contexts
		WHERE course_id IS NOT NULL AND members_url <> ''
			AND launched_at > now() - interval '14 days'
			AND coalesce(synced_at < now() - interval '1 day', true)`)
	if err == nil && len(due) > 0 {
		_, err = jobs.InsertAll(ctx, s.jobs, tx, due)
	}
	return err
}
