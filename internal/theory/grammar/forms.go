package grammar

import "slices"

// A Defect is the reason that a rule is not of some form.
type Defect uint8

// The defects. A rule that fits has NoDefect.
const (
	NoDefect Defect = iota
	EmptyBody
	EmptyBodyOfRecursiveStart
	UnitRule
	BodyTooLong
	TerminalInPair
	VariableNotLast
	VariableNotFirst
	SeveralVariables
	StartsWithVariable
	TerminalAfterFirst
)

// A Form restricts each rule by itself.
type Form func(Rule) Defect

// RightLinear allows A → wB and A → w, where w is any word, ε too.
func RightLinear(r Rule) Defect { return linear(r, len(r.Body)-1, VariableNotLast) }

// LeftLinear allows A → Bw and A → w, where w is any word, ε too.
func LeftLinear(r Rule) Defect { return linear(r, 0, VariableNotFirst) }

func linear(r Rule, allowedAt int, misplaced Defect) Defect {
	i := slices.IndexFunc(r.Body, Symbol.IsVariable)
	switch {
	case i < 0:
		return NoDefect
	case slices.ContainsFunc(r.Body[i+1:], Symbol.IsVariable):
		return SeveralVariables
	case i != allowedAt:
		return misplaced
	}
	return NoDefect
}

// RegularNormal allows A → aB and A → a.
func RegularNormal(r Rule) Defect {
	if len(r.Body) > 2 {
		return BodyTooLong
	}
	return Greibach(r)
}

// Chomsky allows A → BC and A → a.
func Chomsky(r Rule) Defect {
	switch {
	case len(r.Body) == 0:
		return EmptyBody
	case r.IsUnit():
		return UnitRule
	case len(r.Body) > 2:
		return BodyTooLong
	case len(r.Body) == 2 && slices.ContainsFunc(r.Body, isTerminal):
		return TerminalInPair
	}
	return NoDefect
}

// Greibach allows a terminal followed by any number of variables.
func Greibach(r Rule) Defect {
	switch {
	case len(r.Body) == 0:
		return EmptyBody
	case r.IsUnit():
		return UnitRule
	case r.Body[0].IsVariable():
		return StartsWithVariable
	case slices.ContainsFunc(r.Body[1:], isTerminal):
		return TerminalAfterFirst
	}
	return NoDefect
}

// NoEmptyRules forbids A → ε.
func NoEmptyRules(r Rule) Defect {
	if len(r.Body) == 0 {
		return EmptyBody
	}
	return NoDefect
}

// NoUnitRules forbids A → B.
func NoUnitRules(r Rule) Defect {
	if r.IsUnit() {
		return UnitRule
	}
	return NoDefect
}

// A Violation names a rule, by its index, that is not of some form.
type Violation struct {
	Rule   int
	Defect Defect
}

// Violations lists the rules that are not of the form. Every form allows S → ε
// for a start that is in no body, so that it can express languages with ε.
func (g *Grammar) Violations(form Form) []Violation {
	var violations []Violation
	recursiveStart := g.startInBody()
	for i, r := range g.Rules {
		defect := form(r)
		if defect == EmptyBody && r.Head == g.Start {
			defect = NoDefect
			if recursiveStart {
				defect = EmptyBodyOfRecursiveStart
			}
		}
		if defect != NoDefect {
			violations = append(violations, Violation{Rule: i, Defect: defect})
		}
	}
	return violations
}
