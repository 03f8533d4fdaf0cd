package lti

import (
	"cmp"
	"context"
	"strings"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/classroom/accounts"
	"grader/internal/classroom/courses"
	"grader/internal/classroom/gradebook"
	"grader/internal/platform/postgres"
	"grader/internal/refusal"
)

// A profile is what a launch or a roster says about a person. A nil field was not
// sent, and leaves the stored value alone. An empty one was cleared in the LMS.
type profile struct {
	subject, name             string
	idNumber, username, email *Text
}

// stored returns a profile's field as it is kept. A variable that the LMS has no value
// for arrives as its own name, such as $Person.sourcedId.
func stored(field *Text) *string {
	if field == nil || strings.HasPrefix(string(*field), "$") {
		return nil
	}
	return new(label(string(*field)))
}

// savePerson finds or creates a person's account, and records their profile.
func savePerson(ctx context.Context, tx pgx.Tx, issuer string, p profile) (accounts.User, error) {
	user, err := userFor(ctx, tx, issuer, p.subject, p.name)
	if err != nil {
		return user, err
	}
	_, err = tx.Exec(ctx, `
		UPDATE lti_users
		SET id_number = coalesce($2, id_number), username = coalesce($3, username), email = coalesce($4, email)
		WHERE user_id = $1`,
		user.ID, stored(p.idNumber), stored(p.username), stored(p.email))
	return user, err
}

// userFor identifies a person by issuer and subject alone. An email in an LMS is
// often the user's to edit, so it never leads to an account.
func userFor(ctx context.Context, tx pgx.Tx, issuer, subject, name string) (accounts.User, error) {
	if err := postgres.Lock(ctx, tx, "lti user "+issuer+" "+subject); err != nil {
		return accounts.User{}, err
	}
	known, err := postgres.One[struct{ ID uuid.UUID }](ctx, tx, "",
		`SELECT user_id FROM lti_users WHERE issuer = $1 AND subject = $2`, issuer, subject)
	if err == nil {
		if err := accounts.Describe(ctx, tx, known.ID, name, ""); err != nil {
			return accounts.User{}, err
		}
		return accounts.Get(ctx, tx, known.ID)
	} else if !refusal.NotFound.Is(err) {
		return accounts.User{}, err
	}
	user, err := accounts.Create(ctx, tx, accounts.User{Name: cmp.Or(name, label("LMS user "+subject))})
	if err == nil {
		_, err = tx.Exec(ctx, `INSERT INTO lti_users VALUES ($1, $2, $3)`, issuer, subject, user.ID)
	}
	return user, err
}

// Identities returns what their LMS calls the members of a course who came from one.
func (s *Service) Identities(ctx context.Context, course string) (map[uuid.UUID]gradebook.Identity, error) {
	type row struct {
		User uuid.UUID
		gradebook.Identity
	}
	rows, err := postgres.All[row](ctx, s.pool, `
		SELECT u.user_id, u.id_number, u.username, u.email
		FROM lti_users u JOIN members m USING (user_id) WHERE m.course_id = $1`, course)
	identities := make(map[uuid.UUID]gradebook.Identity, len(rows))
	for _, r := range rows {
		identities[r.User] = r.Identity
	}
	return identities, err
}

// saveMember records that a user has launched from a context, with a role.
func saveMember(ctx context.Context, tx pgx.Tx, contextID, user uuid.UUID, role courses.Role) error {
	_, err := tx.Exec(ctx, `
		INSERT INTO lti_members VALUES ($1, $2, $3, true, clock_timestamp())
		ON CONFLICT (context_id, user_id) DO UPDATE SET (role, active, launched_at) = ($3, true, clock_timestamp())`,
		contextID, user, role)
	if err != nil {
		return err
	}
	_, err = tx.Exec(ctx, `
		INSERT INTO lti_visits SELECT $1::uuid, $2, clock_timestamp()
		WHERE $1 IS DISTINCT FROM (SELECT context_id FROM lti_visits WHERE user_id = $2 ORDER BY at DESC LIMIT 1)`,
		contextID, user)
	return err
}

// mirrorRole offers a course the highest role that a user has in any of its contexts,
// and removes them if they are active in none.
func mirrorRole(ctx context.Context, tx pgx.Tx, course string, user uuid.UUID) error {
	var role courses.Role
	err := tx.QueryRow(ctx, `
		SELECT coalesce((
			SELECT m.role FROM lti_members m JOIN lti_contexts c ON c.id = m.context_id
			WHERE c.course_id = $1 AND m.user_id = $2 AND m.active
			ORDER BY array_position(ARRAY['instructor', 'assistant', 'student'], m.role) LIMIT 1), '')`,
		course, user).Scan(&role)
	if err != nil {
		return err
	}
	return courses.Mirror(ctx, tx, course, user, role)
}

func mirrorRoles(ctx context.Context, tx pgx.Tx, course string, users []uuid.UUID) error {
	for _, user := range users {
		if err := mirrorRole(ctx, tx, course, user); err != nil {
			return err
		}
	}
	return nil
}
