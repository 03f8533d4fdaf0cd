package checker

import (
	"maps"
	"slices"

	"grader/internal/budget"
	"grader/internal/finding"
	"grader/internal/grammar"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// A Requirement restricts an answer's form.
type Requirement string

// The requirements.
const (
	Deterministic     Requirement = "deterministic"
	Complete          Requirement = "complete"
	Minimal           Requirement = "minimal"
	NoEpsilon         Requirement = "no-epsilon"
	RightLinear       Requirement = "right-linear"
	LeftLinear        Requirement = "left-linear"
	RegularNormalForm Requirement = "regular-normal-form"
	CNF               Requirement = "cnf"
	GNF               Requirement = "gnf"
	NoUnit            Requirement = "no-unit"
	NoUseless         Requirement = "no-useless"
	NoLeftRecursion   Requirement = "no-left-recursion"
	Unambiguous       Requirement = "unambiguous"
)

// A requirementCheck returns the evidence against an answer, if there is any.
type requirementCheck func(*notation.Document, *budget.Budget) ([]finding.Finding, error)

var requirements = map[Requirement]map[language.Class]requirementCheck{
	Deterministic:     {language.Automata: deterministic, language.Pushdowns: deterministicPDA},
	Complete:          {language.Automata: complete},
	Minimal:           {language.Automata: minimal},
	NoEpsilon:         {language.Automata: noEpsilonMoves, language.Grammars: inForm(grammar.NoEmptyRules, finding.NoEmptyRules)},
	RightLinear:       {language.Grammars: inForm(grammar.RightLinear, finding.RightLinear)},
	LeftLinear:        {language.Grammars: inForm(grammar.LeftLinear, finding.LeftLinear)},
	RegularNormalForm: {language.Grammars: inForm(grammar.RegularNormal, finding.RegularNormal)},
	CNF:               {language.Grammars: inForm(grammar.Chomsky, finding.Chomsky)},
	GNF:               {language.Grammars: inForm(grammar.Greibach, finding.Greibach)},
	NoUnit:            {language.Grammars: inForm(grammar.NoUnitRules, finding.NoUnitRules)},
	NoUseless:         {language.Grammars: noUselessRules},
	NoLeftRecursion:   {language.Grammars: noLeftRecursion},
	Unambiguous:       {language.Grammars: nil}, // undecidable, so it has a phase of its own
}

// Requirements lists them all, by name.
func Requirements() []Requirement { return slices.Sorted(maps.Keys(requirements)) }

// unmetRequirements returns what it found even if the budget ends.
func (t *Task) unmetRequirements(doc *notation.Document, b *budget.Budget) ([]finding.Finding, error) {
	var faults []finding.Finding
	if limit := t.rules.MaxStates; limit > 0 && len(doc.StateAt) > limit {
		faults = append(faults, finding.StateCount(len(doc.StateAt), limit))
	}
	for _, name := range t.requirements {
		check := requirements[name][doc.Class()]
		if check == nil {
			continue
		}
		found, err := check(doc, b)
		if faults = append(faults, found...); err != nil {
			return faults, err
		}
	}
	return faults, nil
}

// evidence keeps the first few findings of a check and counts the rest, so that
// a report stays short and the rest cost nothing to word.
type evidence struct {
	findings []finding.Finding
	more     int
}

func (e *evidence) add(describe func() finding.Finding) {
	const shown = 8
	if len(e.findings) < shown {
		e.findings = append(e.findings, describe())
	} else {
		e.more++
	}
}

func (e *evidence) list() []finding.Finding {
	if e.more > 0 {
		return append(e.findings, finding.More(e.findings[0].Code, e.more))
	}
	return e.findings
}
