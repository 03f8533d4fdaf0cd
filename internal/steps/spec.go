package steps

import (
	"errors"
	"fmt"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// Givens are the objects that an exercise shows to students.
type Givens struct {
	Given       string `json:"given,omitempty"`
	SecondGiven string `json:"second_given,omitempty" doc:"The other operand of an operation, or the other side of a comparison."`
	Operation   string `json:"operation,omitempty"`
	Morphism    string `json:"morphism,omitempty"`
	Language    string `json:"language,omitempty" doc:"The language to pump."`
	Word        string `json:"word,omitempty" doc:"The empty word is ε."`
	Ask         string `json:"ask,omitempty" doc:"Which of its questions a step kind asks."`
	WordCount   int    `json:"word_count,omitempty" doc:"How many words to give on each side."`
}

// A Spec is all that an exercise says of its problem.
type Spec struct {
	Kind Kind
	Givens
	// Reference is a language that is not shown.
	Reference string
	// Options has no alphabet if the exercise has none.
	Options notation.Options
}

// A Field is named as in an exercise file.
type Field string

// The fields that a kind may read.
const (
	GivenField       Field = "given"
	SecondGivenField Field = "second_given"
	OperationField   Field = "operation"
	MorphismField    Field = "morphism"
	LanguageField    Field = "language"
	WordField        Field = "word"
	AskField         Field = "ask"
	WordCountField   Field = "word_count"
	ReferenceField   Field = "reference"
	GenerateField    Field = "generate"
)

// A FieldError is a fault of the exercise. Err is a finding.Finding if the field's
// text could not be read.
type FieldError struct {
	Field Field
	Err   error
}

func (e FieldError) Error() string { return string(e.Field) + ": " + e.Err.Error() }

func (e FieldError) Unwrap() error { return e.Err }

var errMissing = errors.New("is missing")

func (s Spec) set() (fields []Field) {
	for _, f := range []struct {
		Field
		set bool
	}{
		{GivenField, s.Given != ""}, {SecondGivenField, s.SecondGiven != ""}, {OperationField, s.Operation != ""},
		{MorphismField, s.Morphism != ""}, {LanguageField, s.Language != ""}, {WordField, s.Word != ""},
		{AskField, s.Ask != ""}, {WordCountField, s.WordCount != 0}, {ReferenceField, s.Reference != ""},
	} {
		if f.set {
			fields = append(fields, f.Field)
		}
	}
	return fields
}

// object reads a field's text, which must be of the expected kind unless that is "".
// The first object settles the alphabet, if the exercise has none.
func (s *Spec) object(field Field, text string, expect language.Class) (*notation.Document, error) {
	if strings.TrimSpace(text) == "" {
		return nil, FieldError{field, errMissing}
	}
	options := s.Options
	options.Expect = expect
	doc, err := notation.Read([]byte(text), options)
	if err != nil {
		return nil, FieldError{field, err}
	}
	if doc.Alphabet.Len() == 0 {
		return nil, FieldError{"alphabet", errMissing}
	}
	s.Options.Alphabet = doc.Alphabet
	return doc, nil
}

// word comes after an object, which settles the alphabet.
func (s *Spec) word(longest int) (automata.Word, error) {
	if s.Word == "" {
		return nil, FieldError{WordField, errors.New("is missing; write ε for the empty word")}
	}
	word, err := notation.ReadWord(s.Word, s.Options.Alphabet)
	if f, foreign := errors.AsType[finding.Finding](err); foreign {
		return nil, FieldError{WordField, errors.New(f.String())}
	}
	if len(word) > longest {
		return nil, FieldError{WordField, fmt.Errorf("has more than %d symbols", longest)}
	}
	return word, nil
}

// posed is what every problem keeps of its exercise.
type posed struct{ options notation.Options }

func (p posed) Options() notation.Options { return p.options }

func (p posed) symbols() automata.Symbol { return automata.Symbol(p.options.Alphabet.Len()) }

func (p posed) symbol(a automata.Symbol) string { return p.options.Alphabet.Name(a) }

func (p posed) spellWord(w automata.Word) string {
	if len(w) == 0 {
		return "ε"
	}
	return p.options.Alphabet.Format(w)
}
