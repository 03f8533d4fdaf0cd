package steps

import (
	"errors"
	"fmt"
	"strings"

	"grader/internal/automata"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// A Spec is all that an exercise says of its problem.
type Spec struct {
	Kind Kind
	checker.Givens
	// Reference is a language that is not shown.
	Reference string
	// Options has no alphabet if the exercise has none.
	Options notation.Options
}

var errMissing = errors.New("is missing")

// object reads a field's text, which must be of the expected kind unless that is "".
// The first object settles the alphabet, if the exercise has none.
func (s *Spec) object(field checker.Field, text string, expect language.Class) (*notation.Document, error) {
	if strings.TrimSpace(text) == "" {
		return nil, checker.FieldError{Field: field, Err: errMissing}
	}
	options := s.Options
	options.Expect = expect
	doc, err := notation.Read([]byte(text), options)
	if err != nil {
		return nil, checker.FieldError{Field: field, Err: err}
	}
	if doc.Alphabet.Len() == 0 {
		return nil, checker.FieldError{Field: "alphabet", Err: errMissing}
	}
	s.Options.Alphabet = doc.Alphabet
	return doc, nil
}

// word comes after an object, which settles the alphabet.
func (s *Spec) word(longest int) (automata.Word, error) {
	if s.Word == "" {
		return nil, checker.FieldError{Field: checker.WordField, Err: errors.New("is missing; write ε for the empty word")}
	}
	word, err := notation.ReadWord(s.Word, s.Options.Alphabet)
	if f, foreign := errors.AsType[finding.Finding](err); foreign {
		return nil, checker.FieldError{Field: checker.WordField, Err: errors.New(f.String())}
	}
	if len(word) > longest {
		return nil, checker.FieldError{Field: checker.WordField, Err: fmt.Errorf("has more than %d symbols", longest)}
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
