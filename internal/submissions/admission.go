package submissions

import (
	"bytes"
	"fmt"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/courses"
	"grader/internal/exercises"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// PerMinute is how many answers one person may send. It is by person, so a class
// behind one address does not share it, and staff who send for others have none.
const PerMinute = 60

// usesAttempt holds for an answer that has a score or may get one. A pending
// answer that proves unreadable gives its attempt back. One that was checked to the
// end but not proved does not, or the count would tell its student that it is right.
// Under limited feedback no readable answer does, since a student can write one that
// spends its budget only if it is right. The index submissions_counted has the same condition.
const usesAttempt = `(status = 'pending' OR verdict IN ('correct', 'incorrect') OR staff_score IS NOT NULL
	OR verdict = 'undecided' AND report ? 'certainty' OR limited_feedback AND verdict IS DISTINCT FROM 'invalid')`

var errKeyReused = refusal.Conflict.Because("This idempotency key was used for a different submission.")

// An admission has the facts that decide whether an answer is taken.
type admission struct {
	*entry
	setting                   *courses.Setting // nil if there is no such exercise
	claim                     exercises.Claim
	now                       time.Time
	attempts, recent, waiting int
	// earlier has the request's idempotency key.
	earlier   uuid.UUID
	isARepeat bool
}

// queue locks the student first, which makes counting and inserting one step. Each
// later statement sees what was committed before the lock was granted.
func (a *admission) queue(batch *pgx.Batch) {
	postgres.QueueLock(batch, "submissions "+a.student.String())
	courses.QueueSetting(batch, a.access.ID, a.Exercise, a.student, func(s courses.Setting) { a.setting = &s })
	exercises.QueueClaim(batch, a.access.ID, a.Exercise, a.student, a.Instance, &a.claim)
	batch.Queue(`SELECT clock_timestamp(),
		(SELECT count(*) FROM submissions WHERE (course_id, exercise_id, user_id) = ($1, $2, $3) AND NOT practice AND `+usesAttempt+`),
		count(*), count(*) FILTER (WHERE status = 'pending')
		FROM submissions WHERE user_id = $3 AND created_at > now() - interval '1 minute'`, a.access.ID, a.Exercise, a.student).
		QueryRow(func(row pgx.Row) error { return row.Scan(&a.now, &a.attempts, &a.recent, &a.waiting) })
	if a.IdempotencyKey == "" {
		return
	}
	postgres.IfAny(batch.Queue(`SELECT id, exercise_id, user_id, answer, instance_id FROM submissions WHERE (course_id, submitted_by, idempotency_key) = ($1, $2, $3)`,
		a.access.ID, a.access.User.ID, a.IdempotencyKey), func(row pgx.CollectableRow) error {
		var exercise string
		var student uuid.UUID
		var answer []byte
		var instance uuid.NullUUID
		err := row.Scan(&a.earlier, &exercise, &student, &answer, &instance)
		a.isARepeat = exercise == a.Exercise && student == a.student && bytes.Equal(answer, a.Answer) && (a.Instance == uuid.Nil || a.Instance == instance.UUID)
		return err
	})
}

func (a *admission) isATryOut() bool { return a.access.Staff() && a.Student == "" }

func (a *admission) limitsFeedback() bool {
	return !a.isATryOut() && a.setting.FeedbackAt(a.now) != courses.FullFeedback
}

// refusal is nil for a new answer that may be taken, and for a repeat.
func (a *admission) refusal() error {
	switch {
	case a.setting == nil || !a.access.Sees(*a.setting):
		return exercises.ErrNotFound
	case a.isARepeat:
		return nil
	case a.earlier != uuid.Nil:
		return errKeyReused
	case a.Instance != uuid.Nil && a.claim.Instance == nil:
		return refusal.Conflict.Because("This answer was not taken: its instance is not the student's, or was drawn before the exercise's assignment changed. Open the exercise for the current one.")
	case a.claim.Generated && a.claim.Instance == nil:
		return refusal.Conflict.Because("This answer was not taken: each student has their own instance of this exercise, and none has been shown yet. Open the exercise first.")
	case a.isATryOut():
		return nil
	case !a.access.Staff() && a.recent >= PerMinute:
		return refusal.Error{Kind: refusal.TooMany, Message: "You have sent many answers in the last minute. Wait a little, and send this one again.", RetryAfter: time.Minute}
	case !a.setting.HasOpened(a.now):
		return refusal.Conflict.Because("The assignment has not opened yet.")
	case a.setting.HasClosed(a.now):
		return refusal.Conflict.Because("The assignment has closed, so this answer was not taken. Ask your instructor for an extension.")
	case a.setting.MaxAttempts > 0 && a.attempts >= a.setting.MaxAttempts:
		return refusal.Conflict.Because(fmt.Sprintf("No attempts are left (the limit is %d), so this answer was not taken.", a.setting.MaxAttempts))
	}
	return nil
}
