package credit

import (
	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/intern"
)

// A Tally sorts the words of one length by who accepts them.
type Tally struct{ Both, KeyOnly, AnswerOnly, Neither float64 }

// A Census has a tally for each length from 0.
type Census []Tally

// Count counts paths in the product automaton, one length at a time.
func Count(l Languages, ignoreEmptyWord bool, b *budget.Budget) (Census, error) {
	census := make(Census, l.Length+1)
	pairs, words := new(intern.Table[automata.State]), []float64{1}
	pairs.Add(l.Key.Start, l.Answer.Start)
	for n := range census {
		nextPairs, nextWords := new(intern.Table[automata.State]), []float64{}
		for id, count := range words {
			if err := b.Spend(1 + l.Key.Symbols*intern.Overhead); err != nil {
				return nil, err
			}
			pair := pairs.Tuple(int32(id))
			census[n].add(l.Key.Accepting[pair[0]], l.Answer.Accepting[pair[1]], count)
			for a := range automata.Symbol(l.Key.Symbols) {
				to, fresh := nextPairs.Add(l.Key.Step(pair[0], a), l.Answer.Step(pair[1], a))
				if fresh {
					nextWords = append(nextWords, 0)
				}
				nextWords[to] += count
			}
		}
		pairs, words = nextPairs, nextWords
	}
	if ignoreEmptyWord {
		census[0] = Tally{}
	}
	return census, nil
}

func (t *Tally) add(inKey, inAnswer bool, words float64) {
	switch {
	case inKey && inAnswer:
		t.Both += words
	case inKey:
		t.KeyOnly += words
	case inAnswer:
		t.AnswerOnly += words
	default:
		t.Neither += words
	}
}

// mean averages right/(right+wrong) over the lengths that have either. Lengths
// weigh the same, or the longest would decide alone.
func (c Census) mean(split func(Tally) (right, wrong float64)) float64 {
	var sum, lengths float64
	for _, t := range c {
		if right, wrong := split(t); right+wrong > 0 {
			sum, lengths = sum+right/(right+wrong), lengths+1
		}
	}
	return sum / max(1, lengths)
}

// Accepted is the share that both accept, of the words that either does.
func (c Census) Accepted() float64 {
	return c.mean(func(t Tally) (float64, float64) { return t.Both, t.KeyOnly + t.AnswerOnly })
}

// Rejected is the share that both reject, of the words that either does.
func (c Census) Rejected() float64 {
	return c.mean(func(t Tally) (float64, float64) { return t.Neither, t.KeyOnly + t.AnswerOnly })
}

// Recall is the share of the key's words that the answer accepts.
func (c Census) Recall() float64 {
	return c.mean(func(t Tally) (float64, float64) { return t.Both, t.KeyOnly })
}

// Specificity is the share of the other words that the answer rejects.
func (c Census) Specificity() float64 {
	return c.mean(func(t Tally) (float64, float64) { return t.Neither, t.AnswerOnly })
}

// A Triviality is a language that takes no thought to write down.
type Triviality string

// The trivial languages.
const (
	Nothing       Triviality = "nothing"
	OnlyEmptyWord Triviality = "only-empty-word"
	Everything    Triviality = "everything" // with or without ε
	// ShortWords is a list of some words, where the key goes on to longer ones.
	ShortWords Triviality = "short-words"
)

// Triviality is "" for any other answer.
func (c Census) Triviality() Triviality {
	longestAccepted, longestInKey, rejects, keyRejects := -1, -1, false, false
	for n, t := range c {
		if t.Both+t.AnswerOnly > 0 {
			longestAccepted = n
		}
		if t.Both+t.KeyOnly > 0 {
			longestInKey = n
		}
		rejects = rejects || n > 0 && t.KeyOnly+t.Neither > 0
		keyRejects = keyRejects || t.AnswerOnly+t.Neither > 0
	}
	switch half := len(c) / 2; {
	case longestAccepted < 0:
		return Nothing
	case longestAccepted == 0:
		return OnlyEmptyWord
	case !rejects && keyRejects:
		return Everything
	case longestAccepted <= half && longestInKey > half+half/2:
		return ShortWords
	}
	return ""
}
