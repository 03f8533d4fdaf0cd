package decide

import (
	"regexp"
	"slices"

	"grader/internal/checker"
	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/random"
	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

var askInfinite = ask{
	name:  "infinite",
	claim: claimPattern("infinite", "finite|not infinite"),
	pose:  poseInfinity,
	draw:  drawInfinity,
}

// infinity is shown by words x, y, z with xy*z in a regular language, or by one word
// that has such a split. It is refuted by a longest word.
type infinity struct {
	language language.Language
	alphabet given.Alphabet
	nfa      *automata.NFA
}

func poseInfinity(e *given.Exercise) (question, error) {
	l, nfa, err := e.ReadRegular(checker.GivenField)
	return infinity{l, e.Alphabet(), nfa}, err
}

// drawInfinity always has a cycle, since each state has a move. The question is whether a cycle
// is on the way to acceptance. Exactly one state is not.
func drawInfinity(r random.Source, yes bool, givens *checker.Givens) bool {
	n := drawUntrimmedNFA(r)
	if n == nil || n.Reachable() != n.States.All() || n.Useful().Size() != r.Size-1 {
		return false
	}
	dfa, err := automata.Determinize(n.Language.NFA(), random.Budget())
	if err != nil || dfa.IsFinite() == yes {
		return false
	}
	givens.Given = n.Text()
	return true
}

func (infinity) prompts() (answer, witness finding.Remark) {
	return finding.AskInfinite, finding.AskInfiniteWitness
}

func (q infinity) minimalDFA(b *budget.Budget) (*automata.DFA, error) {
	dfa, err := automata.Determinize(q.nfa, b)
	if err != nil {
		return nil, err
	}
	return automata.Minimize(dfa, b)
}

func (q infinity) solve(b *budget.Budget) (bool, string, error) {
	dfa, err := q.minimalDFA(b)
	if err != nil {
		return false, "", err
	}
	switch word, found, err := longWord(dfa, b); {
	case !found:
		return false, "∅", err
	case dfa.IsFinite():
		return false, q.alphabet.Spell(word), err
	default:
		return true, q.alphabet.SpellAll(splitAtFirstLoop(dfa, word)), err
	}
}

// longWord returns a longest word of a finite language, and of an infinite one a word
// with at least as many symbols as there are states.
func longWord(d *automata.DFA, b *budget.Budget) (longest automata.Word, found bool, _ error) {
	useful := d.NFA().Useful()
	// words has one word of the current length for each state that such a word leads to.
	words := map[automata.State]automata.Word{d.Start: {}}
	for len(words) > 0 && len(longest) < d.States() {
		longer := map[automata.State]automata.Word{}
		for q := range automata.State(d.States()) {
			word, reached := words[q]
			if err := b.Spend(1 + d.Symbols*len(word)); err != nil {
				return nil, false, err
			}
			if !reached {
				continue
			}
			if d.Accepting[q] {
				longest = word
				found = true
			}
			for a := range automata.Symbol(d.Symbols) {
				if to := d.Step(q, a); useful[to] && longer[to] == nil {
					longer[to] = append(slices.Clip(word), a)
				}
			}
		}
		words = longer
	}
	return longest, found, nil
}

// splitAtFirstLoop returns x, y and z, where y is the first loop of the word's run, or else nil.
func splitAtFirstLoop(d *automata.DFA, word automata.Word) []automata.Word {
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

func (q infinity) verify(claim bool, witness scan.Text, sheet worksheet.Sheet, b *budget.Budget) (finding.Why, error) {
	dfa, err := q.minimalDFA(b)
	if err != nil {
		return witnessHolds, err
	}
	if witness.Blank() {
		return finding.LeftBlank, nil
	}
	// Only the empty language has no word to show.
	if _, isSymbol := q.alphabet.Symbol(witness.String()); witness.MeansNothing() && !isSymbol {
		if _, hasWord := dfa.ShortestWord(); hasWord || claim {
			return finding.NeedsAWord, nil
		}
		return witnessHolds, nil
	}
	words, err := readOneOrThreeWords(witness, claim, sheet)
	if err != nil {
		return witnessHolds, err
	}
	if len(words) == 3 {
		return q.verifyLoop(dfa, words[0], words[1], words[2], b)
	}
	word := words[0]
	if objection, err := verifyMember(q.language, word, b); !objection.IsZero() || err != nil {
		return objection, err
	}
	if claim {
		return q.verifySomeLoop(dfa, word, b)
	}
	longest, _, err := longWord(dfa, b)
	if len(longest) > len(word) {
		return finding.NotLongest, err
	}
	return witnessHolds, err
}

var (
	namedFactor = regexp.MustCompile(`^[uvwxyz] *=(.*)$`)
	// starred is x(y)*z, in which a y of one character needs no brackets.
	starred = regexp.MustCompile(`^([^(),*]*?)(?:\(([^(),*]+)\)|([^(),*\s]))\*([^(),*]*)$`)
)

func readOneOrThreeWords(witness scan.Text, mayBeThree bool, sheet worksheet.Sheet) (words []automata.Word, _ error) {
	items := sheet.SplitWords(witness)
	if m := witness.Match(starred); m != nil && mayBeThree && sheet.Symbols.Unused("*()") == "*()" {
		items = []scan.Text{m[1], scan.Join(m[2:4], ""), m[4]}
	}
	for _, item := range items {
		if m := item.Match(namedFactor); m != nil {
			item = m[1]
		}
		word, err := sheet.LimitedWord(item)
		if err != nil {
			return nil, err
		}
		words = append(words, word)
	}
	if len(words) != 1 && (!mayBeThree || len(words) != 3) {
		return nil, finding.NotOneOrThreeWords(mayBeThree).At(witness.At())
	}
	return words, nil
}

// verifyLoop objects unless all of xy*z is accepted. It follows xyⁱ until its state repeats,
// which covers every i.
func (q infinity) verifyLoop(d *automata.DFA, x, y, z automata.Word, b *budget.Budget) (finding.Why, error) {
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
	state := after(d.Start, x)
	for i := 0; !seen[state]; i++ {
		if err := b.Spend(len(x) + len(y) + len(z)); err != nil {
			return witnessHolds, err
		}
		if !d.Accepting[after(state, z)] {
			return finding.LoopLeaves(q.alphabet.Spell(slices.Concat(x, slices.Repeat(y, i), z))), nil
		}
		seen[state] = true
		state = after(state, y)
	}
	return witnessHolds, nil
}

// verifySomeLoop objects unless some split of the word passes verifyLoop.
func (q infinity) verifySomeLoop(d *automata.DFA, word automata.Word, b *budget.Budget) (finding.Why, error) {
	for start := range word {
		for end := start + 1; end <= len(word); end++ {
			objection, err := q.verifyLoop(d, word[:start], word[start:end], word[end:], b)
			if objection.IsZero() || err != nil {
				return witnessHolds, err
			}
		}
	}
	return finding.CannotBePumped, nil
}
