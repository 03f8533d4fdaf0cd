package pushdown

import (
	"slices"

	"grader/internal/theory/budget"
)

// A Conflict is two different moves, by index, that apply to one configuration.
type Conflict struct{ Earlier, Later int }

// Conflicts gives each move's first conflict with an earlier one. With none, the
// PDA is deterministic. As in the textbook, it does not matter whether a run can
// reach the configuration. It returns what it found even if the budget ends.
func (p *PDA) Conflicts(b *budget.Budget) ([]Conflict, error) {
	var conflicts []Conflict
	earlier := make([][]int, len(p.Accepting))
	for later, m := range p.Moves {
		if err := b.Spend(len(earlier[m.From]) * (1 + len(m.Read) + len(m.Pop))); err != nil {
			return conflicts, err
		}
		if i := slices.IndexFunc(earlier[m.From], func(i int) bool { return m.competesWith(p.Moves[i]) }); i >= 0 {
			conflicts = append(conflicts, Conflict{Earlier: earlier[m.From][i], Later: later})
		}
		earlier[m.From] = append(earlier[m.From], later)
	}
	return conflicts, nil
}

func (m Move) competesWith(other Move) bool {
	return overlap(m.Read, other.Read) && overlap(m.Pop, other.Pop) && !m.hasEffectOf(other)
}

func (m Move) hasEffectOf(other Move) bool {
	return m.To == other.To &&
		slices.Equal(m.Read, other.Read) &&
		slices.Equal(m.Pop, other.Pop) &&
		slices.Equal(m.Push, other.Push)
}

// overlap reports whether one string is a prefix of the other, so that some input or stack starts with both.
func overlap[T comparable](x, y []T) bool {
	return startsWith(x, y) || startsWith(y, x)
}
