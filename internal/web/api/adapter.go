package api

import (
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/labstack/echo/v4"
)

// An echoAdapter serves huma's operations as Echo routes. Huma's own adapter is not
// used, because its package supports Echo v4 and v5 together, and so links both.
type echoAdapter struct{ *echo.Echo }

// toEchoPath turns /courses/{course} into /courses/:course.
var toEchoPath = strings.NewReplacer("{", ":", "}", "")

// Handle is part of huma.Adapter.
func (a echoAdapter) Handle(op *huma.Operation, handler func(huma.Context)) {
	a.Add(op.Method, toEchoPath.Replace(op.Path), func(c echo.Context) error {
		handler(echoContext{humago.NewContext(op, c.Request(), c.Response()), c})
		return nil
	})
}

// httpContext renames huma.Context, since a field called Context would hide the method of that name.
type httpContext = huma.Context

// An echoContext is huma's context for net/http, with the parameters as Echo reads them.
type echoContext struct {
	httpContext
	echo echo.Context
}

func (c echoContext) Param(name string) string { return c.echo.Param(name) }

func (c echoContext) Query(name string) string { return c.echo.QueryParam(name) }
