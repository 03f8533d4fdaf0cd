package prover

import (
	"slices"

	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/proof"
)

// maxWeight covers "three times as many a's as b's".
const maxWeight = 3

// byLetterCounts proves that each language is all the words that satisfy one
// linear equation on their letter counts. Two such grammars may cut a word in ways
// that no induction between them can match.
func (p *pair) byLetterCounts(b *budget.Budget) (Result, error) {
	weights, err := p.commonWeights(b)
	if err != nil || weights == nil {
		return Result{}, err
	}
	for _, g := range p.written {
		complete, balanced, err := findInclusion(g, []*grammar.Grammar{weights.Grammar()}, b)
		if err != nil || balanced == nil {
			return Result{}, err
		}
		if err := (proof.Balance{Weights: weights, Complete: complete}).Check(g, b); err != nil {
			return Result{}, err
		}
	}
	return Result{Method: LetterCounts}, nil
}

// commonWeights tries the smallest weights first. It returns nil if none but zero
// balances both languages.
func (p *pair) commonWeights(b *budget.Budget) (proof.Weights, error) {
	const maxLetters = 6
	if p.cnf[0].Terminals > maxLetters {
		return nil, nil
	}
	both, rightStart := p.cnf[0].Beside(p.cnf[1])
	samples, err := both.ShortestWords(b)
	if err != nil {
		return nil, err
	}
	longest := 0
	for _, word := range samples {
		longest = max(longest, len(word))
	}
	for limit := 1; limit <= maxWeight; limit++ {
		weights := slices.Repeat(proof.Weights{-limit}, both.Terminals)
		for more := true; more; more = advance(weights, limit) {
			if err := b.Spend(1 + longest*len(both.Rules)); err != nil {
				return nil, err
			}
			if !slices.Contains(weights, limit) {
				continue // these weights, or their negation, are tried elsewhere
			}
			if weights.Weigh(samples[rightStart]) == 0 && weights.Balances(both, samples) {
				return weights, nil
			}
		}
	}
	return nil, nil
}

// advance changes the weights to the next combination from -limit to limit. It returns false after the last.
func advance(weights proof.Weights, limit int) bool {
	for i := range weights {
		weights[i]++
		if weights[i] <= limit {
			return true
		}
		weights[i] = -limit
	}
	return false
}
