package steps

import (
	"regexp"
	"slices"

	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/regex"
	"grader/internal/worksheet"
)

// A removal is one step of a state elimination, as it was written. The first may
// remove no state, and show the generalised NFA that the work starts from.
type removal struct {
	state int // or -1
	at    finding.Position
	edges map[[2]int]label
	order [][2]int
}

type label struct {
	expr *regex.Expr // nil for ∅
	at   finding.Position
}

const stateName = `([\pL\d][\pL\d_'₀-₉]*)`

var (
	removalLine = regexp.MustCompile(`^(?i:step \d+[:.]? *|\d+[.)] *)?(?i:(?:after )?(?:remov|elimin|delet|drop|rip)\pL*(?: state)?):? +` + stateName + ` *[:.]? *(.*)$`)
	edgeLines   = []*regexp.Regexp{
		regexp.MustCompile(`^` + stateName + ` *→ *` + stateName + ` *[:=](.*)$`),
		regexp.MustCompile(`^\pL?[(\[] *` + stateName + ` *, *` + stateName + ` *[)\]] *[:=](.*)$`),
	}
	labelledEdge = regexp.MustCompile(`^` + stateName + ` *-+(.+?)-* *→ *` + stateName + `$`)
)

// readRemovalLines reads "remove q1", and under it lines such as "q0 → q2: ab*".
func readRemovalLines(lines []notation.Text) (rows []worksheet.Row, _ error) {
	for i, line := range lines {
		cells := make([]notation.Text, 4)
		if m := line.Trim().Match(removalLine); m != nil {
			cells[0], line = m[1], m[2]
		}
		line = line.Trim()
		if m := line.Match(labelledEdge); m != nil {
			cells[1], cells[2], cells[3] = m[1], m[3], m[2]
		}
		for _, pattern := range edgeLines {
			if m := line.Match(pattern); m != nil {
				copy(cells[1:], m[1:])
			}
		}
		if cells[1].Blank() && !line.Blank() {
			if i == 0 && line.Has("|\t") {
				return nil, nil
			}
			return nil, finding.NotARemoval(line.String()).At(line.At())
		}
		rows = append(rows, worksheet.Row{Cells: cells})
	}
	return rows, nil
}

// A removalReader takes the first unknown source for the new start, and the first
// unknown target for the new final state.
type removalReader struct {
	universe
	sheet worksheet.Sheet
	fresh [2]notation.Text
}

func (r *removalReader) read(rows []worksheet.Row) ([]removal, error) {
	removals := []removal{{state: -1, edges: map[[2]int]label{}}}
	for _, row := range rows {
		if name := row.Cells[0]; !name.MeansNothing() || r.find(name.Key()) >= 0 {
			k, err := r.readOne(name)
			if err != nil {
				return nil, err
			}
			if i := slices.IndexFunc(removals, func(old removal) bool { return old.state == k }); i < 0 {
				removals = append(removals, removal{state: k, at: name.At(), edges: map[[2]int]label{}})
			} else if i < len(removals)-1 {
				return nil, finding.RemovedTwice(name.String()).At(name.At())
			}
		}
		if slices.ContainsFunc(row.Cells[1:], func(cell notation.Text) bool { return !cell.Blank() }) {
			if err := r.edge(row.Cells[1:], &removals[len(removals)-1]); err != nil {
				return nil, err
			}
		}
	}
	return removals, nil
}

func (r *removalReader) edge(cells []notation.Text, step *removal) error {
	if slices.ContainsFunc(cells, notation.Text.Blank) {
		filled := slices.IndexFunc(cells, func(cell notation.Text) bool { return !cell.Blank() })
		return finding.EdgeIncomplete().At(cells[filled].At())
	}
	var edge [2]int
	for end, name := range cells[:2] {
		if edge[end] = r.find(name.Key()); edge[end] >= 0 {
			continue
		}
		if r.fresh[end].Blank() && name.Key() != r.fresh[1-end].Key() {
			r.fresh[end] = name
		}
		if edge[end] = len(r.names) + end; name.Key() != r.fresh[end].Key() {
			return finding.SecondNewState(name.String(), r.names).At(name.At())
		}
	}
	if _, twice := step.edges[edge]; twice {
		return finding.EdgeTwice(cells[0].String(), cells[1].String()).At(cells[2].At())
	}
	expr, err := readLabel(r.sheet, cells[2])
	step.edges[edge], step.order = label{expr, cells[2].At()}, append(step.order, edge)
	return err
}

func readLabel(sheet worksheet.Sheet, text notation.Text) (*regex.Expr, error) {
	doc, err := sheet.Regex(text)
	if err != nil || doc.Regex().Op == regex.OpEmptySet {
		return nil, err
	}
	return doc.Regex(), nil
}
