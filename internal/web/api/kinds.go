package api

import (
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"grader/internal/checker"
	"grader/internal/checker/kinds"
)

// listKinds makes each field that holds a kind's name an enum of the registered kinds.
func listKinds(schemas huma.Registry) {
	schemas.RegisterTypeAlias(reflect.TypeFor[checker.KindName](), reflect.TypeFor[kindEnum]())
}

type kindEnum string

func (kindEnum) Schema(huma.Registry) *huma.Schema {
	schema := &huma.Schema{Type: huma.TypeString}
	for _, name := range kinds.All.Names() {
		schema.Enum = append(schema.Enum, string(name))
	}
	return schema
}
