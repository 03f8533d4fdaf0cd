// Package hint finds what can be said of a wrong regular language beyond one
// counterexample. Package finding words it.
package hint

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/regex"
)

// A Family is all the words that an answer gets wrong in one direction: a few
// Words, shortest first, or else those of a Pattern. The zero value is no family.
type Family struct {
	Words   []automata.Word
	Pattern *regex.Expr
}

const (
	mostWords   = 3
	largestDFA  = 12
	largestExpr = 16 // nodes, as in (a|b)*abb(a|b)*, which has 12
)

// Difference describes the words that left accepts and right does not, if that is
// short. It gives no pattern that would reveal the key, such as a word followed by the key's language.
func Difference(left, right, key *automata.DFA, b *budget.Budget) (Family, error) {
	d, err := automata.Product(left, right, automata.Minus, b)
	if err == nil {
		d, err = automata.Minimize(d, b)
	}
	if err != nil {
		return Family{}, err
	}
	if d.IsFinite() {
		if words := firstWords(d, mostWords+1); len(words) <= mostWords {
			return Family{Words: words}, nil
		}
	}
	if d.States() > largestDFA {
		return Family{}, nil
	}
	if reveals, err := revealsKey(d, key, b); reveals || err != nil {
		return Family{}, err
	}
	pattern, err := shortPattern(d, b)
	if err != nil || pattern.Size() > largestExpr {
		return Family{}, err
	}
	return Family{Pattern: pattern}, nil
}

// firstWords needs a finite language. It stops after n words, and sorts those.
func firstWords(d *automata.DFA, n int) (words []automata.Word) {
	useful := d.NFA().Useful()
	var walk func(q automata.State, w automata.Word)
	walk = func(q automata.State, w automata.Word) {
		if !useful[q] || len(words) == n {
			return
		}
		if d.Accepting[q] {
			words = append(words, slices.Clone(w))
		}
		for a := range automata.Symbol(d.Symbols) {
			walk(d.Step(q, a), append(w, a))
		}
	}
	walk(d.Start, automata.Word{})
	slices.SortStableFunc(words, func(v, w automata.Word) int { return len(v) - len(w) })
	return words
}

// revealsKey reports whether some state of d accepts the key's language, ε aside.
func revealsKey(d, key *automata.DFA, b *budget.Budget) (found bool, err error) {
	from, want := *d, key.NFA()
	for q := 0; q < d.States() && !found && err == nil; q++ {
		from.Start = automata.State(q)
		err = b.Lend(budget.Unlimited, func(b *budget.Budget) error {
			witnesses, err := automata.Compare(want, from.NFA(), true, b)
			found = len(witnesses) == 0
			return err
		})
	}
	return found, err
}

// shortPattern also eliminates states from the mirror image's minimal DFA, which
// is much the better for words that end in a certain way.
func shortPattern(d *automata.DFA, b *budget.Budget) (*regex.Expr, error) {
	forwards, err := regex.FromNFA(d.NFA(), b)
	if err != nil {
		return nil, err
	}
	mirror, err := automata.MinimalDFA(d.NFA().Reverse(), b)
	if err != nil || mirror.States() > largestDFA {
		return forwards, err
	}
	backwards, err := regex.FromNFA(mirror.NFA().Reverse(), b)
	if err != nil || backwards.Size() >= forwards.Size() {
		return forwards, err
	}
	return backwards, nil
}
