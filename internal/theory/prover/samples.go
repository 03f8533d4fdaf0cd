package prover

import (
	"math/rand/v2"
	"slices"

	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/intern"
)

// maxTerminals lets a word be a string, with a byte for each letter.
const maxTerminals = 256

const (
	samplesPerVariable = 7
	// sampleSlack is how much longer than its shortest word a variable's may be.
	sampleSlack = 6
)

// A sampler tests claims on a few short words, which keeps the search away from
// most false ones. No proof rests on it.
//
// Its error is sticky: once the budget fails, nothing is plausible.
type sampler struct {
	rules    [][]grammar.Rule
	byFirst  map[grammar.Symbol][]grammar.Rule
	samples  [][]string // by variable, the shortest first
	derivers map[string][]grammar.Symbol
	forms    intern.Table[grammar.Symbol]
	trials   []trial // by form
	budget   *budget.Budget
	err      error
}

// A trial is the test of one form, carried only as far as it was needed.
type trial struct {
	next       int
	candidates []grammar.Symbol // those that derive every word so far, sorted
}

func newSampler(g *grammar.Grammar, b *budget.Budget) *sampler {
	s := &sampler{
		rules: g.ByHead(), byFirst: map[grammar.Symbol][]grammar.Rule{}, samples: make([][]string, len(g.Names)),
		derivers: map[string][]grammar.Symbol{}, budget: b,
	}
	for _, r := range g.Rules {
		s.byFirst[r.Body[0]] = append(s.byFirst[r.Body[0]], r)
	}
	shortest, err := g.ShortestWords(b)
	s.err = err
	for v, word := range shortest {
		letters := make([]byte, len(word))
		for i, a := range word {
			letters[i] = byte(a)
		}
		s.samples[v] = []string{string(letters)}
	}
	// The first round shows each rule, and later ones show them in combination.
	random := rand.New(rand.NewPCG(1, 1)) //nolint:gosec // reports must be repeatable
	for round := 0; round < 2*samplesPerVariable && s.spend(8*len(g.Rules)); round++ {
		for _, i := range random.Perm(len(g.Rules)) {
			r, word := g.Rules[i], ""
			for _, symbol := range r.Body {
				word += s.sample(symbol, random.IntN(1+round))
			}
			known := s.samples[r.Head]
			hasRoom := len(known) < min(samplesPerVariable, 4+round)
			if hasRoom && len(word) <= len(known[0])+sampleSlack && !slices.Contains(known, word) {
				s.samples[r.Head] = append(known, word)
			}
		}
	}
	return s
}

func (s *sampler) spend(steps int) bool {
	if s.err == nil {
		s.err = s.budget.Spend(steps)
	}
	return s.err == nil
}

func (s *sampler) sample(symbol grammar.Symbol, i int) string {
	if !symbol.IsVariable() {
		return string([]byte{byte(symbol)})
	}
	known := s.samples[symbol.Variable()]
	return known[i%len(known)]
}

// deriversOf returns the symbols that derive a word, sorted. It is CYK with one
// table for all words, since samples share most of their parts.
func (s *sampler) deriversOf(word string) []grammar.Symbol {
	found, known := s.derivers[word]
	if !s.spend(4+len(word)/16) || known || word == "" {
		return found
	}
	if letter := grammar.Symbol(word[0]); len(word) == 1 {
		found = append(found, letter)
		for _, r := range s.byFirst[letter] {
			if len(r.Body) == 1 {
				found = append(found, r.Head.Symbol())
			}
		}
	}
	for k := 1; k < len(word) && s.err == nil; k++ {
		firsts := s.deriversOf(word[:k])
		if len(firsts) == 0 {
			continue
		}
		seconds := s.deriversOf(word[k:])
		for i := 0; i < len(firsts) && len(seconds) > 0; i++ {
			rules := s.byFirst[firsts[i]]
			s.spend(2 + len(rules))
			for _, r := range rules {
				if len(r.Body) == 2 && has(seconds, r.Body[1]) {
					found = append(found, r.Head.Symbol())
				}
			}
		}
	}
	slices.Sort(found)
	found = slices.Clone(slices.Compact(found))
	s.spend(4*intern.Overhead + len(word) + len(found))
	s.derivers[word] = found
	return found
}

func has(sorted []grammar.Symbol, symbol grammar.Symbol) bool {
	_, found := slices.BinarySearch(sorted, symbol)
	return found
}

// word returns the i-th test word of a form. In most test words, one symbol takes another of its samples
// and the rest take their shortest. After each symbol has had its turn, all vary at once.
func (s *sampler) word(form []grammar.Symbol, i int) string {
	word := ""
	varied, choice := i%(len(form)+1), i/(len(form)+1)
	for at, symbol := range form {
		switch varied {
		case at:
			word += s.sample(symbol, choice)
		case len(form):
			word += s.sample(symbol, min(choice, 2)*(at+1))
		default:
			word += s.sample(symbol, 0)
		}
	}
	return word
}

// candidates returns the symbols that derive the form's shortest word, and every
// other that it was tested on so far.
func (s *sampler) candidates(form []grammar.Symbol) []grammar.Symbol {
	return s.trial(form).candidates
}

func (s *sampler) trial(form []grammar.Symbol) *trial {
	s.spend(4 + len(form))
	id, fresh := s.forms.Add(form...)
	if fresh {
		s.spend(2 * intern.Overhead)
		s.trials = append(s.trials, trial{next: len(form) + 1, candidates: s.deriversOf(s.word(form, 0))})
	}
	return &s.trials[id]
}

// plausible reports whether a symbol derives all the form's test words.
func (s *sampler) plausible(form []grammar.Symbol, in grammar.Symbol) bool {
	t := s.trial(form)
	words := samplesPerVariable * (len(form) + 1)
	for ; has(t.candidates, in) && t.next < words; t.next++ {
		if !s.spend(4*len(form) + len(t.candidates)) {
			break
		}
		derivers := s.deriversOf(s.word(form, t.next))
		lacks := func(symbol grammar.Symbol) bool { return !has(derivers, symbol) }
		if slices.ContainsFunc(t.candidates, lacks) {
			t.candidates = slices.DeleteFunc(slices.Clone(t.candidates), lacks)
		}
	}
	return s.err == nil && has(t.candidates, in)
}
