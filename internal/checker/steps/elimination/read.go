package elimination

import (
	"regexp"
	"slices"

	"grader/internal/checker/steps/sets"
	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/regex"
)

// A removal is one step as it was written. The first of an answer removes no state, and has any
// edges of the generalised NFA that the work starts from.
type removal struct {
	state  int // or noState
	at     finding.Position
	edges  []edge // in the order of the answer
	labels map[edge]label
}

const noState = -1

type label struct {
	expr *regex.Expr // nil for ∅
	at   finding.Position
}

const (
	stateName  = `([\pL\d][\pL\d_'₀-₉]*)`
	stepNumber = `(?i:step \d+[:.]? *|\d+[.)] *)?`
	removeVerb = `(?i:(?:after )?(?:remov|elimin|delet|drop|rip)\pL*(?: state)?)`
)

var (
	removalLine = regexp.MustCompile(`^` + stepNumber + removeVerb + `:? +` + stateName + ` *[:.]? *(.*)$`)
	// p -ab→ q.
	labelOnArrow = regexp.MustCompile(`^` + stateName + ` *-+(.+?)-* *→ *` + stateName + `$`)
	// p → q: ab, or R(p, q) = ab.
	labelAtEnd = []*regexp.Regexp{
		regexp.MustCompile(`^` + stateName + ` *→ *` + stateName + ` *[:=](.*)$`),
		regexp.MustCompile(`^\pL?[(\[] *` + stateName + ` *, *` + stateName + ` *[)\]] *[:=](.*)$`),
	}
)

// readRemovalLines reads "remove q1", and under it lines such as "q0 → q2: ab*".
func readRemovalLines(lines []scan.Text) (rows []worksheet.Row, _ error) {
	for i, line := range lines {
		var removed scan.Text
		line = line.Trim()
		if m := line.Match(removalLine); m != nil {
			removed = m[1]
			line = m[2].Trim()
		}
		cells, isEdge := splitEdge(line)
		if !isEdge && !line.Blank() {
			if i == 0 && line.Has("|\t") {
				return nil, nil // it is a table
			}
			return nil, finding.NotARemoval(line.String()).At(line.At())
		}
		rows = append(rows, worksheet.Row{Cells: append([]scan.Text{removed}, cells...)})
	}
	return rows, nil
}

// splitEdge returns the cells from, to and label. They are blank if the line is no edge.
func splitEdge(line scan.Text) (cells []scan.Text, isEdge bool) {
	for _, pattern := range labelAtEnd {
		if m := line.Match(pattern); m != nil {
			return m[1:], true
		}
	}
	if m := line.Match(labelOnArrow); m != nil {
		return []scan.Text{m[1], m[3], m[2]}, true
	}
	return make([]scan.Text, 3), false
}

// A removalReader takes the first unknown state that an edge leaves for the new start, and the
// first that an edge enters for the new final state.
type removalReader struct {
	states sets.Universe
	sheet  worksheet.Sheet
	// newNames has the student's names for those two states. One that is not used is blank.
	newNames [2]scan.Text
}

func (r *removalReader) read(rows []worksheet.Row) ([]removal, error) {
	removals := []removal{{state: noState, labels: map[edge]label{}}}
	for _, row := range rows {
		if name := row.Cells[0]; !name.MeansNothing() || r.states.Find(name.Key()) >= 0 {
			k, err := r.states.ReadMember(name)
			if err != nil {
				return nil, err
			}
			// A table may repeat the removed state on each of its rows.
			switch i := slices.IndexFunc(removals, func(earlier removal) bool { return earlier.state == k }); {
			case i < 0:
				removals = append(removals, removal{state: k, at: name.At(), labels: map[edge]label{}})
			case i < len(removals)-1:
				return nil, finding.RemovedTwice(name.String()).At(name.At())
			}
		}
		if err := r.readEdge(row.Cells[1:], &removals[len(removals)-1]); err != nil {
			return nil, err
		}
	}
	return removals, nil
}

// readEdge adds the cells from, to and label to a step, unless all are blank.
func (r *removalReader) readEdge(cells []scan.Text, step *removal) error {
	filled := slices.IndexFunc(cells, func(cell scan.Text) bool { return !cell.Blank() })
	if filled < 0 {
		return nil
	}
	if slices.ContainsFunc(cells, scan.Text.Blank) {
		return finding.EdgeIncomplete().At(cells[filled].At())
	}
	from, err := r.readEnd(cells[0], 0)
	if err != nil {
		return err
	}
	to, err := r.readEnd(cells[1], 1)
	if err != nil {
		return err
	}
	e := edge{from, to}
	if _, twice := step.labels[e]; twice {
		return finding.EdgeTwice(cells[0].String(), cells[1].String()).At(cells[2].At())
	}
	step.edges = append(step.edges, e)
	step.labels[e], err = readLabel(r.sheet, cells[2])
	return err
}

// readEnd reads the state that an edge leaves (end 0) or enters (end 1).
func (r *removalReader) readEnd(name scan.Text, end int) (int, error) {
	if q := r.states.Find(name.Key()); q >= 0 {
		return q, nil
	}
	if r.newNames[end].Blank() && name.Key() != r.newNames[1-end].Key() {
		r.newNames[end] = name
	}
	if name.Key() != r.newNames[end].Key() {
		return 0, finding.SecondNewState(name.String(), r.states.Names()).At(name.At())
	}
	return r.states.Len() + end, nil
}

func readLabel(sheet worksheet.Sheet, text scan.Text) (label, error) {
	doc, err := sheet.Regex(text)
	if err != nil || doc.Regex().Op == regex.OpEmptySet {
		return label{at: text.At()}, err
	}
	return label{doc.Regex(), text.At()}, nil
}
