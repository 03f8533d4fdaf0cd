package pages

import (
	"encoding/json"

	"grader/internal/draft"
	"grader/internal/exercises"
	"grader/internal/steps"
	"grader/internal/worksheet"
)

// A sheetView is the blank answer of an exercise in steps.
type sheetView struct {
	Form worksheet.Form
	// JSON is the form, for the script that builds its grids.
	JSON string
}

// sheetOf returns nil for an answer that is one object. A pumping word is one.
func sheetOf(brief exercises.Brief) (*sheetView, error) {
	if !brief.Kind.InSteps() || steps.Kind(brief.Kind) == steps.Pumping {
		return nil, nil
	}
	pad, err := draft.NewPad(brief.Rules, brief.Givens)
	if err != nil {
		return nil, err
	}
	text, err := json.Marshal(pad.Form)
	return &sheetView{pad.Form, string(text)}, err
}
