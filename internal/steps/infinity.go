package steps

import (
	"regexp"
	"slices"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// infinity is shown by words x, y, z with xy*z in a regular language, or by one word
// that has such a split. It is refuted by a longest word.
type infinity struct {
	posed
	doc *notation.Document
	nfa *automata.NFA
}

func poseInfinity(s *Spec) (question, error) {
	doc, nfa, err := s.regular(checker.GivenField, s.Given)
	return infinity{posed{s.Options}, doc, nfa}, err
}

func (infinity) prompts() (_, _ finding.Remark) {
	return finding.AskInfinite, finding.AskInfiniteWitness
}

func (q infinity) minimal(b *budget.Budget) (*automata.DFA, error) {
	dfa, err := automata.Determinize(q.nfa, b)
	if err != nil {
		return nil, err
	}
	return automata.Minimize(dfa, b)
}

// longWord returns a longest word of a finite language, and of an infinite one a word
// with at least as many symbols as there are states.
func longWord(d *automata.DFA, b *budget.Budget) (longest automata.Word, found bool, _ error) {
	useful, words := d.NFA().Useful(), map[automata.State]automata.Word{d.Start: {}}
	for len(words) > 0 && len(longest) < d.States() {
		longer := map[automata.State]automata.Word{}
		for q := range automata.State(d.States()) {
			word, reached := words[q]
			if err := b.Spend(1 + d.Symbols*len(word)); err != nil {
				return nil, false, err
			}
			if reached && d.Accepting[q] {
				longest, found = word, true
			}
			for a := range automata.Symbol(d.Symbols) {
				if to := d.Step(q, a); reached && useful[to] && longer[to] == nil {
					longer[to] = append(slices.Clip(word), a)
				}
			}
		}
		words = longer
	}
	return longest, found, nil
}

// firstLoop splits a word where its run first repeats a state, or returns nil.
func firstLoop(d *automata.DFA, word automata.Word) []automata.Word {
	states := []automata.State{d.Start}
	for end, a := range word {
		next := d.Step(states[end], a)
		if start := slices.Index(states, next); start >= 0 {
			return []automata.Word{word[:start], word[start : end+1], word[end+1:]}
		}
		states = append(states, next)
	}
	return nil
}

func (q infinity) solve(b *budget.Budget) (bool, string, error) {
	dfa, err := q.minimal(b)
	if err != nil {
		return false, "", err
	}
	switch word, found, err := longWord(dfa, b); {
	case !found:
		return false, "∅", err
	case dfa.IsFinite():
		return false, q.spellWord(word), err
	default:
		return true, q.spellAll(firstLoop(dfa, word)), err
	}
}

var (
	namedFactor = regexp.MustCompile(`^[uvwxyz] *=(.*)$`)
	// starred is x(y)*z, in which a y of one character needs no brackets.
	starred = regexp.MustCompile(`^([^(),*]*?)(?:\(([^(),*]+)\)|([^(),*\s]))\*([^(),*]*)$`)
)

func (q infinity) verify(claim bool, witness notation.Text, sheet worksheet.Sheet, b *budget.Budget) (finding.Why, error) {
	dfa, err := q.minimal(b)
	if err != nil {
		return finding.Why{}, err
	}
	if witness.Blank() {
		return finding.LeftBlank, nil
	}
	if _, isSymbol := q.options.Alphabet.Symbol(witness.String()); witness.MeansNothing() && !isSymbol {
		if _, some := dfa.ShortestWord(); some || claim {
			return finding.NeedsAWord, nil
		}
		return finding.Why{}, nil
	}
	var words []automata.Word
	items := q.wordList(sheet, witness)
	if m := witness.Match(starred); m != nil && claim && sheet.Unused("*()") == "*()" {
		items = []notation.Text{m[1], notation.Join(m[2:4], ""), m[4]}
	}
	for _, item := range items {
		if m := item.Match(namedFactor); m != nil {
			item = m[1]
		}
		word, err := readWord(sheet, item)
		if err != nil {
			return finding.Why{}, err
		}
		words = append(words, word)
	}
	if len(words) != 1 && (!claim || len(words) != 3) {
		return finding.Why{}, finding.NotOneOrThreeWords(claim).At(witness.At())
	}
	if len(words) == 3 {
		return q.pumps(dfa, words[0], words[1], words[2], b)
	}
	if why, err := unlessIn(q.doc, words[0], b); !why.IsZero() || err != nil {
		return why, err
	}
	if claim {
		return q.pumpsSomewhere(dfa, words[0], b)
	}
	longest, _, err := longWord(dfa, b)
	if len(longest) > len(words[0]) {
		return finding.NotLongest, err
	}
	return finding.Why{}, err
}

// pumps follows xyⁱ until its state repeats, which covers every i.
func (q infinity) pumps(d *automata.DFA, x, y, z automata.Word, b *budget.Budget) (finding.Why, error) {
	if len(y) == 0 {
		return finding.EmptyLoop, nil
	}
	after := func(state automata.State, word automata.Word) automata.State {
		for _, a := range word {
			state = d.Step(state, a)
		}
		return state
	}
	seen := map[automata.State]bool{}
	for i, state := 0, after(d.Start, x); !seen[state]; i, state = i+1, after(state, y) {
		if err := b.Spend(len(x) + len(y) + len(z)); err != nil {
			return finding.Why{}, err
		}
		if seen[state] = true; !d.Accepting[after(state, z)] {
			return finding.LoopLeaves(q.spellWord(slices.Concat(x, slices.Repeat(y, i), z))), nil
		}
	}
	return finding.Why{}, nil
}

func (q infinity) pumpsSomewhere(d *automata.DFA, word automata.Word, b *budget.Budget) (finding.Why, error) {
	for start := range word {
		for end := start + 1; end <= len(word); end++ {
			if why, err := q.pumps(d, word[:start], word[start:end], word[end:], b); why.IsZero() || err != nil {
				return finding.Why{}, err
			}
		}
	}
	return finding.CannotBePumped, nil
}
