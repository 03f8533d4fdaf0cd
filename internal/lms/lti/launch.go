package lti

import (
	"cmp"
	"context"
	"net/url"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// SetupPath is where an instructor's launch goes on, if it needs a choice.
const SetupPath = "/lti/launches/"

// Launch checks a platform's signed message, records what it says, and signs its
// user in. It returns the path of the page to show.
func (s *Service) Launch(ctx context.Context, site, state, binding, idToken string) (session accounts.Session, next string, err error) {
	p, c, err := s.verify(ctx, site, state, binding, idToken)
	if err != nil {
		return session, "", err
	}
	role := roleOf(*c.Roles)
	if c.Type == deepLinkingRequest && role != courses.Instructor {
		return session, "", refused("only an instructor can add content")
	}
	var course string
	err = pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		user, err := userFor(ctx, tx, p.Issuer, c.Subject, c.fullName())
		if err != nil {
			return err
		}
		var contextID uuid.UUID
		if contextID, course, err = saveContext(ctx, tx, p, c); err != nil {
			return err
		}
		_, err = tx.Exec(ctx, `INSERT INTO lti_members VALUES ($1, $2, $3, true, clock_timestamp())
			ON CONFLICT (context_id, user_id) DO UPDATE SET (role, active, launched_at) = ($3, true, clock_timestamp())`, contextID, user.ID, role)
		if err == nil && course != "" {
			err = mirrorRole(ctx, tx, course, user.ID)
		}
		if err != nil {
			return err
		}
		if next, err = s.destination(ctx, tx, c, contextID, course, user.ID); err == nil && next != "" {
			session, err = accounts.NewLaunchSession(ctx, tx, user)
		}
		return err
	})
	if err == nil && next == "" {
		err = refusal.Conflict.Because("This course is not connected to the grader yet. Ask your instructor to open this activity once.")
	}
	return session, next, err
}

// userFor identifies a person by issuer and subject alone. An email in an LMS is
// often the user's to edit, so it never leads to an account.
func userFor(ctx context.Context, tx pgx.Tx, issuer, subject, name string) (accounts.User, error) {
	if err := postgres.Lock(ctx, tx, "lti user "+issuer+" "+subject); err != nil {
		return accounts.User{}, err
	}
	known, err := postgres.One[struct{ ID uuid.UUID }](ctx, tx, "", `SELECT user_id FROM lti_users WHERE issuer = $1 AND subject = $2`, issuer, subject)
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

func saveContext(ctx context.Context, tx pgx.Tx, p Platform, c launchClaims) (id uuid.UUID, course string, err error) {
	id = uuid.New()
	var family *uuid.UUID
	if parsed, err := uuid.Parse(string(c.Custom.Family)); err == nil {
		family = &parsed
	}
	err = tx.QueryRow(ctx, `
		INSERT INTO lti_contexts AS c (id, platform_id, deployment, context_id, title, product, members_url, family) VALUES ($1, $2, $3, $4, $5, $6, $7, coalesce($8::uuid, $1))
		ON CONFLICT (platform_id, deployment, context_id) DO UPDATE SET
			(title, product, members_url, family, launched_at) = ($5, $6, coalesce(nullif($7, ''), c.members_url), coalesce($8, c.family), now())
		RETURNING id, coalesce(course_id, '')`,
		id, p.ID, string(c.Deployment), string(c.Context.ID), cmp.Or(label(c.Context.Title), "LMS course"), c.Platform.Product, c.Roster.URL, family).Scan(&id, &course)
	return id, course, err
}

// mirrorRole gives a user the highest role that they have in any of a course's
// contexts, and removes them if they are active in none.
func mirrorRole(ctx context.Context, tx pgx.Tx, course string, user uuid.UUID) error {
	var role courses.Role
	err := tx.QueryRow(ctx, `
		SELECT coalesce((SELECT m.role FROM lti_members m JOIN lti_contexts c ON c.id = m.context_id WHERE c.course_id = $1 AND m.user_id = $2 AND m.active
			ORDER BY array_position(ARRAY['instructor', 'assistant', 'student'], m.role) LIMIT 1), '')`, course, user).Scan(&role)
	if err != nil {
		return err
	}
	return courses.Mirror(ctx, tx, course, user, role)
}

// destination is "" if there is nothing that this user can be shown yet.
func (s *Service) destination(ctx context.Context, tx pgx.Tx, c launchClaims, contextID uuid.UUID, course string, user uuid.UUID) (string, error) {
	var link *uuid.UUID
	var shows target
	if c.Type == resourceLinkRequest {
		saved, err := saveLink(ctx, tx, c, contextID)
		if err != nil {
			return "", err
		}
		link, shows = &saved.ID, target{Assignment: text(saved.Assignment), Exercise: text(saved.Exercise)}
	}
	switch instructs := roleOf(*c.Roles) == courses.Instructor; {
	case instructs && (course == "" || shows == target{}):
		const lifetime = 2 * time.Hour
		var id uuid.UUID
		err := tx.QueryRow(ctx, `INSERT INTO lti_launches (context_id, user_id, link_id, request, expires_at) VALUES ($1, $2, $3, $4, now() + $5) RETURNING id`,
			contextID, user, link, c.Linking, lifetime).Scan(&id)
		return SetupPath + id.String(), err
	case course == "":
		return "", nil
	}
	return shows.path(course), nil
}

func (t target) path(course string) string {
	switch {
	case t.Exercise != "":
		return "/courses/" + course + "/exercises/" + url.PathEscape(string(t.Exercise))
	case t.Assignment != "":
		return "/courses/" + course + "?assignment=" + url.QueryEscape(string(t.Assignment))
	}
	return "/courses/" + course
}

type savedLink struct {
	ID                   uuid.UUID
	Assignment, Exercise string
}

// saveLink takes a column only from this link's own launch, and never one that
// another link has: a copied activity that still names the original's gets none.
func saveLink(ctx context.Context, tx pgx.Tx, c launchClaims, contextID uuid.UUID) (savedLink, error) {
	return postgres.One[savedLink](ctx, tx, "", `
		INSERT INTO lti_links AS l (context_id, resource_link_id, title, assignment_id, exercise_id, line_item)
		VALUES ($1, $2, $3, $4, $5, (SELECT nullif($6, '') WHERE NOT EXISTS (SELECT FROM lti_links WHERE line_item = $6 AND (context_id, resource_link_id) <> ($1, $2))))
		ON CONFLICT (context_id, resource_link_id) DO UPDATE SET title = $3, line_item = coalesce(excluded.line_item, l.line_item),
			assignment_id = CASE WHEN $4 || $5 = '' THEN l.assignment_id ELSE $4 END, exercise_id = CASE WHEN $4 || $5 = '' THEN l.exercise_id ELSE $5 END
		RETURNING id, assignment_id, exercise_id`,
		contextID, string(c.ResourceLink.ID), label(c.ResourceLink.Title), string(c.Custom.Assignment), string(c.Custom.Exercise), c.Grades.LineItem)
}
