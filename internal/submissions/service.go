// Package submissions accepts answers, grades them in River jobs, and turns the
// reports into grades: the gradebook, overrides, groups of mistakes and regrades.
package submissions

import (
	"context"
	"log/slog"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/jackc/pgx/v5/pgxpool"

	"grader/internal/checker"
	"grader/internal/jobs"
	"grader/internal/postgres"
)

// A Service is safe for concurrent use.
type Service struct {
	pool         *pgxpool.Pool
	jobs         *jobs.Runner
	log          *slog.Logger
	waiters      waiters
	destinations []Destination
	tasks        *lru.Cache[revision, compiled]
	lanes        map[string]lane // by queue
	accepting    *postgres.Combiner[*entry]
	// Loading answers and storing grades have a pipeline each, so that no read waits for a commit.
	reads, writes *postgres.Pipeline
	// check is checker.Task.Check, unless a test needs it to fail.
	check func(*checker.Task, context.Context, []byte) (checker.Report, error)
}

// New returns the service, and gives the runner its jobs.
func New(pool *pgxpool.Pool, log *slog.Logger, runner *jobs.Runner) *Service {
	s := &Service{pool: pool, jobs: runner, log: log, check: (*checker.Task).Check, tasks: newTaskCache(), lanes: newLanes(runner.Graders)}
	s.accepting, s.reads, s.writes = postgres.NewCombiner(s.acceptTogether), postgres.NewPipeline(pool), postgres.NewPipeline(pool)
	jobs.Handle(runner, s.workGrade)
	jobs.Handle(runner, s.workRegrade)
	jobs.Handle(runner, s.workRelease)
	jobs.Handle(runner, s.workSync)
	jobs.Handle(runner, s.workSyncAll)
	runner.Every(time.Hour, syncAllJob{})
	jobs.Handle(runner, s.workSweep)
	runner.Every(time.Minute, sweepJob{})
	return s
}
