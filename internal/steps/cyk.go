package steps

import (
	"errors"
	"fmt"
	"strconv"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/theory/language"
	"grader/internal/worksheet"
)

// cyk asks for the variables that derive each part of a word.
type cyk struct {
	posed
	universe
	doc  *notation.Document
	word automata.Word
}

// A triangle has at [l][i] the variables for the l+1 symbols from index i.
type triangle [][]set

const maxParsedWord = 12

func poseCYK(s Spec) (Problem, error) {
	doc, err := s.grammar()
	if err != nil {
		return nil, err
	}
	if violations := doc.Grammar().Violations(grammar.Chomsky); len(violations) > 0 {
		return nil, checker.FieldError{Field: checker.GivenField, Err: fmt.Errorf("must be in Chomsky normal form, which %s is not", notation.RuleText(doc.Language, violations[0].Rule))}
	}
	c := cyk{posed: posed{s.Options}, doc: doc}
	if c.universe, err = newUniverse(checker.GivenField, finding.Variables, doc.Grammar().Names); err != nil {
		return nil, err
	}
	if c.word, err = s.word(maxParsedWord); err == nil && len(c.word) == 0 {
		err = checker.FieldError{Field: checker.WordField, Err: errors.New("must not be empty")}
	}
	return c, err
}

func (c cyk) Form() worksheet.Form {
	p := worksheet.Part{Name: "table", Aliases: []string{"cyk"}, Prompt: finding.AskCYK, Shape: worksheet.Grid, Corner: "length"}
	for i, a := range c.word {
		number := strconv.Itoa(i + 1)
		p.Columns = append(p.Columns, worksheet.Column{Name: number, Caption: c.symbol(a)})
		p.Rows, p.Widths = append(p.Rows, number), append(p.Widths, len(c.word)-i)
	}
	p.Custom, p.Remark = p.ReadPyramid, conclusion
	return worksheet.Form{p}
}

// derive returns a cell as the rows below it give it, and for each variable a rule and
// the length of its first part.
func (c cyk) derive(t triangle, l, i int) (cell set, reasons map[int][2]int) {
	reasons = map[int][2]int{}
	for rule, r := range c.doc.Grammar().Rules {
		head := int(r.Head)
		if l == 0 && len(r.Body) == 1 && r.Body[0] == grammar.Terminal(c.word[i]) {
			cell, reasons[head] = cell|only(head), [2]int{rule, 1}
		}
		for k := 0; k < l && len(r.Body) == 2 && !cell.has(head); k++ {
			if t[k][i].has(int(r.Body[0].Variable())) && t[l-k-1][i+k+1].has(int(r.Body[1].Variable())) {
				cell, reasons[head] = cell|only(head), [2]int{rule, k + 1}
			}
		}
	}
	return cell, reasons
}

// fill computes the first rows, and leaves the others empty.
func (c cyk) fill(rows int) (t triangle) {
	for l := range c.word {
		t = append(t, make([]set, len(c.word)-l))
		for i := range t[l] {
			if l < rows {
				t[l][i], _ = c.derive(t, l, i)
			}
		}
	}
	return t
}

// Books index the table in three ways, and the answer's may be any.
var layouts = []struct {
	name  finding.Layout
	place func(l, i int) (row, column int)
}{
	{"", func(l, i int) (int, int) { return l, i }},
	{finding.StartByLength, func(l, i int) (int, int) { return i, l }},
	{finding.StartByEnd, func(l, i int) (int, int) { return i, i + l }},
}

func (c cyk) Mark(sheet worksheet.Sheet, m *Marking) error {
	entry := sheet.Entries[0]
	grid, err := c.readGrid(entry)
	if err != nil {
		return err
	}
	m.begin("table", 1)
	var readings []func(*Marking) error
	for _, layout := range layouts {
		readings = append(readings, func(m *Marking) error {
			own, inside := c.fill(0), map[[2]int]bool{}
			for l := range own {
				for i := range own[l] {
					row, column := layout.place(l, i)
					own[l][i], inside[[2]int{row, column}] = grid[row][column], true
				}
			}
			for row, sets := range grid {
				for column, s := range sets {
					if s != 0 && !inside[[2]int{row, column}] {
						return finding.OutsideTriangle().At(entry.Rows[row].Cells[column].At())
					}
				}
			}
			if layout.name != "" {
				m.Notes = append(m.Notes, finding.ReadInLayout(layout.name))
			}
			c.markCells(own, m, func(l, i int) (cell, row notation.Text) {
				r, column := layout.place(l, i)
				return entry.Rows[r].Cells[column], entry.Rows[r].Name
			})
			return nil
		})
	}
	if err := m.best(readings...); err != nil {
		return err
	}
	markConclusion(lastLine(entry), c.fill(len(c.word))[len(c.word)-1][0].has(int(c.doc.Grammar().Start)), m)
	return nil
}

// markCells gives nothing for an empty cell, nor for what follows from a row that is
// wrong throughout: either could be had without work.
func (c cyk) markCells(own triangle, m *Marking, text func(l, i int) (cell, row notation.Text)) {
	truth, abandoned := c.fill(len(c.word)), false
	for l := range own {
		right, wrong := 0, 0
		for i, got := range own[l] {
			want, reasons := c.derive(own, l, i)
			switch cell, row := text(l, i); {
			case got != truth[l][i] && got != want:
				wrong++
				m.wrong(placeOf(cell, row), finding.CellFor(c.spellWord(c.word[i:i+l+1]), i+1), unlessBlank(cell, c.why(got, want, reasons, l, i)))
			case got != truth[l][i] && abandoned:
				m.carried(abandoned)
			case got != 0:
				right++
				m.right()
			}
		}
		abandoned = abandoned || right == 0 && wrong > 1
	}
}

func (c cyk) why(got, want set, reasons map[int][2]int, l, i int) finding.Why {
	lacking := want &^ got
	if lacking == 0 {
		return finding.NoRuleFits(c.names[(got &^ want).first()])
	}
	return finding.LacksVariable(c.names[lacking.first()], c.reason(reasons[lacking.first()], l, i))
}

func (c cyk) reason(reason [2]int, l, i int) finding.AppliedRule {
	rule, cut := notation.RuleText(c.doc.Language, reason[0]), i+reason[1]
	if l == 0 {
		return finding.RuleOnSymbol(rule)
	}
	return finding.RuleOnSplit(rule, c.spellWord(c.word[i:cut]), c.spellWord(c.word[cut:i+l+1]))
}

func (c cyk) write(t triangle) string {
	var rows [][]string
	for l := range t {
		row := []string{strconv.Itoa(l + 1)}
		for _, cell := range t[l] {
			row = append(row, c.spell(cell))
		}
		rows = append(rows, row)
	}
	return c.Form()[0].Table(rows)
}

func (c cyk) Solve(*budget.Budget) (checker.Solution, error) {
	var working []finding.Remark
	t := c.fill(len(c.word))
	for l := range t {
		for i, cell := range t[l] {
			var rules []finding.AppliedRule
			_, reasons := c.derive(t, l, i)
			for v := range cell.members() {
				rules = append(rules, c.reason(reasons[v], l, i))
			}
			working = append(working, finding.WorkCell(c.spellWord(c.word[i:i+l+1]), i+1, c.spell(cell), rules))
		}
	}
	return checker.Solution{append(working, finding.WorkAccepted(t[len(t)-1][0].has(int(c.doc.Grammar().Start)))), c.write(t)}, nil
}

// Idle is empty, since an empty cell earns nothing.
func (cyk) Idle() []string { return nil }

// drawCYK takes the size as the word's length. The grammar derives the word, and from
// a half to three quarters of the cells above the first row are filled.
func drawCYK(d dice, s *Spec) bool {
	variables := 3 + d.level
	g := d.variables(variables)
	for v := range grammar.Variable(variables) {
		for range 2 - min(int(v)/2, 1) {
			g.AddRule(v, d.body("VV", variables)...)
		}
	}
	for a := range automata.Symbol(d.alphabet.Len() + min(d.level, 1)) {
		g.AddRule(grammar.Variable(1+d.IntN(variables-1)), grammar.Terminal(a%automata.Symbol(d.alphabet.Len())))
	}
	c := cyk{posed: posed{s.Options}, doc: &notation.Document{Language: language.OfGrammar(s.Options.Alphabet, g)}, word: d.word(d.size)}
	t, cells, filled := c.fill(d.size), 0, 0
	for _, row := range t[1:] {
		for _, cell := range row {
			cells, filled = cells+1, filled+int(min(cell, 1))
		}
	}
	s.Word = c.spellWord(c.word)
	balanced := 2*filled >= cells && 4*filled <= 3*cells
	return t[d.size-1][0].has(0) && balanced && len(g.UselessRules()) == 0 && d.giveGrammar(g, &s.Given)
}
