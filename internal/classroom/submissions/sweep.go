package submissions

import (
	"context"
	"errors"

	"github.com/riverqueue/river"

	"grader/internal/classroom/accounts"
	"grader/internal/platform/jobs"
	"grader/internal/platform/metrics"
	"grader/internal/platform/ratelimit"
)

type sweepJob struct{}

func (sweepJob) Kind() string { return "sweep" }

func (sweepJob) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: jobs.Grading, MaxAttempts: 1}
}

// workSweep fails the submissions whose jobs River has given up on, as it does if
// every attempt kills its worker. It also clears expired credentials and rate limits.
func (s *Service) workSweep(ctx context.Context, _ *river.Job[sweepJob]) error {
	tag, err := s.pool.Exec(ctx, `
		WITH abandoned AS (
			UPDATE submissions s SET status = 'failed', graded_at = now()
			WHERE status = 'pending'
				AND NOT EXISTS (SELECT FROM river_job j WHERE j.id = s.job_id AND j.finalized_at IS NULL)
			RETURNING id)
		SELECT pg_notify($1, id::text) FROM abandoned`, gradedChannel)
	metrics.Verdicts.WithLabelValues(string(Failed)).Add(float64(tag.RowsAffected()))
	return errors.Join(err, accounts.Sweep(ctx, s.pool), ratelimit.Sweep(ctx, s.pool))
}
