package webhook

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/checker"
	"grader/internal/postgres"
	"grader/internal/submissions"
)

// An event is a public format: add fields, and change none.
type event struct {
	Type      string    `json:"type"`
	Timestamp time.Time `json:"timestamp"`
	Data      eventData `json:"data"`
}

type eventData struct {
	Sequence int64              `json:"sequence"`
	Course   string             `json:"course"`
	ID       *uuid.UUID         `json:"id,omitempty"`
	Exercise string             `json:"exercise,omitempty"`
	Instance *uuid.UUID         `json:"instance,omitempty"`
	Student  string             `json:"student,omitempty"`
	UserID   *uuid.UUID         `json:"user_id,omitempty"`
	Email    string             `json:"email,omitempty"`
	Report   *checker.Report    `json:"report,omitempty"`
	Grade    *submissions.Grade `json:"grade,omitempty"`
	Points   *float64           `json:"points,omitempty"`
	Reason   submissions.Reason `json:"reason,omitempty"`
}

// Follows is part of submissions.Audience.
func (s *Service) Follows(course string) string {
	return `EXISTS (SELECT FROM webhooks w WHERE w.course_id = ` + course + ` AND w.url <> '')`
}

// Tell queues a delivery of each announcement to each of the course's hooks. A
// disabled hook gets them too, as failures that can be redelivered.
func (s *Service) Tell(ctx context.Context, tx pgx.Tx, course string, news []submissions.Announcement) error {
	hooks, err := postgres.All[struct{ ID uuid.UUID }](ctx, tx, `SELECT id FROM webhooks WHERE course_id = $1 AND url <> '' FOR KEY SHARE`, course)
	if err != nil {
		return err
	}
	events := make([]event, len(news))
	for i, a := range news {
		e := event{Type: "score.changed", Timestamp: time.Now().UTC(), Data: eventData{
			Sequence: a.Sequence, Course: course, Exercise: a.Exercise.ID, Student: a.Student.ExternalID, UserID: &a.Student.ID, Email: a.Student.Email,
			Grade: &a.Grade, Points: &a.Exercise.Points, Reason: a.Reason,
		}}
		if sub := a.Submission; sub != nil {
			e.Type, e.Data.ID, e.Data.Report, e.Data.Reason = "submission.graded", &sub.ID, sub.Report, ""
			e.Data.Instance = sub.Instance
		}
		events[i] = e
	}
	for _, hook := range hooks {
		if _, err := s.queue(ctx, tx, hook.ID, events); err != nil {
			return err
		}
	}
	return nil
}

// Test queues an event of the type webhook.test, and returns its delivery's id.
func (s *Service) Test(ctx context.Context, course string, hook uuid.UUID) (uuid.UUID, error) {
	return postgres.InTx(ctx, s.pool, func(tx pgx.Tx) (uuid.UUID, error) {
		next, err := postgres.One[struct{ Sequence int64 }](ctx, tx, "There is no such webhook, or it has no URL.",
			`SELECT nextval('announcement_sequence') FROM webhooks WHERE course_id = $1 AND id = $2 AND url <> ''`, course, hook)
		if err != nil {
			return uuid.Nil, err
		}
		ids, err := s.queue(ctx, tx, hook, []event{{Type: "webhook.test", Timestamp: time.Now().UTC(), Data: eventData{Sequence: next.Sequence, Course: course}}})
		return ids[0], err
	})
}

func (s *Service) queue(ctx context.Context, tx pgx.Tx, hook uuid.UUID, events []event) ([]uuid.UUID, error) {
	ids := make([]uuid.UUID, len(events))
	var batch pgx.Batch
	for i, e := range events {
		payload, err := json.Marshal(e)
		if err != nil {
			return ids, err
		}
		ids[i] = uuid.Must(uuid.NewV7())
		batch.Queue(`INSERT INTO deliveries (id, webhook_id, type, user_id, payload, state) VALUES ($1, $2, $3, $4, $5, 'pending')`, ids[i], hook, e.Type, e.Data.UserID, string(payload))
	}
	if err := tx.SendBatch(ctx, &batch).Close(); err != nil {
		return ids, err
	}
	return ids, s.schedule(ctx, tx, ids)
}
