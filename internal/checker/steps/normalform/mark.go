package normalform

import (
	"regexp"
	"slices"

	"grader/internal/checker/steps"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/notation/grammars"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/automata"
	"grader/internal/theory/grammar"
	"grader/internal/theory/language"
)

// A marker follows one answer through its stages.
//
// A grammar is judged by its language and its form alone, so names are free, and a grammar may
// do the work of two stages. Were it to do any more, a finished grammar would pass for all of them.
type marker struct {
	problem
	m       *steps.Marking
	entries []worksheet.Entry
	// own and truth have the given grammar, and then the student's or the textbook's after each
	// stage. A stage that changes nothing has the same pointer in own as the one before it.
	own   []*notation.Document
	truth []*grammar.Grammar
	// completes has for each stage the last one whose goal the student's grammar reaches.
	completes []int
	// rushed has the stages whose work an earlier grammar did together with two others.
	rushed sets.Set

	// leftLanguage says that the student's last grammar does not have the given language.
	leftLanguage bool
	// rushReported says that a rushed stage has been named as a fault.
	rushReported bool
}

func (p problem) Mark(sheet worksheet.Sheet, m *steps.Marking) error {
	if err := sheet.NeedsHeadings(p.Form()); err != nil {
		return err
	}
	w := &marker{problem: p, m: m, entries: sheet.Entries, own: []*notation.Document{{Language: p.given}}}
	for i, entry := range sheet.Entries {
		doc, err := readStage(sheet, entry, w.own[i])
		if err != nil {
			return err
		}
		w.own = append(w.own, doc)
	}
	w.truth = applyStages(p.given.Grammar(), p.stages)
	w.findProgress()
	for i, s := range p.stages {
		m.Begin(s.name, 1)
		if err := w.markStage(i); err != nil {
			return err
		}
	}
	return nil
}

var unchanged = regexp.MustCompile(`(?i)^(?:unchanged|(?:the )?same|no changes?|nothing(?: to do)?|none|-+)\.?$`)

// readStage returns the grammar before, if the part is blank or says that nothing changes.
func readStage(sheet worksheet.Sheet, entry worksheet.Entry, before *notation.Document) (*notation.Document, error) {
	if len(entry.Lines) == 0 || entry.Value().Match(unchanged) != nil {
		return before, nil
	}
	doc, err := sheet.Grammar(entry.Lines)
	if err != nil {
		return nil, err
	}
	keepStart(doc.Grammar(), before.Grammar())
	return doc, nil
}

// keepStart gives g the start of the old grammar, whatever the order of its rules. Only a new
// variable that is in no body is taken for a new start.
func keepStart(g, old *grammar.Grammar) {
	usesStart := func(r grammar.Rule) bool { return slices.Contains(r.Body, g.Start.Symbol()) }
	if !slices.Contains(old.Names, g.Names[g.Start]) && !slices.ContainsFunc(g.Rules, usesStart) {
		return
	}
	if start := slices.Index(g.Names, old.Names[old.Start]); start >= 0 && len(g.ByHead()[start]) > 0 {
		g.Start = grammar.Variable(start)
	}
}

// findProgress fills in completes and rushed, by following the work whatever headings it is under.
func (w *marker) findProgress() {
	next := 0
	for i, doc := range w.own[1:] {
		var worked sets.Set // the stages that this grammar completes, and that had work to do
		next = max(next, i)
		for ; next < len(w.stages) && w.stages[next].goal.holds(doc.Grammar()); next++ {
			if !w.stages[next].goal.holds(w.truth[next]) {
				worked |= sets.Of(next)
			}
		}
		w.completes = append(w.completes, max(i, next-1))
		if worked.Size() > 2 {
			w.rushed |= worked &^ sets.Of(i)
		}
	}
}

func (w *marker) markStage(i int) error {
	s := w.stages[i]
	before, got := w.own[i], w.own[i+1]
	witness, err := w.compare(before, got, w.stages[w.completes[i]].mayLoseEmptyWord)
	if err != nil {
		return err
	}
	at := w.entries[i].Value().At()
	what := finding.TheStage(i+1, s.name)
	switch rule, reason := s.check(before.Grammar(), got.Grammar()); {
	case witness != nil:
		w.m.Wrong(at, what, finding.GrammarDiffers(w.alphabet.Spell(witness.Word), witness.InLeft))
	case rule != noRule && len(w.entries[i].Lines) == 0:
		w.m.Wrong(at, what, finding.LeftBlank)
	case rule != noRule:
		if got != before {
			at = got.RuleAt[rule]
		}
		w.m.Wrong(at, what, finding.RuleRemains(grammars.RuleText(got.Language, rule), reason))
	case !s.goal.holds(before.Grammar()):
		w.m.Right()
	case s.goal.holds(w.truth[i]): // there is nothing to do, and nothing to earn
	case w.leftLanguage:
		w.m.Count(0, 1) // an earlier fault left nothing to do
	case w.rushed.Has(i) && !w.rushReported:
		w.rushReported = true
		doneIn := slices.IndexFunc(w.completes, func(last int) bool { return last >= i })
		w.m.Wrong(w.entries[doneIn].Value().At(), what, finding.DoneEarlier)
	case w.rushed.Has(i):
		w.m.Count(0, 1)
	default:
		w.m.Right()
	}
	return nil
}

// compare accepts the language of the grammar before, or the given one's. It keeps leftLanguage
// up to date.
func (w *marker) compare(before, got *notation.Document, mayLoseEmptyWord bool) (*automata.Witness, error) {
	if got == before || notation.Write(got.Language) == notation.Write(before.Language) {
		return nil, nil
	}
	against := func(want language.Language) (*automata.Witness, error) {
		// A stage may lose ε, but never gain it.
		if hasEmptyWord(got.Grammar()) && !hasEmptyWord(want.Grammar()) && !hasEmptyWord(w.given.Grammar()) {
			return &automata.Witness{Word: automata.Word{}}, nil
		}
		return w.m.CompareLanguages(want, got.Language, mayLoseEmptyWord)
	}
	witness, err := against(before.Language)
	if witness == nil || err != nil {
		return nil, err
	}
	if w.leftLanguage {
		if fromGiven, err := against(w.given); fromGiven == nil || err != nil {
			w.leftLanguage = false
			return nil, err
		}
	}
	w.leftLanguage = true
	return witness, nil
}

func hasEmptyWord(g *grammar.Grammar) bool { return g.Nullable()[g.Start] }
