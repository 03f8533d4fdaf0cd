// Package privacy exports and erases all that is stored about one person.
package privacy

import (
	"context"
	"encoding/json"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/postgres"
)

const noSuchPerson = "There is no such person."

// The parts of an export. Its field names are a public format, so each query names its columns.
var parts = []struct{ name, query string }{
	{"courses", `SELECT course_id AS course, role, external_id FROM members WHERE user_id = $1 ORDER BY 1`},
	{"submissions", `
		SELECT id, course_id AS course, exercise_id AS exercise, created_at AS submitted_at, practice,
			translate(encode(answer, 'base64'), E'\n', '') AS answer_base64, status, report, revision, checker_version, staff_score, staff_comment,
			instance_id AS instance
		FROM submissions WHERE user_id = $1 ORDER BY id`},
	{"instances", `
		SELECT id, course_id AS course, exercise_id AS exercise, revision, nullif(assignment_id, '') AS assignment, body AS posed, created_at
		FROM instances WHERE user_id = $1 ORDER BY created_at`},
	{"former_reports", `
		SELECT s.id AS submission, f.report, f.revision, f.checker_version, f.graded_at
		FROM former_reports f JOIN submissions s ON s.id = f.submission_id WHERE s.user_id = $1 ORDER BY f.id`},
	{"overrides", `
		SELECT course_id AS course, exercise_id AS exercise, submission_id AS submission, score, comment, created_at
		FROM overrides WHERE user_id = $1 ORDER BY id`},
	{"extensions", `SELECT course_id AS course, assignment_id AS assignment, due_at, extra_attempts FROM extensions WHERE user_id = $1 ORDER BY 1, 2`},
	{"credentials", `SELECT purpose, label, created_at, expires_at FROM credentials WHERE user_id = $1 ORDER BY created_at`},
	{"webhook_events", `SELECT payload::json AS event, state FROM deliveries WHERE user_id = $1 AND NOT inbound ORDER BY id`},
	{"lms_identities", `SELECT issuer, subject, id_number, username, email FROM lti_users WHERE user_id = $1`},
	{"lms_visits", `
		SELECT c.title, v.at FROM lti_visits v JOIN lti_contexts c ON c.id = v.context_id
		WHERE v.user_id = $1 ORDER BY 2`},
	{"lms_courses", `SELECT c.title, m.role, m.active, m.launched_at FROM lti_members m JOIN lti_contexts c ON c.id = m.context_id WHERE m.user_id = $1 ORDER BY 1`},
	{"lms_scores", `
		SELECT l.title, s.state, s.posted, s.wanted, nullif(s.found, '') AS lms_score, s.updated_at
		FROM lti_scores s JOIN lti_links l ON l.id = s.link_id WHERE s.user_id = $1 ORDER BY 1`},
}

// Export returns a JSON document. Its reports are whole, whatever the feedback level.
func Export(ctx context.Context, db postgres.DB, user uuid.UUID) ([]byte, error) {
	return postgres.InTx(ctx, db, func(tx pgx.Tx) ([]byte, error) {
		if _, err := tx.Exec(ctx, `SET TRANSACTION ISOLATION LEVEL REPEATABLE READ`); err != nil {
			return nil, err
		}
		person, err := postgres.One[struct{ JSON []byte }](ctx, tx, noSuchPerson, `SELECT to_json(t) FROM (SELECT id, name, email, created_at FROM users WHERE id = $1) t`, user)
		if err != nil {
			return nil, err
		}
		document := map[string]json.RawMessage{"person": person.JSON}
		for _, part := range parts {
			var rows []byte
			if err := tx.QueryRow(ctx, `SELECT coalesce(json_agg(t), '[]') FROM (`+part.query+`) t`, user).Scan(&rows); err != nil {
				return nil, err
			}
			document[part.name] = rows
		}
		return json.MarshalIndent(document, "", "  ")
	})
}
