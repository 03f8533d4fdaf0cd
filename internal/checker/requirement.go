package checker

import (
	"maps"
	"slices"

	"grader/internal/finding"
)

// A Requirement restricts an answer's form. Package object has the checks.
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

var requirementTitles = map[Requirement]finding.Remark{
	Deterministic:     finding.TitleDeterministic,
	Complete:          finding.TitleComplete,
	Minimal:           finding.TitleMinimal,
	NoEpsilon:         finding.TitleNoEpsilon,
	RightLinear:       finding.TitleRightLinear,
	LeftLinear:        finding.TitleLeftLinear,
	RegularNormalForm: finding.TitleRegularNormalForm,
	CNF:               finding.TitleCNF,
	GNF:               finding.TitleGNF,
	NoUnit:            finding.TitleNoUnit,
	NoUseless:         finding.TitleNoUseless,
	NoLeftRecursion:   finding.TitleNoLeftRecursion,
	Unambiguous:       finding.TitleUnambiguous,
}

// Requirements lists them all, by name.
func Requirements() []Requirement { return slices.Sorted(maps.Keys(requirementTitles)) }

// Title names the requirement on a page.
func (r Requirement) Title() finding.Remark { return requirementTitles[r] }
