// Package lti is the tool's side of LTI 1.3: launches, deep linking, dynamic
// registration, score passback (AGS) and rosters (NRPS). It uses the standard's
// names: a platform is an LMS, a context one of its courses, and a link one of
// that course's activities.
package lti

import (
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"

	"grader/internal/jobs"
	"grader/internal/lms/egress"
	"grader/internal/submissions"
)

// The tool's addresses, under the site's. Platforms store them.
const (
	LoginPath    = "/lti/login"
	LaunchPath   = "/lti/launch"
	KeysPath     = "/lti/jwks"
	RegisterPath = "/lti/register/"
)

// A Service is safe for concurrent use.
type Service struct {
	// Now is the clock that scores are stamped and spaced by. Replace it only before any job runs.
	Now func() time.Time

	pool        *pgxpool.Pool
	jobs        *jobs.Runner
	submissions *submissions.Service
	client      *egress.Client
	keySets     cache[keySet]
	tokens      cache[accessToken]
}

// New returns the service, and has it told of grades.
func New(pool *pgxpool.Pool, runner *jobs.Runner, grades *submissions.Service, client *egress.Client) *Service {
	s := &Service{pool: pool, jobs: runner, submissions: grades, client: client, Now: time.Now}
	jobs.HandleSlow(runner, scoreTimeout, s.workScore)
	jobs.HandleSlow(runner, reconcileTimeout, s.workReconcile)
	jobs.HandleSlow(runner, rosterTimeout, s.workRoster)
	jobs.Handle(runner, s.workUpkeep)
	runner.Every(time.Hour, upkeepJob{})
	grades.AddDestination(s)
	return s
}

func (upkeepJob) Kind() string { return "lti-upkeep" }

func (upkeepJob) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: jobs.LTI, MaxAttempts: 1}
}
