package lti

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/jobs"
	"grader/internal/postgres"
	"grader/internal/submissions"
)

// Follows is part of submissions.Audience.
func (s *Service) Follows(course string) string {
	return `EXISTS (SELECT FROM lti_contexts x WHERE x.course_id = ` + course + `)`
}

// Tell queues the columns that the announcements bear on. The job works out the
// score when it runs, so it always sends the latest.
func (s *Service) Tell(ctx context.Context, tx pgx.Tx, course string, news []submissions.Announcement) error {
	var users []uuid.UUID
	var exerciseIDs, assignments []string
	for _, a := range news {
		users, exerciseIDs, assignments = append(users, a.Student.ID), append(exerciseIDs, a.Exercise.ID), append(assignments, a.Exercise.Assignment)
	}
	pairs, err := postgres.All[scoreJob](ctx, tx, `SELECT l.id, m.user_id FROM `+owed+` AND c.course_id = $1 AND m.user_id = ANY($2)
		AND (l.exercise_id = ANY($3) OR l.exercise_id = '' AND l.assignment_id = ANY($4)) ORDER BY 1, 2`, course, users, exerciseIDs, assignments)
	if err != nil {
		return err
	}
	return s.schedule(ctx, tx, pairs)
}

// A scoreFilter narrows the scores to queue.
type scoreFilter struct {
	link, user *uuid.UUID
	// force posts even a score that the LMS is thought to have.
	force bool
}

func (s *Service) queueScores(ctx context.Context, tx pgx.Tx, course string, f scoreFilter) error {
	pairs, err := postgres.All[scoreJob](ctx, tx, `SELECT l.id, m.user_id FROM `+owed+`
		AND c.course_id = $1 AND coalesce(l.id = $2, true) AND coalesce(m.user_id = $3, true) ORDER BY 1, 2`, course, f.link, f.user)
	if err == nil {
		err = s.schedule(ctx, tx, pairs)
	}
	if err == nil && f.force {
		_, err = tx.Exec(ctx, `UPDATE lti_scores s SET posted = NULL FROM lti_links l JOIN lti_contexts c ON c.id = l.context_id
			WHERE s.link_id = l.id AND c.course_id = $1 AND coalesce(l.id = $2, true) AND coalesce(s.user_id = $3, true)`, course, f.link, f.user)
	}
	return err
}

// schedule gives each pair a new job, which supersedes any that it has.
func (s *Service) schedule(ctx context.Context, tx pgx.Tx, pairs []scoreJob) error {
	if len(pairs) == 0 {
		return nil
	}
	ids, err := jobs.InsertAll(ctx, s.jobs, tx, pairs)
	if err != nil {
		return err
	}
	var batch pgx.Batch
	for i, pair := range pairs {
		batch.Queue(`INSERT INTO lti_scores (link_id, user_id, state, job_id) VALUES ($1, $2, 'pending', $3)
			ON CONFLICT (link_id, user_id) DO UPDATE SET (state, job_id, attempts, updated_at) = ('pending', $3, 0, now())`, pair.Link, pair.User, ids[i])
	}
	return tx.SendBatch(ctx, &batch).Close()
}

// Resend posts every score of a course that differs from what its LMS last took,
// or with force every one.
func (s *Service) Resend(ctx context.Context, course string, force bool) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error { return s.queueScores(ctx, tx, course, scoreFilter{force: force}) })
}

// A Passback is the state of one student's score in one column.
type Passback struct {
	Context   string    `json:"context"`
	Link      string    `json:"link"`
	Student   string    `json:"student_name"`
	State     string    `json:"state" enum:"pending,delivered,held,failed" doc:"A held one waits for a change in the LMS, and a resend."`
	Posted    string    `json:"posted,omitempty" doc:"Such as 7.5/10."`
	Attempts  int       `json:"attempts"`
	Cause     string    `json:"cause,omitempty"`
	UpdatedAt time.Time `json:"updated_at"`
}

// Passbacks returns a hundred of a course's: the undelivered first, and then the newest.
func (s *Service) Passbacks(ctx context.Context, course string) ([]Passback, error) {
	return postgres.All[Passback](ctx, s.pool, `
		SELECT c.title, l.title, u.name, s.state, coalesce(s.posted, ''), s.attempts, s.cause, s.updated_at
		FROM lti_scores s JOIN lti_links l ON l.id = s.link_id JOIN lti_contexts c ON c.id = l.context_id JOIN users u ON u.id = s.user_id
		WHERE c.course_id = $1 AND s.stamped_at IS NOT NULL ORDER BY s.state = 'delivered', s.updated_at DESC LIMIT 100`, course)
}
