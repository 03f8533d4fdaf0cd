// Package gradebook works out grades, exports them, and keeps their copies in other
// systems up to date.
//
// Grades are not stored. They follow from the submissions, the rulings of staff and
// today's terms, so this package only reads those. Whoever writes something that can
// alter a grade does so through [Service.Apply].
package gradebook

import (
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"

	"grader/internal/platform/jobs"
)

// A Service is safe for concurrent use.
type Service struct {
	pool         *pgxpool.Pool
	jobs         *jobs.Runner
	log          *slog.Logger
	destinations []Destination
}

// New returns the service, and gives the runner its jobs.
func New(pool *pgxpool.Pool, log *slog.Logger, runner *jobs.Runner) *Service {
	s := &Service{pool: pool, jobs: runner, log: log}
	jobs.Handle(runner, s.workRelease)
	jobs.Handle(runner, s.workSync)
	jobs.Handle(runner, s.workSyncAll)
	runner.Every(time.Hour, syncAllJob{})
	return s
}
