// Package passback keeps the grade columns of an LMS equal to the gradebook, through
// LTI's Assignment and Grade Services.
//
// A cell is one student's place in one column, and has a row in lti_scores. Compare records
// the score that is wanted in each cell, and queues a scoreJob where that is new. The job
// reads the LMS's grade before it posts, so that a teacher's change there is not overwritten.
// A reconcileJob reads each column back daily, and queues the cells that differ.
package passback

import (
	"time"

	"github.com/jackc/pgx/v5/pgxpool"

	"grader/internal/classroom/gradebook"
	"grader/internal/lms/lti"
	"grader/internal/platform/jobs"
)

// A Service is safe for concurrent use.
type Service struct {
	// Now is the clock that scores are stamped and spaced by. Replace it only before any job runs.
	Now func() time.Time

	pool   *pgxpool.Pool
	jobs   *jobs.Runner
	grades *gradebook.Service
	lti    *lti.Service
}

// New returns the service, and has it told of grades.
func New(pool *pgxpool.Pool, runner *jobs.Runner, grades *gradebook.Service, tool *lti.Service) *Service {
	s := &Service{Now: time.Now, pool: pool, jobs: runner, grades: grades, lti: tool}
	jobs.HandleSlow(runner, scoreTimeout, s.workScore)
	jobs.HandleSlow(runner, reconcileTimeout, s.workReconcile)
	tool.AddUpkeep(s.queueDailyReconciliations)
	grades.AddDestination(s)
	return s
}
