package pages

import (
	"github.com/google/uuid"

	"grader/internal/lms/lti"
	"grader/internal/lms/webhook"
	"grader/internal/web/site"
)

func (p *Pages) lmsRoutes() {
	const path = "/courses/:course/lms"
	page := func(r *request) error { return p.lmsPage(r, lmsView{}) }
	// reveal is for the forms whose outcome is a secret, which is shown this once.
	reveal := func(suffix string, act func(*request, *lmsView) error) {
		p.post(path+suffix, site.Instructor, func(r *request) error {
			var view lmsView
			if err := act(r, &view); err != nil {
				return err
			}
			return p.lmsPage(r, view)
		}, page)
	}
	change := func(suffix, notice string, act handler) {
		p.post(path+suffix, site.Instructor, thenBackTo("/lms", notice, act), page)
	}
	p.get(path, site.Instructor, page)
	reveal("/code", func(r *request, view *lmsView) (err error) {
		view.Code, err = p.LTI.ConnectionCode(r.ctx, r.ID)
		return err
	})
	reveal("/webhooks", func(r *request, view *lmsView) (err error) {
		view.Secret, err = p.Webhooks.Create(r.ctx, r.ID, r.field("url"))
		return err
	})
	reveal("/webhooks/:webhook/rotate", func(r *request, view *lmsView) (err error) {
		view.Secret, err = p.Webhooks.Rotate(r.ctx, r.ID, r.pathID("webhook"), r.field("revoke") != "")
		return err
	})
	change("/webhooks/:webhook/test", "queued", func(r *request) error {
		_, err := p.Webhooks.Test(r.ctx, r.ID, r.pathID("webhook"))
		return err
	})
	change("/webhooks/:webhook/redeliver", "queued", func(r *request) error {
		var only *uuid.UUID
		if id, err := uuid.Parse(r.field("delivery")); err == nil {
			only = &id
		}
		return p.Webhooks.Redeliver(r.ctx, r.ID, r.pathID("webhook"), only)
	})
	change("/webhooks/:webhook/delete", "removed", func(r *request) error { return p.Webhooks.Delete(r.ctx, r.ID, r.pathID("webhook")) })
	change("/contexts/:context/sync", "queued", func(r *request) error { return p.LTI.SyncRoster(r.ctx, r.ID, r.pathID("context")) })
	change("/contexts/:context/delete", "removed", func(r *request) error { return p.LTI.Disconnect(r.ctx, r.ID, r.pathID("context")) })
	change("/scores", "queued", func(r *request) error { return p.LTI.Resend(r.ctx, r.ID, r.field("all") != "") })
	change("/reconciliation", "queued", func(r *request) error { return p.LTI.Reconcile(r.ctx, r.ID) })
	change("/links/:link/scores/:user", "queued", func(r *request) error {
		return p.LTI.Overwrite(r.ctx, r.ID, r.pathID("link"), r.pathID("user"))
	})
	change("/webhooks/:webhook/resend", "queued", func(r *request) error {
		return p.Webhooks.Resend(r.ctx, r.ID, r.pathID("webhook"))
	})
}

type lmsView struct {
	lti.Reconciliation
	Site       string
	Contexts   []lti.Context
	Passbacks  []lti.Passback
	Hooks      []webhook.Hook
	Deliveries []webhook.Delivery
	Code       string
	Secret     webhook.Secret
}

func (p *Pages) lmsPage(r *request, view lmsView) (err error) {
	view.Site = p.URL(r.Context)
	if view.Contexts, err = p.LTI.Contexts(r.ctx, r.ID); err != nil {
		return err
	}
	if view.Passbacks, err = p.LTI.Passbacks(r.ctx, r.ID); err != nil {
		return err
	}
	if view.Reconciliation, err = p.LTI.Reconciliation(r.ctx, r.ID); err != nil {
		return err
	}
	if view.Hooks, err = p.Webhooks.List(r.ctx, r.ID); err != nil {
		return err
	}
	if view.Deliveries, err = p.Webhooks.Deliveries(r.ctx, r.ID); err != nil {
		return err
	}
	return render(p, r, "lms", "LMS", view)
}
