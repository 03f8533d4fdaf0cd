package steps

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// filling asks for a DFA's unreachable states, separable pairs, classes and quotient.
// The blank table has every state, and the unreachable ones' cells are not judged.
type filling struct {
	separation
	live    set
	classes []set
	// dead has the state that completes a partial DFA. Pairs are separable as they are
	// with it, and each part of an answer may show it or not.
	dead set
}

const maxFilledStates = 16

func poseFilling(s Spec) (Problem, error) {
	n, err := s.dfa(checker.GivenField, s.Given)
	if err != nil {
		return nil, err
	}
	if len(n.names) < 2 || len(n.names) > maxFilledStates {
		return nil, checker.FieldError{Field: checker.GivenField, Err: errors.New("must have from 2 to 16 states")}
	}
	return n.filling(), nil
}

func (n *machine) filling() filling {
	n, dead := n.completed()
	f := filling{separation: n.separate(), live: n.reachable(), dead: dead}
	f.classes = partition(f.live, f.separable)
	return f
}

func (f filling) Form() worksheet.Form {
	pairs := f.part()
	if f.dead != 0 {
		pairs.Prompt = finding.AskPairsWithDead(f.names[f.dead.first()])
	}
	return worksheet.Form{
		{Name: "unreachable", Aliases: []string{"unreachable states", "inaccessible"}, Prompt: finding.AskUnreachable, Shape: worksheet.Line},
		pairs,
		{Name: "classes", Aliases: []string{"equivalence classes", "partition"}, Prompt: finding.AskClasses, Shape: worksheet.Line},
		f.machinePart("quotient", finding.AskQuotient, "minimal dfa", "dfa", "result"),
	}
}

func (f filling) Mark(sheet worksheet.Sheet, m *Marking) error {
	unreachable, pairs, classes, quotient := sheet.Entries[0], sheet.Entries[1], sheet.Entries[2], sheet.Entries[3]
	dropped, err := f.read(unreachable.Value())
	if err != nil {
		return err
	}
	marked, at, err := f.readTicks(sheet, pairs)
	if err != nil {
		return err
	}
	written, legend := splitClasses(classes.Value())
	m.begin("unreachable", 1)
	switch what, at := finding.WholePart("unreachable"), unreachable.Value().At(); {
	case dropped&f.live != 0:
		m.wrong(at, what, finding.IsReached(f.names[(dropped&f.live).first()]))
	case dropped|f.live|f.dead != f.all():
		m.wrong(at, what, unlessBlank(unreachable.Value(), finding.IsNotReached(f.names[(f.all()&^f.live&^dropped).first()])))
	case dropped != 0:
		m.right()
	}
	judged := f.live &^ dropped
	if f.dead != 0 && marked[f.dead.first()] == 0 {
		judged &^= f.dead
	}
	m.begin("pairs", 4)
	f.markPairs(judged, marked, at, m)
	m.atLeast(len(pairsOf(f.live)) / 2)
	m.begin("classes", 2)
	own, err := f.markClasses(written, classes.At, dropped, partition(judged, func(p, q int) bool { return marked[p].has(q) }), m)
	if err != nil {
		return err
	}
	m.begin("quotient", 3)
	if len(quotient.Rows) == 0 {
		m.wrong(quotient.At, finding.WholePart("quotient"), finding.LeftBlank)
		return nil
	}
	quotient.Legend = append(legend, quotient.Legend...)
	err = f.quotient(own, dropped).mark(quotient, m)
	// Classes that only echo an abandoned table make the quotient a copy, or trivial.
	if f.abandoned(judged, marked) && slices.ContainsFunc(own, func(class set) bool { return !slices.Contains(f.classes, class) }) {
		m.Parts[2].Earned, m.Parts[3].Earned = 0, 0
	}
	return err
}

var (
	namedClass  = regexp.MustCompile(`^(\S+) *= *(.*)$`)
	setOfSets   = regexp.MustCompile(`(?s)^\{\s*[{\[].*\}$`)
	betweenSets = regexp.MustCompile(`\} *\{`)
)

// splitClasses takes {q0, q1}, {q2}; q0 q1 | q2; q01, q2; and A = {q0, q1}, B = {q2}.
func splitClasses(list notation.Text) (classes []notation.Text, legend []worksheet.Definition) {
	if list.Match(setOfSets) != nil {
		list, _ = list.Inside("{}")
	}
	separators := ",;|/\t\n"
	switch {
	case !list.Has("{[(") && list.Has(";|/\t\n"):
		separators = ";|/\t\n"
	case !list.Has(",=≡") || list.Has("{[(") && !list.Has("="):
		separators += " "
	}
	for _, item := range list.Fields(separators) {
		if m := item.Match(namedClass); m != nil {
			item, legend = m[2], append(legend, worksheet.Definition{Name: m[1], Meaning: m[2]})
		}
		if parts := item.SplitAt(betweenSets, -1); len(parts) == 1 {
			classes = append(classes, item)
		} else {
			for _, part := range parts {
				classes = append(classes, part.TrimAny("{}"))
			}
		}
	}
	return classes, legend
}

// markClasses returns the student's classes, of the reachable states.
func (f filling) markClasses(written []notation.Text, at finding.Position, dropped set, fromTable []set, m *Marking) (own []set, _ error) {
	var covered set
	for _, text := range written {
		class, err := f.read(text)
		if err != nil {
			return nil, err
		}
		if class &= f.live; class == 0 || slices.Contains(own, class) {
			continue
		}
		switch whole, what := classOf(class.first(), f.classes), finding.TheClass(f.spell(class)); {
		case class&covered != 0:
			m.wrong(text.At(), what, finding.InTwoClasses(f.names[(class&covered).first()]))
		case class == whole, class == whole&^dropped, class == whole&^f.dead, slices.Contains(fromTable, class):
			m.right()
		case class&^whole != 0:
			p, q := class.first(), (class &^ whole).first()
			m.wrong(text.At(), what, finding.MixesSeparable(f.names[p], f.names[q], f.spellWord(f.words[p][q])))
		default:
			m.wrong(text.At(), what, finding.LacksEquivalent(f.names[(whole&^class).first()], f.names[class.first()]))
		}
		own, covered = append(own, class), covered|class
	}
	if len(written) == 0 {
		m.wrong(at, finding.WholePart("classes"), finding.LeftBlank)
	} else if left := f.live &^ dropped &^ covered &^ f.dead; left != 0 {
		m.wrong(written[0].At(), finding.WholePart("classes"), finding.InNoClass(f.names[left.first()]))
	}
	for i, class := range own {
		if covered&f.dead == 0 && slices.Contains(f.classes, class|f.dead) {
			own[i] |= f.dead
		}
	}
	m.atLeast(len(f.classes) - 1)
	return own, nil
}

// classOf returns the first class that has q, or else q alone.
func classOf(q int, classes []set) set {
	if i := slices.IndexFunc(classes, func(class set) bool { return class.has(q) }); i >= 0 {
		return classes[i]
	}
	return only(q)
}

// quotient follows the student's classes. Any member may speak for one, or name it.
func (f filling) quotient(own []set, dropped set) construction {
	own = slices.Concat(own, f.classes)
	start, hopeless := f.starts.first(), classOf(f.dead.first(), f.classes)
	return construction{
		posed: f.posed, starts: []set{classOf(start, own), classOf(start, f.classes)}, spell: f.spell,
		next: func(from set, a automata.Symbol) (targets []set) {
			for q := range from.members() {
				to := f.next(q, a)
				choices := []set{classOf(to, own), classOf(to, f.classes)}
				switch {
				case only(to) == hopeless:
					choices = slices.Insert(choices, 0, 0)
				case hopeless.has(to):
					choices = append(choices, 0)
				}
				targets = append(targets, choices...)
			}
			if from == 0 {
				return []set{0}
			}
			return targets
		},
		accepts: func(s set) []bool { return []bool{s&f.accepting != 0, s != 0 && s&^f.accepting == 0} },
		spare:   func(s set) bool { return s != 0 && (s == f.dead || s&(f.live|dropped) == 0) },
		read: func(name notation.Text) (set, error) {
			s, err := f.read(name)
			if s&f.live != 0 {
				s &= f.live
			}
			if s.size() == 1 && !name.Has("{") {
				s = classOf(s.first(), own)
			}
			if s != 0 && s|f.dead == hopeless && !slices.Contains(own, s) {
				s = hopeless
			}
			return s, err
		},
		isGiven:  func(name notation.Text) bool { return f.find(name.Key()) >= 0 },
		whyStart: finding.NotTheStartClass,
		whyNext: func(from set, a automata.Symbol, _ set) finding.Why {
			if from == 0 {
				return finding.NotAClass
			}
			return finding.NotTheClassOf(f.names[from.first()], f.symbol(a), f.names[f.next(from.first(), a)])
		},
		whyAccept: func(s set) finding.Why { return finding.AcceptsIfAny(f.list(s & f.accepting)) },
	}
}

func (f filling) Solve(*budget.Budget) (checker.Solution, error) {
	working := []finding.Remark{finding.WorkReachable(f.spell(f.live)), finding.WorkFirstMarks(f.spell(f.live & f.accepting))}
	pairs := pairsOf(f.live)
	slices.SortStableFunc(pairs, func(a, b [2]int) int { return len(f.words[a[0]][a[1]]) - len(f.words[b[0]][b[1]]) })
	for _, pair := range pairs {
		p, q := pair[1], pair[0]
		if word := f.words[p][q]; len(word) > 0 {
			working = append(working, finding.WorkMark(len(word), f.names[p], f.names[q], f.symbol(word[0]), f.names[f.next(p, word[0])], f.names[f.next(q, word[0])]))
		}
	}
	return checker.Solution{append(working, finding.WorkQuotient), f.write(f.live, f.separable)}, nil
}

// Idle marks every pair or none, hands the DFA back, or stops after the first round. That
// last is the whole work where there are only two classes.
func (f filling) Idle() []string {
	idle := []string{
		f.write(f.all(), func(int, int) bool { return true }), f.write(f.all(), func(int, int) bool { return false }),
		f.Form()[3].Say(notation.Write(f.doc.Language)),
	}
	if len(f.classes) > 2 {
		idle = append(idle, f.write(f.all(), func(p, q int) bool { return f.accepting.has(p) != f.accepting.has(q) }))
	}
	return idle
}

func (f filling) write(kept set, marked func(p, q int) bool) string {
	form := f.Form()
	var triangle [][]string
	for p := 1; p < len(f.names); p++ {
		row := append([]string{f.names[p]}, make([]string, p)...)
		for q := range p {
			if kept.has(p) && kept.has(q) && marked(p, q) {
				row[q+1] = "x"
			}
		}
		triangle = append(triangle, row)
	}
	classes := partition(kept, marked)
	var names []string
	for i, class := range classes {
		names, classes[i] = append(names, f.spell(class)), class&f.live
	}
	rows, _ := f.quotient(classes, 0).solution()
	return form[0].Say(f.spell(f.all()&^kept&^f.dead)) + form[1].Table(triangle) + form[2].Say(strings.Join(names, ", ")) + form[3].Table(rows)
}

// drawFilling splits two states of a minimal DFA, and unless easy adds one that is
// unreachable. The difficulty is the number of rounds, as far as the size allows.
func drawFilling(d dice, s *Spec) bool {
	unreachable := min(d.level, 1)
	classes := d.size - unreachable - 2
	minimal := d.minimalDFA(classes, "q")
	if minimal == nil {
		return false
	}
	f, rounds := d.inflate(minimal, d.size).filling(), 0
	for _, pair := range pairsOf(f.live) {
		rounds = max(rounds, len(f.words[pair[0]][pair[1]]))
	}
	return f.live.size() == d.size-unreachable && rounds == min(d.level+1+d.size/9, classes-2) && f.give(&s.Given)
}
