// Package proof checks certificates about context-free languages. It does no
// search, and trusts only the normal forms of package grammar, so a fault in a
// search can lose a proof but cannot make one.
//
// Every statement here is about non-empty words.
package proof

import (
	"errors"
	"fmt"
	"slices"

	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
)

// ErrInvalid reports a certificate that does not prove its statement.
var ErrInvalid = errors.New("the certificate is invalid")

// A Step is the reason for a claim.
type Step uint8

// The steps.
const (
	// Given: the form is In itself, or the body of one of its rules.
	Given Step = iota
	// Split: the form is the two premises' forms, and In has a rule for their Ins.
	Split
	// Cases: there is a premise for each rule of the variable at At, in order, with
	// the body in the variable's place.
	Cases
	// Fold: the first premise is about a proper part of the form that starts at At.
	// The second has that premise's In in the part's place.
	Fold
)

// A Claim says that every word of a sentential form is a word of a symbol.
type Claim struct {
	Form     []grammar.Symbol
	In       grammar.Symbol
	Step     Step
	At       int
	Premises []int // indexes of claims
}

// Descends reports whether a counterexample to c gives a smaller one to its i-th
// premise, whose form has the given length. Counterexamples are ordered by the
// word's length, then by the length that the form's first symbol derives. No
// step gives a larger one.
func (c Claim) Descends(i, formLength int) bool {
	return c.Step == Split || c.Step == Fold && i == 0 || c.Step == Cases && c.At == 0 && formLength > len(c.Form)
}

// An Inclusion shows by induction that one language is within another. Claims may rest on each other
// in cycles, if each cycle has a step that descends. A counterexample to a claim gives one to a premise,
// and so on for ever. That chain would go round some cycle and keep shrinking, which is impossible.
type Inclusion struct {
	// Mirrored is set if the claims are about the reversed words.
	Mirrored bool
	// Claims are about the symbols of Join. The first is the inclusion itself.
	Claims []Claim
}

// A Joint has two grammars side by side. Its bodies are a terminal or two symbols,
// so no symbol derives ε.
type Joint struct {
	*grammar.Grammar
	Sub, Super grammar.Variable
	// Variables below FirstOfSub come from the including grammar.
	FirstOfSub grammar.Variable
}

// Join puts the two grammars side by side. It also adds a variable for each part of super's short bodies,
// so that claims can name those parts.
func Join(sub, super *grammar.Grammar, mirrored bool, b *budget.Budget) (*Joint, error) {
	const longestPart = 6
	sub, super = sub.Inlined(), super.Inlined()
	if mirrored {
		sub, super = sub.Reverse(), super.Reverse()
	}
	for _, r := range super.Rules {
		// Binary names the suffixes of these prefixes.
		for n := 2; n <= min(len(r.Body), longestPart); n++ {
			super.AddRule(super.AddVariable(), r.Body[:n]...)
		}
	}
	sub, errSub := sub.Binary(b)
	super, errSuper := super.Binary(b)
	if err := errors.Join(errSub, errSuper); err != nil {
		return nil, err
	}
	both, start := super.Beside(sub)
	return &Joint{Grammar: both, Sub: start, Super: super.Start, FirstOfSub: grammar.Variable(len(super.Names))}, nil
}

// Check returns nil only if every non-empty word of sub is a word of super.
func (p Inclusion) Check(sub, super *grammar.Grammar, b *budget.Budget) error {
	j, err := Join(sub, super, p.Mirrored, b)
	if err != nil {
		return err
	}
	if len(p.Claims) == 0 || !p.Claims[0].says([]grammar.Symbol{j.Sub.Symbol()}, j.Super.Symbol()) {
		return fmt.Errorf("%w: it is about something else", ErrInvalid)
	}
	rules := j.ByHead()
	for i, c := range p.Claims {
		if !p.follows(c, rules) {
			return fmt.Errorf("%w: claim %d does not follow", ErrInvalid, i)
		}
	}
	if !p.wellFounded() {
		return fmt.Errorf("%w: it is circular", ErrInvalid)
	}
	return nil
}

func (c Claim) says(form []grammar.Symbol, in grammar.Symbol) bool {
	return c.In == in && slices.Equal(c.Form, form)
}

func (p Inclusion) follows(c Claim, rules [][]grammar.Rule) bool {
	rulesOf := func(s grammar.Symbol) []grammar.Rule {
		if !s.IsVariable() || int(s.Variable()) >= len(rules) {
			return nil
		}
		return rules[s.Variable()]
	}
	isBody := func(body ...grammar.Symbol) bool {
		return slices.ContainsFunc(rulesOf(c.In), func(r grammar.Rule) bool { return slices.Equal(r.Body, body) })
	}
	var from []Claim
	for _, i := range c.Premises {
		if i < 0 || i >= len(p.Claims) {
			return false
		}
		from = append(from, p.Claims[i])
	}
	if c.At < 0 || c.At >= len(c.Form) {
		return false // so no form is empty
	}
	replaced := func(n int, by ...grammar.Symbol) []grammar.Symbol {
		return slices.Concat(c.Form[:c.At], by, c.Form[c.At+n:])
	}
	switch c.Step {
	case Given:
		return slices.Equal(c.Form, []grammar.Symbol{c.In}) || isBody(c.Form...)
	case Split:
		return len(from) == 2 &&
			slices.Equal(c.Form, slices.Concat(from[0].Form, from[1].Form)) &&
			isBody(from[0].In, from[1].In)
	case Cases:
		isCase := func(premise Claim, r grammar.Rule) bool { return premise.says(replaced(1, r.Body...), c.In) }
		return c.Form[c.At].IsVariable() && slices.EqualFunc(from, rulesOf(c.Form[c.At]), isCase)
	case Fold:
		if len(from) != 2 {
			return false
		}
		// At the start of the form, only a single symbol may be folded. Folding more would lengthen what
		// the first symbol derives, and so make the counterexample larger.
		n := len(from[0].Form)
		return n < len(c.Form) && c.At+n <= len(c.Form) && (c.At > 0 || n == 1) &&
			slices.Equal(from[0].Form, c.Form[c.At:c.At+n]) && from[1].says(replaced(n, from[0].In), c.In)
	}
	return false
}

// wellFounded reports whether the premises that do not descend form no cycle.
func (p Inclusion) wellFounded() bool {
	entered := make([]bool, len(p.Claims))
	cleared := make([]bool, len(p.Claims))
	var ends func(i int) bool
	ends = func(i int) bool {
		if entered[i] {
			return cleared[i]
		}
		entered[i] = true
		for k, premise := range p.Claims[i].Premises {
			if !p.Claims[i].Descends(k, len(p.Claims[premise].Form)) && !ends(premise) {
				return false
			}
		}
		cleared[i] = true
		return true
	}
	for i := range p.Claims {
		if !ends(i) {
			return false
		}
	}
	return true
}
