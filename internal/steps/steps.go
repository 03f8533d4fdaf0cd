// Package steps grades constructions that are carried out by hand, a cell or a step
// at a time. The exercise gives the objects, and the solution is computed.
//
// A kind is one file and one entry in kinds; the API's schema and the pages also name it.
// docs/steps.md describes each.
package steps

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
	"grader/internal/worksheet"
)

// A Kind is a construction.
type Kind string

// The kinds.
const (
	Run                Kind = "run"
	Words              Kind = "words"
	EpsilonClosure     Kind = "epsilon-closure"
	SubsetConstruction Kind = "subset-construction"
	TableFilling       Kind = "table-filling"
	Product            Kind = "product"
	StateElimination   Kind = "state-elimination"
	NormalFormSteps    Kind = "normal-form-steps"
	CYK                Kind = "cyk"
	Derivation         Kind = "derivation"
	Decide             Kind = "decide"
)

type kind struct {
	// fields are those that it reads, besides the alphabet.
	fields []Field
	// asks are the values of the field ask. The first is the default.
	asks []string
	pose func(Spec) (Problem, error)
	// generator is nil if the kind has none.
	generator *generator
}

var kinds = map[Kind]kind{
	Run:                {fields: []Field{GivenField, WordField}, pose: poseRun, generator: &generator{3, 4, 8, drawRun}},
	Words:              {fields: []Field{GivenField, ReferenceField, WordCountField}, pose: poseWords, generator: &generator{4, 4, 8, drawWords}},
	EpsilonClosure:     {fields: []Field{GivenField, AskField}, asks: []string{askTable, askClosures}, pose: poseClosures, generator: &generator{4, 5, 8, drawClosures}},
	SubsetConstruction: {fields: []Field{GivenField}, pose: poseSubsets, generator: &generator{4, 4, 7, drawSubsets}},
	TableFilling:       {fields: []Field{GivenField}, pose: poseFilling, generator: &generator{6, 7, 10, drawFilling}},
	Product:            {fields: []Field{GivenField, SecondGivenField, OperationField}, pose: poseProduct, generator: &generator{2, 3, 4, drawProduct}},
	StateElimination:   {fields: []Field{GivenField}, pose: poseElimination, generator: &generator{3, 4, 6, drawElimination}},
	NormalFormSteps:    {fields: []Field{GivenField, AskField}, asks: []string{askChomsky, askRegular}, pose: poseNormalForm, generator: &generator{3, 3, 5, drawNormalForm}},
	CYK:                {fields: []Field{GivenField, WordField}, pose: poseCYK, generator: &generator{4, 5, 8, drawCYK}},
	Derivation:         {fields: []Field{GivenField, WordField, AskField}, asks: []string{askLeftmost, askRightmost}, pose: poseDerivation, generator: &generator{5, 6, 10, drawDerivation}},
	Decide:             {fields: []Field{GivenField, SecondGivenField, WordField, AskField}, asks: []string{askAccepts, askEmpty, askInfinite, askEqual}, pose: poseDecide, generator: &generator{4, 5, 7, drawDecision}},
	Pumping:            {fields: []Field{LanguageField, GivenField, ReferenceField}, pose: posePumping},
}

// Kinds lists them all, by name.
func Kinds() []Kind { return slices.Sorted(maps.Keys(kinds)) }

// Known reports whether k is one of the kinds.
func (k Kind) Known() bool {
	_, known := kinds[k]
	return known
}

// A Problem is one instance of a kind. It is safe for concurrent use.
type Problem interface {
	// Options has the alphabet, and says how answers are read.
	Options() notation.Options
	Form() worksheet.Form
	// Mark enters each cell or step of the sheet in m. A finding.Finding as the error
	// makes the answer invalid, and so must not draw on the solution.
	Mark(sheet worksheet.Sheet, m *Marking) error
	// Solve fails with a FieldError if there is no solution, or none of a fair size.
	Solve(b *budget.Budget) (Solution, error)
	// Idle returns answers that take no work, such as the given object copied out.
	// Only credit beyond theirs counts.
	Idle() []string
}

// A Solution is one of the right answers, with its working.
type Solution struct {
	Working []finding.Remark `json:"working" doc:"How the answer is reached, a step at a time."`
	Answer  string           `json:"answer" doc:"It scores 1."`
}

// A Comparer compares two languages of any kind, as an answer is with a reference.
type Comparer func(want, got language.Language, ignoreEmptyWord bool) (Comparison, error)

// A Comparison has a replayed witness, with want on the left, or none.
type Comparison struct {
	Witness *automata.Witness
	// CheckedTo is the length up to which they agree, or 0 if they are proved equal.
	CheckedTo int
}

// Pose reads an exercise's objects. It is cheap, and its error is a FieldError.
func Pose(spec Spec) (Problem, error) {
	k, known := kinds[spec.Kind]
	if !known {
		return nil, FieldError{"kind", errors.New("is not a step kind")}
	}
	for _, field := range spec.set() {
		if !slices.Contains(k.fields, field) {
			return nil, FieldError{field, fmt.Errorf("does not apply to %s", spec.Kind)}
		}
	}
	if spec.Ask == "" && len(k.asks) > 0 {
		spec.Ask = k.asks[0]
	}
	if spec.Ask != "" && !slices.Contains(k.asks, spec.Ask) {
		return nil, FieldError{AskField, fmt.Errorf("%.40q is not one of %s", spec.Ask, strings.Join(k.asks, ", "))}
	}
	return k.pose(spec)
}
