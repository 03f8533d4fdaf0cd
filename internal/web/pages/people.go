package pages

import (
	"errors"
	"net/http"

	"github.com/google/uuid"

	"grader/internal/classroom/courses"
	"grader/internal/classroom/privacy"
	"grader/internal/refusal"
	"grader/internal/web/site"
)

func (p *Pages) peopleRoutes() {
	const path = "/courses/:course/people"
	page := func(r *request) error { return p.peoplePage(r, peopleView{}) }
	postChange := func(suffix, notice string, act handler) {
		p.post(path+suffix, site.Instructor, thenBackTo("/people", notice, act), page)
	}
	postInvitation := func(suffix string, act func(*request) (courses.Invitation, error)) {
		p.post(path+suffix, site.Instructor, func(r *request) error {
			invitation, err := act(r)
			if err != nil {
				return err
			}
			return p.peoplePage(r, peopleView{Invitation: &invitation})
		}, page)
	}
	p.get(path, site.Assistant, page)
	p.post(path+"/roster", site.Instructor, p.importRoster, page)
	p.post(path+"/invitations", site.Instructor, func(r *request) error {
		invitations, err := r.InviteAll(r.ctx, p.DB, p.URL(r.Context))
		if err != nil {
			return err
		}
		return r.send(site.InvitationsFile(r.ID, invitations))
	}, page)
	postInvitation("", func(r *request) (courses.Invitation, error) {
		person := courses.Person{
			Email:      r.field("email"),
			Name:       r.field("name"),
			ExternalID: r.field("external_id"),
			Role:       courses.Role(r.field("role")),
		}
		return r.AddAndInvite(r.ctx, p.DB, person, p.URL(r.Context))
	})
	postInvitation("/:user/link", func(r *request) (courses.Invitation, error) {
		return r.Invite(r.ctx, p.DB, r.pathID("user"), p.URL(r.Context))
	})
	postChange("/join-code", "", func(r *request) error {
		_, err := courses.SetJoinCode(r.ctx, p.DB, r.ID, r.field("code") != "off")
		return err
	})
	postChange("/:user/role", "saved", func(r *request) error {
		return r.SetRole(r.ctx, p.DB, r.pathID("user"), courses.Role(r.field("role")))
	})
	postChange("/:user/remove", "removed", func(r *request) error {
		return r.Remove(r.ctx, p.DB, r.pathID("user"))
	})
	p.get("/users/:user/data", site.Administrator, func(r *request) error {
		return r.send(p.PersonalDataFile(r.ctx, r.pathID("user")))
	})
	p.post("/users/:user/erase", site.Administrator, func(r *request) error {
		if err := privacy.Erase(r.ctx, p.DB, r.pathID("user")); err != nil {
			return err
		}
		return r.Redirect(http.StatusSeeOther, "/?done=erased")
	}, nil)
}

type peopleView struct {
	Members        []courses.Member
	JoinCode, Site string
	// NeedsLink holds the members who cannot enter the course yet.
	NeedsLink map[uuid.UUID]bool
	// At most one of these is the outcome of a form.
	Invitation   *courses.Invitation
	Roster       *courses.Roster
	RosterErrors courses.RosterError
}

func (p *Pages) peoplePage(r *request, view peopleView) (err error) {
	view.Site = p.URL(r.Context)
	if view.Members, err = courses.Members(r.ctx, p.DB, r.ID); err != nil {
		return err
	}
	if view.NeedsLink, err = courses.NeedingLinks(r.ctx, p.DB, r.ID); err != nil {
		return err
	}
	if r.Teaches() {
		if view.JoinCode, err = courses.JoinCode(r.ctx, p.DB, r.ID); err != nil {
			return err
		}
	}
	return render(p, r, "people", "People", view)
}

func (p *Pages) importRoster(r *request) error {
	data, err := r.file("roster")
	if err != nil {
		return err
	}
	roster, err := courses.ImportRoster(r.ctx, p.DB, r.ID, data)
	if rows, ok := errors.AsType[courses.RosterError](err); ok {
		r.refused = refusal.Invalid.Because("Nobody was added. Correct these rows, and choose the file again.")
		return p.peoplePage(r, peopleView{RosterErrors: rows})
	}
	if err != nil {
		return err
	}
	return p.peoplePage(r, peopleView{Roster: &roster})
}
