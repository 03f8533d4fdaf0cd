package courses

import (
	"context"
	"slices"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"grader/internal/accounts"
	"grader/internal/postgres"
	"grader/internal/refusal"
)

// maySetPassword keeps an instructor from taking an account that is in use in another
// course, or that is another instructor's. They would gain no course by it, but its owner
// would be locked out.
func maySetPassword(link accounts.Link, places []place) bool {
	if link.Issuer.Admin || link.User.Admin {
		return link.Issuer.Admin
	}
	covers := false
	for _, p := range places {
		inUse := link.User.HasPassword && !p.Waits
		if inUse && !p.Covered || p.Role == Instructor && (inUse || !p.Covered) {
			return false
		}
		covers = covers || p.Covered
	}
	return covers
}

// mayConfirm reports whether a link would open anything to someone who has a password.
func mayConfirm(link accounts.Link, places []place) bool {
	opens := func(p place) bool { return p.Covered && p.GainsByLink }
	return link.User.HasPassword && slices.ContainsFunc(places, opens)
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
	places, err := placesOf(ctx, db, link)
	if err != nil {
		return Invitation{}, err
	}
	link.SetsPassword = (reset || !m.HasPassword) && maySetPassword(link, places)
	if !link.SetsPassword && !mayConfirm(link, places) {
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
	return append(invitations, Invitation{Member: m})[0], err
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
			if invitation, err := a.invite(ctx, tx, m, site, false); err == nil {
				invitations = append(invitations, invitation)
			} else if !refusal.Forbidden.Is(err) {
				return nil, err
			}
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

func findLink(ctx context.Context, db postgres.DB, secret string) (accounts.Link, []place, error) {
	link, err := accounts.FindLink(ctx, db, secret)
	if err != nil || !link.User.Known() {
		return link, nil, err
	}
	places, err := placesOf(ctx, db, link)
	if err != nil {
		return link, nil, err
	}
	link.SetsPassword = link.SetsPassword && maySetPassword(link, places)
	if !link.SetsPassword && !mayConfirm(link, places) {
		return link, nil, accounts.ErrDeadLink
	}
	return link, places, nil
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
		link, places, err := findLink(ctx, tx, secret)
		if err != nil {
			return accounts.Session{}, err
		}
		if link.SetsPassword != found.SetsPassword {
			return accounts.Session{}, refusal.Conflict.Because("The account has just changed. Open the link again.")
		}
		if err := openPlaces(ctx, tx, link, places); err != nil {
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
