package submissions

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"grader/internal/courses"
	"grader/internal/jobs"
	"grader/internal/notation"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// ErrTooLarge refuses an answer that is past the limit.
var ErrTooLarge = refusal.TooLarge.Because("An answer may be at most 1 MiB.")

// A Request is an answer to an exercise.
type Request struct {
	Exercise string
	Answer   []byte
	// Student is the outside id of the student that staff are sending for.
	Student string
	// Instance is the one that the answer is for. Without it, an answer to a generated
	// exercise is for the one that its student was last shown.
	Instance uuid.UUID
	// IdempotencyKey makes a repeat of the request return the first submission.
	IdempotencyKey string
}

func (r Request) check(a courses.Access) error {
	switch {
	case !a.User.Known():
		return courses.ErrSignIn
	case len(r.Answer) > notation.MaxBytes:
		return ErrTooLarge
	case len(r.IdempotencyKey) > 255:
		return refusal.Invalid.Because("An idempotency key has at most 255 bytes.")
	case r.Student != "" && !a.Staff():
		return refusal.Forbidden.Because("Only staff may submit for another student.")
	}
	return nil
}

// An entry is a request on its way into the database.
type entry struct {
	Request
	access  courses.Access
	student uuid.UUID
	id      uuid.UUID
	err     error
	// settled is set by a group whose id or error for the entry is final.
	settled bool
}

// Accept stores an answer and its grading job in one transaction, so that an
// answer which has an id will be graded. Under load, answers share a transaction.
func (s *Service) Accept(ctx context.Context, a courses.Access, r Request) (uuid.UUID, error) {
	if err := r.check(a); err != nil {
		return uuid.Nil, err
	}
	if err := a.RefuseIfPaused(ctx, s.pool, r.Exercise); err != nil {
		return uuid.Nil, err
	}
	e := entry{Request: r, access: a, student: a.User.ID}
	shares := len(r.Answer) <= quickBytes
	if r.Student != "" {
		// Enrolling must be undone if the answer is refused, so a new student's goes alone.
		member, err := courses.EnrolledStudent(ctx, s.pool, a.ID, r.Student)
		e.student, shares = member.ID, shares && err == nil
	}
	if shares {
		if s.accepting.Do(&e); e.settled {
			return e.id, e.err
		}
	}
	return postgres.InTx(ctx, s.pool, func(tx pgx.Tx) (uuid.UUID, error) { return s.AcceptTx(ctx, tx, a, r) })
}

// AcceptTx is Accept within the caller's transaction.
func (s *Service) AcceptTx(ctx context.Context, tx pgx.Tx, a courses.Access, r Request) (uuid.UUID, error) {
	if err := r.check(a); err != nil {
		return uuid.Nil, err
	}
	e := entry{Request: r, access: a, student: a.User.ID}
	if r.Student != "" {
		member, err := courses.StudentByExternalID(ctx, tx, a.ID, r.Student)
		if err != nil {
			return uuid.Nil, err
		}
		e.student = member.ID
	}
	err := s.store(ctx, tx, []*entry{&e})
	if postgres.IsDuplicate(err) {
		// The same key was in flight for another student, whose lock we did not wait for.
		err = errKeyReused
	}
	return e.id, cmp.Or(err, e.err)
}

// acceptTogether leaves an entry to go alone if it is its student's second, or if
// anything fails before the commit. So no answer is refused for another's fault.
func (s *Service) acceptTogether(ctx context.Context, group []*entry) {
	// Locking in one order keeps two groups from deadlocking.
	slices.SortStableFunc(group, func(a, b *entry) int { return bytes.Compare(a.student[:], b.student[:]) })
	group = slices.CompactFunc(group, func(a, b *entry) bool { return a.student == b.student })
	tx, err := s.pool.Begin(ctx)
	if err != nil {
		return
	}
	defer func() { _ = tx.Rollback(ctx) }() // if this fails, the connection is closed
	if s.store(ctx, tx, group) != nil {
		return
	}
	// A commit that fails may have happened, so only the client can safely repeat it.
	err = tx.Commit(context.WithoutCancel(ctx))
	for _, e := range group {
		e.err, e.settled = cmp.Or(err, e.err), true
	}
}

// store needs entries of different students. It takes three round trips for any number.
func (s *Service) store(ctx context.Context, tx pgx.Tx, entries []*entry) error {
	admissions := make([]admission, len(entries))
	var facts, rows pgx.Batch
	for i, e := range entries {
		admissions[i].entry = e
		admissions[i].queue(&facts)
	}
	if err := tx.SendBatch(ctx, &facts).Close(); err != nil {
		return err
	}
	var taken []admission
	var gradings []river.InsertManyParams
	for _, a := range admissions {
		if a.err = a.refusal(); a.err != nil {
			continue
		} else if a.id = a.earlier; a.isARepeat {
			continue
		}
		a.id = uuid.Must(uuid.NewV7())
		queue := jobs.Grading
		if a.waiting > 0 {
			// One person's further answers stay out of the queue that everyone shares.
			queue = jobs.Floods
		}
		taken, gradings = append(taken, a), append(gradings, river.InsertManyParams{Args: gradeJob{Submission: a.id}, InsertOpts: &river.InsertOpts{Queue: queue}})
	}
	if len(taken) == 0 {
		return nil
	}
	queued, err := s.jobs.InsertManyTx(ctx, tx, gradings)
	if err != nil {
		return err
	}
	for i, a := range taken {
		if a.Student != "" {
			courses.QueueDemandLink(&rows, a.access.ID, a.student)
		}
		rows.Queue(`
			INSERT INTO submissions (id, course_id, exercise_id, user_id, submitted_by, idempotency_key, answer,
				practice, job_id, created_at, instance_id, limited_feedback)
			VALUES ($1, $2, $3, $4, $5, nullif($6, ''), coalesce($7, ''::bytea), $8, $9, $10, $11, $12)`,
			a.id, a.access.ID, a.Exercise, a.student, a.access.User.ID, a.IdempotencyKey, a.Answer,
			a.isATryOut() || !a.setting.Assigned, queued[i].Job.ID, a.now, a.claim.Instance, a.limitsFeedback())
	}
	return tx.SendBatch(ctx, &rows).Close()
}
