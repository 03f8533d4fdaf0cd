package api

import (
	"context"

	"github.com/google/uuid"

	"grader/internal/classroom/privacy"
	"grader/internal/web/site"
)

type inUser struct {
	User uuid.UUID `path:"user"`
}

func (a *api) privacyRoutes() {
	handle(a, operation{
		id:      "export-user",
		route:   "GET /users/{user}/data",
		summary: "Export all that is stored about a person",
		need:    site.Administrator,
	}, func(ctx context.Context, _ call, in *inUser) (*site.Download, error) {
		return a.PersonalDataFile(ctx, in.User)
	})

	handle(a, operation{
		id:      "erase-user",
		route:   "DELETE /users/{user}",
		summary: "Erase a person and their work in every course",
		need:    site.Administrator,
	}, func(ctx context.Context, _ call, in *inUser) (*empty, error) {
		return replyEmpty(privacy.Erase(ctx, a.DB, in.User))
	})
}
