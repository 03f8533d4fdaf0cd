package steps

import (
	"fmt"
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

// run asks for an automaton's configurations on a word: sets of states, for an NFA.
type run struct {
	*machine
	word automata.Word
}

type configuration struct {
	states set
	left   automata.Word
}

func (c configuration) equal(other configuration) bool {
	return c.states == other.states && slices.Equal(c.left, other.left)
}

func poseRun(s Spec) (Problem, error) {
	n, err := s.machine(checker.GivenField, s.Given)
	if err != nil {
		return nil, err
	}
	word, err := s.word(64)
	return run{n, word}, err
}

func (r run) Form() worksheet.Form {
	return worksheet.Form{{
		Name: "run", Aliases: []string{"configurations"}, Prompt: finding.AskRun(r.deterministic()), Shape: worksheet.List, Custom: readConfigurations,
		Columns: []worksheet.Column{
			{Name: "state", Aliases: []string{"state", "states"}},
			{Name: "input left", Aliases: []string{"input left", "input", "left", "rest", "word", "remaining"}, Wide: true},
		},
	}}
}

var (
	turnstile         = regexp.MustCompile(`[⊢├⊦⊨→]-*|\|-+|\|→|\n`)
	closingBracket    = regexp.MustCompile(`[)\]>]`)
	configurationText = regexp.MustCompile(`^[(\[<] *(\{[^{}]*\}|[^,;]*?) *[,;](.*)[)\]>]([^()\[\]]*)$`)
)

// readConfigurations reads (q0, ab) ⊢ (q1, b). A conclusion in words may follow.
func readConfigurations(lines []notation.Text) (rows []worksheet.Row, _ error) {
	if !strings.ContainsAny(lines[0].Trim().String()[:1], "([<") {
		return nil, nil
	}
	pieces := notation.Join(lines, "\n").SplitAt(turnstile, -1)
	for i, piece := range pieces {
		switch m := piece.Match(configurationText); {
		case m != nil && (i == len(pieces)-1 || m[3].TrimAny(" ,;.").Blank()):
			rows = append(rows, worksheet.Row{Cells: m[1:3]})
		case !piece.Blank() && (i < len(pieces)-1 || !piece.IsProse() && piece.Match(conclusion) == nil):
			return nil, finding.NotAConfiguration(piece.String()).At(piece.At())
		}
	}
	return rows, nil
}

// after needs a symbol left to read.
func (r run) after(c configuration) configuration {
	return configuration{r.step(r.closure(c.states), c.left[0]), c.left[1:]}
}

// from lists the configurations after c, until the word ends or no move is left.
func (r run) from(c configuration) (later []configuration) {
	for len(c.left) > 0 {
		if c = r.after(c); c.states == 0 {
			break
		}
		later = append(later, c)
	}
	return later
}

func (r run) truth() []configuration {
	start := configuration{r.closure(r.starts), r.word}
	return append([]configuration{start}, r.from(start)...)
}

func (r run) Mark(sheet worksheet.Sheet, m *Marking) (err error) {
	rows := sheet.Entries[0].Rows
	got := make([]configuration, len(rows))
	for i, row := range rows {
		if got[i].states, err = r.read(row.Cells[0]); err != nil {
			return err
		}
		if got[i].left, err = sheet.Word(row.Cells[1]); err != nil {
			return err
		}
	}
	m.begin("run", 1)
	got, rows, numbers := r.withoutClosingSteps(got, rows)
	truth := r.truth()
	if c := got[0]; !slices.Equal(c.left, r.word) || c.states != r.starts && c.states != truth[0].states {
		m.wrong(rows[0].Cells[0].At(), finding.Configuration(numbers[0]), finding.NotTheFirstConfiguration)
	}
	for i := 1; i < len(got); i++ {
		before, c, cells, what := got[i-1], got[i], rows[i].Cells, finding.Configuration(numbers[i])
		switch {
		case i < len(truth) && c.equal(truth[i]):
			m.right()
		case len(before.left) == 0:
			m.wrong(cells[0].At(), what, finding.RunIsOver)
		case !slices.Equal(c.left, before.left[1:]):
			m.wrong(placeOf(cells[1], cells[0]), what, finding.ReadsOneSymbol(r.spellWord(before.left)))
		case c.equal(r.after(before)), i > 1 && c.states == r.step(before.states, before.left[0]):
			m.count(float64(min(c.states, 1)), float64(min(c.states, 1))) // staying in ∅ is no work
		case r.deterministic() && before.states.size() == 1 && c.states.size() == 1:
			m.wrong(cells[0].At(), what, finding.NoSuchMove(r.names[before.states.first()], r.symbol(before.left[0]), r.names[c.states.first()]))
		default:
			m.wrong(cells[0].At(), what, unlessBlank(cells[0], r.whyNotStep(r.closure(before.states), before.left[0], c.states)))
		}
	}
	if last := len(got) - 1; len(r.from(got[last])) > 0 && (len(m.Faults) == 0 || len(got) < len(truth)) {
		m.wrong(rows[last].Cells[0].At(), finding.TheRun, finding.StopsEarly(r.spellWord(got[last].left)))
	}
	said, end := lastLine(sheet.Entries[0]).SplitAt(closingBracket, -1), truth[len(truth)-1]
	markConclusion(said[len(said)-1], len(end.left) == 0 && end.states&r.accepting != 0, m)
	m.atLeast(len(truth) - 1)
	return nil
}

// withoutClosingSteps drops a configuration that the next one closes under ε-moves, as
// courses that show those moves as a step write it. The rest keep their numbers.
func (r run) withoutClosingSteps(got []configuration, rows []worksheet.Row) (kept []configuration, keptRows []worksheet.Row, numbers []int) {
	for i, c := range got {
		if closed := (configuration{r.closure(c.states), c.left}); i+1 == len(got) || c.equal(closed) || !got[i+1].equal(closed) {
			kept, keptRows, numbers = append(kept, c), append(keptRows, rows[i]), append(numbers, i+1)
		}
	}
	return kept, keptRows, numbers
}

func (r run) write(configurations []configuration) string {
	var texts []string
	for _, c := range configurations {
		texts = append(texts, fmt.Sprintf("(%s, %s)", r.spellStates(c.states), r.spellWord(c.left)))
	}
	return r.Form()[0].Say(strings.Join(texts, "\n⊢ "))
}

func (r run) spellStates(s set) string {
	if r.deterministic() && s != 0 {
		return r.names[s.first()]
	}
	return r.spell(s)
}

func (r run) Solve(*budget.Budget) (checker.Solution, error) {
	truth := r.truth()
	working := []finding.Remark{finding.WorkStart(r.spellStates(truth[0].states))}
	for _, c := range truth {
		if len(c.left) > 0 {
			working = append(working, finding.WorkMove(r.spellStates(c.states), r.symbol(c.left[0]), r.spellStates(r.after(c).states), false))
		}
	}
	last := truth[len(truth)-1]
	return checker.Solution{append(working, finding.WorkAccepted(len(last.left) == 0 && last.states&r.accepting != 0)), r.write(truth)}, nil
}

func (r run) Idle() []string {
	var still []configuration
	for i := range len(r.word) + 1 {
		still = append(still, configuration{r.starts, r.word[i:]})
	}
	return []string{r.write(still)}
}

func drawRun(d dice, s *Spec) bool {
	r, fit := d.run()
	if fit {
		s.Word = r.spellWord(r.word)
	}
	return fit && r.give(&s.Given)
}

// run has a DFA if easy, an NFA if medium, and ε-moves too if hard. It is fit if it
// reads the whole word, and mostly changes state.
func (d dice) run() (r run, fit bool) {
	r = run{word: d.word(d.size + 2)}
	if d.level == 0 {
		r.machine = d.minimalDFA(d.size, "q")
	} else {
		r.machine = d.nfa(d.size, d.size*d.alphabet.Len(), d.level-1)
	}
	if r.machine == nil {
		return r, false
	}
	truth, changes, compound := r.truth(), 0, 0
	for i, c := range truth[1:] {
		changes, compound = changes+int(min(1, c.states^truth[i].states)), compound+min(1, c.states.size()-1)
	}
	return r, len(truth) > len(r.word) && changes >= len(r.word)-1 && (d.level == 0 || 2*compound >= len(r.word))
}
