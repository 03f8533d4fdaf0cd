package api

import (
	"context"
	"io"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/google/uuid"

	"grader/internal/lms/webhook"
	"grader/internal/web/site"
)

// InWebhook is the path of a webhook.
type InWebhook struct {
	InCourse
	Hook uuid.UUID `path:"webhook"`
}

type newWebhook struct {
	URL string `json:"url,omitempty" doc:"Where grades go. Without it, the hook only receives."`
}

type inboundRequest struct {
	Hook      uuid.UUID `path:"webhook"`
	ID        string    `header:"webhook-id"`
	Timestamp string    `header:"webhook-timestamp"`
	Signature string    `header:"webhook-signature"`
}

type (
	createWebhookRequest struct {
		InCourse
		Body newWebhook
	}
	rotateWebhookRequest struct {
		InWebhook
		Revoke bool `query:"revoke" doc:"End the old secret at once."`
	}
	redeliverRequest struct {
		InWebhook
		Delivery uuid.UUID `query:"delivery" doc:"Default: all that are undelivered."`
	}
)

func (a *api) webhookRoutes() {
	const hooks = "/courses/{course}/webhooks"

	handle(a, operation{
		id:      "list-webhooks",
		route:   "GET " + hooks,
		summary: "List the course's webhooks",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, _ *InCourse) (*reply[[]webhook.Hook], error) {
		return replyWith(a.Webhooks.List(ctx, c.ID))
	})

	handle(a, operation{
		id:      "create-webhook",
		route:   "POST " + hooks,
		summary: "Add a webhook, and get its secret",
		need:    site.Instructor,
		status:  http.StatusCreated,
	}, func(ctx context.Context, c call, in *createWebhookRequest) (*reply[webhook.Secret], error) {
		return replyWith(a.Webhooks.Create(ctx, c.ID, in.Body.URL))
	})

	handle(a, operation{
		id:      "delete-webhook",
		route:   "DELETE " + hooks + "/{webhook}",
		summary: "Delete a webhook and its log",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, in *InWebhook) (*empty, error) {
		return replyEmpty(a.Webhooks.Delete(ctx, c.ID, in.Hook))
	})

	handle(a, operation{
		id:      "rotate-webhook",
		route:   "POST " + hooks + "/{webhook}/rotate",
		summary: "Replace the secret; the old one works for a day more",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, in *rotateWebhookRequest) (*reply[webhook.Secret], error) {
		return replyWith(a.Webhooks.Rotate(ctx, c.ID, in.Hook, in.Revoke))
	})

	handle(a, operation{
		id:      "test-webhook",
		route:   "POST " + hooks + "/{webhook}/test",
		summary: "Send a test event",
		need:    site.Instructor,
		status:  http.StatusAccepted,
	}, func(ctx context.Context, c call, in *InWebhook) (*reply[accepted], error) {
		id, err := a.Webhooks.Test(ctx, c.ID, in.Hook)
		return replyWith(accepted{id}, err)
	})

	handle(a, operation{
		id:      "redeliver",
		route:   "POST " + hooks + "/{webhook}/redeliver",
		summary: "Send again now, and switch the hook on",
		need:    site.Instructor,
		status:  http.StatusAccepted,
	}, func(ctx context.Context, c call, in *redeliverRequest) (*empty, error) {
		return replyEmpty(a.Webhooks.Redeliver(ctx, c.ID, in.Hook, optional(in.Delivery)))
	})

	handle(a, operation{
		id:      "resend-grades",
		route:   "POST " + hooks + "/{webhook}/resend",
		summary: "Send every grade again, as new events",
		need:    site.Instructor,
		status:  http.StatusAccepted,
	}, func(ctx context.Context, c call, in *InWebhook) (*empty, error) {
		return replyEmpty(a.Webhooks.Resend(ctx, c.ID, in.Hook))
	})

	handle(a, operation{
		id:      "list-deliveries",
		route:   "GET /courses/{course}/deliveries",
		summary: "Get the webhooks' log",
		need:    site.Instructor,
	}, func(ctx context.Context, c call, _ *InCourse) (*reply[[]webhook.Delivery], error) {
		return replyWith(a.Webhooks.Deliveries(ctx, c.ID))
	})

	handle(a, operation{
		id:          "receive-webhook",
		route:       "POST /webhooks/{webhook}",
		unversioned: true,
		summary:     "Send a signed submission or roster change",
		need:        site.Anyone,
		status:      http.StatusAccepted,
		maxBody:     maxAnswerJSON,
		body: &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{
			"application/json": {Schema: schemaOf[webhook.Message](a)},
		}},
	}, func(ctx context.Context, c call, in *inboundRequest) (*reply[accepted], error) {
		body, err := io.ReadAll(c.echo.Request().Body)
		if err != nil {
			return nil, err
		}
		id, err := a.Webhooks.Receive(ctx, in.Hook, c.echo.Request().Header, body)
		return replyWith(accepted{id}, err)
	})
}
