package semilinear

import (
	"errors"
	"math/rand/v2"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

const side = 9

// A square marks the vectors of two counts below side.
type square [side][side]bool

func (x square) plus(y square) (sum square) {
	for i := range side * side {
		for j := 0; j < side*side && x[i/side][i%side]; j++ {
			if a, b := i/side+j/side, i%side+j%side; a < side && b < side && y[j/side][j%side] {
				sum[a][b] = true
			}
		}
	}
	return sum
}

// counts applies the rules until nothing is new.
func counts(g *grammar.Grammar) square {
	images := make([]square, len(g.Names))
	letters := [2]square{{1: {true}}, {{1: true}}}
	for grew := true; grew; {
		grew = false
		for _, r := range g.Rules {
			image := square{{true}}
			for _, s := range r.Body {
				if s.IsVariable() {
					image = image.plus(images[s.Variable()])
				} else {
					image = image.plus(letters[s])
				}
			}
			for i := range side * side {
				if cell := &images[r.Head][i/side][i%side]; image[i/side][i%side] && !*cell {
					*cell, grew = true, true
				}
			}
		}
	}
	return images[g.Start]
}

func (s Set) has(t *testing.T, v Vector) bool {
	k := algebra{letters: len(v), budget: lt.Plenty(t)}
	for _, l := range s {
		if k.covers(l, linear{base: v}) {
			return true
		}
	}
	return false
}

func TestImagesAndTheirComparisonAgreeWithBruteForce(t *testing.T) {
	outcomes := map[bool]int{}
	lt.Repeat(t, 1500, func(r *rand.Rand) {
		g := lt.Grammar(r, 2)
		b := budget.New(t.Context(), 300_000)
		mutant := lt.Mutate(r, g)
		left, errLeft := Parikh(g, b)
		right, errRight := Parikh(mutant, b)
		witness, err := Compare(left, right, 2, b)
		if errors.Is(errors.Join(errLeft, errRight, err), budget.ErrSpent) {
			return
		}
		want := counts(g)
		for i := range int32(side * side) {
			if v := (Vector{i / side, i % side}); left.has(t, v) != want[v[0]][v[1]] {
				t.Fatalf("%v: want %t", v, want[v[0]][v[1]])
			}
		}
		outcomes[witness == nil]++
		if witness == nil && want != counts(mutant) {
			t.Error("different images were found equal")
		}
		if witness != nil &&
			(left.has(t, witness.Counts) != witness.InLeft || right.has(t, witness.Counts) == witness.InLeft) {
			t.Errorf("%v is no witness", witness)
		}
	})
	if outcomes[true] < 200 || outcomes[false] < 200 {
		t.Errorf("too few outcomes: %v", outcomes)
	}
}
