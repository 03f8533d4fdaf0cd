package canonical

import (
	"cmp"
	"slices"

	"grader/internal/theory/budget"
)

// A fact is a move, a rule or a mark such as "accepts". A negative entry ^v is
// the vertex v, whose number is arbitrary; any other entry is a constant.
type fact []int

// number gives each vertex a number that depends only on how it occurs in the facts.
// It is colour refinement. When a round breaks no tie, one tied vertex is given a colour of its own.
// There is no backtracking, so the result is canonical only if tied vertices are
// interchangeable, which fails for some very regular graphs.
func number(vertices int, facts []fact, b *budget.Budget) ([]int, error) {
	colours := make([]uint64, vertices)
	order := make([]int, vertices)
	steps := 4 * vertices
	for _, f := range facts {
		steps += 2 * len(f)
	}
	for v := range order {
		order[v] = v
	}
	for lastTies := vertices; ; {
		if err := b.Spend(steps); err != nil {
			return nil, err
		}
		colours = refine(colours, facts)
		slices.SortFunc(order, func(u, v int) int { return cmp.Compare(colours[u], colours[v]) })
		ties, tied := 0, 0
		for i := 1; i < vertices; i++ {
			if colours[order[i]] == colours[order[i-1]] {
				ties++
				tied = order[i]
			}
		}
		if ties == 0 {
			break
		}
		if ties == lastTies {
			colours[tied]++
		}
		lastTies = ties
	}
	numbers := make([]int, vertices)
	for i, v := range order {
		numbers[v] = i
	}
	return numbers, nil
}

// refine adds up hashes, so the order of the facts does not matter.
func refine(colours []uint64, facts []fact) []uint64 {
	next := make([]uint64, len(colours))
	for v, colour := range colours {
		next[v] = mix(colour, 0)
	}
	for _, f := range facts {
		var h uint64
		for _, x := range f {
			if x < 0 {
				h = mix(h, ^colours[^x])
			} else {
				h = mix(h, uint64(x))
			}
		}
		for i, x := range f {
			if x < 0 {
				next[^x] += mix(h, uint64(i))
			}
		}
	}
	return next
}

func mix(h, x uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	h = (h + 1) * goldenRatio
	h = (h ^ h>>32 ^ x) * goldenRatio
	return h ^ h>>29
}
