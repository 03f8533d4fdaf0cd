// Package steps grades constructions that are carried out by hand, a cell or a step
// at a time. The exercise gives the objects, and the solution is computed.
//
// A kind is one file and one entry in kinds; the API's schema and the pages also name it.
// docs/steps.md describes each.
package steps

import (
	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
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
	title finding.Remark
	help  []finding.Remark
	// fields are those that it reads, besides the alphabet.
	fields []checker.Field
	// asks are the values of the field ask. The first is the default.
	asks []string
	pose func(Spec) (Problem, error)
	// generator is nil if the kind has none.
	generator *generator
}

var kinds = map[Kind]kind{
	Run:                {title: finding.TitleRun, help: []finding.Remark{finding.HelpRun}, fields: []checker.Field{checker.GivenField, checker.WordField}, pose: poseRun, generator: &generator{3, 4, 8, drawRun}},
	Words:              {title: finding.TitleWords, fields: []checker.Field{checker.GivenField, checker.ReferenceField, checker.WordCountField}, pose: poseWords, generator: &generator{4, 4, 8, drawWords}},
	EpsilonClosure:     {title: finding.TitleEpsilonClosure, help: []finding.Remark{finding.HelpSets}, fields: []checker.Field{checker.GivenField, checker.AskField}, asks: []string{askTable, askClosures}, pose: poseClosures, generator: &generator{4, 5, 8, drawClosures}},
	SubsetConstruction: {title: finding.TitleSubsetConstruction, help: []finding.Remark{finding.HelpStateMarks}, fields: []checker.Field{checker.GivenField}, pose: poseSubsets, generator: &generator{4, 4, 7, drawSubsets}},
	TableFilling:       {title: finding.TitleTableFilling, help: []finding.Remark{finding.HelpStateMarks}, fields: []checker.Field{checker.GivenField}, pose: poseFilling, generator: &generator{6, 7, 10, drawFilling}},
	Product:            {title: finding.TitleProduct, help: []finding.Remark{finding.HelpStateMarks}, fields: []checker.Field{checker.GivenField, checker.SecondGivenField, checker.OperationField}, pose: poseProduct, generator: &generator{2, 3, 4, drawProduct}},
	StateElimination:   {title: finding.TitleStateElimination, help: []finding.Remark{finding.HelpStateElimination}, fields: []checker.Field{checker.GivenField}, pose: poseElimination, generator: &generator{3, 4, 6, drawElimination}},
	NormalFormSteps:    {title: finding.TitleNormalFormSteps, help: []finding.Remark{finding.HelpNormalFormSteps}, fields: []checker.Field{checker.GivenField, checker.AskField}, asks: []string{askChomsky, askRegular}, pose: poseNormalForm, generator: &generator{3, 3, 5, drawNormalForm}},
	CYK:                {title: finding.TitleCYK, help: []finding.Remark{finding.HelpSets}, fields: []checker.Field{checker.GivenField, checker.WordField}, pose: poseCYK, generator: &generator{4, 5, 8, drawCYK}},
	Derivation:         {title: finding.TitleDerivation, help: []finding.Remark{finding.HelpDerivation}, fields: []checker.Field{checker.GivenField, checker.WordField, checker.AskField}, asks: []string{askLeftmost, askRightmost}, pose: poseDerivation, generator: &generator{5, 6, 10, drawDerivation}},
	Decide:             {title: finding.TitleDecide, fields: []checker.Field{checker.GivenField, checker.SecondGivenField, checker.WordField, checker.AskField}, asks: []string{askAccepts, askEmpty, askInfinite, askEqual}, pose: poseDecide, generator: &generator{4, 5, 7, drawDecision}},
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
	Solve(b *budget.Budget) (checker.Solution, error)
	// Idle returns answers that take no work, such as the given object copied out.
	// Only credit beyond theirs counts.
	Idle() []string
}

// A Comparer compares two languages of any kind, as an answer is with a reference.
type Comparer func(want, got language.Language, ignoreEmptyWord bool) (Comparison, error)

// A Comparison has a replayed witness, with want on the left, or none.
type Comparison struct {
	Witness *automata.Witness
	// CheckedTo is the length up to which they agree, or 0 if they are proved equal.
	CheckedTo int
}
