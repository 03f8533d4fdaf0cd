package exercises

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Place is where something stands in the files of an import. In a spreadsheet
// the line is the row.
type Place struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty" doc:"The row, in a spreadsheet."`
	Column int    `json:"column,omitempty"`
}

func (p Place) String() string {
	place := p.File
	for _, n := range []int{p.Line, p.Column} {
		if n > 0 {
			place += fmt.Sprintf(":%d", n)
		}
	}
	return strings.TrimPrefix(place, ":")
}

// A Problem is an error or a warning about an exercise file.
type Problem struct {
	Place
	Exercise string `json:"exercise,omitempty"`
	Field    string `json:"field,omitempty"`
	Message  string `json:"message"`
}

func (p Problem) String() string {
	parts := []string{p.Place.String(), p.Exercise, p.Field, p.Message}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": ")
}

// A Batch is the exercises of some files, and all that is wrong with them.
type Batch struct {
	entries   []*entry
	unpacked  int    // bytes read from archives and named files
	open      opener // for the file being read; nil if it stands alone
	inArchive bool
	Errors    []Problem
	Warnings  []Problem
}

// Exercises returns the batch's exercises, which are whole only if it has no errors.
func (b *Batch) Exercises() []Exercise {
	list := make([]Exercise, len(b.entries))
	for i, e := range b.entries {
		list[i] = e.Exercise
	}
	return list
}

func (b *Batch) fail(at Place, message string) {
	b.Errors = append(b.Errors, Problem{Place: at, Message: message})
}

func sortProblems(problems []Problem) {
	slices.SortStableFunc(problems, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
}

// An entry is an exercise under import, with the places of its fields.
type entry struct {
	Exercise
	at Place
	// places has each field, and each list item as "answers.right[2]".
	places           map[string]textPlace
	errors, warnings []Problem
	referenceFile    string
	// unsplit keeps the lists that were one text.
	unsplit map[string]string
}

// A textPlace is where a value starts. If verbatim, its lines follow as written.
type textPlace struct {
	Place
	verbatim bool
	// commented is set if YAML took the rest of the line for a comment.
	commented bool
}

func newEntry(at Place) *entry {
	return &entry{Exercise: Exercise{Brief: Brief{Points: 1, PartialCredit: true}}, at: at, places: map[string]textPlace{}, unsplit: map[string]string{}}
}

func (e *entry) problem(field, message string) Problem {
	at := e.at
	if place, ok := e.places[field]; ok {
		at = place.Place
	}
	return Problem{Place: at, Field: field, Message: message}
}

func (e *entry) fail(field, message string) { e.errors = append(e.errors, e.problem(field, message)) }

func (e *entry) warn(field, message string) {
	e.warnings = append(e.warnings, e.problem(field, message))
}

func (e *entry) failed(field string) bool {
	return slices.ContainsFunc(e.errors, func(p Problem) bool { return p.Field == field })
}

func item(field string, index int) string { return fmt.Sprintf("%s[%d]", field, index+1) }
