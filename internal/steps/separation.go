package steps

import (
	"regexp"
	"slices"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// A separation is the table of a complete DFA's separable pairs.
type separation struct {
	*machine
	// words[p][q] is a shortest word that exactly one of the two accepts, or nil.
	words [][]automata.Word
}

// separate marks in rounds, so that round k finds the words of length k.
func (n *machine) separate() separation {
	s := separation{machine: n}
	for p := range n.names {
		s.words = append(s.words, make([]automata.Word, len(n.names)))
		for q := range n.names {
			if n.accepting.has(p) != n.accepting.has(q) {
				s.words[p][q] = automata.Word{}
			}
		}
	}
	for round, changed := 1, true; changed; round++ {
		changed = false
		for _, pair := range pairsOf(n.all()) {
			p, q := pair[0], pair[1]
			for a := range n.symbols() {
				if rest := s.words[n.next(p, a)][n.next(q, a)]; s.words[p][q] == nil && rest != nil && len(rest) == round-1 {
					word := slices.Concat(automata.Word{a}, rest)
					s.words[p][q], s.words[q][p], changed = word, word, true
				}
			}
		}
	}
	return s
}

// pairsOf lists the cells of a lower triangle, row by row.
func pairsOf(states set) (pairs [][2]int) {
	for p := range states.members() {
		for q := range (states & (only(p) - 1)).members() {
			pairs = append(pairs, [2]int{p, q})
		}
	}
	return pairs
}

func (s separation) separable(p, q int) bool { return s.words[p][q] != nil }

// partition groups states that are linked by pairs that are not marked.
func partition(states set, marked func(p, q int) bool) (classes []set) {
	for states != 0 {
		class := only(states.first())
		for queue := []int{states.first()}; len(queue) > 0; queue = queue[1:] {
			for q := range (states &^ class).members() {
				if !marked(queue[0], q) {
					class, queue = class|only(q), append(queue, q)
				}
			}
		}
		classes, states = append(classes, class), states&^class
	}
	return classes
}

func (s separation) part() worksheet.Part {
	p := worksheet.Part{
		Name: "pairs", Aliases: []string{"table", "separable", "separable pairs", "marked"}, Prompt: finding.AskPairs,
		Shape: worksheet.Grid, Ticks: true, Columns: worksheet.Columns(s.names...), Rows: s.names, Custom: s.readPairList,
	}
	for i := range s.names {
		p.Widths = append(p.Widths, i)
	}
	return p
}

// readPairList reads the marked pairs as a list: (q0, q1), (q0, q2).
func (s separation) readPairList(lines []notation.Text) (rows []worksheet.Row, _ error) {
	for range s.names {
		rows = append(rows, worksheet.Row{Cells: make([]notation.Text, len(s.names))})
	}
	for _, item := range notation.Join(lines, "\n").Fields(" \t\n,;") {
		if _, bracketed := item.Inside("(){}"); !bracketed {
			return nil, nil
		}
		pair, err := s.read(item)
		if err != nil {
			return nil, err
		}
		if pair.size() != 2 {
			return nil, finding.UnknownPair(item.String(), "("+s.names[0]+", "+s.names[1]+")").At(item.At())
		}
		rows[(pair &^ only(pair.first())).first()].Cells[pair.first()] = notation.TextAt("x", item.At())
	}
	return rows, nil
}

var tick = regexp.MustCompile(`(?i)^(?:[x×✗✘✓✔☒*+≠≢]_?[\d₀-₉]*|\d+|[ελ]|eps|yes|da|true)$`)

// signsForAlike lists the marks that this table uses for no mark: ✓ beside crosses, and
// 0 where it cannot be a round, since the first round's pairs have 1.
func (s separation) signsForAlike(entry worksheet.Entry) (signs []string) {
	crosses, firstRound := false, map[string]bool{}
	for p, row := range entry.Rows {
		for q, cell := range row.Cells {
			crosses = crosses || p != q && cell.Has("xX×✗✘☒")
			if s.accepting.has(p) != s.accepting.has(q) {
				firstRound[cell.String()] = true
			}
		}
	}
	if crosses {
		signs = append(signs, "✓", "✔")
	}
	if firstRound["1"] && !firstRound["0"] {
		signs = append(signs, "0")
	}
	return signs
}

// readTicks takes either triangle. A mark may be a round's number or a separating word.
func (s separation) readTicks(sheet worksheet.Sheet, entry worksheet.Entry) (marked []set, at [][]finding.Position, _ error) {
	marked = make([]set, len(s.names))
	for range s.names {
		at = append(at, slices.Repeat([]finding.Position{entry.At}, len(s.names)))
	}
	meansAlike := s.signsForAlike(entry)
	for p, row := range entry.Rows {
		for q, cell := range row.Cells {
			_, notAWord := sheet.Word(cell)
			switch {
			case p == q:
			case worksheet.IsUnticked(cell) || slices.Contains(meansAlike, cell.String()):
				if place := placeOf(cell, row.Name); !marked[p].has(q) && place.Line > 0 && (q < p || cell.At().Line > 0) {
					at[p][q], at[q][p] = place, place
				}
			case cell.Match(tick) != nil || notAWord == nil:
				marked[p], marked[q], at[p][q], at[q][p] = marked[p]|only(q), marked[q]|only(p), cell.At(), cell.At()
			default:
				return nil, nil, finding.NotATick(cell.String()).At(cell.At())
			}
		}
	}
	return marked, at, nil
}

// abandoned reports whether the table does nothing with the pairs that take work: it
// marks all of those that the first round leaves, or none.
func (s separation) abandoned(judged set, marked []set) bool {
	var seen [2]bool
	for _, pair := range pairsOf(judged) {
		if p, q := pair[0], pair[1]; s.accepting.has(p) == s.accepting.has(q) {
			seen[min(marked[p]&only(q), 1)] = true
		}
	}
	return !seen[0] || !seen[1]
}

// markPairs excuses a wrong pair that follows from a pair already found wrong.
func (s separation) markPairs(judged set, marked []set, at [][]finding.Position, m *Marking) {
	var wrong [][2]int
	for _, pair := range pairsOf(judged) {
		if marked[pair[0]].has(pair[1]) == s.separable(pair[0], pair[1]) {
			m.right()
		} else {
			wrong = append(wrong, pair)
		}
	}
	charged, abandoned := make([]set, len(s.names)), s.abandoned(judged, marked)
	leadsTo := func(pair [2]int, among []set) bool {
		for a := range s.symbols() {
			if among[s.next(pair[0], a)].has(s.next(pair[1], a)) {
				return true
			}
		}
		return false
	}
	// A missed mark follows if no successor is marked; a false one, if a false one is.
	follows := func(pair [2]int) bool {
		if word := s.words[pair[0]][pair[1]]; word != nil {
			return len(word) > 0 && !leadsTo(pair, marked) && leadsTo(pair, charged)
		}
		return leadsTo(pair, charged)
	}
	depth := func(pair [2]int) int {
		if !s.separable(pair[0], pair[1]) && leadsTo(pair, marked) {
			return len(s.names)
		}
		return len(s.words[pair[0]][pair[1]])
	}
	slices.SortStableFunc(wrong, func(a, b [2]int) int { return depth(a) - depth(b) })
	for len(wrong) > 0 {
		i := slices.IndexFunc(wrong, follows)
		p, q := wrong[max(i, 0)][0], wrong[max(i, 0)][1]
		switch what := finding.ThePair(s.names[q], s.names[p]); {
		case i >= 0:
			m.carried(abandoned)
		case s.separable(p, q):
			m.wrong(at[p][q], what, finding.Separates(s.spellWord(s.words[p][q])))
		default:
			m.wrong(at[p][q], what, finding.NothingSeparates)
		}
		charged[p], charged[q] = charged[p]|only(q), charged[q]|only(p)
		wrong = slices.Delete(wrong, max(i, 0), max(i, 0)+1)
	}
}
