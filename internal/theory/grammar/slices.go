package grammar

import (
	"errors"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// A Search says how far CompareSlices goes.
type Search struct {
	IgnoreEmptyWord bool
	// MaxLength is where the search ends even if it has steps left.
	MaxLength int
	// Lengths up to Thorough may use the whole budget. Once they are done, or a first witness is found,
	// the search may use only ExtraSteps more.
	Thorough   int
	ExtraSteps int64
}

// A Comparison is exact for all words up to a length.
type Comparison struct {
	// Witnesses is as from automata.Compare.
	Witnesses []automata.Witness
	// AgreeTo is the length up to which the languages have the same words; -1
	// if they differ on ε.
	AgreeTo int
}

// CompareSlices compares two languages one length at a time. The words of each
// length form a DAG, which is polynomial in size for counting languages such as
// aⁿbⁿ and about |Σ|^(n/2) for palindromes. Ambiguity does not matter.
//
// A budget spent during the search is no error: it lowers AgreeTo.
func CompareSlices(left, right *Grammar, search Search, b *budget.Budget) (Comparison, error) {
	sets := newWordSets(left.Terminals, b)
	l, err := newSlicer(left, sets)
	if err != nil {
		return Comparison{}, err
	}
	r, err := newSlicer(right, sets)
	if err != nil {
		return Comparison{}, err
	}
	result := Comparison{AgreeTo: -1}
	for n := 0; n <= search.MaxLength && len(result.Witnesses) < 2; n++ {
		x, y := l.next(), r.next()
		if sets.err != nil {
			break
		}
		if x != y && (n > 0 || !search.IgnoreEmptyWord) {
			result.addWitnesses(sets, x, y)
		}
		if len(result.Witnesses) == 0 {
			result.AgreeTo = n
		}
		if n == search.Thorough || len(result.Witnesses) > 0 {
			b.Cap(search.ExtraSteps)
		}
	}
	if errors.Is(sets.err, budget.ErrSpent) {
		return result, nil
	}
	return result, sets.err
}

func (c *Comparison) addWitnesses(sets *wordSets, left, right wordSet) {
	if len(c.Witnesses) == 0 {
		c.Witnesses = append(c.Witnesses, sets.firstDifference(left, right))
	}
	inLeft := !c.Witnesses[0].InLeft
	if !inLeft {
		left, right = right, left
	}
	if word, ok := sets.leastIn(left, right, nil, new(intern.Table[wordSet])); ok {
		c.Witnesses = append(c.Witnesses, automata.Witness{Word: word, InLeft: inLeft})
	}
}

// A slicer yields a language's words of length 0, 1, 2 and so on.
type slicer struct {
	cnf    *Grammar
	sets   *wordSets
	slices [][]wordSet // by length, then variable
}

func newSlicer(g *Grammar, sets *wordSets) (*slicer, error) {
	cnf, err := g.CNF(sets.budget)
	return &slicer{cnf: cnf, sets: sets}, err
}

func (s *slicer) next() wordSet {
	n := len(s.slices)
	if !s.sets.spend(len(s.cnf.Names) + n*len(s.cnf.Rules)) {
		return noWords
	}
	slice := make([]wordSet, len(s.cnf.Names))
	for _, r := range s.cnf.Rules {
		words := noWords
		switch {
		case len(r.Body) == 0 && n == 0:
			words = onlyEmptyWord
		case len(r.Body) == 1 && n == 1:
			words = s.sets.letter(r.Body[0].Terminal())
		case len(r.Body) == 2:
			first, second := r.Body[0].Variable(), r.Body[1].Variable()
			for k := 1; k < n; k++ {
				words = s.sets.union(words, s.sets.concat(s.slices[k][first], s.slices[n-k][second]))
			}
		}
		slice[r.Head] = s.sets.union(slice[r.Head], words)
	}
	s.slices = append(s.slices, slice)
	return slice[s.cnf.Start]
}

// WordsUpTo returns an automaton for the language's words of at most a length.
func (g *Grammar) WordsUpTo(length int, b *budget.Budget) (*automata.NFA, error) {
	sets := newWordSets(g.Terminals, b)
	s, err := newSlicer(g, sets)
	if err != nil {
		return nil, err
	}
	starts := make([]automata.State, length+1)
	for n := range starts {
		starts[n] = automata.State(s.next())
	}
	if sets.err != nil {
		return nil, sets.err
	}
	accepting := make([]bool, sets.nodes.Len())
	accepting[onlyEmptyWord] = true
	var moves []automata.Move
	for x := onlyEmptyWord + 1; int(x) < len(accepting); x++ {
		for a := range g.Terminals {
			from, to := automata.State(x), automata.State(sets.child(x, a))
			moves = append(moves, automata.Move{From: from, On: automata.Symbol(a), To: to})
		}
	}
	return automata.NewNFA(g.Terminals, starts, accepting, moves), nil
}
