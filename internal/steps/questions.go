package steps

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
	"grader/internal/worksheet"
)

func errOnlyWith(ask string) error { return fmt.Errorf("applies only with ask: %s", ask) }

// membership is shown by the states in which the word can end, or by one run.
type membership struct{ run }

func poseMembership(s *Spec) (question, error) {
	n, err := s.machine(checker.GivenField, s.Given)
	if err != nil {
		return nil, err
	}
	word, err := s.word(64)
	return membership{run{n, word}}, err
}

func (q membership) prompts() (_, _ finding.Remark) {
	return finding.AskAccepts(q.spellWord(q.word)), finding.AskEndStates
}

func (q membership) ends() set {
	s := q.closure(q.starts)
	for _, a := range q.word {
		s = q.step(s, a)
	}
	return s
}

func (q membership) solve(*budget.Budget) (bool, string, error) {
	return q.ends()&q.accepting != 0, q.spell(q.ends()), nil
}

func (q membership) verify(claim bool, witness notation.Text, _ worksheet.Sheet, _ *budget.Budget) (finding.Why, error) {
	if witness.Blank() {
		return finding.LeftBlank, nil
	}
	var path []set
	var all set
	for _, item := range witness.Fields(" \t\n,;→⊢") {
		s, err := q.read(item)
		if err != nil {
			return finding.Why{}, err
		}
		path, all = append(path, s), all|s
	}
	if all == q.ends() && len(path) <= max(all.size(), 1) || q.isRun(path, claim) {
		return finding.Why{}, nil
	}
	return finding.NeitherEndsNorRun, nil
}

// isRun takes the sets after each symbol, or the states along an accepting path.
func (q membership) isRun(path []set, accepting bool) bool {
	for len(path) > 0 && path[len(path)-1] == 0 && q.ends() == 0 {
		path = path[:len(path)-1] // a run that is stuck may go on in ∅
	}
	if slices.EqualFunc(path, q.truth(), func(s set, c configuration) bool { return s == c.states }) {
		return true
	}
	if !accepting || len(path) == 0 || slices.ContainsFunc(path, func(s set) bool { return s.size() != 1 }) {
		return false
	}
	read := make([]bool, len(q.word)+1) // how much of the word the path so far may have read
	read[0] = path[0]&q.starts != 0
	for i, to := range path[1:] {
		for n := len(q.word); n >= 0; n-- {
			read[n] = read[n] && q.move(path[i], automata.Epsilon)&to != 0 || n > 0 && read[n-1] && q.move(path[i], q.word[n-1])&to != 0
		}
	}
	return read[len(q.word)] && path[len(path)-1]&q.accepting != 0
}

// emptiness is refuted by a word, and shown by an automaton's reachable states or a
// grammar's productive variables.
type emptiness struct {
	posed
	doc *notation.Document
	// members has no names where the object has neither.
	members universe
	marked  set
}

func poseEmptiness(s *Spec) (question, error) {
	doc, err := s.object(checker.GivenField, s.Given, "")
	q := emptiness{posed: posed{s.Options}, doc: doc}
	switch {
	case err != nil:
	case doc.Class() == language.Automata:
		var n *machine
		if n, err = newMachine(checker.GivenField, doc, s.Options); err == nil {
			q.members, q.marked = n.universe, n.reachable()
		}
	case doc.Class() == language.Grammars:
		if q.members, err = newUniverse(checker.GivenField, finding.Variables, doc.Grammar().Names); err == nil {
			q.marked = setOf(doc.Grammar().Productive())
		}
	}
	return q, err
}

func (q emptiness) prompts() (_, _ finding.Remark) {
	return finding.AskEmpty, finding.AskEmptyWitness(q.members.what)
}

func (q emptiness) solve(b *budget.Budget) (bool, string, error) {
	g, err := q.doc.AsGrammar(b)
	if err != nil {
		return false, "", err
	}
	switch shortest, err := g.ShortestWords(b); {
	case err != nil:
		return false, "", err
	case g.Productive()[g.Start]:
		return false, q.spellWord(shortest[g.Start]), nil
	case q.members.names == nil:
		return true, "", nil
	}
	return true, q.members.spell(q.marked), nil
}

func (q emptiness) verify(claim bool, witness notation.Text, sheet worksheet.Sheet, b *budget.Budget) (finding.Why, error) {
	switch {
	case claim && q.members.names == nil:
		return finding.Why{}, nil
	case witness.Blank():
		return finding.LeftBlank, nil
	case !claim:
		word, err := readWord(sheet, witness)
		if err != nil {
			return finding.Why{}, err
		}
		return unlessIn(q.doc, word, b)
	}
	got, err := q.members.read(witness)
	if wrong := got ^ q.marked; wrong != 0 && err == nil {
		return finding.Miscounted(q.members.names[wrong.first()], q.members.what, q.marked.has(wrong.first())), nil
	}
	return finding.Why{}, err
}

func unlessIn(doc *notation.Document, word automata.Word, b *budget.Budget) (finding.Why, error) {
	accepted, err := doc.Accepts(word, b)
	if accepted {
		return finding.Why{}, err
	}
	return finding.InLanguage(false), err
}

func (s *Spec) regular(field checker.Field, text string) (*notation.Document, *automata.NFA, error) {
	doc, err := s.object(field, text, "")
	if err != nil {
		return nil, nil, err
	}
	nfa, regular := doc.AsNFA()
	if !regular {
		return nil, nil, checker.FieldError{Field: field, Err: errors.New("must be an automaton, a regex or a regular grammar")}
	}
	return doc, nfa, nil
}

// equality is refuted by a word. For two complete DFAs it is shown by a bisimulation.
type equality struct {
	posed
	docs [2]*notation.Document
	nfas [2]*automata.NFA
	// pairs has no automata for other objects.
	pairs
}

func poseEquality(s *Spec) (_ question, err error) {
	var q equality
	var machines [2]*machine
	for i, field := range []checker.Field{checker.GivenField, checker.SecondGivenField} {
		if q.docs[i], q.nfas[i], err = s.regular(field, []string{s.Given, s.SecondGiven}[i]); err != nil {
			return nil, err
		}
		if q.docs[i].Class() == language.Automata {
			machines[i], _ = newMachine(field, q.docs[i], s.Options) // else no pairs are asked for
		}
	}
	if !slices.ContainsFunc(machines[:], func(n *machine) bool { return n == nil || !n.completeDFA() }) {
		q.pairs = pairs{machines[0], machines[1]}
		err = q.construction(automata.Union).checkSize()
	}
	q.options = s.Options
	return q, err
}

func (q equality) prompts() (_, _ finding.Remark) {
	return finding.AskEqual, finding.AskEqualWitness(q.first != nil)
}

func (q equality) solve(b *budget.Budget) (bool, string, error) {
	var witnesses []automata.Witness
	err := b.Lend(budget.Unlimited, func(b *budget.Budget) (err error) {
		witnesses, err = automata.Compare(q.nfas[0], q.nfas[1], false, b)
		return err
	})
	if len(witnesses) > 0 {
		if why, err := q.separates(witnesses[0].Word, b); !why.IsZero() && err == nil {
			return false, "", errors.New("a counterexample did not replay")
		}
		return false, q.spellWord(witnesses[0].Word), err
	}
	var texts []string
	if q.first != nil {
		dfa := q.construction(automata.Union)
		for _, pair := range dfa.reachable(dfa.starts[0]) {
			texts = append(texts, q.spellPair(pair))
		}
	}
	return true, strings.Join(texts, ", "), err
}

func (q equality) separates(word automata.Word, b *budget.Budget) (_ finding.Why, err error) {
	var in [2]bool
	for i, doc := range q.docs {
		if in[i], err = doc.Accepts(word, b); err != nil {
			return finding.Why{}, err
		}
	}
	if in[0] == in[1] {
		return finding.InBothOrNeither(in[0]), nil
	}
	return finding.Why{}, nil
}

var setOfPairs = regexp.MustCompile(`(?s)^\{\s*\(.*\}$`)

func (q equality) verify(claim bool, witness notation.Text, sheet worksheet.Sheet, b *budget.Budget) (finding.Why, error) {
	switch {
	case claim && q.first == nil:
		return finding.Why{}, nil
	case witness.Blank():
		return finding.LeftBlank, nil
	case !claim:
		word, err := readWord(sheet, witness)
		if err != nil {
			return finding.Why{}, err
		}
		return q.separates(word, b)
	}
	if witness.Match(setOfPairs) != nil {
		witness, _ = witness.Inside("{}")
	}
	var listed []set
	for _, item := range witness.Fields(" \t\n,;") {
		pair, err := q.readPair(item)
		if err != nil {
			return finding.Why{}, err
		}
		if pair != 0 && !slices.Contains(listed, pair) {
			listed = append(listed, pair)
		}
	}
	dfa := q.construction(automata.SymmetricDifference)
	if !slices.Contains(listed, dfa.starts[0]) {
		return finding.LacksStartPair, nil
	}
	for _, pair := range listed {
		if dfa.accepts(pair)[0] {
			return finding.PairDisagrees(q.spellPair(pair)), nil
		}
		for a := range q.symbols() {
			if !slices.Contains(listed, dfa.usualNext(pair, a)) {
				return finding.LacksSuccessor(q.spellPair(pair), q.symbol(a)), nil
			}
		}
	}
	return finding.Why{}, nil
}
