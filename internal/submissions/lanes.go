package submissions

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/jobs"
)

// Whether a check is slow cannot be told from the answer, so each is tried briefly,
// and begun again in another queue if that is not enough. The clock decides only
// where an answer is graded, never its report.
const (
	quickTime = 50 * time.Millisecond
	// Reading cannot be interrupted, so a long answer is not tried.
	quickBytes = 16 << 10
)

// A lane is the way on from a queue in which answers are tried.
type lane struct {
	// places limits the tries that share the processor, so that each gets its time.
	places    chan struct{}
	slowQueue string
}

func newLanes(graders int) map[string]lane {
	graders = max(1, graders)
	return map[string]lane{
		jobs.Grading: {make(chan struct{}, 2*graders), jobs.Slow},
		jobs.Floods:  {make(chan struct{}, graders), jobs.SlowFloods},
	}
}

var errSlow = errors.New("the check needs the slow queue")

func (s *Service) gradeQuickly(ctx context.Context, l lane, c compiled, answer []byte) (grading, error) {
	if len(answer) > quickBytes {
		return grading{}, errSlow
	}
	select {
	case l.places <- struct{}{}:
		defer func() { <-l.places }()
	case <-ctx.Done():
		return grading{}, ctx.Err()
	}
	brief, cancel := context.WithTimeoutCause(ctx, quickTime, errSlow)
	defer cancel()
	g, err := s.grade(brief, c, answer)
	if brief.Err() != nil {
		// Even with no error, so that no report can rest on a search that was cut short.
		return grading{}, context.Cause(brief)
	}
	return g, err
}

// postpone hands a submission from its job to a new one in the slow queue, once.
func (s *Service) postpone(ctx context.Context, l lane, id uuid.UUID, job int64) error {
	err := pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		next, err := s.jobs.InsertTx(ctx, tx, gradeJob{Submission: id}, &river.InsertOpts{Queue: l.slowQueue})
		if err != nil {
			return err
		}
		return tx.QueryRow(ctx, `UPDATE submissions SET job_id = $3 WHERE id = $1 AND job_id = $2 AND status = 'pending' RETURNING id`, id, job, next.Job.ID).Scan(&id)
	})
	if errors.Is(err, pgx.ErrNoRows) {
		return nil
	}
	return err
}
