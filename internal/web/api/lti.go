package api

import (
	"context"
	"net/http"

	"github.com/google/uuid"

	"grader/internal/lms/lti"
	"grader/internal/lms/lti/passback"
	"grader/internal/web/site"
)

// InContext is the path of a connected LMS course.
type InContext struct {
	InCourse
	Context uuid.UUID `path:"context"`
}

type (
	registrationLink struct {
		Link string `json:"link"`
	}
	connectionCode struct {
		Code string `json:"code"`
	}
)

type (
	unregisterPlatformRequest struct {
		ID uuid.UUID `path:"platform"`
	}
	invitePlatformRequest struct {
		Host string `query:"host" doc:"The LMS's host, if it is not its issuer's."`
	}
	rotateKeyRequest struct {
		Revoke bool `query:"revoke" doc:"Withdraw the old keys at once."`
	}
	resendScoresRequest struct {
		InCourse
		All bool `query:"all" doc:"Send the delivered ones too."`
	}
	overwriteScoreRequest struct {
		InCourse
		Link uuid.UUID `path:"link"`
		User uuid.UUID `path:"user"`
	}
)

func (a *api) ltiRoutes() {
	handle(a, operation{
		id:      "list-platforms",
		route:   "GET /lti/platforms",
		summary: "List the registered LMSs",
		need:    site.Administrator,
	}, func(ctx context.Context, _ call, _ *empty) (*reply[[]lti.Platform], error) {
		return replyWith(a.LTI.Platforms(ctx))
	})

	handle(a, operation{
		id:      "register-platform",
		route:   "POST /lti/platforms",
		summary: "Register an LMS, or replace the one with this issuer and client id",
		need:    site.Administrator,
		status:  http.StatusCreated,
	}, func(ctx context.Context, _ call, in *withBody[lti.PlatformSettings]) (*reply[lti.Platform], error) {
		return replyWith(a.LTI.Register(ctx, in.Body))
	})

	handle(a, operation{
		id:      "unregister-platform",
		route:   "DELETE /lti/platforms/{platform}",
		summary: "Remove an LMS and its connections",
		need:    site.Administrator,
	}, func(ctx context.Context, _ call, in *unregisterPlatformRequest) (*empty, error) {
		return replyEmpty(a.LTI.Unregister(ctx, in.ID))
	})

	handle(a, operation{
		id:      "invite-platform",
		route:   "POST /lti/invitations",
		summary: "Make a link for dynamic registration",
		need:    site.Administrator,
		status:  http.StatusCreated,
	}, func(ctx context.Context, c call, in *invitePlatformRequest) (*reply[registrationLink], error) {
		link, err := a.LTI.Invite(ctx, a.URL(c.echo), in.Host)
		return replyWith(registrationLink{link}, err)
	})

	handle(a, operation{
		id:      "rotate-key",
		route:   "POST /lti/keys",
		summary: "Sign with a new key; the old one is published for a week more",
		need:    site.Administrator,
	}, func(ctx context.Context, _ call, in *rotateKeyRequest) (*empty, error) {
		return replyEmpty(a.LTI.RotateKey(ctx, in.Revoke))
	})

	const path = "/courses/{course}/lti"

	handle(a, operation{
		id:      "create-connection-code",
		route:   "POST " + path + "/codes",
		summary: "Make a code that connects one LMS course",
		need:    site.Instructor,
		status:  http.StatusCreated,
	}, func(ctx context.Context, c call, _ *InCourse) (*reply[connectionCode], error) {
		code, err := a.LTI.ConnectionCode(ctx, c.ID)
		return replyWith(connectionCode{code}, err)
	})

	handle(a, operation{
		id:      "list-contexts",
		route:   "GET " + path + "/contexts",
		summary: "List the connected LMS courses",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, _ *InCourse) (*reply[[]lti.Context], error) {
		return replyWith(a.LTI.Contexts(ctx, c.ID))
	})

	handle(a, operation{
		id:      "disconnect-context",
		route:   "DELETE " + path + "/contexts/{context}",
		summary: "Disconnect an LMS course",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, in *InContext) (*empty, error) {
		return replyEmpty(a.LTI.Disconnect(ctx, c.ID, in.Context))
	})

	handle(a, operation{
		id:      "sync-roster",
		route:   "POST " + path + "/contexts/{context}/sync",
		summary: "Read an LMS course's roster",
		need:    site.Instructor,
		status:  http.StatusAccepted,
	}, func(ctx context.Context, c call, in *InContext) (*empty, error) {
		return replyEmpty(a.LTI.SyncRoster(ctx, c.ID, in.Context))
	})

	handle(a, operation{
		id:      "list-passbacks",
		route:   "GET " + path + "/scores",
		summary: "Get the log of scores sent to LMS courses",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, _ *InCourse) (*reply[[]passback.Passback], error) {
		return replyWith(a.Passback.Passbacks(ctx, c.ID))
	})

	handle(a, operation{
		id:      "resend-scores",
		route:   "POST " + path + "/scores",
		summary: "Send the undelivered scores again",
		need:    site.Instructor,
		status:  http.StatusAccepted,
	}, func(ctx context.Context, c call, in *resendScoresRequest) (*empty, error) {
		return replyEmpty(a.Passback.Resend(ctx, c.ID, in.All))
	})
	a.reconciliationRoutes(path)
}

func (a *api) reconciliationRoutes(path string) {
	handle(a, operation{
		id:      "get-reconciliation",
		route:   "GET " + path + "/reconciliation",
		summary: "List the grades that were changed in the LMS, and when each column was read back",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, _ *InCourse) (*reply[passback.Reconciliation], error) {
		return replyWith(a.Passback.Reconciliation(ctx, c.ID))
	})

	handle(a, operation{
		id:      "reconcile-scores",
		route:   "POST " + path + "/reconciliation",
		summary: "Read the grades back from the LMS, and post what is missing",
		need:    site.Instructor,
		status:  http.StatusAccepted,
	}, func(ctx context.Context, c call, _ *InCourse) (*empty, error) {
		return replyEmpty(a.Passback.Reconcile(ctx, c.ID))
	})

	handle(a, operation{
		id:      "overwrite-score",
		route:   "POST " + path + "/links/{link}/scores/{user}",
		summary: "Send our score in place of one that was changed in the LMS",
		need:    site.Instructor,
		status:  http.StatusAccepted,
	}, func(ctx context.Context, c call, in *overwriteScoreRequest) (*empty, error) {
		return replyEmpty(a.Passback.Overwrite(ctx, c.ID, in.Link, in.User))
	})
}
