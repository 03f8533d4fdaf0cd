package steps

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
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

// normalForm asks for the grammar after each stage. One is judged by its language and
// its form alone, so names are free, and a grammar may do the work of two stages. Were it
// to do any more, a finished grammar would pass for all the steps.
type normalForm struct {
	posed
	given  *notation.Document
	stages []stage
}

// maxGivenSymbols keeps the stages, of which one is quadratic, cheap without a budget.
const maxGivenSymbols = 400

func (s *Spec) grammar() (*notation.Document, error) {
	doc, err := s.object(checker.GivenField, s.Given, language.Grammars)
	if err != nil {
		return nil, err
	}
	size := 0
	for _, r := range doc.Grammar().Rules {
		size += 1 + len(r.Body)
	}
	if size > maxGivenSymbols {
		return nil, checker.FieldError{Field: checker.GivenField, Err: fmt.Errorf("has more than %d symbols in its rules", maxGivenSymbols)}
	}
	return doc, nil
}

func poseNormalForm(s Spec) (Problem, error) {
	doc, err := s.grammar()
	if err != nil {
		return nil, err
	}
	if rule, _ := rightLinear(doc.Grammar()); s.Ask == askRegular && rule >= 0 {
		return nil, checker.FieldError{Field: checker.GivenField, Err: fmt.Errorf("must be right-linear, which %s is not", notation.RuleText(doc.Language, rule))}
	}
	return normalForm{posed{s.Options}, doc, stages[s.Ask]}, nil
}

func (f normalForm) Form() (form worksheet.Form) {
	for i, s := range f.stages {
		number := strconv.Itoa(i + 1)
		form = append(form, worksheet.Part{Name: s.name, Aliases: slices.Concat(s.aliases, []string{number, "step " + number}), Prompt: s.prompt, Shape: worksheet.Block})
	}
	return form
}

// truth lists the given grammar, and then the textbook's after each stage.
func (f normalForm) truth() []*grammar.Grammar {
	grammars := []*grammar.Grammar{f.given.Grammar()}
	for i, s := range f.stages {
		grammars = append(grammars, s.apply(grammars[i]))
	}
	return grammars
}

var unchanged = regexp.MustCompile(`(?i)^(?:unchanged|(?:the )?same|no changes?|nothing(?: to do)?|none|-+)\.?$`)

// readStage returns the grammar before, if the part is blank or says so.
func readStage(sheet worksheet.Sheet, entry worksheet.Entry, before *notation.Document) (*notation.Document, error) {
	if len(entry.Lines) == 0 || entry.Value().Match(unchanged) != nil {
		return before, nil
	}
	doc, err := sheet.Grammar(entry.Lines)
	if err != nil {
		return nil, err
	}
	// Whatever the order of the rules, only a fresh variable in no body is a new start.
	g, old := doc.Grammar(), before.Grammar()
	isNew := !slices.Contains(old.Names, g.Names[g.Start]) && !slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool { return slices.Contains(r.Body, g.Start.Symbol()) })
	if start := slices.Index(g.Names, old.Names[old.Start]); start >= 0 && !isNew && len(g.ByHead()[start]) > 0 {
		g.Start = grammar.Variable(start)
	}
	return doc, nil
}

func (f normalForm) Mark(sheet worksheet.Sheet, m *Marking) error {
	if err := sheet.NeedsHeadings(f.Form()); err != nil {
		return err
	}
	docs := []*notation.Document{f.given}
	for i, entry := range sheet.Entries {
		doc, err := readStage(sheet, entry, docs[i])
		if err != nil {
			return err
		}
		docs = append(docs, doc)
	}
	truth, astray, charged := f.truth(), false, false
	reach, rushed := f.pace(docs[1:], truth)
	for i, s := range f.stages {
		before, got, at := docs[i], docs[i+1], sheet.Entries[i].Value().At()
		m.begin(s.name, 1)
		s.mayLoseEmptyWord = f.stages[reach[i]].mayLoseEmptyWord
		witness, err := f.compare(s, before, got, &astray, m)
		rule, reason := s.check(before.Grammar(), got.Grammar())
		switch what := finding.TheStage(i+1, s.name); {
		case err != nil:
			return err
		case witness != nil:
			m.wrong(at, what, finding.GrammarDiffers(f.spellWord(witness.Word), witness.InLeft))
		case rule >= 0 && len(sheet.Entries[i].Lines) == 0:
			m.wrong(at, what, finding.LeftBlank)
		case rule >= 0:
			if got != before {
				at = got.RuleAt[rule]
			}
			m.wrong(at, what, finding.RuleRemains(notation.RuleText(got.Language, rule), reason))
		case !s.reaches.holds(before.Grammar()):
			m.right()
		case s.reaches.holds(truth[i]): // there is nothing to do, and nothing to earn
		case astray:
			m.count(0, 1) // an earlier fault left nothing to do
		case rushed.has(i) && !charged:
			charged = true
			m.wrong(sheet.Entries[slices.IndexFunc(reach, func(last int) bool { return last >= i })].Value().At(), what, finding.DoneEarlier)
		case rushed.has(i):
			m.count(0, 1)
		default:
			m.right()
		}
	}
	return nil
}

// pace follows the work whatever headings it is under. For each grammar, reach has the
// last stage that it completes. Where one does the work of over two stages, those after
// its own are rushed.
func (f normalForm) pace(docs []*notation.Document, truth []*grammar.Grammar) (reach []int, rushed set) {
	next := 0
	for i, doc := range docs {
		var worked set
		for next = max(next, i); next < len(f.stages) && f.stages[next].reaches.holds(doc.Grammar()); next++ {
			if !f.stages[next].reaches.holds(truth[next]) {
				worked |= only(next)
			}
		}
		if reach = append(reach, max(i, next-1)); worked.size() > 2 {
			rushed |= worked &^ only(i)
		}
	}
	return reach, rushed
}

// check asks a stage to keep only the properties that the grammar before it has.
func (s stage) check(before, got *grammar.Grammar) (rule int, why finding.Reason) {
	rule, why = s.reaches(got)
	for _, kept := range s.keeps {
		if rule < 0 && kept.holds(before) {
			rule, why = kept(got)
		}
	}
	return rule, why
}

// compare accepts the language of the grammar before, or the given one's. Astray says
// that those two differ, and is brought up to date.
func (f normalForm) compare(s stage, before, got *notation.Document, astray *bool, m *Marking) (*automata.Witness, error) {
	if got == before || notation.Write(got.Language) == notation.Write(before.Language) {
		return nil, nil
	}
	against := func(want *notation.Document) (*automata.Witness, error) {
		if hasEmptyWord(got.Grammar()) && !hasEmptyWord(want.Grammar()) && !hasEmptyWord(f.given.Grammar()) {
			return &automata.Witness{Word: automata.Word{}}, nil
		}
		c, err := m.compare(want.Language, got.Language, s.mayLoseEmptyWord)
		if c.CheckedTo > 0 && (!m.Bounded || c.CheckedTo < m.CheckedTo) {
			m.Bounded, m.CheckedTo = true, c.CheckedTo
		}
		return c.Witness, err
	}
	witness, err := against(before)
	if witness != nil && err == nil && *astray {
		var again *automata.Witness
		if again, err = against(f.given); again == nil {
			*astray = false
			return nil, err
		}
	}
	*astray = *astray || witness != nil
	return witness, err
}

func hasEmptyWord(g *grammar.Grammar) bool { return g.Nullable()[g.Start] }

func (f normalForm) Solve(*budget.Budget) (solution checker.Solution, _ error) {
	truth := f.truth()
	if last := truth[len(truth)-1]; !last.Productive()[last.Start] {
		return solution, checker.FieldError{Field: checker.GivenField, Err: errors.New("must derive some word other than ε")}
	}
	for i, part := range f.Form() {
		before, after := f.ruleTexts(truth[i]), f.ruleTexts(truth[i+1])
		solution.Working = append(solution.Working, finding.WorkStage(i+1, part.Prompt, without(before, after), without(after, before)))
		solution.Answer += part.Say(notation.Write(language.OfGrammar(f.options.Alphabet, compact(truth[i+1]))))
	}
	return solution, nil
}

func (f normalForm) ruleTexts(g *grammar.Grammar) (texts []string) {
	doc := &notation.Document{Language: language.OfGrammar(f.options.Alphabet, g)}
	for rule := range g.Rules {
		texts = append(texts, notation.RuleText(doc.Language, rule))
	}
	return texts
}

func without(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(item string) bool { return slices.Contains(others, item) })
}

func (f normalForm) Idle() []string { return []string{f.Form()[0].Say("unchanged")} }

// drawNormalForm takes the size as the number of useful variables. Every stage has work
// to do, and each level adds a rule. The size of the result is kept within a band.
func drawNormalForm(d dice, s *Spec) bool {
	f, g := normalForm{stages: stages[askChomsky]}, d.variables(d.size+2)
	long, short := []string{"tVt", "VtV", "tVV", "VVt"}, []string{"t", "t", "tt", "tV"}
	rulesEach := 5
	if s.Ask == askRegular {
		f.stages, g, long, rulesEach = stages[askRegular], d.variables(d.size), []string{"ttV", "tV", "tV"}, 3
	}
	special := d.Perm(d.size)
	for v := range grammar.Variable(d.size) {
		g.AddRule(v, d.body(d.oneOf(long...), d.size)...)
		if special[v] == 2 && d.level == 2 {
			g.AddRule(v, d.body(d.oneOf(long...), d.size)...)
		}
		if special[v] == 0 {
			g.AddRule(v)
		} else {
			g.AddRule(v, d.body(d.oneOf(short...), d.size)...)
		}
		if special[v] == 1 || special[v] == 0 && d.level > 0 {
			g.AddRule(v, d.body("V", d.size)...)
		}
	}
	if len(g.UselessRules()) > 0 || hasEmptyWord(g) {
		return false
	}
	if barren := grammar.Variable(d.size); s.Ask != askRegular {
		g.AddRule(grammar.Variable(d.IntN(d.size)), append(d.body("t", 0), barren.Symbol())...)
		g.AddRule(barren, barren.Symbol(), (barren + 1).Symbol())
		g.AddRule(barren+1, d.body(d.oneOf("t", "tV"), d.size)...)
	}
	f.given = &notation.Document{Language: language.OfGrammar(s.Options.Alphabet, g)}
	truth := f.truth()
	for i, stage := range f.stages {
		if stage.reaches.holds(truth[i]) {
			return false
		}
	}
	extra := len(truth[len(truth)-1].Rules) - rulesEach*d.size - 2*d.level
	return extra >= 0 && extra <= d.size+2 && d.giveGrammar(g, &s.Given)
}
