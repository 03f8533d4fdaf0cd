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
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/theory/language"
	"grader/internal/worksheet"
)

const (
	askLeftmost  = "leftmost"
	askRightmost = "rightmost"
)

// derivation asks for any leftmost, or any rightmost, derivation of a word.
type derivation struct {
	posed
	doc      *notation.Document
	word     automata.Word
	leftmost bool
}

type sententialForm = []grammar.Symbol

// Each form is parsed against the word, at a cubic cost.
const (
	maxDerivedWord = 32
	maxDerivation  = 200
)

func poseDerivation(s Spec) (Problem, error) {
	doc, err := s.grammar()
	if err != nil {
		return nil, err
	}
	word, err := s.word(maxDerivedWord)
	return derivation{posed{s.Options}, doc, word, s.Ask == askLeftmost}, err
}

func (d derivation) Form() worksheet.Form {
	return worksheet.Form{{
		Name: "derivation", Aliases: []string{askLeftmost, askRightmost}, Prompt: finding.AskDerivation(d.leftmost), Shape: worksheet.List, Custom: readChain,
		Columns: []worksheet.Column{{Name: "sentential form", Aliases: []string{"sentential form", "form"}, Wide: true}},
	}}
}

var derives = regexp.MustCompile(`→(?:_(?:lm|rm|[lr])|(?:lm|rm) )?|\n`)

// readChain reads S ⇒ aSb ⇒ ab, on one line or several.
func readChain(lines []notation.Text) (rows []worksheet.Row, _ error) {
	if strings.HasPrefix(lines[0].String(), "|") {
		return nil, nil
	}
	for _, form := range notation.Join(lines, "\n").SplitAt(derives, -1) {
		if !form.Blank() {
			rows = append(rows, worksheet.Row{Cells: []notation.Text{form}})
		}
	}
	return rows, nil
}

// due returns the index of the variable to replace, or -1.
func (d derivation) due(form sententialForm) int {
	due := -1
	for i, s := range form {
		if s.IsVariable() && (due < 0 || !d.leftmost) {
			due = i
		}
	}
	return due
}

// successors replaces the symbol at i in every way.
func (d derivation) successors(form sententialForm, i int) (forms []sententialForm) {
	for _, r := range d.doc.Grammar().Rules {
		if i >= 0 && r.Head.Symbol() == form[i] {
			forms = append(forms, slices.Concat(form[:i], r.Body, form[i+1:]))
		}
	}
	return forms
}

func (d derivation) replaces(form sententialForm, i int, next sententialForm) bool {
	return slices.ContainsFunc(d.successors(form, i), func(s sententialForm) bool { return slices.Equal(s, next) })
}

func (d derivation) follows(form, next sententialForm) bool {
	return d.replaces(form, d.due(form), next)
}

// startingAt returns the grammar with the form as its start's only body.
func (d derivation) startingAt(form sententialForm) *grammar.Grammar {
	g := withRules(d.doc.Grammar(), slices.Clone(d.doc.Grammar().Rules))
	g.Start = g.AddVariable()
	g.AddRule(g.Start, form...)
	return g
}

func (d derivation) start() sententialForm { return sententialForm{d.doc.Grammar().Start.Symbol()} }

// readForms supplies the start, if it is left out.
func (d derivation) readForms(sheet worksheet.Sheet) (forms []sententialForm, at []finding.Position, _ error) {
	rows := sheet.Entries[0].Rows
	if len(rows) > maxDerivation {
		return nil, nil, finding.OverLimit(maxDerivation, finding.Lines)
	}
	for _, row := range rows {
		form, err := sheet.SententialForm(row.Cells[0], d.doc.Grammar())
		if err != nil {
			return nil, nil, err
		}
		if len(form) > maxWordLength {
			return nil, nil, finding.OverLimit(maxWordLength, finding.WordSymbols).At(row.Cells[0].At())
		}
		forms, at = append(forms, form), append(at, row.Cells[0].At())
	}
	if !slices.Equal(forms[0], d.start()) {
		return slices.Insert(forms, 0, d.start()), slices.Insert(at, 0, at[0]), nil
	}
	return forms, at, nil
}

func (d derivation) Mark(sheet worksheet.Sheet, m *Marking) error {
	forms, at, err := d.readForms(sheet)
	if err != nil {
		return err
	}
	truth, err := d.derive(m.budget)
	if err != nil {
		return err
	}
	m.begin("derivation", 1)
	onCourse, slipped, earned := true, false, 0
	for i := 1; i < len(forms); i++ {
		before, form, wasOnCourse := forms[i-1], forms[i], onCourse
		if onCourse, err = d.startingAt(form).Accepts(d.word, m.budget); err != nil {
			return err
		}
		// After a miscopied form, the next may follow from what was meant.
		legal := d.follows(before, form) || slipped && slices.ContainsFunc(d.successors(forms[i-2], d.due(forms[i-2])), func(meant sententialForm) bool {
			return d.follows(meant, form)
		})
		switch slipped = !legal; {
		case !legal:
			m.wrong(at[i], finding.TheStep(i), d.whyNot(before, form))
		case wasOnCourse && !onCourse:
			m.wrong(at[i], finding.TheStep(i), finding.DeadEndForm(notation.FormText(d.doc.Language, form), d.spellWord(d.word)))
		case earned >= len(truth)-1: // a detour earns no more
		case onCourse:
			earned++
			m.right()
		default:
			earned++
			m.count(0.5, 1) // or any derivation of another word would earn nearly all
		}
	}
	if last := len(forms) - 1; onCourse && d.due(forms[last]) >= 0 {
		m.wrong(at[last], finding.WholePart("derivation"), finding.StopsBeforeWord(d.spellWord(d.word)))
	}
	m.atLeast(len(truth) - 1)
	return nil
}

func (d derivation) whyNot(before, form sententialForm) finding.Why {
	i := d.due(before)
	if i < 0 {
		return finding.NoVariableLeft
	}
	due := notation.FormText(d.doc.Language, before[i:i+1])
	for j := range before {
		if d.replaces(before, j, form) {
			return finding.OtherVariableIsDue(due, d.leftmost)
		}
	}
	if end := len(form) - len(before[i+1:]); end >= i && slices.Equal(form[:i], before[:i]) && slices.Equal(form[end:], before[i+1:]) {
		return finding.NoSuchRule(due, notation.FormText(d.doc.Language, form[i:end]))
	}
	return finding.ReplacesOnly(due)
}

// derive unfolds one parse tree. Pending has a subtree for each variable of the form.
func (d derivation) derive(b *budget.Budget) ([]sententialForm, error) {
	pending, err := d.doc.Grammar().Trees(d.word, 1, b)
	if err != nil {
		return nil, err
	}
	if len(pending) == 0 || pending[0].Size >= maxDerivation/2 {
		return nil, checker.FieldError{Field: checker.WordField, Err: errors.New("has no derivation, or only long ones")}
	}
	forms := []sententialForm{d.start()}
	for len(pending) > 0 {
		form, next := forms[len(forms)-1], 0
		if !d.leftmost {
			next = len(pending) - 1
		}
		i, tree := d.due(form), pending[next]
		forms = append(forms, slices.Concat(form[:i], tree.Rule.Body, form[i+1:]))
		pending = slices.Concat(pending[:next], tree.Children, pending[next+1:])
	}
	return forms, nil
}

func (d derivation) Solve(b *budget.Budget) (s checker.Solution, _ error) {
	forms, err := d.derive(b)
	if err != nil {
		return s, err
	}
	texts := []string{notation.FormText(d.doc.Language, forms[0])}
	for n, form := range forms[1:] {
		before, i := forms[n], d.due(forms[n])
		texts = append(texts, notation.FormText(d.doc.Language, form))
		body := form[i : len(form)-len(before[i+1:])]
		s.Working = append(s.Working, finding.WorkReplace(notation.FormText(d.doc.Language, before[i:i+1]), notation.FormText(d.doc.Language, body), texts[n+1]))
	}
	s.Answer = d.Form()[0].Say(strings.Join(texts, "\n⇒ "))
	return s, nil
}

// Idle is empty, since the start and the word alone earn nothing.
func (derivation) Idle() []string { return nil }

// drawDerivation takes the size as the number of steps. Some form has two variables,
// so the order matters. Hard instances have an ε-rule.
func drawDerivation(d dice, s *Spec) bool {
	variables := 2 + min(d.level, 1)
	g := d.variables(variables)
	for v := range grammar.Variable(variables) {
		g.AddRule(v, d.body(d.oneOf("tVV", "VtV", "tVt", "tV"), variables)...)
		if d.level == 2 && v == 1 {
			g.AddRule(v)
		} else {
			g.AddRule(v, d.body(d.oneOf("t", "tt"), variables)...)
		}
	}
	p := derivation{posed: posed{s.Options}, doc: &notation.Document{Language: language.OfGrammar(s.Options.Alphabet, g)}, leftmost: true}
	form, branches := p.start(), false
	for range d.size {
		choices := p.successors(form, p.due(form))
		if len(choices) == 0 {
			return false
		}
		form = choices[d.IntN(len(choices))]
		branches = branches || slices.ContainsFunc(form[p.due(form)+1:], grammar.Symbol.IsVariable)
	}
	if p.due(form) >= 0 || !branches || len(g.UselessRules()) > 0 {
		return false
	}
	for _, symbol := range form {
		p.word = append(p.word, symbol.Terminal())
	}
	forms, err := p.derive(smallBudget())
	s.Word = p.spellWord(p.word)
	return err == nil && len(forms) == d.size+1 && len(slices.Compact(slices.Clone(p.word))) > 2 && d.giveGrammar(g, &s.Given)
}
