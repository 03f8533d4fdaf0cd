package pumping

import (
	"errors"
	"iter"
	"strings"

	"grader/internal/finding"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// guesses are the exponents that proofs use, the plainest first.
var guesses = []struct {
	exponent string
	cost     int
}{{"p", 2}, {"1", 2}, {"p+1", 3}, {"2p", 4}, {"p^2", 5}, {"2^p", 5}, {"p+p!", 5}, {"nextprime(p)", 6}, {"p!", 6}}

// maxGuessCost allows aᵖbaᵖb and aᵖbaᵖ⁺ᵖ!, and a little more.
const maxGuessCost = 11

// Search returns a formula that Judge passes, or nil if it finds none. It prefers
// one that also wins at every small p.
func (g *Game) Search(b *budget.Budget) (*Formula, error) {
	const patience = 200 // guesses after the first that wins with an excuse
	var excused *Formula
	waited := 0
	for text := range g.guesses() {
		f, j, err := g.try(text, b)
		switch {
		case err != nil && !errors.Is(err, budget.ErrSpent):
			return nil, err
		case f != nil && j.Excused == 0:
			return f, nil
		case f != nil && excused == nil:
			excused = f
		}
		if excused != nil {
			waited++
		}
		if waited > patience || errors.Is(b.Spend(20*len(text)), budget.ErrSpent) {
			break
		}
	}
	return excused, nil
}

// try returns the formula only if it wins. Most guesses are not even in the
// language, which one short word shows.
func (g *Game) try(text string, b *budget.Budget) (winner *Formula, j Judgement, err error) {
	const guessSteps = 4_000_000
	err = b.Lend(guessSteps, func(b *budget.Budget) error {
		f, err := ReadFormula([]byte(text), g.alphabet)
		if err != nil {
			return err
		}
		w, err := f.At(max(leastNeeded, g.scale), b)
		if err != nil {
			return err
		}
		if member, err := g.Has(w, b); err != nil || !member {
			return err
		}
		if j, err = g.Judge(f, b); err == nil && j.Loss == nil {
			winner = f
		}
		return err
	})
	if _, senseless := errors.AsType[finding.Finding](err); senseless {
		err = nil
	}
	return winner, j, err
}

// guesses yields the language's own patterns with p in them, then all short
// sequences of powers, the cheapest first.
func (g *Game) guesses() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, k := range g.hints {
			if !g.instances(k, yield) {
				return
			}
		}
		for cost := 2; cost <= maxGuessCost && g.sequences("", automata.Epsilon, cost, yield); cost++ {
			continue
		}
	}
}

func (g *Game) sequences(head string, last automata.Symbol, cost int, yield func(string) bool) bool {
	if cost == 0 {
		return yield(head)
	}
	for a := range automata.Symbol(g.alphabet.Len()) {
		for _, guess := range guesses {
			power := g.alphabet.Name(a) + "^{" + guess.exponent + "} "
			if guess.exponent == "1" {
				power = g.alphabet.Name(a) + " "
			}
			if a != last && guess.cost <= cost && !g.sequences(head+power, a, cost-guess.cost, yield) {
				return false
			}
		}
	}
	return true
}

// instances puts a guess for each number of a pattern such as aⁿb³ⁿcᵐ.
func (g *Game) instances(k builder, yield func(string) bool) bool {
	const maxNumbers = 3
	var names []rune
	for v, name := range k.names {
		if variable(v).set().within(k.items.uses()) {
			names = append(names, name.r)
		}
	}
	if len(names) > maxNumbers || !k.items.spellsWords() {
		return true
	}
	values := map[rune]string{}
	var assign func(names []rune) bool
	assign = func(names []rune) bool {
		if len(names) == 0 {
			withValues := func(exponent string) string { return substitute(exponent, values) }
			return yield(k.items.format(g.alphabet, withValues))
		}
		for _, guess := range guesses {
			values[names[0]] = guess.exponent
			if !assign(names[1:]) {
				return false
			}
		}
		return true
	}
	return assign(names)
}

// spellsWords reports whether values for its numbers are enough to make a pattern one word.
func (items pattern) spellsWords() bool {
	for _, it := range items {
		if it.kind == variableItem || it.kind == starItem || !it.base.spellsWords() {
			return false
		}
	}
	return true
}

func substitute(exponent string, values map[rune]string) string {
	var text strings.Builder
	for _, c := range exponent {
		switch value, isVariable := values[c]; {
		case !isVariable:
			text.WriteRune(c)
		case value == "p" || exponent == string(c):
			text.WriteString(value)
		default:
			text.WriteString("(" + value + ")")
		}
	}
	return text.String()
}
