package steps

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"grader/internal/automata"
)

// A Difficulty says how much work an instance of a given size takes.
type Difficulty string

// The difficulties.
const (
	Easy   Difficulty = "easy"
	Medium Difficulty = "medium"
	Hard   Difficulty = "hard"
)

var difficulties = []Difficulty{Easy, Medium, Hard}

// A Recipe stands in for an exercise's objects. Each of its fields has a default.
type Recipe struct {
	Size       int        `json:"size,omitempty"`
	Difficulty Difficulty `json:"difficulty,omitempty" enum:"easy,medium,hard"`
}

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
func Generate(spec Spec, recipe Recipe, seed uint64) (Givens, error) {
	k := kinds[spec.Kind]
	g := k.generator
	if g == nil {
		return Givens{}, FieldError{GenerateField, fmt.Errorf("does not apply to %s", spec.Kind)}
	}
	for _, field := range []Field{GivenField, SecondGivenField, WordField, ReferenceField} {
		if slices.Contains(spec.set(), field) {
			return Givens{}, FieldError{field, errors.New("cannot be given together with generate")}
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
		return Givens{}, FieldError{"generate.size", fmt.Errorf("is from %d to %d for %s", g.least, g.most, spec.Kind)}
	case d.level < 0:
		return Givens{}, FieldError{"generate.difficulty", fmt.Errorf("%.40q is not one of easy, medium, hard", recipe.Difficulty)}
	case d.alphabet == nil || d.alphabet.Len() < 2 || d.alphabet.Len() > 3:
		return Givens{}, FieldError{"alphabet", errors.New("must have two or three symbols to generate from")}
	}
	for range maxDraws {
		if drawn := spec; g.draw(d, &drawn) {
			return drawn.Givens, nil
		}
	}
	return Givens{}, FieldError{GenerateField, errors.New("no instance of this size and difficulty was found")}
}
