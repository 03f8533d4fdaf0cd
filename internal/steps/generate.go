package steps

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"grader/internal/automata"
	"grader/internal/checker"
)

var difficulties = []checker.Difficulty{checker.Easy, checker.Medium, checker.Hard}

// A generator draws instances until one is fit.
type generator struct {
	least, usual, most int // sizes
	// draw fills in the objects of s, and reports whether they take the work asked for.
	draw func(d dice, s *Spec) bool
}

// dice are the source of one instance.
type dice struct {
	*rand.Rand
	size     int
	level    int // 0 for easy, to 2 for hard
	alphabet *automata.Alphabet
}

// maxDraws is far above what any recipe within its bounds needs.
const maxDraws = 50_000

// Generate returns the objects of one instance, which depend on the arguments alone.
// The spec must have an alphabet, and no objects. The error is a FieldError.
func (k Kind) Generate(exercise checker.Spec, seed uint64) (checker.Givens, error) {
	options, err := exercise.Options()
	if err != nil {
		return checker.Givens{}, err
	}
	spec := Spec{Kind: k, Givens: exercise.Givens, Options: options}
	g, recipe := kinds[k].generator, *exercise.Generate
	for _, field := range []checker.Field{checker.GivenField, checker.SecondGivenField, checker.WordField, checker.ReferenceField} {
		if exercise.Has(field) {
			return checker.Givens{}, checker.FieldError{Field: field, Err: errors.New("cannot be given together with generate")}
		}
	}
	d := dice{Rand: rand.New(rand.NewPCG(seed, 0)), size: g.usual, level: 1, alphabet: spec.Options.Alphabet} //nolint:gosec // the seed must decide
	if recipe.Size != 0 {
		d.size = recipe.Size
	}
	if recipe.Difficulty != "" {
		d.level = slices.Index(difficulties, recipe.Difficulty)
	}
	switch {
	case d.size < g.least || d.size > g.most:
		return checker.Givens{}, checker.FieldError{Field: "generate.size", Err: fmt.Errorf("is from %d to %d for %s", g.least, g.most, spec.Kind)}
	case d.level < 0:
		return checker.Givens{}, checker.FieldError{Field: "generate.difficulty", Err: fmt.Errorf("%.40q is not one of easy, medium, hard", recipe.Difficulty)}
	case d.alphabet == nil || d.alphabet.Len() < 2 || d.alphabet.Len() > 3:
		return checker.Givens{}, checker.FieldError{Field: "alphabet", Err: errors.New("must have two or three symbols to generate from")}
	}
	for range maxDraws {
		if drawn := spec; g.draw(d, &drawn) {
			return drawn.Givens, nil
		}
	}
	return checker.Givens{}, checker.FieldError{Field: checker.GenerateField, Err: errors.New("no instance of this size and difficulty was found")}
}
