package steps

import (
	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// subsets asks for the DFA whose states are an NFA's reachable subsets.
type subsets struct {
	*machine
	dfa construction
}

func poseSubsets(s Spec) (Problem, error) {
	n, err := s.machine(checker.GivenField, s.Given)
	if err != nil {
		return nil, err
	}
	p := subsets{n, n.subsets()}
	return p, p.dfa.checkSize()
}

// subsets lets the start stay unclosed, as it does if the ε-moves are removed first.
// Any other unclosed subset comes of a slip, and may be carried on as it stands.
func (n *machine) subsets() construction {
	readings := func(s set) []set {
		if s == n.starts {
			return []set{n.closure(s)}
		}
		return []set{n.closure(s), s}
	}
	return construction{
		posed: n.posed, starts: []set{n.closure(n.starts), n.starts}, read: n.read, spell: n.spell,
		next: func(from set, a automata.Symbol) (targets []set) {
			for _, s := range readings(from) {
				targets = append(targets, n.step(s, a))
			}
			return targets
		},
		accepts: func(s set) (choices []bool) {
			for _, s := range readings(s) {
				choices = append(choices, s&n.accepting != 0)
			}
			return choices
		},
		spare:     func(s set) bool { return s == 0 },
		isGiven:   func(name notation.Text) bool { return n.find(name.Key()) >= 0 },
		whyStart:  finding.NotTheStartSet,
		whyNext:   func(from set, a automata.Symbol, got set) finding.Why { return n.whyNotStep(n.closure(from), a, got) },
		whyAccept: func(s set) finding.Why { return finding.AcceptsIfAny(n.list(n.closure(s) & n.accepting)) },
	}
}

func (p subsets) Form() worksheet.Form {
	return worksheet.Form{p.machinePart("subsets", finding.AskSubsets, "table", "dfa")}
}

func (p subsets) Mark(sheet worksheet.Sheet, m *Marking) error {
	m.begin("subsets", 1)
	return p.dfa.mark(sheet.Entries[0], m)
}

func (p subsets) Solve(*budget.Budget) (checker.Solution, error) {
	rows, working := p.dfa.solution()
	return checker.Solution{append(working, finding.WorkAcceptingSubsets(p.spell(p.accepting))), p.Form()[0].Table(rows)}, nil
}

func (p subsets) Idle() []string {
	singletons := []set{p.starts}
	for q := range p.all().members() {
		if only(q) != p.starts {
			singletons = append(singletons, only(q))
		}
	}
	part := p.Form()[0]
	return []string{part.Table(p.dfa.idleRows()), part.Table(p.dfa.rows(singletons, p.move))}
}

// drawSubsets fixes the number of rows. Hard instances have an ε-move.
func drawSubsets(d dice, s *Spec) bool {
	n := d.nfa(d.size, 2*d.size+d.alphabet.Len()-2, d.level/2)
	if n == nil {
		return false
	}
	dfa := n.subsets()
	states := dfa.reachable(dfa.starts[0])
	accepting, compound := 0, 0
	for _, state := range states {
		accepting, compound = accepting+min(1, (state&n.accepting).size()), compound+min(1, state.size()-1)
	}
	return len(states) == d.size+1+2*min(d.level, 1) && accepting < len(states) && 2*compound >= len(states) && n.give(&s.Given)
}
