package api

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/danielgtaylor/huma/v2"

	"grader/internal/checker"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation/worksheet"
)

// These types write their own JSON, so their schemas, which come from their fields, could be wrong.
func TestMessagesMatchTheirSchemas(t *testing.T) {
	var old finding.Finding
	lt.Must(0, json.Unmarshal([]byte(`{"code": "syntax", "message": "From before ids."}`), &old))
	schemas := huma.NewMapRegistry("#/components/schemas/", huma.DefaultSchemaNamer)
	for _, value := range []any{
		old,
		finding.NoRules(),
		finding.Mergeable([]string{"p", "q"}).At(finding.Position{Line: 1, Column: 1}),
		finding.OverLimit(9, finding.States),
		checker.NewFigure(checker.Nearness, 0.5, finding.EditsRepair(2)),
		checker.Solution{Working: []finding.Remark{finding.WorkStart("p")}},
		worksheet.Part{Prompt: finding.AskAccepts("ab")},
	} {
		encoded := lt.Must(json.Marshal(value))
		var sent any
		lt.Must(0, json.Unmarshal(encoded, &sent))
		schema := schemas.Schema(reflect.TypeOf(value), true, "")
		var result huma.ValidateResult
		huma.Validate(schemas, schema, huma.NewPathBuffer(nil, 0), huma.ModeReadFromServer, sent, &result)
		if len(result.Errors) > 0 {
			t.Errorf("%s does not match the schema of %T: %v", encoded, value, result.Errors)
		}
	}
}
