package grammar

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// A Screening is what fingerprints tell of the lengths past an exact comparison.
type Screening struct {
	// Witnesses has at most one word, which need not be the shortest.
	Witnesses []automata.Witness
	// MatchTo is the length up to which the fingerprints are equal. That is strong
	// evidence of agreement, and no proof.
	MatchTo int
}

// CompareFingerprints compares the lengths above agreeTo, up to maxLength, in
// O(|G| n³) however many words there are.
//
// The fingerprint of a length is the value of a polynomial at a fixed random point. The polynomial has
// a variable for each position and letter, and a monomial for each word, whose coefficient is the word's
// number of trees in CNF. So a mismatch does not prove that the languages differ. It leads to a word with
// different numbers of trees in the two grammars, which is a witness only if one of the numbers is zero.
//
// A budget spent during the search is no error: it lowers MatchTo.
func CompareFingerprints(left, right *Grammar, agreeTo, maxLength int, b *budget.Budget) (Screening, error) {
	result := Screening{MatchTo: agreeTo}
	err := result.search(left, right, maxLength, b)
	if errors.Is(err, budget.ErrSpent) {
		err = nil
	}
	return result, err
}

func (s *Screening) search(left, right *Grammar, maxLength int, b *budget.Budget) (err error) {
	f := fingerprinter{budget: b}
	for i, g := range []*Grammar{left, right} {
		if f.cnf[i], err = g.NonEmptyCNF(b); err != nil {
			return err
		}
	}
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // reports must be repeatable
	point := make([][]residue, maxLength)
	for i := range point {
		for range left.Terminals {
			point[i] = append(point[i], residue(random.Uint64N(prime)))
		}
	}
	// The length is doubled each round, so that a large grammar reaches some length before the budget ends.
	// As the cost is cubic, the earlier rounds add only a seventh to the last.
	for n, reach := max(s.MatchTo+1, 1), 16; n <= maxLength; reach *= 2 {
		if reach < n {
			continue
		}
		differs, err := f.differences(point[:min(reach, maxLength)])
		if err != nil {
			return err
		}
		for ; n < len(differs); n++ {
			if differs[n] {
				s.Witnesses, err = f.wordOfMismatch(point[:n])
				if err != nil || len(s.Witnesses) > 0 {
					return err
				}
			} else if s.MatchTo == n-1 {
				s.MatchTo = n
			}
		}
	}
	return nil
}

type fingerprinter struct {
	cnf    [2]*Grammar
	budget *budget.Budget
}

// wordOfMismatch turns a mismatch into a word, and returns it if it is a witness. It fixes one position after
// another to a letter that keeps the mismatch. Some letter does, as the difference is linear in each position's values.
func (f fingerprinter) wordOfMismatch(point [][]residue) ([]automata.Witness, error) {
	point = slices.Clone(point)
	word := make(automata.Word, len(point))
	for i := range point {
		for a := range point[i] {
			word[i] = automata.Symbol(a)
			point[i] = make([]residue, len(point[i]))
			point[i][a] = 1
			if a == len(point[i])-1 {
				break
			}
			differs, err := f.differences(point)
			if err != nil {
				return nil, err
			}
			if differs[len(point)] {
				break
			}
		}
	}
	inLeft, errLeft := f.cnf[0].Accepts(word, f.budget)
	inRight, errRight := f.cnf[1].Accepts(word, f.budget)
	if err := errors.Join(errLeft, errRight); err != nil || inLeft == inRight {
		return nil, err
	}
	return []automata.Witness{{Word: word, InLeft: inLeft}}, nil
}

// differences marks the lengths whose fingerprints differ at a point.
func (f fingerprinter) differences(point [][]residue) ([]bool, error) {
	left, err := f.cnf[0].fingerprints(point, f.budget)
	if err != nil {
		return nil, err
	}
	right, err := f.cnf[1].fingerprints(point, f.budget)
	differs := make([]bool, len(right))
	for n := range right {
		differs[n] = left[n] != right[n]
	}
	return differs, err
}

// fingerprints is the CYK table with sums and products, and returns the start's
// value for each prefix. Lengths that a variable lacks are skipped, which makes a
// linear grammar quadratic.
func (g *Grammar) fingerprints(point [][]residue, b *budget.Budget) ([]residue, error) {
	size := len(point) + 1
	const rowSteps = 6 // a slice header
	if err := b.Spend(rowSteps * len(g.Names) * size); err != nil {
		return nil, err
	}
	t := residueTable{size: size, rows: make([][]residue, len(g.Names)*size), lengths: make([][]int, len(g.Names))}
	prefixes := make([]residue, size)
	for n := 1; n < size; n++ {
		for _, r := range g.Rules {
			steps := 1
			if len(r.Body) == 2 {
				steps = t.addProducts(r.Head, r.Body[0].Variable(), r.Body[1].Variable(), n)
			} else if n == 1 {
				row := t.writable(r.Head, n)
				for i := range row {
					row[i] = row[i].plus(point[i][r.Body[0].Terminal()])
				}
				steps = size
			}
			if err := b.Spend(steps); err != nil {
				return nil, err
			}
		}
		if row := t.row(g.Start, n); row != nil {
			prefixes[n] = row[0]
		}
	}
	return prefixes, nil
}

type residueTable struct {
	size    int
	rows    [][]residue // by variable and length, then position; nil if it has no such words
	lengths [][]int     // by variable, those that have a row
}

func (t *residueTable) row(v Variable, n int) []residue { return t.rows[int(v)*t.size+n] }

func (t *residueTable) writable(v Variable, n int) []residue {
	if t.row(v, n) == nil {
		t.rows[int(v)*t.size+n] = make([]residue, t.size-n)
		t.lengths[v] = append(t.lengths[v], n)
	}
	return t.row(v, n)
}

// addProducts applies head → first second to every span of length n.
func (t *residueTable) addProducts(head, first, second Variable, n int) (steps int) {
	lengths := t.lengths[first]
	ofSecond := len(t.lengths[second]) < len(t.lengths[first])
	if ofSecond {
		lengths = t.lengths[second]
	}
	for _, k := range lengths {
		if ofSecond {
			k = n - k
		}
		if x, y := t.row(first, k), t.row(second, n-k); x != nil && y != nil {
			row := t.writable(head, n)
			for i := range row {
				row[i] = row[i].plus(x[i].times(y[i+k]))
			}
			steps += len(row)
		}
	}
	return steps + 1 + len(lengths)
}

// prime is a Mersenne prime, so reducing by it needs no division.
const prime = 1<<61 - 1

// A residue is below prime.
type residue uint64

func (x residue) plus(y residue) residue {
	x += y
	if x >= prime {
		x -= prime
	}
	return x
}

func (x residue) times(y residue) residue {
	high, low := bits.Mul64(uint64(x), uint64(y))
	return residue(high<<3 | low>>61).plus(residue(low & prime))
}
