package steps

import (
	"regexp"
	"strings"

	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

const (
	askAccepts  = "accepts"
	askEmpty    = "empty"
	askInfinite = "infinite"
	askEqual    = "equal"
)

// A question is answered yes or no, with a witness.
type question interface {
	prompts() (question, witness finding.Remark)
	// solve returns a witness too, or "" if that answer needs none.
	solve(b *budget.Budget) (yes bool, witness string, err error)
	// verify returns why a witness does not show the claim, or "". It is called whether
	// or not the claim is true, so that an unreadable witness tells nothing.
	verify(claim bool, witness notation.Text, sheet worksheet.Sheet, b *budget.Budget) (finding.Why, error)
}

// decide asks a decision problem. The answer alone can be guessed, and earns nothing.
type decide struct {
	posed
	question
	ask string
}

func poseDecide(s Spec) (Problem, error) {
	if s.Word != "" && s.Ask != askAccepts {
		return nil, checker.FieldError{Field: checker.WordField, Err: errOnlyWith(askAccepts)}
	}
	if s.SecondGiven != "" && s.Ask != askEqual {
		return nil, checker.FieldError{Field: checker.SecondGivenField, Err: errOnlyWith(askEqual)}
	}
	q, err := map[string]func(*Spec) (question, error){
		askAccepts: poseMembership, askEmpty: poseEmptiness, askInfinite: poseInfinity, askEqual: poseEquality,
	}[s.Ask](&s)
	return decide{posed{s.Options}, q, s.Ask}, err
}

func (d decide) Form() worksheet.Form {
	question, witness := d.prompts()
	return worksheet.Form{
		{Name: "answer", Prompt: question, Shape: worksheet.Line, Choices: []string{"yes", "no"}},
		{Name: "witness", Aliases: []string{"because", "word", "counterexample"}, Prompt: witness, Shape: worksheet.Line},
	}
}

// claims read yes or no, or each question's own words for them.
var claims = map[string]*regexp.Regexp{
	askAccepts:  claimPattern("accept(?:ed|s)?", "reject(?:ed|s)?|not accepted"),
	askEmpty:    claimPattern("empty", "no[nt][- ]?empty"),
	askInfinite: claimPattern("infinite", "finite|not infinite"),
	askEqual:    claimPattern("equal|equivalent", "different|unequal|not (?:equal|equivalent)"),
}

func claimPattern(yes, no string) *regexp.Regexp {
	return regexp.MustCompile(`(?is)^(?:(yes|da|true|` + yes + `)|` + no + `|no|nu|false)\b[\s,.:;]*(.*)$`)
}

var namedWitness = regexp.MustCompile(`^w *= *([^,=]+)$`)

func (d decide) Mark(sheet worksheet.Sheet, m *Marking) error {
	answer, witness := sheet.Entries[0].Value(), sheet.Entries[1].Value()
	parts := answer.Match(claims[d.ask])
	if parts == nil {
		return finding.NeitherYesNorNo().At(answer.At())
	}
	if witness.Blank() && !parts[2].Blank() {
		witness = parts[2]
	}
	if named := witness.Match(namedWitness); named != nil && sheet.Unused("=") != "" {
		witness = named[1]
	}
	claim := !parts[1].Blank()
	why, err := d.verify(claim, witness, sheet, m.budget)
	if err != nil {
		return err
	}
	truth, _, err := d.solve(m.budget)
	if err != nil {
		return err
	}
	if m.begin("answer", 1); claim != truth {
		m.wrong(answer.At(), finding.TheAnswer, finding.OtherAnswerHolds)
		return nil
	}
	m.right()
	if m.begin("witness", 1); !why.IsZero() {
		m.wrong(placeOf(witness, answer), finding.TheWitness, unlessBlank(witness, why))
	}
	return nil
}

func (d decide) Solve(b *budget.Budget) (checker.Solution, error) {
	yes, witness, err := d.solve(b)
	form := d.Form()
	answer := form[0].Choices[1]
	if yes {
		answer = form[0].Choices[0]
	}
	working := []finding.Remark{finding.WorkDecision(form[0].Prompt, yes)}
	if witness != "" {
		working = append(working, finding.WorkWitness(form[1].Prompt, witness))
	}
	return checker.Solution{working, form[0].Say(answer) + strings.TrimRight(form[1].Say(witness), " \n") + "\n"}, err
}

func (d decide) Idle() []string { return []string{d.Form()[0].Say("yes"), d.Form()[0].Say("no")} }
