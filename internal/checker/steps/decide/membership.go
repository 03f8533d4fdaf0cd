package decide

import (
	"slices"

	"grader/internal/checker"
	"grader/internal/checker/steps/given"
	"grader/internal/checker/steps/random"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

var askAccepts = ask{
	name:  "accepts",
	claim: claimPattern("accept(?:ed|s)?", "reject(?:ed|s)?|not accepted"),
	pose:  poseMembership,
	draw:  drawMembership,
}

// membership is shown by the states in which the word can end, or by one run.
type membership struct {
	*given.Automaton
	word automata.Word
}

func poseMembership(e *given.Exercise) (question, error) {
	n, err := e.ReadAutomaton(checker.GivenField)
	if err != nil {
		return nil, err
	}
	word, err := e.ReadWord(given.MaxRunLength)
	return membership{n, word}, err
}

func drawMembership(r random.Source, yes bool, givens *checker.Givens) bool {
	n, word := r.Run()
	if n == nil || n.Accepts(word) != yes {
		return false
	}
	givens.Given = n.Text()
	givens.Word = r.Alphabet.Spell(word)
	return true
}

func (q membership) prompts() (answer, witness finding.Remark) {
	return finding.AskAccepts(q.Alphabet.Spell(q.word)), finding.AskEndStates
}

func (q membership) solve(*budget.Budget) (bool, string, error) {
	return q.Accepts(q.word), q.States.Spell(q.Ends(q.word)), nil
}

func (q membership) verify(claim bool, witness scan.Text, _ worksheet.Sheet, _ *budget.Budget) (finding.Why, error) {
	if witness.Blank() {
		return finding.LeftBlank, nil
	}
	var items []sets.Set
	var union sets.Set
	for _, text := range witness.Fields(" \t\n,;→⊢") {
		item, err := q.States.Read(text)
		if err != nil {
			return witnessHolds, err
		}
		items = append(items, item)
		union |= item
	}
	listsEnds := union == q.Ends(q.word) && len(items) <= max(union.Size(), 1)
	if listsEnds || q.isRun(items) || claim && q.isAcceptingPath(items) {
		return witnessHolds, nil
	}
	return finding.NeitherEndsNorRun, nil
}

// isRun takes the set of states at the start, and after each symbol.
func (q membership) isRun(items []sets.Set) bool {
	for len(items) > 0 && items[len(items)-1] == 0 && q.Ends(q.word) == 0 {
		items = items[:len(items)-1] // a run that is stuck may go on in ∅
	}
	return slices.EqualFunc(items, q.Run(q.word), func(s sets.Set, c given.Configuration) bool { return s == c.States })
}

// isAcceptingPath takes single states, each one move from the one before it.
func (q membership) isAcceptingPath(path []sets.Set) bool {
	if len(path) == 0 || slices.ContainsFunc(path, func(s sets.Set) bool { return s.Size() != 1 }) {
		return false
	}
	// canRead[n] says that the path so far can read the first n symbols.
	canRead := make([]bool, len(q.word)+1)
	canRead[0] = path[0]&q.Starts != 0
	for i, to := range path[1:] {
		for n := len(q.word); n >= 0; n-- {
			onEpsilon := canRead[n] && q.Move(path[i], automata.Epsilon)&to != 0
			onSymbol := n > 0 && canRead[n-1] && q.Move(path[i], q.word[n-1])&to != 0
			canRead[n] = onEpsilon || onSymbol
		}
	}
	return canRead[len(q.word)] && path[len(path)-1]&q.Accepting != 0
}
