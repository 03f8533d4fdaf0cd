package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"

	"grader/internal/lms/egress"
	"grader/internal/postgres"
	"grader/internal/web/site"
)

// serviceFlags are those that serve and worker share.
type serviceFlags struct {
	Data        string `help:"The folder of the private database." default:"grader-data" env:"GRADER_DATA" placeholder:"DIR"`
	DatabaseURL string `help:"A Postgres to use in place of the private one." env:"DATABASE_URL,GRADER_DATABASE_URL" placeholder:"URL"`
	Workers     *uint8 `help:"How many answers to grade at once. Default: twice the cores." env:"GRADER_WORKERS" placeholder:"N"`

	AllowPrivateTargets bool `help:"Let webhooks and LTI reach private and loopback addresses." env:"GRADER_ALLOW_PRIVATE_TARGETS"`
}

func (f serviceFlags) site(pool *pgxpool.Pool, s Streams) (*site.Site, error) {
	return site.New(pool, slog.New(slog.NewTextHandler(s.Err, nil)), f.workers(), egress.System(f.AllowPrivateTargets))
}

// workers exceeds the cores by default, so that a slow check leaves room for quick ones.
func (f serviceFlags) workers() int {
	if f.Workers == nil {
		return 2 * runtime.GOMAXPROCS(0)
	}
	return int(*f.Workers)
}

// databasePatience lets a worker be started together with the server that owns the data.
const databasePatience = 30 * time.Second

type workerCommand struct {
	Service serviceFlags `embed:""`
}

// Worker runs the worker program, and returns its exit status.
func Worker(ctx context.Context, args []string, s Streams) int {
	return run(ctx, "worker", "Grades the answers that a grader has queued.", &workerCommand{}, args, s)
}

func (c *workerCommand) Run(ctx context.Context, s Streams) (err error) {
	if c.Service.workers() == 0 {
		return errors.New("--workers must be at least 1")
	}
	address := c.Service.DatabaseURL
	if address == "" {
		fmt.Fprintf(s.Err, "Looking for the database in %s\n", c.Service.Data)
		if address, err = postgres.Find(ctx, c.Service.Data, databasePatience); err != nil {
			return err
		}
	}
	pool, err := postgres.Open(ctx, address)
	if err != nil {
		return err
	}
	defer pool.Close()
	running, err := c.Service.site(pool, s)
	if err != nil {
		return err
	}
	fmt.Fprintf(s.Out, "Grading up to %d answers at once\n", c.Service.workers())
	return running.Jobs.Work(ctx)
}
