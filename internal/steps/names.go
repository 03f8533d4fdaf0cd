package steps

import (
	"slices"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// A table is a student's transition table, with its names resolved.
type table struct {
	nodes, rows, starts []*node
	byState             map[set]*node
	byFreshName         map[string]*node
	// repeats are faults and not errors, since which names agree may draw on the solution.
	repeats []repeat
	// inferred is set if some name has its meaning only from where it is used.
	inferred bool
}

// A repeat is a second row for a state.
type repeat struct {
	name notation.Text
	of   *node
}

// A node is one state of a table, however it is spelt.
type node struct {
	name string
	at   finding.Position // its row, or else its first use
	// A fresh name is known once a right move is seen to lead to it.
	state        set
	known, fresh bool
	boundBy      finding.Position // the cell of that move
	accepting    bool
	cells        []notation.Text // nil if it has no row
	targets      []*node
}

// mayBeOpaque reports whether the rows' names could all be arbitrary. Only in a long
// table can a name such as q12 be a number, and not two states.
func (c construction) mayBeOpaque(entry worksheet.Entry) bool {
	compound := 0
	for _, row := range entry.Rows {
		if !notation.IsPlainName(row.Name.Key()) && !row.Name.MeansNothing() {
			return false
		}
		if s, err := c.read(row.Name); err == nil && s != 0 && !c.isGiven(row.Name) {
			compound++
		}
	}
	return compound == 0 || len(entry.Rows) >= 10 && 4*compound <= len(entry.Rows)
}

// A resolver gives each name its node.
type resolver struct {
	construction
	*table
	opaque bool
	legend map[string]set
	hasRow map[string]bool
}

func (c construction) readTable(entry worksheet.Entry, opaque bool) (*table, error) {
	t := &table{byState: map[set]*node{}, byFreshName: map[string]*node{}}
	r := resolver{construction: c, table: t, opaque: opaque, legend: map[string]set{}, hasRow: map[string]bool{}}
	for i, d := range entry.Legend {
		name, _, _ := d.Name.Unmarked()
		s, err := c.read(d.Meaning)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(entry.Legend[:i], func(old worksheet.Definition) bool {
			return old.Name.Key() == d.Name.Key() && old.Meaning.Key() != d.Meaning.Key()
		}) {
			return nil, finding.NameTwice(name.String()).At(name.At())
		}
		r.legend[name.Key()] = s
	}
	for _, row := range entry.Rows {
		r.hasRow[row.Name.Key()] = true
	}
	if err := r.readRows(entry.Rows); err != nil {
		return nil, err
	}
	for _, name := range entry.Accepts {
		n, err := r.node(name)
		if err != nil {
			return nil, err
		}
		n.accepting = true
	}
	for _, name := range entry.Starts {
		n, err := r.node(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(t.starts, n) {
			t.starts = append(t.starts, n)
		}
	}
	if len(t.starts) == 0 {
		t.starts = t.rows[:1]
	}
	r.infer()
	return t, nil
}

func (r resolver) readRows(rows []worksheet.Row) error {
	for _, row := range rows {
		n, err := r.node(row.Name)
		if err != nil {
			return err
		}
		if n.cells == nil {
			n.cells, r.table.rows = make([]notation.Text, len(row.Cells)), append(r.table.rows, n)
		}
		for a, cell := range row.Cells {
			if n.cells[a].Blank() {
				n.cells[a] = cell
			} else if !cell.Blank() {
				r.repeats = append(r.repeats, repeat{row.Name, n})
				break
			}
		}
	}
	for _, n := range r.table.rows {
		for _, cell := range n.cells {
			name, _, accepts := cell.Unmarked()
			to, err := r.node(name)
			if err != nil {
				return err
			}
			n.targets, to.accepting = append(n.targets, to), to.accepting || accepts
		}
	}
	return nil
}

// node takes a name for a fresh one only if it has a row, since it is else a slip.
func (r resolver) node(name notation.Text) (*node, error) {
	key := name.Key()
	s, defined := r.legend[key]
	var err error
	if !defined {
		s, err = r.read(name)
	}
	n := &node{name: name.String(), at: name.At(), state: s, known: true}
	isFresh := !defined && notation.IsPlainName(key) && (err != nil && r.hasRow[key] || r.opaque && (err != nil || s != 0))
	switch {
	case isFresh && r.byFreshName[key] != nil:
		return r.byFreshName[key], nil
	case isFresh:
		n.state, n.known, n.fresh, r.byFreshName[key] = 0, false, true, n
	case err != nil:
		return nil, err
	case r.byState[s] != nil:
		return r.byState[s], nil
	default:
		r.byState[s] = n
	}
	r.nodes = append(r.nodes, n)
	return n, nil
}

// infer gives a fresh name the state that its first use calls for, unless another
// name has that state already.
func (r resolver) infer() {
	queue := slices.DeleteFunc(slices.Clone(r.table.rows), func(n *node) bool { return !n.known })
	bind := func(n *node, s set, by finding.Position) {
		if other := r.byState[s]; !n.known && (other == nil || other.cells == nil) {
			n.state, n.known, n.boundBy, r.byState[s], r.inferred = s, true, by, n, true
			queue = append(queue, n)
		}
	}
	bind(r.table.starts[0], r.construction.starts[0], finding.Position{Line: -1})
	for i := 0; i < len(queue); i++ {
		for a, to := range queue[i].targets {
			bind(to, r.usualNext(queue[i].state, automata.Symbol(a)), queue[i].cells[a].At())
		}
	}
}

// reached marks the rows that belong in the table, and all that their cells lead to.
func (t *table) reached(belong []set) map[*node]bool {
	queue := slices.Clone(t.starts)
	for _, n := range t.rows {
		if n.known && slices.Contains(belong, n.state) {
			queue = append(queue, n)
		}
	}
	reached := map[*node]bool{}
	for i := 0; i < len(queue); i++ {
		if n := queue[i]; !reached[n] {
			reached[n], queue = true, append(queue, n.targets...)
		}
	}
	return reached
}
