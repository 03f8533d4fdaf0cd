// Package api is the JSON API. Its OpenAPI description is generated from the
// handlers' types. It takes bearer tokens only, never cookies, so no other site
// can use a browser's session against it.
package api

import (
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/web/site"
)

const prefix = "/api/v1"

type api struct {
	*site.Site
	huma huma.API
}

// Register adds the API's routes.
func Register(e *echo.Echo, s *site.Site) {
	config := huma.DefaultConfig("Automata Grader", "1")
	// The default docs page loads a CDN's scripts, and the hooks add $schema to each reply.
	config.OpenAPIPath, config.DocsPath, config.SchemasPath, config.CreateHooks = prefix+"/openapi", "", "", nil
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{"bearer": {Type: "http", Scheme: "bearer"}}
	a := &api{Site: s, huma: huma.NewAPI(config, echoAdapter{e})}
	a.accountRoutes()
	a.courseRoutes()
	a.memberRoutes()
	a.exerciseRoutes()
	a.instanceRoutes()
	a.assignmentRoutes()
	a.submissionRoutes()
	a.gradeRoutes()
	a.webhookRoutes()
	a.privacyRoutes()
	a.ltiRoutes()
}

// A call is a request whose caller has been admitted.
type call struct {
	courses.Access
	echo echo.Context
}

type callKey struct{}

// An operation's route is a method and a path, such as "GET /courses".
type operation struct {
	id, route, summary string
	need               site.Need
	unversioned        bool // the path is from the site's root
	status             int
	maxBody            int64
	body               *huma.RequestBody // for a body that the handler reads itself
}

// handle admits the caller before the body is read, so that a stranger can
// neither send a large one nor learn from its validation.
func handle[In, Out any](a *api, op operation, handler func(context.Context, call, *In) (*Out, error)) {
	method, path, _ := strings.Cut(op.route, " ")
	if !op.unversioned {
		path = prefix + path
	}
	security := []map[string][]string{{"bearer": {}}}
	if op.need.Public() {
		security = append(security, map[string][]string{})
	}
	admit := func(ctx huma.Context, next func(huma.Context)) {
		c := ctx.(echoContext).echo
		var access courses.Access
		var err error
		if !op.unversioned { // a webhook's sender may add a token of its own
			access, err = a.admit(c, op.need)
		}
		if err != nil {
			WriteError(c, a.Site, err)
			return
		}
		if op.body != nil {
			c.Request().Body = http.MaxBytesReader(c.Response().Writer, c.Request().Body, op.maxBody)
		}
		next(huma.WithValue(ctx, callKey{}, call{access, c}))
	}
	huma.Register(a.huma, huma.Operation{
		OperationID: op.id, Method: method, Path: path, Summary: op.summary, DefaultStatus: op.status,
		Security: security, BodyReadTimeout: time.Minute, Middlewares: huma.Middlewares{admit},
	}, func(ctx context.Context, in *In) (*Out, error) {
		c, _ := ctx.Value(callKey{}).(call)
		out, err := handler(ctx, c, in)
		if err != nil {
			return nil, problemFor(c.echo, a.Site, err)
		}
		return out, nil
	})
	if op.body != nil {
		a.huma.OpenAPI().Paths[path].Post.RequestBody = op.body
	}
}

func bearerToken(c echo.Context) string {
	scheme, token, _ := strings.Cut(c.Request().Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return strings.TrimSpace(token)
}

func (a *api) admit(c echo.Context, need site.Need) (_ courses.Access, err error) {
	var user accounts.User
	if token := bearerToken(c); token != "" {
		if user, err = accounts.Authenticate(c.Request().Context(), a.Gate, token); err != nil {
			return courses.Access{}, err
		}
	}
	return a.Admit(c, user, need)
}

type reply[T any] struct{ Body T }

func with[T any](body T, err error) (*reply[T], error) { return &reply[T]{body}, err }

type nothing struct{}

func done(err error) (*nothing, error) { return nil, err }

// Path parameters. Huma sets only the fields of exported embedded types.
type (
	InCourse struct {
		Course string `path:"course"`
	}
	InExercise struct {
		InCourse
		Exercise string `path:"exercise"`
	}
)

func fileBody(description string) *huma.RequestBody {
	return &huma.RequestBody{Description: description, Required: true, Content: map[string]*huma.MediaType{
		"application/octet-stream": {Schema: &huma.Schema{Type: "string", Format: "binary"}},
	}}
}
