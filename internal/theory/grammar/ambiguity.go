package grammar

import (
	"errors"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// An Ambiguity is exact for all words up to a length.
type Ambiguity struct {
	// Word is the shortest with two parse trees, ties in the alphabet's order. It
	// is nil if none was found.
	Word automata.Word
	// NoneTo is the length up to which no word has two trees.
	NoneTo int
}

// FindAmbiguity searches one length at a time, as CompareSlices does. It counts
// the trees of the rules as written, so ε-rules and cycles of unit rules matter. A
// rule that is written twice is one rule. ε is never ignored.
//
// A budget spent during the search is no error: it lowers NoneTo.
func (g *Grammar) FindAmbiguity(search Search, b *budget.Budget) (Ambiguity, error) {
	if err := b.Spend(ruleSteps * g.size()); err != nil {
		return Ambiguity{}, err
	}
	c := treeCounter{binary: g.Trim().withoutRepeats().binarised(), sets: newWordSets(g.Terminals, b)}
	c.rules = c.binary.ByHead()
	result := Ambiguity{NoneTo: -1}
	for n := 0; n <= search.MaxLength; n++ {
		twice := c.next().twice
		if c.sets.err != nil {
			break
		}
		if twice != noWords {
			result.Word = c.sets.firstDifference(twice, noWords).Word
			break
		}
		result.NoneTo = n
		if n == search.Thorough {
			b.Cap(search.ExtraSteps)
		}
	}
	if errors.Is(c.sets.err, budget.ErrSpent) {
		return result, nil
	}
	return result, c.sets.err
}

// A treeCount holds the words of one length with at least one tree, and those
// with at least two.
type treeCount struct{ once, twice wordSet }

type treeCounter struct {
	binary *Grammar // its trees match those of the rules as written, one for one
	rules  [][]Rule
	sets   *wordSets
	counts [][]treeCount // by length, then variable
}

// next iterates to a fixed point, since through ε-rules and unit rules a length
// depends on itself.
func (c *treeCounter) next() treeCount {
	n := len(c.counts)
	counts := make([]treeCount, len(c.rules))
	c.counts = append(c.counts, counts)
	for grew := true; grew && c.sets.spend(len(counts)+(n+1)*len(c.binary.Rules)); {
		grew = false
		for v := len(counts) - 1; v >= 0; v-- {
			if count := c.count(c.rules[v], n); count != counts[v] {
				counts[v] = count
				grew = true
			}
		}
	}
	return counts[c.binary.Start]
}

func (c *treeCounter) count(rules []Rule, n int) (sum treeCount) {
	s := c.sets
	add := func(more treeCount) {
		sum.twice = s.union(s.union(sum.twice, more.twice), s.intersection(sum.once, more.once))
		sum.once = s.union(sum.once, more.once)
	}
	for _, r := range rules {
		switch {
		case len(r.Body) == 0 && n == 0:
			add(treeCount{once: onlyEmptyWord})
		case r.IsUnit():
			add(c.counts[n][r.Body[0].Variable()])
		case len(r.Body) == 1 && n == 1:
			add(treeCount{once: s.letter(r.Body[0].Terminal())})
		case len(r.Body) == 2:
			for k := range n + 1 {
				x := c.counts[k][r.Body[0].Variable()]
				y := c.counts[n-k][r.Body[1].Variable()]
				once := s.concat(x.once, y.once)
				twice := s.union(s.concat(x.twice, y.once), s.concat(x.once, y.twice))
				add(treeCount{once, twice})
			}
		}
	}
	return sum
}
