package lti

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"time"

	"github.com/google/uuid"
	"github.com/riverqueue/river"

	"grader/internal/jobs"
	"grader/internal/lms/egress"
	"grader/internal/metrics"
	"grader/internal/postgres"
	"grader/internal/refusal"
	"grader/internal/submissions"
)

type scoreJob struct {
	Link uuid.UUID `json:"link"`
	User uuid.UUID `json:"user"`
}

func (scoreJob) Kind() string { return "lti-score" }

func (scoreJob) InsertOpts() river.InsertOpts { return river.InsertOpts{Queue: jobs.LTI} }

// A column is what a job needs to post one student's score.
type column struct {
	Platform                                                 uuid.UUID
	Course, Product, LineItem, Assignment, Exercise, Subject string
	Posted                                                   *string
	StampedAt                                                *time.Time
	Attempts                                                 int
}

// A score with no Given clears the LMS's grade.
type score struct {
	User     string            `json:"userId"`
	Given    *float64          `json:"scoreGiven,omitempty"`
	Maximum  *float64          `json:"scoreMaximum,omitempty"`
	Time     string            `json:"timestamp"`
	Activity string            `json:"activityProgress"`
	Grading  string            `json:"gradingProgress"`
	Canvas   *canvasSubmission `json:"https://canvas.instructure.com/lti/submission,omitempty"`
}

type canvasSubmission struct {
	// Canvas would otherwise count each regrade and retry as one more attempt.
	New bool `json:"new_submission"`
	// As in Moodle, a grade that a teacher has set in the LMS stays.
	KeepTeachers bool `json:"prioritize_non_tool_grade"`
}

func (sc score) String() string {
	if sc.Given == nil {
		return "none"
	}
	return fmt.Sprintf("%g/%g", *sc.Given, *sc.Maximum)
}

// spacing exceeds a second, because Moodle compares whole seconds.
const spacing = 1100 * time.Millisecond

// workScore posts the grade as it is now. One job at a time holds a student's column,
// and each post's time is stored before it is sent and is later than the last. So
// even a request that arrives after its successor is refused by the LMS.
func (s *Service) workScore(ctx context.Context, job *river.Job[scoreJob]) error {
	holder, err := s.pool.Begin(ctx)
	if err != nil {
		return err
	}
	defer holder.Rollback(ctx) //nolint:errcheck // it only holds the lock
	if locked, err := postgres.TryLock(ctx, holder, "score "+job.Args.Link.String()+job.Args.User.String()); err != nil {
		return err
	} else if !locked {
		return river.JobSnooze(spacing)
	}
	settle := func(state, cause string, attempts int) error {
		metrics.Deliveries.WithLabelValues("lti", state).Inc()
		_, err := s.pool.Exec(ctx, `UPDATE lti_scores SET (state, cause, attempts, updated_at) = ($4, $5, $6, now()) WHERE (link_id, user_id, job_id) = ($1, $2, $3)`,
			job.Args.Link, job.Args.User, job.ID, state, cause, attempts)
		return err
	}
	col, err := postgres.One[column](ctx, s.pool, "", `
		SELECT o.*, u.subject, s.posted, s.stamped_at, s.attempts + 1
		FROM lti_scores s JOIN lti_users u ON u.user_id = s.user_id,
			(SELECT c.platform_id, c.course_id, c.product, l.line_item, l.assignment_id, l.exercise_id FROM `+owed+` AND l.id = $1 AND m.user_id = $2 AND c.course_id IS NOT NULL) o
		WHERE (s.link_id, s.user_id, s.job_id) = ($1, $2, $3)`, job.Args.Link, job.Args.User, job.ID)
	if refusal.NotFound.Is(err) {
		return settle("failed", "The student has left this LMS course, or has moved on to a later one.", 0)
	} else if err != nil {
		return err
	}
	sc, wanted, err := s.scoreFor(ctx, col, job.Args.User)
	switch {
	case err != nil:
		return err
	case !wanted:
		return settle("delivered", "", 0)
	case col.StampedAt != nil && time.Since(*col.StampedAt) < spacing:
		return river.JobSnooze(spacing - time.Since(*col.StampedAt))
	}
	result, err := s.post(ctx, job.Args, col, sc)
	if err != nil {
		return err
	}
	delay, again := egress.NextTry(col.Attempts, result.reply)
	if result.state == "pending" && !again {
		result.state = "failed"
	}
	if err := settle(result.state, result.cause, col.Attempts); err != nil || result.state != "pending" {
		return err
	}
	return river.JobSnooze(delay)
}

// scoreFor reports whether there is anything to post. A post without a score erases
// the grade, so one is sent only to take back a grade of ours.
func (s *Service) scoreFor(ctx context.Context, col column, user uuid.UUID) (sc score, wanted bool, err error) {
	book, err := s.submissions.Published(ctx, col.Course, user, target{Assignment: text(col.Assignment), Exercise: text(col.Exercise)}.covers)
	if err != nil || len(book.Rows) == 0 || len(book.Exercises) == 0 {
		return sc, false, err
	}
	sc = score{User: col.Subject, Activity: "Initialized", Grading: "NotReady"}
	for _, g := range book.Rows[0].Grades {
		if g.Withheld {
			return sc, false, nil
		}
		if g.Score != nil {
			sc.Given, sc.Maximum = pointsOf(book)
			sc.Activity, sc.Grading = "Completed", "FullyGraded"
		}
	}
	if col.Product == "canvas" {
		sc.Canvas = &canvasSubmission{New: col.StampedAt == nil, KeepTeachers: true}
	}
	if col.Posted != nil {
		return sc, *col.Posted != sc.String(), nil
	}
	return sc, sc.Given != nil || col.StampedAt != nil, nil
}

// pointsOf weighs exercises equally if none is worth anything, since a maximum of
// zero is refused.
func pointsOf(book submissions.Gradebook) (given, maximum *float64) {
	if book.Possible() > 0 {
		return &book.Rows[0].Total, new(book.Possible())
	}
	total := 0.0
	for _, g := range book.Rows[0].Grades {
		total += g.Points(1)
	}
	return &total, new(float64(len(book.Exercises)))
}

func (s *Service) post(ctx context.Context, pair scoreJob, col column, sc score) (outcome, error) {
	p, err := platform(ctx, s.pool, col.Platform)
	if err != nil {
		return outcome{}, err
	}
	stamp := func(at time.Time, posted *string) error {
		_, err := s.pool.Exec(ctx, `UPDATE lti_scores SET stamped_at = $3, posted = $4 WHERE link_id = $1 AND user_id = $2`, pair.Link, pair.User, at, posted)
		return err
	}
	now := time.Now()
	sc.Time = now.UTC().Format("2006-01-02T15:04:05.000Z07:00")
	body, err := json.Marshal(sc)
	if err = errors.Join(err, stamp(now, nil)); err != nil {
		return outcome{}, err
	}
	// The job's own deadline is kept for recording the outcome.
	calling, cancel := context.WithTimeout(ctx, 15*time.Second)
	defer cancel()
	reply, err := s.call(calling, p, scoreScope, http.MethodPost, extended(col.LineItem, "/scores", "", ""), "application/vnd.ims.lis.v1.score+json", string(body))
	result := classify(reply, err, col.Attempts)
	if isOrderConflict(reply) && s.hasScore(calling, p, col, sc) {
		result = outcome{state: "delivered"}
	}
	if result.state == "delivered" {
		// Some Moodles record the time of arrival, so the spacing runs from now.
		return result, stamp(time.Now(), new(sc.String()))
	}
	return result, nil
}

// hasScore reads the LMS's result, which is ours already if an earlier reply was lost.
func (s *Service) hasScore(ctx context.Context, p Platform, col column, sc score) bool {
	reply, err := s.call(ctx, p, resultScope, http.MethodGet, extended(col.LineItem, "/results", "user_id", col.Subject), "application/vnd.ims.lis.v2.resultcontainer+json", "")
	var results []struct {
		User    text     `json:"userId"`
		Score   *float64 `json:"resultScore"`
		Maximum float64  `json:"resultMaximum"`
	}
	if err != nil || !reply.OK() || json.Unmarshal(reply.Body, &results) != nil || sc.Given == nil {
		return false
	}
	for _, r := range results {
		if string(r.User) == col.Subject && r.Score != nil && math.Abs(*r.Score/r.Maximum - *sc.Given / *sc.Maximum) < 1e-5 {
			return true
		}
	}
	return false
}
