package accounts

import (
	"context"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/postgres"
	"grader/internal/refusal"
)

// An invitation may sit in a mailbox until term starts. A reset opens an account
// that is in use, so it lasts less.
const (
	setupLifetime      = 24 * time.Hour
	invitationLifetime = 30 * 24 * time.Hour
	resetLifetime      = 48 * time.Hour
)

// LinkPath is where a link's secret is appended, under the site's address.
const LinkPath = "/links/"

const hasAdministrator = `EXISTS (SELECT FROM users WHERE is_admin AND password_hash IS NOT NULL)`

// NewSetupLink returns the secret of a link that creates the administrator, or ""
// if there is one who can sign in.
func NewSetupLink(ctx context.Context, db postgres.DB) (secret string, err error) {
	var exists bool
	if err = db.QueryRow(ctx, `SELECT `+hasAdministrator).Scan(&exists); err == nil && !exists {
		_, secret, err = credential{purpose: forSetup, lifetime: setupLifetime}.issue(ctx, db)
	}
	return secret, err
}

// NewLink returns the secret of a link that sets a user's password. The caller
// has checked that the issuer may do that.
func NewLink(ctx context.Context, db postgres.DB, issuer, user User) (string, error) {
	if user.Email == "" {
		return "", refusal.Invalid.Because("This person has no email to sign in with. Add them to the course again with their id and an email.")
	}
	c := credential{purpose: forLink, user: &user.ID, issuedBy: &issuer.ID, lifetime: invitationLifetime}
	if user.HasPassword {
		c.lifetime = resetLifetime
	}
	_, secret, err := c.issue(ctx, db)
	return secret, err
}

// A Link is valid and unused. The set-up link has neither user nor issuer.
type Link struct {
	User, Issuer User
}

// ErrDeadLink refuses a link, without saying whether it ever worked.
var ErrDeadLink = refusal.NotFound.Because("This link has been used, or has expired. Ask for a new one.")

// FindLink looks a link up without using it. In a transaction, it locks the link.
func FindLink(ctx context.Context, db postgres.DB, secret string) (link Link, err error) {
	ids, err := postgres.One[struct{ User, Issuer *uuid.UUID }](ctx, db, ErrDeadLink.Error(), `SELECT user_id, issued_by FROM credentials
		WHERE hash = $1 AND expires_at > now() AND (purpose = $2 OR purpose = $3 AND NOT `+hasAdministrator+`) FOR UPDATE`, hashOf(secret), forLink, forSetup)
	if err != nil || ids.User == nil {
		return link, err
	}
	if link.User, err = Get(ctx, db, *ids.User); err == nil {
		link.Issuer, err = Get(ctx, db, *ids.Issuer)
	}
	return link, err
}

// Use sets the password, ends all that the old one gave access to, and signs in.
// The set-up link needs the whole registration; any other, only the password.
func (l Link) Use(ctx context.Context, tx pgx.Tx, r Registration) (Session, error) {
	if l.User.Known() {
		return replacePassword(ctx, tx, l.User, r.Password, forSession, forToken, forLink)
	}
	// Each start prints its own set-up link. Deleting them all waits for any that
	// is being used, so only one can succeed.
	if _, err := tx.Exec(ctx, `DELETE FROM credentials WHERE purpose = $1`, forSetup); err != nil {
		return Session{}, err
	}
	admin, err := Register(ctx, tx, User{Admin: true}, r)
	if err != nil {
		return Session{}, err
	}
	return NewSession(ctx, tx, admin)
}
