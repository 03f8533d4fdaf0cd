package courses

import (
	"context"
	"slices"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/classroom/accounts"
	"grader/internal/platform/postgres"
	"grader/internal/refusal"
)

// maySetPassword reports whether a link's issuer may choose its user's password. An instructor
// may not if the account is in use in another course, or is another instructor's. They would
// gain no course by taking it, but its owner would be locked out.
func maySetPassword(link accounts.Link, memberships []membership) bool {
	if link.Issuer.Admin || link.User.Admin {
		return link.Issuer.Admin
	}
	covers := false
	for _, p := range memberships {
		inUse := link.User.HasPassword && !p.Waits
		if inUse && !p.Covered {
			return false
		}
		if p.Role == Instructor && (inUse || !p.Covered) {
			return false
		}
		covers = covers || p.Covered
	}
	return covers
}

// mayConfirm reports whether a link would open anything to someone who has a password.
func mayConfirm(link accounts.Link, memberships []membership) bool {
	opens := func(p membership) bool { return p.Covered && p.GainsByLink }
	return link.User.HasPassword && slices.ContainsFunc(memberships, opens)
}

// An Invitation is a one-time link that lets a member into the course.
type Invitation struct {
	Member Member `json:"member"`
	Link   string `json:"link,omitempty" doc:"Hand this to the person: no mail is sent."`
}

// Invite returns a link under the site's address. It sets the member's password if the
// user may do that, and otherwise only confirms them.
func (a Access) Invite(ctx context.Context, db postgres.DB, user uuid.UUID, site string) (Invitation, error) {
	m, err := GetMember(ctx, db, a.ID, user)
	if err != nil {
		return Invitation{}, err
	}
	return a.invite(ctx, db, m, site, true)
}

func (a Access) invite(ctx context.Context, db postgres.DB, m Member, site string, reset bool) (Invitation, error) {
	link := accounts.Link{User: m.User, Issuer: a.User, Course: a.ID}
	memberships, err := membershipsOf(ctx, db, link)
	if err != nil {
		return Invitation{}, err
	}
	link.SetsPassword = (reset || !m.HasPassword) && maySetPassword(link, memberships)
	if !link.SetsPassword && !mayConfirm(link, memberships) {
		return Invitation{}, refusal.Forbidden.Because("This person is an instructor, or is in a course that you do not " +
			"teach. Only an administrator can give them a link that sets their password.")
	}
	secret, err := link.Issue(ctx, db)
	return Invitation{Member: m, Link: site + accounts.LinkPath + secret}, err
}

// AddAndInvite adds a person, with a link if they cannot enter without one.
func (a Access) AddAndInvite(ctx context.Context, db postgres.DB, p Person, site string) (Invitation, error) {
	m, err := Add(ctx, db, a.ID, p)
	if err != nil {
		return Invitation{}, err
	}
	invitations, err := a.inviteNew(ctx, db, []Member{m}, site)
	if len(invitations) == 0 {
		return Invitation{Member: m}, err
	}
	return invitations[0], err
}

// InviteAll returns a link for each member who cannot enter yet, where the user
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
		needsLink, err := NeedingLinks(ctx, tx, a.ID)
		if err != nil {
			return nil, err
		}
		invitations := []Invitation{}
		for _, m := range members {
			if !needsLink[m.ID] {
				continue
			}
			invitation, err := a.invite(ctx, tx, m, site, false)
			if refusal.Forbidden.Is(err) {
				continue
			}
			if err != nil {
				return nil, err
			}
			invitations = append(invitations, invitation)
		}
		return invitations, nil
	})
}

// FindLink returns a link with the power that it has today, since its user and its
// issuer may have gained or lost roles after it was made.
func FindLink(ctx context.Context, db postgres.DB, secret string) (accounts.Link, error) {
	link, _, err := findLink(ctx, db, secret)
	return link, err
}

func findLink(ctx context.Context, db postgres.DB, secret string) (accounts.Link, []membership, error) {
	link, err := accounts.FindLink(ctx, db, secret)
	if err != nil || !link.User.Known() {
		return link, nil, err
	}
	memberships, err := membershipsOf(ctx, db, link)
	if err != nil {
		return link, nil, err
	}
	link.SetsPassword = link.SetsPassword && maySetPassword(link, memberships)
	if !link.SetsPassword && !mayConfirm(link, memberships) {
		return link, nil, accounts.ErrDeadLink
	}
	return link, memberships, nil
}

// UseLink opens the link's courses to its user, and signs them in. The password that was
// typed becomes theirs or, if the link cannot set one, must be theirs already.
func UseLink(
	ctx context.Context, db postgres.DB, secret string, typed accounts.Registration, address string,
) (accounts.Session, error) {
	found, err := FindLink(ctx, db, secret)
	if err != nil {
		return accounts.Session{}, err
	}
	use := func(tx pgx.Tx) (accounts.Session, error) {
		link, memberships, err := findLink(ctx, tx, secret)
		if err != nil {
			return accounts.Session{}, err
		}
		if link.SetsPassword != found.SetsPassword {
			return accounts.Session{}, refusal.Conflict.Because("The account has just changed. Open the link again.")
		}
		if err := updateAdmissions(ctx, tx, link, memberships); err != nil {
			return accounts.Session{}, err
		}
		if link.SetsPassword {
			return link.Use(ctx, tx, typed)
		}
		return link.Confirm(ctx, tx)
	}
	if found.SetsPassword {
		return postgres.InTx(ctx, db, use)
	}
	attempt := accounts.Attempt{Email: found.User.Email, Password: typed.Password, Address: address}
	session, err := attempt.Then(ctx, db, func(tx pgx.Tx, _ accounts.User) (accounts.Session, error) { return use(tx) })
	if refusal.Unauthenticated.Is(err) {
		err = refusal.Invalid.Because("This account already has a password, and that is not it. " +
			"If you have forgotten it or never chose one, ask the site's administrator for a reset.")
	}
	return session, err
}
