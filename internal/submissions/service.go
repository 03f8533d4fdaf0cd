// Package submissions accepts answers, grades them in River jobs, and turns the
// reports into grades: the gradebook, overrides, groups of mistakes and regrades.
package submissions

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"grader/internal/checker"
)

// Regrades have a queue and a worker of their own, so that they cannot take the
// places of students' answers.
const (
	gradeQueue   = "grade"
	regradeQueue = "regrade"
)

// jobTimeout is only a backstop: budgets end a check in a few seconds. River has
// no heartbeat, so it is also how long a killed worker's job looks alive.
const jobTimeout = 20 * time.Second

// A Service is safe for concurrent use.
type Service struct {
	pool    *pgxpool.Pool
	jobs    *river.Client[pgx.Tx]
	log     *slog.Logger
	waiters waiters
	// check is checker.Task.Check, unless a test needs it to fail.
	check func(*checker.Task, context.Context, []byte) (checker.Report, error)
}

// New returns a service that grades this many answers at once while Work runs.
// With none, it only queues them.
func New(pool *pgxpool.Pool, log *slog.Logger, workers int) (s *Service, err error) {
	s = &Service{pool: pool, log: log, check: (*checker.Task).Check}
	config := &river.Config{
		Logger: slog.New(warningsOnly{log.Handler()}),
		// The cooldown also drops insert notifications, so with River's defaults of
		// 100 ms and 1 s, an answer just after another can wait a second.
		FetchCooldown:        5 * time.Millisecond,
		FetchPollInterval:    100 * time.Millisecond,
		JobTimeout:           jobTimeout,
		RescueStuckJobsAfter: jobTimeout,
		SoftStopTimeout:      5 * time.Second,
	}
	if workers > 0 {
		config.Workers = river.NewWorkers()
		river.AddWorker(config.Workers, river.WorkFunc(s.workGrade))
		river.AddWorker(config.Workers, river.WorkFunc(s.workRegrade))
		river.AddWorker(config.Workers, river.WorkFunc(s.workSweep))
		config.Queues = map[string]river.QueueConfig{gradeQueue: {MaxWorkers: workers}, regradeQueue: {MaxWorkers: 1}}
		config.PeriodicJobs = []*river.PeriodicJob{river.NewPeriodicJob(
			river.PeriodicInterval(time.Minute),
			func() (river.JobArgs, *river.InsertOpts) { return sweepJob{}, nil },
			&river.PeriodicJobOpts{RunOnStart: true})}
	}
	s.jobs, err = river.NewClient(riverpgxv5.New(pool), config)
	return s, err
}

// Work runs jobs until the context ends, and then lets those in hand finish.
func (s *Service) Work(ctx context.Context) error {
	if err := s.jobs.Start(context.WithoutCancel(ctx)); err != nil {
		return err
	}
	<-ctx.Done()
	stopping, cancel := context.WithTimeout(context.WithoutCancel(ctx), jobTimeout)
	defer cancel()
	if err := s.jobs.Stop(stopping); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// warningsOnly keeps River's routine notices out of the log.
type warningsOnly struct{ slog.Handler }

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
