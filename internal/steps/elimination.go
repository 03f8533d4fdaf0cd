package steps

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/regex"
	"grader/internal/worksheet"
)

// elimination asks for an automaton's regex, by removing states in any order.
//
// Courses differ on adding a new start and a new final state. Each is optional for as
// long as the old one stays, and is the only one.
type elimination struct {
	*machine
	useful set
}

const (
	maxEliminated = 10
	maxLabelSize  = 1000
)

func poseElimination(s Spec) (Problem, error) {
	n, err := s.machine(checker.GivenField, s.Given)
	if err != nil {
		return nil, err
	}
	e := elimination{n, setOf(n.doc.NFA().Useful())}
	if len(n.names) > maxEliminated || e.useful == 0 {
		return nil, checker.FieldError{Field: checker.GivenField, Err: fmt.Errorf("must accept some word, and have at most %d states", maxEliminated)}
	}
	return e, nil
}

func (e elimination) Form() worksheet.Form {
	source, sink := e.newNames()
	return worksheet.Form{{
		Name: "removals", Aliases: []string{"steps"}, Prompt: finding.AskRemovals(source, sink), Shape: worksheet.List, Custom: readRemovalLines,
		Columns: []worksheet.Column{
			{Name: "remove", Aliases: []string{"remove", "removed", "state"}}, {Name: "from", Aliases: []string{"from"}},
			{Name: "to", Aliases: []string{"to"}}, {Name: "label", Aliases: []string{"label", "regex", "expression"}, Wide: true},
		},
	}, {Name: "regex", Aliases: []string{"result", "answer", "expression"}, Prompt: finding.AskRegex, Shape: worksheet.Line}}
}

func (e elimination) newNames() (source, sink string) {
	return e.freshName("s"), e.freshName("f")
}

// An eliminator follows one answer through its removals.
type eliminator struct {
	elimination
	m *Marking
	// own has the student's labels, and truth the right ones for the same order.
	own, truth gnfa
	left       set
	// shown are the states whose edges must be written.
	shown set
	names []string
	// deferred says that the last removal left its edge to the result.
	deferred bool
}

func (e elimination) Mark(sheet worksheet.Sheet, m *Marking) error {
	reader := removalReader{universe: e.universe, sheet: sheet}
	removals, err := reader.read(sheet.Entries[0].Rows)
	if err != nil {
		return err
	}
	result := sheet.Entries[1].Value()
	final := label{at: result.At()}
	if !result.Blank() {
		if final.expr, err = readLabel(sheet, result); err != nil {
			return err
		}
	}
	w, mustGo := e.newEliminator(removals, reader.fresh, m)
	m.begin("removals", 4)
	for _, step := range removals {
		if err := w.markRemoval(step, !result.Blank()); err != nil {
			return err
		}
	}
	for k := range (mustGo & w.left).members() {
		m.wrong(removals[len(removals)-1].at, finding.WholePart("removals"), finding.NeverRemoved(e.names[k]))
		m.count(0, float64(max(len(w.truth.bypassed(k))-1, 0)))
	}
	m.begin("regex", 1)
	if !result.Blank() {
		return w.markResult(final)
	}
	// The last edge is the regex.
	if w.left&e.useful != 0 {
		m.wrong(final.at, finding.WholePart("regex"), finding.LeftBlank)
	}
	return nil
}

func (e elimination) newEliminator(removals []removal, fresh [2]notation.Text, m *Marking) (w *eliminator, mustGo set) {
	g := e.generalised()
	source, sink := e.newNames()
	w = &eliminator{elimination: e, m: m, own: g, truth: g, left: e.all(), shown: e.useful}
	w.names = slices.Concat(e.names, []string{cmp.Or(fresh[0].String(), source), cmp.Or(fresh[1].String(), sink)})
	var removed set
	for _, step := range removals[1:] {
		removed |= only(step.state)
	}
	mustGo = e.useful
	for end, old := range []set{e.starts & e.useful, e.accepting & e.useful} {
		if fresh[end].Blank() && old.size() == 1 && old&removed == 0 && removed != 0 {
			mustGo &^= old
		} else {
			w.shown |= only(len(e.names) + end)
		}
	}
	return w, mustGo
}

// markRemoval needs only the edges that change. The last may be left to the result.
func (w *eliminator) markRemoval(step removal, hasResult bool) (err error) {
	want, truth := w.own, w.truth
	var due, trulyDue [][2]int
	if k := step.state; k >= 0 {
		due, trulyDue, w.left = w.own.bypassed(k), w.truth.bypassed(k), w.left&^only(k)
		if want, err = w.own.without(k, w.m.budget); err != nil {
			return err
		}
		if truth, err = w.truth.without(k, w.m.budget); err != nil {
			return err
		}
	}
	own := want.clone()
	edges := slices.Clone(step.order)
	for _, edge := range slices.Concat(due, trulyDue) {
		isLast := w.left&w.useful == 0 && hasResult
		switch {
		case slices.Contains(edges, edge) || !w.shown.has(edge[0]) || !w.shown.has(edge[1]):
		case isLast:
			w.deferred = w.deferred || slices.Contains(due, edge)
		default:
			edges = append(edges, edge)
		}
	}
	for _, edge := range edges {
		p, r := edge[0], edge[1]
		got, written := step.edges[edge]
		if !written {
			got = label{w.own[p][r], step.at}
		}
		what := finding.TheEdge(w.names[p], w.names[r], w.removed(step))
		if gone := (only(p) | only(r)) & w.all() &^ w.left; gone != 0 {
			w.m.wrong(got.at, what, finding.AlreadyRemoved(w.names[gone.first()]))
			continue
		}
		witness, isTrue, err := w.judge(want[p][r], truth[p][r], got.expr)
		switch own[p][r] = got.expr; {
		case err != nil:
			return err
		case witness != nil && !written:
			w.m.wrong(got.at, what, finding.EdgeNotGiven)
		case witness != nil:
			w.m.wrong(got.at, what, finding.LabelDiffers(w.spellWord(witness.Word), witness.InLeft))
		case written && (slices.Contains(due, edge) || isTrue && slices.Contains(trulyDue, edge)):
			w.m.right()
		case !isTrue && slices.Contains(trulyDue, edge):
			w.m.count(0, 1) // an earlier fault left nothing to do here
		}
	}
	w.own, w.truth = own, truth
	return nil
}

func (w *eliminator) removed(step removal) string {
	if step.state < 0 {
		return ""
	}
	return w.names[step.state]
}

// judge returns no witness if a label is true, or is what the student's own labels give.
func (w *eliminator) judge(want, truth, got *regex.Expr) (_ *automata.Witness, isTrue bool, _ error) {
	if witness, err := w.differ(truth, got, w.m.budget); err != nil || witness == nil || len(w.m.Faults) == 0 {
		return witness, witness == nil, err
	}
	witness, err := w.differ(want, got, w.m.budget)
	return witness, false, err
}

func (w *eliminator) markResult(got label) error {
	want, err := w.own.language(w.left, w.m.budget)
	if err != nil {
		return err
	}
	truth, err := w.truth.language(w.left, w.m.budget)
	if err != nil {
		return err
	}
	witness, isTrue, err := w.judge(want, truth, got.expr)
	switch {
	case witness != nil:
		w.m.wrong(got.at, finding.TheRegex, finding.LabelDiffers(w.spellWord(witness.Word), witness.InLeft))
	case isTrue:
		w.m.right()
	default:
		if removals := &w.m.Parts[0]; w.deferred {
			removals.Earned, removals.Total = removals.Earned+1, removals.Total+1
		}
		// Copying out a wrong last edge is worth what the work before it is.
		w.m.count(w.m.Share(), 1)
	}
	return err
}

func (e elimination) Solve(b *budget.Budget) (s checker.Solution, _ error) {
	source, sink := e.newNames()
	names := slices.Concat(e.names, []string{source, sink})
	spell := func(label *regex.Expr) string { return notation.WriteRegex(orEmptySet(label), e.options.Alphabet) }
	s.Working = append(s.Working, finding.WorkGeneralise(source, sink))
	var lines []string
	g := e.generalised()
	for left := e.all(); left != 0; {
		k := g.cheapest(left)
		h, err := g.without(k, b)
		if err != nil {
			return s, err
		}
		lines = append(lines, "remove "+names[k])
		for _, edge := range g.bypassed(k) {
			p, r := edge[0], edge[1]
			if h[p][r].Size() > maxLabelSize {
				return s, checker.FieldError{Field: checker.GivenField, Err: errors.New("leads to expressions too long to write by hand")}
			}
			s.Working = append(s.Working, finding.WorkBypass(names[k], names[p], names[r], spell(g[p][r]), spell(g[p][k]), spell(g[k][k]), spell(g[k][r])))
			lines = append(lines, fmt.Sprintf("%s -> %s: %s", names[p], names[r], spell(h[p][r])))
		}
		g, left = h, left&^only(k)
	}
	s.Answer = e.Form()[0].Say(strings.Join(lines, "\n")) + e.Form()[1].Say(spell(g[g.source()][g.sink()]))
	return s, nil
}

// Idle is empty, since an edge that does not change earns nothing.
func (elimination) Idle() []string { return nil }

// drawElimination fixes the number of moves and, within one, of edges to work out.
func drawElimination(d dice, s *Spec) bool {
	n := d.nfa(d.size, d.size+2+d.level, 0)
	if n == nil {
		return false
	}
	g, work := n.generalised(), 0
	for left := n.all(); left != 0; {
		k := g.cheapest(left)
		work, left = work+len(g.bypassed(k)), left&^only(k)
		g, _ = g.without(k, smallBudget()) // its labels are short
	}
	return work == d.size+1+d.level && n.give(&s.Given)
}
