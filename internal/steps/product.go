package steps

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

var productOperations = map[string]struct {
	accepts automata.Operation
	rule    finding.PairRule
}{
	"union":                {automata.Union, finding.EitherAccepts},
	"intersection":         {automata.Intersection, finding.BothAccept},
	"difference":           {automata.Minus, finding.OnlyFirstAccepts},
	"symmetric-difference": {automata.SymmetricDifference, finding.ExactlyOneAccepts},
}

// product asks for the pair automaton of two DFAs.
type product struct {
	posed
	pairs
	rule finding.PairRule
	// dfa leaves out the pairs that a missing move dooms, and full has them.
	dfa, full construction
}

func poseProduct(s Spec) (Problem, error) {
	first, err := s.dfa(checker.GivenField, s.Given)
	if err != nil {
		return nil, err
	}
	second, err := s.dfa(checker.SecondGivenField, s.SecondGiven)
	if err != nil {
		return nil, err
	}
	op, known := productOperations[s.Operation]
	if !known {
		return nil, checker.FieldError{Field: checker.OperationField, Err: errors.New("write one of union, intersection, difference, symmetric-difference")}
	}
	p := product{posed: first.posed, pairs: pairs{first, second}, rule: op.rule}
	p.full = p.construction(op.accepts)
	p.full.whyAccept = func(set) finding.Why { return finding.PairAcceptsIf(op.rule) }
	p.dfa = p.full
	p.dfa.next = func(from set, a automata.Symbol) []set {
		to := p.full.usualNext(from, a)
		if doomed(to, op.accepts) {
			return []set{0, to}
		}
		return []set{to}
	}
	return p, p.dfa.checkSize()
}

// doomed reports whether a pair rejects every word because a factor has stopped.
func doomed(pair set, op automata.Operation) bool {
	p, q := unpair(pair)
	first, second := p != nowhere, q != nowhere
	return !op(first, false) && !op(false, second) && !op(first, second)
}

func (p product) partial() bool { return !p.first.completeDFA() || !p.second.completeDFA() }

func (p product) Form() worksheet.Form {
	prompt := finding.AskProduct
	if p.partial() {
		prompt = finding.AskPartialProduct
	}
	return worksheet.Form{p.machinePart("product", prompt, "table", "pairs", "dfa")}
}

func (p product) Mark(sheet worksheet.Sheet, m *Marking) error {
	m.begin("product", 1)
	readings := []func(*Marking) error{func(m *Marking) error { return p.dfa.mark(sheet.Entries[0], m) }}
	if p.partial() { // a name of the student's own may stand for a doomed pair
		readings = append(readings, func(m *Marking) error { return p.full.mark(sheet.Entries[0], m) })
	}
	return m.best(readings...)
}

func (p product) Solve(*budget.Budget) (checker.Solution, error) {
	rows, working := p.dfa.solution()
	return checker.Solution{append(working, finding.WorkAcceptingPairs(p.rule)), p.Form()[0].Table(rows)}, nil
}

func (p product) Idle() []string {
	return []string{p.Form()[0].Table(p.dfa.idleRows()), notation.Write(p.first.doc.Language), notation.Write(p.second.doc.Language)}
}

// drawProduct takes the size as the second DFA's, and fixes the number of rows.
func drawProduct(d dice, s *Spec) bool {
	first, second := d.minimalDFA(2+min(d.level, 1), "p"), d.minimalDFA(d.size, "q")
	if first == nil || second == nil {
		return false
	}
	op := automata.Union // Pose refuses an unknown one
	if known, ok := productOperations[s.Operation]; ok {
		op = known.accepts
	}
	dfa := pairs{first, second}.construction(op)
	states, accepting := dfa.reachable(dfa.starts[0]), 0
	for _, state := range states {
		if dfa.accepts(state)[0] {
			accepting++
		}
	}
	rows := []int{2 * d.size, 2*d.size + 1, 3 * d.size}[d.level]
	return len(states) == rows && accepting > 0 && accepting < rows && first.give(&s.Given) && second.give(&s.SecondGiven)
}

// pairs are the states of a product. A pair is packed into a set's bits, and is never 0.
type pairs struct{ first, second *machine }

func pairOf(p, q int) set { return set(p+1)<<8 | set(q) }

func unpair(s set) (p, q int) { return int(s>>8) - 1, int(s & 0xff) }

func (f pairs) construction(op automata.Operation) construction {
	return construction{
		posed: f.first.posed, starts: []set{pairOf(f.first.starts.first(), f.second.starts.first())},
		read: f.readPair, spell: f.spellPair, whyStart: finding.NotTheStartPair,
		next: func(from set, a automata.Symbol) []set {
			if from == 0 {
				return []set{0}
			}
			p, q := unpair(from)
			return []set{pairOf(f.first.next(p, a), f.second.next(q, a))}
		},
		accepts: func(s set) []bool {
			p, q := unpair(s)
			return []bool{s != 0 && op(f.first.accepting.has(p), f.second.accepting.has(q))}
		},
		spare:   func(set) bool { return true },
		isGiven: func(notation.Text) bool { return false },
		whyNext: func(from set, a automata.Symbol, got set) finding.Why {
			if from == 0 || got == 0 {
				return finding.NotAPair
			}
			p, q := unpair(from)
			gotP, gotQ := unpair(got)
			if gotP != f.first.next(p, a) {
				return finding.FactorMovesElsewhere(true, f.first.name(p), f.first.symbol(a), f.first.name(gotP))
			}
			return finding.FactorMovesElsewhere(false, f.second.name(q), f.first.symbol(a), f.second.name(gotQ))
		},
	}
}

func (n *machine) name(q int) string {
	if q == nowhere {
		return "∅"
	}
	return n.names[q]
}

func (f pairs) spellPair(s set) string {
	if s == 0 {
		return "∅"
	}
	p, q := unpair(s)
	return fmt.Sprintf("(%s, %s)", f.first.name(p), f.second.name(q))
}

// readPair takes (p0, q1), p0q1 and, if both have the same stem, q01. The order of
// the two matters only if the automata share a name. Beside a comma, a new name is a
// partial DFA's dead state.
func (f pairs) readPair(t notation.Text) (set, error) {
	inside, _ := t.Trim().Inside("(){}[]<>")
	var keys [][2]string
	fields := inside.Fields(" \t,;×/")
	if len(fields) == 2 {
		keys = append(keys, [2]string{fields[0].Key(), fields[1].Key()})
	} else if key := inside.Key(); len(fields) == 1 && len(key) <= 256 {
		for i := 1; i < len(key); i++ {
			keys = append(keys, [2]string{strings.TrimRight(key[:i], "_-"), key[i:]})
		}
	}
	orders := []int{0, 1}
	if slices.ContainsFunc(f.first.keys, func(key string) bool { return f.second.find(key) >= 0 }) {
		orders = orders[:1]
	}
	find := func(n, other *machine, key string) int {
		q := n.find(key)
		if q < 0 && len(fields) == 2 && !n.completeDFA() && (len(orders) == 1 || other.find(key) < 0) {
			return nowhere
		}
		return q
	}
	for _, swap := range orders {
		var found set
		for _, k := range keys {
			p, q := find(f.first, f.second, k[swap]), find(f.second, f.first, k[1-swap])
			if p < 0 || q < 0 {
				continue
			}
			if found != 0 && found != pairOf(p, q) {
				return 0, finding.UnclearSet(t.String(), f.spellPair(found), f.spellPair(pairOf(p, q))).At(t.At())
			}
			found = pairOf(p, q)
		}
		if found != 0 {
			return found, nil
		}
	}
	if t.MeansNothing() {
		return 0, nil
	}
	return 0, finding.UnknownPair(t.String(), f.spellPair(pairOf(0, 0))).At(t.At())
}
