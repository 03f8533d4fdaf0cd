package steps

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/pumping"
	"grader/internal/worksheet"
)

// Pumping asks for a word, as a function of p, that shows a language not to be regular.
const Pumping Kind = "pumping"

// A PumpingProblem can also be played move by move.
type PumpingProblem struct {
	posed
	Language *pumping.Language
	field    Field            // the one that holds the language
	key      *pumping.Formula // nil unless the exercise has a reference
}

func posePumping(s Spec) (Problem, error) {
	const readingSteps = 1_000_000 // only constants are evaluated
	p := PumpingProblem{posed: posed{s.Options}, field: LanguageField}
	switch {
	case s.Given != "" && s.Language != "":
		return nil, FieldError{GivenField, errors.New("cannot be given together with language")}
	case s.Given != "":
		p.field = GivenField
	case s.Language == "":
		return nil, FieldError{LanguageField, errMissing}
	}
	if s.Options.Alphabet == nil {
		return nil, FieldError{"alphabet", errors.New("is missing, and pumping needs it to tell symbols from variables")}
	}
	var err error
	if p.Language, err = pumping.ReadLanguage(cmp.Or(s.Language, s.Given), s.Options, budget.New(context.Background(), readingSteps)); err != nil {
		return nil, FieldError{p.field, err}
	}
	if doc := p.Language.Document; doc != nil {
		if _, regular := doc.AsNFA(); regular {
			return nil, FieldError{p.field, errors.New("is regular, so no word can win")}
		}
	}
	if s.Reference != "" {
		if p.key, err = pumping.ReadFormula([]byte(s.Reference), s.Options.Alphabet); err != nil {
			return nil, FieldError{ReferenceField, err}
		}
	}
	return p, nil
}

// Form has one line.
func (PumpingProblem) Form() worksheet.Form {
	return worksheet.Form{{Name: "word", Aliases: []string{"w"}, Prompt: finding.AskPumpingWord, Shape: worksheet.Line}}
}

// Idle has no answers: a word of the language takes some work.
func (PumpingProblem) Idle() []string { return nil }

// Mark grades the sheet's line. Grade prefers markText.
func (p PumpingProblem) Mark(sheet worksheet.Sheet, m *Marking) error {
	return p.markText([]byte(sheet.Entries[0].Value().String()), m)
}

// markText reads the answer as it was sent, since a worksheet flattens aᵖ⁺¹.
func (p PumpingProblem) markText(answer []byte, m *Marking) error {
	f, err := pumping.ReadFormula(answer, p.options.Alphabet)
	if err != nil {
		return err
	}
	j, err := p.judge(f, m.budget)
	if err != nil {
		return err
	}
	m.Notes = notesOn(f)
	if j.Loss == nil {
		for _, r := range j.Wins {
			m.WonFor = append(m.WonFor, r.P)
		}
		if m.Bounded, m.CheckedTo = true, int(slices.Max(m.WonFor)); j.Excused > 0 {
			m.Notes = append(m.Notes, finding.AssumeLargerP(j.Excused))
		}
		return nil
	}
	m.Faults = []finding.Finding{j.Loss.Fault(p.options.Alphabet)}
	m.Bounded, m.CheckedTo = j.Loss.Escape.TriedTo > 0, int(j.Loss.Escape.TriedTo)
	m.Parts = []Tally{{Weight: 1, Total: 1, Remark: finding.WordIsFit}, {Weight: 3, Total: 1, Remark: finding.WordEscapes}}
	if j.Loss.Outcome == pumping.Beaten {
		m.Parts[0].Earned = 1
	}
	return nil
}

func notesOn(f *pumping.Formula) []finding.Finding {
	return slices.Concat(f.Notes, []finding.Finding{finding.ReadAsFormula(f.String())})
}

// read does all that can make a word invalid, and plays no round.
func (p PumpingProblem) read(ctx context.Context, answer []byte) ([]finding.Finding, error) {
	const steps = 10_000_000 // for converting the language, and for the exponents
	f, err := pumping.ReadFormula(answer, p.options.Alphabet)
	if err != nil {
		return nil, err
	}
	b := budget.New(ctx, steps)
	g, err := p.Language.NewGame(b)
	if err == nil {
		err = g.CheckExponents(f, b)
	}
	return notesOn(f), budget.UnlessSpent(err)
}

func (p PumpingProblem) judge(f *pumping.Formula, b *budget.Budget) (pumping.Judgement, error) {
	g, err := p.Language.NewGame(b)
	if err != nil {
		return pumping.Judgement{}, err
	}
	return g.Judge(f, b)
}

// Solve plays the reference, or else the first winning word that a search finds.
func (p PumpingProblem) Solve(b *budget.Budget) (Solution, error) {
	f, err := p.winner(b)
	if err != nil {
		return Solution{}, err
	}
	j, err := p.judge(f, b)
	switch _, undefined := errors.AsType[finding.Finding](err); {
	case undefined:
		return Solution{}, FieldError{ReferenceField, err}
	case errors.Is(err, budget.ErrSpent):
		return Solution{}, FieldError{ReferenceField, errors.New("is too large to play")}
	case err != nil:
		return Solution{}, err
	case j.Loss != nil:
		return Solution{}, FieldError{ReferenceField, fmt.Errorf("does not win. %s", j.Loss.Fault(p.options.Alphabet).Message)}
	}
	return Solution{Working: p.working(f, j), Answer: p.Form()[0].Say(f.String())}, nil
}

func (p PumpingProblem) winner(b *budget.Budget) (f *pumping.Formula, err error) {
	const searchSteps = 25_000_000 // which leaves enough to play the word out
	if p.key != nil {
		return p.key, nil
	}
	err = b.Lend(searchSteps, func(b *budget.Budget) error {
		g, err := p.Language.NewGame(b)
		if err == nil {
			f, err = g.Search(b)
		}
		return err
	})
	if f == nil && (err == nil || errors.Is(err, budget.ErrSpent)) {
		err = FieldError{p.field, errors.New("no winning word was found, so it may be regular or pumpable; if you know one, give it as the reference")}
	}
	return f, err
}

// working plays out one round, at a p that is large enough to show the pattern.
func (p PumpingProblem) working(f *pumping.Formula, j pumping.Judgement) []finding.Remark {
	const shownP, shownReplies = 3, 12
	alphabet := p.options.Alphabet
	lines := []finding.Remark{finding.WorkChooseWord(f.String())}
	if j.Excused > 0 {
		lines = append(lines, finding.WorkAssumeLargerP(j.Excused))
	}
	r := j.Wins[slices.IndexFunc(j.Wins, func(r pumping.Round) bool { return r.P >= shownP })]
	lines = append(lines, finding.WorkRound(r.P, r.Word.Format(alphabet)))
	for _, reply := range r.Escapes[:min(len(r.Escapes), shownReplies)] {
		pumped, _ := reply.Split.Pump(reply.I) // the search has built it once
		lines = append(lines, finding.WorkReply(reply.Split.Format(alphabet), reply.I, pumped.Format(alphabet)))
	}
	if more := len(r.Escapes) - shownReplies; more > 0 {
		lines = append(lines, finding.WorkMoreReplies(more))
	}
	var won []int64
	for _, r := range j.Wins {
		won = append(won, r.P)
	}
	return append(lines, finding.Remark(finding.WinsFor(won)))
}
