package repair

import (
	"iter"
	"slices"
)

// maskBits is the most states, or positions in a word, that fit in a mask. The
// drafts' own recognisers use masks, and leave more to the plain simulators.
const maskBits = 64

func with[T any](list []T, i int, x T) []T {
	list = slices.Clone(list)
	list[i] = x
	return list
}

func without[T any](list []T, i int) []T { return slices.Concat(list[:i], list[i+1:]) }

func inserted[T any](list []T, i int, x T) []T { return slices.Concat(list[:i], []T{x}, list[i:]) }

func swapped[T any](list []T, i, j int) []T {
	list = slices.Clone(list)
	list[i], list[j] = list[j], list[i]
	return list
}

func flipped(accepting []bool) []bool {
	out := make([]bool, len(accepting))
	for q, accepts := range accepting {
		out[q] = !accepts
	}
	return out
}

// between lists from, from+1 and so on, below to.
func between[T ~int32](from, to int) []T {
	list := make([]T, 0, to-from)
	for x := from; x < to; x++ {
		list = append(list, T(x))
	}
	return list
}

// typos yields the strings that one deletion, swap of neighbours, replacement or
// insertion makes.
func typos[T comparable](text, symbols []T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for i, old := range text {
			if !yield(without(text, i)) || i > 0 && text[i-1] != old && !yield(swapped(text, i-1, i)) {
				return
			}
			for _, x := range symbols {
				if x != old && !yield(with(text, i, x)) {
					return
				}
			}
		}
		for i := range len(text) + 1 {
			for _, x := range symbols {
				if (i == 0 || text[i-1] != x) && !yield(inserted(text, i, x)) {
					return
				}
			}
		}
	}
}
