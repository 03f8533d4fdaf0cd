package normalform

import (
	"grader/internal/finding"
	"grader/internal/theory/grammar"
)

// A stage is one step towards a normal form.
type stage struct {
	name    string
	aliases []string
	prompt  finding.Remark
	// apply is the textbook's way to do it.
	apply func(*grammar.Grammar) *grammar.Grammar
	// The result must have the property goal, and keep some that earlier stages reached.
	goal  property
	keeps []property
	// mayLoseEmptyWord holds from the removal of ε-rules on.
	mayLoseEmptyWord bool
}

var (
	emptyRuleNames = []string{"lambda", "ε", "λ", "ε-rules", "λ-rules", "epsilon-rules", "lambda-rules", "del"}
	unitRuleNames  = []string{"unit", "unit rules", "renamings"}
)

var chomskyStages = []stage{{
	name:   "unproductive",
	prompt: finding.AskProductive,
	apply:  withoutUnproductive,
	goal:   productive,
}, {
	name:   "unreachable",
	prompt: finding.AskReachable,
	apply:  withoutUnreachable,
	goal:   reachable,
	keeps:  []property{productive},
}, {
	name:    "terminals",
	aliases: []string{"term"},
	prompt:  finding.AskTerminalsAlone,
	apply:   withTerminalsAlone,
	goal:    terminalsAlone,
}, {
	name:    "long bodies",
	aliases: []string{"long", "binary", "bin"},
	prompt:  finding.AskShortBodies,
	apply:   withShortBodies,
	goal:    shortBodies,
	keeps:   []property{terminalsAlone},
}, {
	name:             "epsilon",
	aliases:          emptyRuleNames,
	prompt:           finding.AskNoEmptyRules,
	apply:            withoutEmptyRules,
	goal:             noEmptyRules,
	keeps:            []property{terminalsAlone, shortBodies},
	mayLoseEmptyWord: true,
}, {
	name:             "units",
	aliases:          unitRuleNames,
	prompt:           finding.AskNoUnitRules,
	apply:            withoutUnitRules,
	goal:             noUnitRules,
	keeps:            []property{terminalsAlone, shortBodies, noEmptyRules},
	mayLoseEmptyWord: true,
}}

var regularStages = []stage{{
	name:             "epsilon",
	aliases:          emptyRuleNames,
	prompt:           finding.AskNoEmptyRules,
	apply:            withoutEmptyRules,
	goal:             noEmptyRules,
	keeps:            []property{rightLinear},
	mayLoseEmptyWord: true,
}, {
	name:             "units",
	aliases:          unitRuleNames,
	prompt:           finding.AskNoUnitRules,
	apply:            withoutUnitRules,
	goal:             noUnitRules,
	keeps:            []property{rightLinear, noEmptyRules},
	mayLoseEmptyWord: true,
}, {
	name:             "long bodies",
	aliases:          []string{"long", "shorten"},
	prompt:           finding.AskOneTerminal,
	apply:            withShortBodies,
	goal:             oneTerminal,
	keeps:            []property{rightLinear, noEmptyRules, noUnitRules},
	mayLoseEmptyWord: true,
}}

// applyStages lists a grammar, and then the textbook's after each stage.
func applyStages(g *grammar.Grammar, stages []stage) []*grammar.Grammar {
	grammars := []*grammar.Grammar{g}
	for _, s := range stages {
		g = s.apply(g)
		grammars = append(grammars, g)
	}
	return grammars
}

// check returns a rule that the stage must not leave, or noRule. It asks the stage to keep only
// the properties that the grammar before it has.
func (s stage) check(before, got *grammar.Grammar) (rule int, why finding.Reason) {
	rule, why = s.goal(got)
	for _, kept := range s.keeps {
		if rule == noRule && kept.holds(before) {
			rule, why = kept(got)
		}
	}
	return rule, why
}
