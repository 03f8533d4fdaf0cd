package submissions

import (
	"bytes"
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/courses"
	"grader/internal/jobs"
	"grader/internal/notation"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// PerMinute is how many answers one person may send. It is by person, so a class
// behind one address does not share it, and staff who send for others have none.
const PerMinute = 60

// ErrTooLarge refuses an answer that is past the limit.
var ErrTooLarge = refusal.TooLarge.Because("An answer may be at most 1 MiB.")

// A Request is an answer to an exercise.
type Request struct {
	Exercise string
	Answer   []byte
	// Student is the outside id of the student that staff are sending for.
	Student string
	// IdempotencyKey makes a repeat of the request return the first submission.
	IdempotencyKey string
}

// Accept stores an answer and its grading job in one transaction, so that an
// answer which has an id will be graded.
func (s *Service) Accept(ctx context.Context, a courses.Access, r Request) (uuid.UUID, error) {
	return postgres.InTx(ctx, s.pool, func(tx pgx.Tx) (uuid.UUID, error) { return s.AcceptTx(ctx, tx, a, r) })
}

// AcceptTx is Accept within the caller's transaction.
func (s *Service) AcceptTx(ctx context.Context, tx pgx.Tx, a courses.Access, r Request) (uuid.UUID, error) {
	switch {
	case !a.User.Known():
		return uuid.Nil, courses.ErrSignIn
	case len(r.Answer) > notation.MaxBytes:
		return uuid.Nil, ErrTooLarge
	case len(r.IdempotencyKey) > 255:
		return uuid.Nil, refusal.Invalid.Because("An idempotency key has at most 255 bytes.")
	case r.Student != "" && !a.Staff():
		return uuid.Nil, refusal.Forbidden.Because("Only staff may submit for another student.")
	}
	id, err := s.accept(ctx, tx, a, r)
	if postgres.IsDuplicate(err) {
		// The same key was in flight for another student, whose lock we did not wait for.
		err = errKeyReused
	}
	return id, err
}

var errKeyReused = refusal.Conflict.Because("This idempotency key was used for a different submission.")

func (s *Service) accept(ctx context.Context, tx pgx.Tx, a courses.Access, r Request) (uuid.UUID, error) {
	setting, err := a.Setting(ctx, tx, r.Exercise)
	if err != nil {
		return uuid.Nil, err
	}
	student := a.User.ID
	if r.Student != "" {
		member, err := courses.StudentByExternalID(ctx, tx, a.ID, r.Student)
		if err != nil {
			return uuid.Nil, err
		}
		student = member.ID
		if setting, err = courses.SettingOf(ctx, tx, a.ID, r.Exercise, student); err != nil {
			return uuid.Nil, err
		}
	}
	past, err := lockHistory(ctx, tx, a, r, student, setting.MaxAttempts > 0)
	if err != nil || past.repeated != uuid.Nil {
		return past.repeated, err
	}
	tryingOut := a.Staff() && r.Student == ""
	if !a.Staff() && past.recent >= PerMinute {
		return uuid.Nil, refusal.Error{Kind: refusal.TooMany, Message: "You have sent many answers in the last minute. Wait a little, and send this one again.", RetryAfter: time.Minute}
	}
	if err := admit(setting.Terms, past.now, past.attempts); err != nil && !tryingOut {
		return uuid.Nil, err
	}
	id, err := uuid.NewV7()
	if err != nil {
		return id, err
	}
	queue := jobs.Grading
	if past.waiting > 0 {
		// One person's further answers stay out of the queue that everyone shares.
		queue = jobs.Floods
	}
	job, err := s.jobs.InsertTx(ctx, tx, gradeJob{Submission: id}, &river.InsertOpts{Queue: queue})
	if err != nil {
		return id, err
	}
	_, err = tx.Exec(ctx, `
		INSERT INTO submissions (id, course_id, exercise_id, user_id, submitted_by, idempotency_key, answer, practice, job_id, created_at)
		VALUES ($1, $2, $3, $4, $5, nullif($6, ''), coalesce($7, ''::bytea), $8, $9, $10)`,
		id, a.ID, r.Exercise, student, a.User.ID, r.IdempotencyKey, r.Answer, tryingOut || !setting.Assigned, job.Job.ID, past.now)
	return id, err
}

// usesAttempt holds for an answer that has a score or may get one. A pending
// answer that proves unreadable gives its attempt back. One that was checked to the
// end but not proved does not, or the count would tell its student that it is right.
const usesAttempt = `(status = 'pending' OR verdict IN ('correct', 'incorrect') OR staff_score IS NOT NULL OR verdict = 'undecided' AND report ? 'certainty')`

// A history is what a student's earlier answers mean for a new one.
type history struct {
	now                       time.Time
	attempts, recent, waiting int
	repeated                  uuid.UUID // has the request's idempotency key
}

// lockHistory makes counting and inserting one step for each student. The statements
// share a round trip, and each still sees what was committed before the lock was granted.
func lockHistory(ctx context.Context, tx pgx.Tx, a courses.Access, r Request, student uuid.UUID, limited bool) (h history, err error) {
	var batch pgx.Batch
	postgres.QueueLock(&batch, "submissions "+student.String())
	batch.Queue(`SELECT clock_timestamp(), count(*), count(*) FILTER (WHERE status = 'pending')
		FROM submissions WHERE user_id = $1 AND created_at > now() - interval '1 minute'`, student).
		QueryRow(func(row pgx.Row) error { return row.Scan(&h.now, &h.recent, &h.waiting) })
	if limited {
		batch.Queue(`SELECT count(*) FROM submissions WHERE (course_id, exercise_id, user_id) = ($1, $2, $3) AND NOT practice AND `+usesAttempt,
			a.ID, r.Exercise, student).QueryRow(func(row pgx.Row) error { return row.Scan(&h.attempts) })
	}
	var exercise string
	var user uuid.UUID
	var answer []byte
	if r.IdempotencyKey != "" {
		batch.Queue(`SELECT id, exercise_id, user_id, answer FROM submissions WHERE (course_id, submitted_by, idempotency_key) = ($1, $2, $3)`,
			a.ID, a.User.ID, r.IdempotencyKey).Query(func(rows pgx.Rows) error {
			if rows.Next() {
				return rows.Scan(&h.repeated, &exercise, &user, &answer)
			}
			return rows.Err()
		})
	}
	err = tx.SendBatch(ctx, &batch).Close()
	if err == nil && h.repeated != uuid.Nil && (exercise != r.Exercise || user != student || !bytes.Equal(answer, r.Answer)) {
		return history{}, errKeyReused
	}
	return h, err
}

func admit(terms courses.Terms, now time.Time, attempts int) error {
	switch {
	case !terms.HasOpened(now):
		return refusal.Conflict.Because("The assignment has not opened yet.")
	case terms.HasClosed(now):
		return refusal.Conflict.Because("The assignment has closed, so this answer was not taken. Ask your instructor for an extension.")
	case terms.MaxAttempts > 0 && attempts >= terms.MaxAttempts:
		return refusal.Conflict.Because(fmt.Sprintf("No attempts are left (the limit is %d), so this answer was not taken.", terms.MaxAttempts))
	}
	return nil
}
