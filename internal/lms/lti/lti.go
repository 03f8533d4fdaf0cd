// Package lti is the tool's side of LTI 1.3: launches, deep linking, dynamic registration
// and rosters (NRPS). Its subpackage passback sends the grades (AGS). Both use the standard's
// names: a platform is an LMS, a context one of its courses, and a link one of that
// course's activities.
package lti

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"grader/internal/classroom/gradebook"
	"grader/internal/lms/egress"
	"grader/internal/platform/jobs"
)

// The tool's addresses, under the site's. Platforms store them.
const (
	LoginPath    = "/lti/login"
	LaunchPath   = "/lti/launch"
	KeysPath     = "/lti/jwks"
	RegisterPath = "/lti/register/"
)

// The products whose behaviour we know, as a launch names them.
const (
	Moodle = "moodle"
	Canvas = "canvas"
)

// A Service is safe for concurrent use.
type Service struct {
	pool        *pgxpool.Pool
	jobs        *jobs.Runner
	grades      *gradebook.Service
	client      *egress.Client
	keySets     cache[keySet]
	tokens      cache[accessToken]
	upkeepTasks []func(context.Context, pgx.Tx) error
}

// New returns the service, and gives the runner its jobs.
func New(pool *pgxpool.Pool, runner *jobs.Runner, grades *gradebook.Service, client *egress.Client) *Service {
	s := &Service{pool: pool, jobs: runner, grades: grades, client: client}
	jobs.HandleSlow(runner, rosterTimeout, s.workRoster)
	jobs.Handle(runner, s.workUpkeep)
	runner.Every(time.Hour, upkeepJob{})
	s.AddUpkeep(deleteExpired)
	s.AddUpkeep(s.queueDailyRosters)
	return s
}
