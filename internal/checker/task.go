package checker

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"grader/internal/notation"
	"grader/internal/operation"
	"grader/internal/pushdown"
	"grader/internal/steps"
	"grader/internal/theory/language"
)

// A Kind is what a student hands in.
type Kind string

// The kinds.
const (
	DFA     Kind = "dfa"
	NFA     Kind = "nfa"
	Regex   Kind = "regex"
	Grammar Kind = "grammar"
	PDA     Kind = "pda"
)

var kinds = map[Kind]struct {
	object  language.Class
	implies []Requirement
}{
	DFA:     {language.Automata, []Requirement{Deterministic}},
	NFA:     {object: language.Automata},
	Regex:   {object: language.Regexes},
	Grammar: {object: language.Grammars},
	PDA:     {object: language.Pushdowns},
}

// Rules are the part of an exercise that bears on grading and that students may
// see.
type Rules struct {
	Kind            Kind              `json:"kind" enum:"dfa,nfa,regex,grammar,pda,run,words,epsilon-closure,subset-construction,table-filling,product,state-elimination,normal-form-steps,cyk,derivation,decide,pumping"`
	Alphabet        []string          `json:"alphabet,omitempty"`
	Require         []Requirement     `json:"require,omitempty"`
	MaxStates       int               `json:"max_states,omitempty"`
	IgnoreEmptyWord bool              `json:"ignore_empty_word,omitempty"`
	Plus            notation.Plus     `json:"plus,omitempty" enum:"union,repeat"`
	AcceptBy        pushdown.AcceptBy `json:"accept_by,omitempty" enum:"final-state,empty-stack"`
	UnprovedToStaff bool              `json:"unproved_to_staff,omitempty" doc:"An answer that would be correct but bounded is undecided instead."`
}

// A Task is an exercise that is ready to grade. It is safe for concurrent use.
type Task struct {
	rules         Rules
	requirements  []Requirement
	reference     *notation.Document
	equivalents   []*notation.Document
	partialCredit bool
	shown         []*notation.Document // the given objects that are of the kind that is asked for
	operation     operation.Result     // zero unless the reference was computed
	// A task in steps has these, and no reference.
	problem steps.Problem
	givens  steps.Givens
	// hiddenLanguage is the text of the field reference.
	hiddenLanguage string
}

// A FieldError is a fault in one field of an exercise. Err is a finding.Finding
// if the field's text could not be read.
type FieldError struct {
	Field string
	Err   error
}

func (e FieldError) Error() string { return e.Field + ": " + e.Err.Error() }

func (e FieldError) Unwrap() error { return e.Err }

// Compile checks the rules and reads the reference. It returns every fault.
//
// A proof against any of the equivalents counts as one against the reference.
// Obstacles tests that they have its language.
func Compile(rules Rules, reference string, equivalents ...string) (*Task, []FieldError) {
	t := &Task{rules: rules}
	faults := t.checkRules()
	options := notation.Options{Plus: rules.Plus, AcceptBy: rules.AcceptBy}
	var err error
	if len(rules.Alphabet) > 0 {
		if options.Alphabet, err = notation.NewAlphabet(rules.Alphabet); err != nil {
			return nil, append(faults, FieldError{"alphabet", err})
		}
	}
	if t.reference, err = notation.Read([]byte(reference), options); err != nil {
		faults = append(faults, FieldError{"reference", err})
	} else {
		options.Alphabet = t.reference.Alphabet
		faults = append(faults, t.readEquivalents(equivalents, options)...)
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return t, nil
}

func (t *Task) checkRules() (faults []FieldError) {
	fail := func(field string, err error) { faults = append(faults, FieldError{field, err}) }
	r := t.rules
	kind, knownKind := kinds[r.Kind]
	if !knownKind {
		fail("kind", notOneOf(r.Kind, Kinds()...))
	}
	if r.Plus != "" && r.Plus != notation.PlusUnion && r.Plus != notation.PlusRepeat {
		fail("plus", notOneOf(r.Plus, notation.PlusUnion, notation.PlusRepeat))
	}
	if r.AcceptBy != "" && r.AcceptBy != pushdown.FinalState && r.AcceptBy != pushdown.EmptyStack {
		fail("accept_by", notOneOf(r.AcceptBy, pushdown.FinalState, pushdown.EmptyStack))
	}
	if r.MaxStates != 0 && (r.Kind == Regex || r.Kind == Grammar) {
		fail("max_states", fmt.Errorf("%s has no states", notation.ClassName(kind.object)))
	}
	for _, name := range slices.Concat(kind.implies, r.Require) {
		checks, known := requirements[name]
		switch _, applies := checks[kind.object]; {
		case !known:
			fail("require", notOneOf(name, Requirements()...))
		case knownKind && !applies:
			fail("require", fmt.Errorf("%s does not apply to %s", name, notation.ClassName(kind.object)))
		case !slices.Contains(t.requirements, name):
			t.requirements = append(t.requirements, name)
		}
	}
	if t.requires(Minimal) && !t.requires(Deterministic) {
		fail("require", errors.New("minimal needs a deterministic automaton: use kind dfa, or max_states for an NFA"))
	}
	return faults
}

func (t *Task) requires(name Requirement) bool { return slices.Contains(t.requirements, name) }

func notOneOf[T ~string](got T, choices ...T) error {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	if got == "" {
		return fmt.Errorf("is missing: write one of %s", strings.Join(names, ", "))
	}
	return fmt.Errorf("%.40q is not one of %s", got, strings.Join(names, ", "))
}

// Reference returns the key as it was read. Its alphabet is the exercise's.
func (t *Task) Reference() *notation.Document { return t.reference }

// Options says how the exercise's answers are read.
func (t *Task) Options() notation.Options {
	if t.problem != nil {
		return t.problem.Options()
	}
	return notation.Options{
		Alphabet: t.reference.Alphabet, Expect: kinds[t.rules.Kind].object,
		Plus: t.rules.Plus, AcceptBy: cmp.Or(t.rules.AcceptBy, pushdown.FinalState),
	}
}
