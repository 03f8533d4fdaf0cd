package lti

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/riverqueue/river"

	"grader/internal/jobs"
	"grader/internal/lms/egress"
	"grader/internal/metrics"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// A scoreJob makes one student's grade in one column equal to the wanted score.
type scoreJob struct {
	Link uuid.UUID `json:"link"`
	User uuid.UUID `json:"user"`
}

func (scoreJob) Kind() string { return "lti-score" }

func (scoreJob) InsertOpts() river.InsertOpts { return river.InsertOpts{Queue: jobs.LTI} }

// A force is a reason to post that comparing scores would not give.
type force string

const (
	// repost sends a score that the LMS seems to have already.
	repost force = "repost"
	// overwrite also replaces a score that is not known to be ours.
	overwrite force = "overwrite"
)

// The products whose behaviour we know.
const (
	moodleProduct = "moodle"
	canvasProduct = "canvas"
)

// A transfer is a job's row of lti_scores, whose migrations explain the fields.
type transfer struct {
	scoreJob
	column
	Subject    string
	Wanted     score
	AnsweredAt *time.Time
	Accepted   score
	Unanswered []score
	Submitted  bool
	Force      force
	StampedAt  *time.Time
	UpdatedAt  time.Time
	Attempts   int
}

const (
	// spacing exceeds a second, because Moodle compares whole seconds.
	spacing = 1100 * time.Millisecond
	// callsTimeout is for all of a job's requests. The job has longer, to record the outcome.
	callsTimeout = 45 * time.Second
	scoreTimeout = time.Minute
)

// workScore holds a lock on its cell, and each post's time is stored before it is sent and
// is later than the last. So even a request that arrives after its successor is refused by the LMS.
func (s *Service) workScore(ctx context.Context, job *river.Job[scoreJob]) error {
	if err := s.submissions.NoticeRestore(ctx); err != nil {
		return err
	}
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
	t, err := postgres.One[transfer](ctx, s.pool, "", `
		SELECT s.link_id, s.user_id, c.platform_id, c.course_id, c.product, s.line_item, u.subject, s.wanted,
			s.answered_at, s.accepted, s.unanswered, s.submitted, s.force, s.stamped_at, s.updated_at, s.attempts + 1
		FROM lti_scores s JOIN lti_users u ON u.user_id = s.user_id
		JOIN lti_links l ON l.id = s.link_id JOIN lti_contexts c ON c.id = l.context_id
		WHERE (s.link_id, s.user_id, s.job_id) = ($1, $2, $3) AND s.wanted IS NOT NULL AND c.course_id IS NOT NULL`,
		job.Args.Link, job.Args.User, job.ID)
	if refusal.NotFound.Is(err) {
		return nil // a later comparison has superseded this job
	} else if err != nil {
		return err
	}
	if t.StampedAt != nil {
		if wait := t.StampedAt.Add(spacing).Sub(s.Now()); wait > 0 {
			return river.JobSnooze(wait)
		}
	}
	p, err := platform(ctx, s.pool, t.Platform)
	if err != nil {
		return err
	}
	calling, cancel := context.WithTimeout(ctx, callsTimeout)
	defer cancel()
	result, err := s.deliver(ctx, calling, p, t)
	if err != nil {
		return err
	}
	return s.settle(ctx, job.ID, t, result)
}

func (s *Service) settle(ctx context.Context, job int64, t transfer, result outcome) error {
	delay, again := egress.NextTry(t.Attempts, result.reply)
	if result.state == Pending && !again {
		result.state = Failed
	}
	metrics.Deliveries.WithLabelValues("lti", string(result.state)).Inc()
	_, err := s.pool.Exec(ctx, `
		UPDATE lti_scores SET (state, cause, attempts, updated_at) = ($4, $5, $6, now()),
			found = CASE WHEN $4 IN ('delivered', 'changed') THEN $7 ELSE found END,
			force = CASE WHEN $4 IN ('delivered', 'changed') THEN '' ELSE force END
		WHERE (link_id, user_id, job_id) = ($1, $2, $3)`,
		t.Link, t.User, job, result.state, result.cause, t.Attempts, result.found)
	if err != nil || result.state != Pending {
		return err
	}
	return river.JobSnooze(delay)
}

// deliver reads the LMS's grade, posts ours if that is right to do, and checks the effect.
// Requests use the context calling, and the database ctx. Its error is a fault of ours.
func (s *Service) deliver(ctx, calling context.Context, p Platform, t transfer) (outcome, error) {
	// A platform that takes scores but always fails to report them must still get them.
	const patience = 5
	before, failure := s.readResult(calling, p, t)
	switch {
	case failure == nil:
	case failure.state == Pending && t.Attempts <= patience && t.Product != moodleProduct:
		return *failure, nil
	default:
		return s.deliverUnread(ctx, calling, p, t)
	}

	isOurs := t.accountsFor(before)
	isSame := before.score.matches(t.Wanted)
	isConfirmed := t.Accepted == t.Wanted && len(t.Unanswered) == 0
	switch {
	case isSame && (t.Wanted == noScore || isConfirmed && t.Force == ""):
		return outcome{state: Delivered}, s.recordAccepted(ctx, t, false)
	case isSame && t.Force == "" && slices.Contains(t.Unanswered, t.Wanted) && !t.Accepted.matches(t.Wanted):
		// An earlier post arrived, and only its reply was lost.
		return outcome{state: Delivered}, s.recordAccepted(ctx, t, t.AnsweredAt != nil)
	case isOurs || isSame || t.Force == overwrite:
	case t.Product == moodleProduct && (!isConfirmed || t.Force == repost):
		// Moodle keeps a teacher's grade on top of ours, which shows when the teacher removes theirs.
	default:
		return changedInLMS(t.Product, before.score), nil
	}

	result, err := s.post(ctx, calling, p, t)
	if err != nil || result.state != Delivered {
		return result, err
	}
	if !isOurs && !isSame {
		result.cause = "It replaced " + string(before.score) + ", which the LMS had."
	}
	if t.Product == canvasProduct {
		return result, nil // Canvas's result only repeats the post
	}
	switch after, failure := s.readResult(calling, p, t); {
	case failure != nil && failure.state == Pending && t.Attempts <= patience:
		return *failure, nil
	case failure != nil:
		return result, nil
	case after.score.matches(t.Wanted) && before.score == noScore && t.Accepted != noScore:
		return result, s.recheckStudent(ctx, t)
	case after.score.matches(t.Wanted):
		return result, nil
	case after.score == noScore:
		return outcome{state: Held, cause: notStored}, nil
	default:
		return changedInLMS(t.Product, after.score), nil
	}
}

// accountsFor reports whether a result is one of our scores, or is simply missing.
func (t transfer) accountsFor(r result) bool {
	if t.Accepted.matches(r.score) || slices.ContainsFunc(t.Unanswered, r.score.matches) {
		return true
	}
	// Canvas keeps the result, without a score, when a teacher clears the grade or excuses the student.
	return r.score == noScore && (t.Product != canvasProduct || !r.exists)
}

// deliverUnread goes by our own record, for an LMS whose results cannot be read.
func (s *Service) deliverUnread(ctx, calling context.Context, p Platform, t transfer) (outcome, error) {
	isConfirmed := t.Accepted == t.Wanted && len(t.Unanswered) == 0
	// A post without a score erases the grade, so one is sent only to take back a grade of ours.
	neverPosted := t.StampedAt == nil
	if isConfirmed && t.Force == "" || t.Wanted == noScore && neverPosted {
		return outcome{state: Delivered}, nil
	}
	return s.post(ctx, calling, p, t)
}

// A scoreMessage with no Given clears the LMS's grade.
type scoreMessage struct {
	User       string            `json:"userId"`
	Given      *float64          `json:"scoreGiven,omitempty"`
	Maximum    *float64          `json:"scoreMaximum,omitempty"`
	Time       string            `json:"timestamp"`
	Activity   string            `json:"activityProgress"`
	Grading    string            `json:"gradingProgress"`
	Submission *submissionTime   `json:"submission,omitempty"`
	Canvas     *canvasSubmission `json:"https://canvas.instructure.com/lti/submission,omitempty"`
}

type submissionTime struct {
	At string `json:"submittedAt"`
}

// canvasSubmission never has prioritize_non_tool_grade: with it, Canvas keeps any score that
// it has, even one of ours.
type canvasSubmission struct {
	// Only a new submission records its time, and each uses one of the student's attempts.
	New bool `json:"new_submission"`
}

// timeLayout keeps the fraction that the standard asks for even when it is zero.
const timeLayout = "2006-01-02T15:04:05.000Z07:00"

func (t transfer) message(now time.Time) scoreMessage {
	m := scoreMessage{User: t.Subject, Time: now.UTC().Format(timeLayout), Activity: "Initialized", Grading: "NotReady"}
	if given, maximum, ok := t.Wanted.points(); ok {
		m.Given, m.Maximum = &given, &maximum
		m.Activity, m.Grading = "Completed", "FullyGraded"
		if t.AnsweredAt != nil {
			m.Submission = &submissionTime{t.AnsweredAt.UTC().Format(timeLayout)}
		}
	}
	if t.Product == canvasProduct {
		m.Canvas = &canvasSubmission{New: m.Submission != nil && !t.Submitted}
	}
	return m
}

func (s *Service) post(ctx, calling context.Context, p Platform, t transfer) (outcome, error) {
	now := s.Now()
	message := t.message(now)
	body, err := json.Marshal(message)
	if err != nil {
		return outcome{}, err
	}
	_, err = s.pool.Exec(ctx, `
		UPDATE lti_scores SET (stamped_at, posted, unanswered) = ($4, NULL, array_remove(unanswered, $5) || $5::text)
		WHERE (link_id, user_id, line_item) = ($1, $2, $3)`, t.Link, t.User, t.LineItem, now, t.Wanted)
	if err != nil {
		return outcome{}, err
	}
	reply, err := s.call(calling, p, scoreScope, http.MethodPost, extended(t.LineItem, "/scores", "", ""),
		"application/vnd.ims.lis.v1.score+json", string(body))
	if message.Canvas != nil && message.Canvas.New && isOutOfAttempts(reply) {
		// Canvas still takes a score for the submission that it has.
		t.Submitted = true
		return s.post(ctx, calling, p, t)
	}
	if err != nil || !reply.OK() {
		return classify(reply, err), nil
	}
	// Some Moodles record the time of arrival, so the spacing runs from now.
	_, err = s.pool.Exec(ctx, `UPDATE lti_scores SET stamped_at = $3 WHERE link_id = $1 AND user_id = $2`,
		t.Link, t.User, s.Now())
	return outcome{state: Delivered}, errors.Join(err, s.recordAccepted(ctx, t, message.Submission != nil))
}

// recordAccepted notes that the LMS has taken the wanted score. That is so even if the job is superseded.
func (s *Service) recordAccepted(ctx context.Context, t transfer, submitted bool) error {
	_, err := s.pool.Exec(ctx, `
		UPDATE lti_scores SET (posted, accepted, unanswered, submitted) = ($4, $4, '{}', submitted OR $5)
		WHERE (link_id, user_id, line_item) = ($1, $2, $3)`, t.Link, t.User, t.LineItem, t.Wanted, submitted)
	return err
}
