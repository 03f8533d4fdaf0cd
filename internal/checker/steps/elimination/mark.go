package elimination

import (
	"cmp"
	"slices"

	"grader/internal/checker/steps"
	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/automata"
	"grader/internal/theory/regex"
)

// A marker follows one answer through its removals.
type marker struct {
	problem
	m *steps.Marking
	// names has the given states, and then the source and the sink.
	names []string
	// mustRemove has the states that the answer has to remove, and shown those whose edges it
	// has to write.
	mustRemove, shown sets.Set
	// hasResult says that the regex is filled in.
	hasResult bool

	// own has the student's labels so far, and truth the right ones for the same order.
	own, truth gnfa
	// left has the given states that are not removed yet.
	left sets.Set
	// lastEdgeIsResult says that the last removal left its edge to the regex.
	lastEdgeIsResult bool
}

func (p problem) Mark(sheet worksheet.Sheet, m *steps.Marking) error {
	reader := removalReader{states: p.States, sheet: sheet}
	removals, err := reader.read(sheet.Entries[removalsPart].Rows)
	if err != nil {
		return err
	}
	text := sheet.Entries[regexPart].Value()
	var result label
	if !text.Blank() {
		if result, err = readLabel(sheet, text); err != nil {
			return err
		}
	}
	w := p.newMarker(removals, reader.newNames, m)
	w.hasResult = !text.Blank()

	m.Begin("removals", 4)
	for _, step := range removals {
		if err := w.markRemoval(step); err != nil {
			return err
		}
	}
	for k := range (w.mustRemove & w.left).Members() {
		m.Wrong(removals[len(removals)-1].at, finding.WholePart("removals"), finding.NeverRemoved(w.names[k]))
		otherEdges := max(len(w.truth.changedBy(k))-1, 0)
		m.Count(0, float64(otherEdges))
	}

	m.Begin("regex", 1)
	if w.hasResult {
		return w.markResult(result)
	}
	// Once every useful state is removed, the last edge is the regex.
	if w.left&p.useful != 0 {
		m.Wrong(text.At(), finding.WholePart("regex"), finding.LeftBlank)
	}
	return nil
}

// newMarker allows for courses that add no new start or no new final state. Each is optional
// if there is only one old one, and the answer never removes that.
func (p problem) newMarker(removals []removal, newNames [2]scan.Text, m *steps.Marking) *marker {
	g := generalise(p.Automaton)
	w := &marker{problem: p, m: m, own: g, truth: g, left: p.States.All(), mustRemove: p.useful, shown: p.useful}
	source := cmp.Or(newNames[0].String(), p.sourceName)
	sink := cmp.Or(newNames[1].String(), p.sinkName)
	w.names = slices.Concat(p.States.Names(), []string{source, sink})
	var removed sets.Set
	for _, step := range removals[1:] {
		removed |= sets.Of(step.state)
	}
	for end, old := range []sets.Set{p.Starts & p.useful, p.Accepting & p.useful} {
		if newNames[end].Blank() && old.Size() == 1 && old&removed == 0 && removed != 0 {
			w.mustRemove &^= old
		} else {
			w.shown |= sets.Of(g.source() + end)
		}
	}
	return w
}

func (w *marker) markRemoval(step removal) (err error) {
	// want is what the student's own labels give, and changed lists the edges that differ in it.
	want, truth := w.own, w.truth
	var changed, trulyChanged []edge
	removedName := ""
	if k := step.state; k != noState {
		removedName = w.names[k]
		changed = w.own.changedBy(k)
		trulyChanged = w.truth.changedBy(k)
		w.left &^= sets.Of(k)
		if want, err = w.own.without(k, w.m.Budget()); err != nil {
			return err
		}
		if truth, err = w.truth.without(k, w.m.Budget()); err != nil {
			return err
		}
	}
	own := want.clone()
	for _, e := range w.edgesToJudge(step, changed, trulyChanged) {
		got, written := step.labels[e]
		if !written {
			got = label{w.own.label(e), step.at}
		}
		what := finding.TheEdge(w.names[e.from], w.names[e.to], removedName)
		if gone := (sets.Of(e.from) | sets.Of(e.to)) & w.States.All() &^ w.left; gone != 0 {
			w.m.Wrong(got.at, what, finding.AlreadyRemoved(w.names[gone.First()]))
			continue
		}
		witness, isTrue, err := w.judge(want.label(e), truth.label(e), got.expr)
		if err != nil {
			return err
		}
		own[e.from][e.to] = got.expr
		switch {
		case witness != nil && !written:
			w.m.Wrong(got.at, what, finding.EdgeNotGiven)
		case witness != nil:
			w.m.Wrong(got.at, what, w.whyDiffers(witness))
		case written && (slices.Contains(changed, e) || isTrue && slices.Contains(trulyChanged, e)):
			w.m.Right()
		case !isTrue && slices.Contains(trulyChanged, e):
			w.m.Count(0, 1) // an earlier fault left nothing to do here
		}
	}
	w.own = own
	w.truth = truth
	return nil
}

// edgesToJudge lists the edges that a step has, and then those that it should have had. Only
// the edges that change are needed, and the last removal may leave its own to the regex.
func (w *marker) edgesToJudge(step removal, changed, trulyChanged []edge) []edge {
	edges := slices.Clone(step.edges)
	leftToResult := w.hasResult && w.left&w.useful == 0
	for _, e := range slices.Concat(changed, trulyChanged) {
		if slices.Contains(edges, e) || !w.shown.Has(e.from) || !w.shown.Has(e.to) {
			continue
		}
		if !leftToResult {
			edges = append(edges, e)
		} else if slices.Contains(changed, e) {
			w.lastEdgeIsResult = true
		}
	}
	return edges
}

// judge returns no witness if a label is true, or is what the student's own labels give.
func (w *marker) judge(want, truth, got *regex.Expr) (_ *automata.Witness, isTrue bool, _ error) {
	witness, err := compareLabels(truth, got, w.Alphabet.Len(), w.m.Budget())
	if err != nil || witness == nil || !w.m.HasFaults() {
		return witness, witness == nil, err
	}
	witness, err = compareLabels(want, got, w.Alphabet.Len(), w.m.Budget())
	return witness, false, err
}

func (w *marker) whyDiffers(witness *automata.Witness) finding.Why {
	return finding.LabelDiffers(w.Alphabet.Spell(witness.Word), witness.InLeft)
}

func (w *marker) markResult(got label) error {
	want, err := w.own.expression(w.left, w.m.Budget())
	if err != nil {
		return err
	}
	truth, err := w.truth.expression(w.left, w.m.Budget())
	if err != nil {
		return err
	}
	witness, isTrue, err := w.judge(want, truth, got.expr)
	switch {
	case err != nil:
		return err
	case witness != nil:
		w.m.Wrong(got.at, finding.TheRegex, w.whyDiffers(witness))
	case isTrue:
		w.m.Right()
	default:
		if w.lastEdgeIsResult {
			w.m.CountIn("removals", 1, 1)
		}
		// Copying out a wrong last edge is worth what the work before it is.
		w.m.Count(w.m.Share(), 1)
	}
	return nil
}
