package courses

import (
	"context"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/accounts"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// mayIssueLink decides who may set another's password. Whoever holds a link can
// become its user, so an instructor gets one only if that gains them nothing: the
// user is in none but their own courses, or is a student who has never signed in.
// Another instructor who has signed in needs an administrator.
func mayIssueLink(ctx context.Context, db postgres.DB, issuer, user accounts.User) (may bool, err error) {
	if issuer.Admin || user.Admin {
		return issuer.Admin, nil
	}
	err = db.QueryRow(ctx, `
		SELECT coalesce(bool_or(mine.role IS NOT NULL) AND bool_and(CASE
			WHEN mine.role IS NULL THEN NOT $3 AND theirs.role IN ('student', 'removed')
			ELSE NOT $3 OR theirs.role <> 'instructor' END), false)
		FROM members theirs
		LEFT JOIN members mine ON mine.course_id = theirs.course_id AND mine.user_id = $1 AND mine.role = 'instructor'
		WHERE theirs.user_id = $2`, issuer.ID, user.ID, user.HasPassword).Scan(&may)
	return may, err
}

// An Invitation is a one-time link that sets a member's password.
type Invitation struct {
	Member Member `json:"member"`
	Link   string `json:"link,omitempty" doc:"Hand this to the person: no mail is sent."`
}

// Invite returns an invitation or a reset link, under the site's address.
func (a Access) Invite(ctx context.Context, db postgres.DB, user uuid.UUID, site string) (Invitation, error) {
	m, err := GetMember(ctx, db, a.ID, user)
	if err != nil {
		return Invitation{}, err
	}
	return a.invite(ctx, db, m, site)
}

func (a Access) invite(ctx context.Context, db postgres.DB, m Member, site string) (Invitation, error) {
	invitation := Invitation{Member: m}
	if may, err := mayIssueLink(ctx, db, a.User, m.User); err != nil {
		return invitation, err
	} else if !may {
		return invitation, refusal.Forbidden.Because("This person is an instructor, or is in a course that you do not teach. Only an administrator can give them a link.")
	}
	secret, err := accounts.NewLink(ctx, db, a.User, m.User)
	invitation.Link = site + accounts.LinkPath + secret
	return invitation, err
}

// AddAndInvite adds a person, with a link if they cannot sign in yet.
func (a Access) AddAndInvite(ctx context.Context, db postgres.DB, p Person, site string) (Invitation, error) {
	m, err := Add(ctx, db, a.ID, p)
	if err != nil {
		return Invitation{}, err
	}
	invitations, err := a.inviteNew(ctx, db, []Member{m}, site)
	return append(invitations, Invitation{Member: m})[0], err
}

// InviteAll returns a link for each member who cannot sign in yet, where the user
// may issue one.
func (a Access) InviteAll(ctx context.Context, db postgres.DB, site string) ([]Invitation, error) {
	members, err := Members(ctx, db, a.ID)
	if err != nil {
		return nil, err
	}
	return a.inviteNew(ctx, db, members, site)
}

func (a Access) inviteNew(ctx context.Context, db postgres.DB, members []Member, site string) ([]Invitation, error) {
	return postgres.InTx(ctx, db, func(tx pgx.Tx) ([]Invitation, error) {
		invitations := []Invitation{}
		for _, m := range members {
			if m.HasPassword || m.Email == "" {
				continue
			}
			if invitation, err := a.invite(ctx, tx, m, site); err == nil {
				invitations = append(invitations, invitation)
			} else if !refusal.Forbidden.Is(err) {
				return nil, err
			}
		}
		return invitations, nil
	})
}

// UseLink checks the issuer's right again, since the user may have gained a role
// elsewhere after the link was made.
func UseLink(ctx context.Context, db postgres.DB, secret string, r accounts.Registration) (accounts.Session, error) {
	return postgres.InTx(ctx, db, func(tx pgx.Tx) (accounts.Session, error) {
		link, err := accounts.FindLink(ctx, tx, secret)
		may := true
		if err == nil && link.User.Known() {
			may, err = mayIssueLink(ctx, tx, link.Issuer, link.User)
		}
		if err != nil {
			return accounts.Session{}, err
		} else if !may {
			return accounts.Session{}, accounts.ErrDeadLink
		}
		return link.Use(ctx, tx, r)
	})
}
