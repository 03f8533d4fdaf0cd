// Package operation computes the language that a closure exercise asks for, from
// the objects that it shows.
package operation

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// A Name is a value of an exercise's field operation.
type Name string

// The operations.
const (
	Union               Name = "union"
	Intersection        Name = "intersection"
	Difference          Name = "difference"
	SymmetricDifference Name = "symmetric-difference"
	Complement          Name = "complement"
	Concatenation       Name = "concatenation"
	Star                Name = "star"
	Reversal            Name = "reversal"
	RightQuotient       Name = "right-quotient"
	InverseMorphism     Name = "inverse-morphism"
)

type definition struct {
	name     Name
	operands int
	formula  finding.Remark
	method   finding.Remark
	build    func(c *construction) *automata.NFA
}

var definitions = []definition{
	{Union, 2, finding.UnionOf, finding.WorkUnion, func(c *construction) *automata.NFA { return c.nfa[0].Beside(c.nfa[1]).WithOneStart() }},
	{Intersection, 2, finding.IntersectionOf, finding.WorkIntersection, product(automata.Intersection)},
	{Difference, 2, finding.DifferenceOf, finding.WorkDifference, product(automata.Minus)},
	{SymmetricDifference, 2, finding.SymmetricDifferenceOf, finding.WorkSymmetricDifference, product(automata.SymmetricDifference)},
	{Complement, 1, finding.ComplementOf, finding.WorkComplement, func(c *construction) *automata.NFA {
		return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) { return d[0].Complement(), nil })
	}},
	{Concatenation, 2, finding.ConcatenationOf, finding.WorkConcatenation, func(c *construction) *automata.NFA { return automata.Concatenate(c.nfa[0], c.nfa[1]) }},
	{Star, 1, finding.StarOf, finding.WorkStar, func(c *construction) *automata.NFA { return c.nfa[0].Star() }},
	{Reversal, 1, finding.ReversalOf, finding.WorkReversal, func(c *construction) *automata.NFA { return c.nfa[0].Reverse().WithOneStart() }},
	{RightQuotient, 2, finding.RightQuotientOf, finding.WorkRightQuotient, func(c *construction) *automata.NFA {
		return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) { return automata.RightQuotient(d[0], d[1], c.budget) })
	}},
	{InverseMorphism, 1, finding.InverseMorphismOf, finding.WorkInverseMorphism, func(c *construction) *automata.NFA {
		return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) {
			return automata.InverseMorphism(d[0], c.images, c.budget)
		})
	}},
}

func product(op automata.Operation) func(*construction) *automata.NFA {
	return func(c *construction) *automata.NFA {
		return c.fromDFAs(func(d []*automata.DFA) (*automata.DFA, error) { return automata.Product(d[0], d[1], op, c.budget) })
	}
}

// Formula says what the operation asks for, in terms of L, or L₁ and L₂. It is empty
// for an unknown name.
func (n Name) Formula() finding.Remark {
	d, _ := n.definition()
	return d.formula
}

func (n Name) definition() (definition, error) {
	var names []string
	for _, d := range definitions {
		if names = append(names, string(d.name)); d.name == n {
			return d, nil
		}
	}
	return definition{}, checker.FieldError{Field: checker.OperationField, Err: fmt.Errorf("%.40q is not one of %s", n, strings.Join(names, ", "))}
}

// A Result is an operation that has been carried out.
type Result struct {
	// Language is the automaton of the textbook's construction.
	Language language.Language
	// Operands are as they were read. An inverse morphism's has its own alphabet.
	Operands []*notation.Document
	Working  []finding.Remark
}

// A construction's error is sticky.
type construction struct {
	operands []*notation.Document
	nfa      []*automata.NFA
	images   []automata.Word
	budget   *budget.Budget
	working  []finding.Remark
	err      error
}

// OperandFields hold the operands, in the order of Result.Operands.
var OperandFields = []checker.Field{checker.GivenField, checker.SecondGivenField}

// Compute carries out an exercise's operation. Without an alphabet in the options,
// it is the operands' symbols or the morphism's domain. The error is a
// checker.FieldError.
func Compute(givens checker.Givens, options notation.Options, b *budget.Budget) (Result, error) {
	d, err := Name(givens.Operation).definition()
	if err == nil {
		err = d.checkFields(givens)
	}
	if err != nil {
		return Result{}, err
	}
	c := &construction{budget: b}
	alphabet := options.Alphabet
	if d.name == InverseMorphism {
		alphabet, err = c.readMorphism(givens, options)
	} else if err = c.readOperands([]string{givens.Given, givens.SecondGiven}[:d.operands], nil, options); err == nil {
		alphabet = c.operands[0].Alphabet
	}
	if err != nil {
		return Result{}, err
	}
	nfa := d.build(c)
	if c.err != nil {
		return Result{}, checker.FieldError{Field: checker.GivenField, Err: fmt.Errorf("is too large for the operation: %w", c.err)}
	}
	return Result{language.OfNFA(alphabet, nfa), c.operands, append(c.working, d.method)}, nil
}

func (d definition) checkFields(g checker.Givens) error {
	for _, f := range []struct {
		field  checker.Field
		text   string
		needed bool
	}{{checker.GivenField, g.Given, true}, {checker.SecondGivenField, g.SecondGiven, d.operands == 2}, {checker.MorphismField, g.Morphism, d.name == InverseMorphism}} {
		if written := strings.TrimSpace(f.text) != ""; f.needed && !written {
			return checker.FieldError{Field: f.field, Err: fmt.Errorf("is missing, and %s needs it", d.name)}
		} else if written && !f.needed {
			return checker.FieldError{Field: f.field, Err: fmt.Errorf("does not apply to %s", d.name)}
		}
	}
	return nil
}

// readOperands, if the options have no alphabet, makes one of the operands' symbols
// and the further ones. Σ and a complement then mean the same in each.
func (c *construction) readOperands(texts, further []string, options notation.Options) error {
	c.operands, c.nfa = nil, nil
	for i, text := range texts {
		doc, err := notation.Read([]byte(text), options)
		if err != nil {
			return checker.FieldError{Field: OperandFields[i], Err: err}
		}
		nfa, regular := doc.AsNFA()
		if !regular {
			return checker.FieldError{Field: OperandFields[i], Err: errors.New("must be a finite automaton, a regex, or a right-linear or left-linear grammar")}
		}
		c.operands, c.nfa, further = append(c.operands, doc), append(c.nfa, nfa), append(further, doc.Alphabet.Names()...)
	}
	if options.Alphabet != nil {
		return nil
	}
	slices.Sort(further)
	var err error
	if options.Alphabet, err = notation.NewAlphabet(slices.Compact(further)); err != nil {
		return checker.FieldError{Field: "alphabet", Err: err}
	}
	return c.readOperands(texts, nil, options)
}

// fromDFAs builds on the operands' minimal complete DFAs.
func (c *construction) fromDFAs(build func([]*automata.DFA) (*automata.DFA, error)) *automata.NFA {
	var dfas []*automata.DFA
	for i, nfa := range c.nfa {
		d, err := automata.MinimalDFA(nfa, c.budget)
		if c.err = err; err != nil {
			return nil
		}
		dfas, c.working = append(dfas, d), append(c.working, finding.WorkOperandDFA(i, len(c.nfa), d.States()))
	}
	d, err := build(dfas)
	if c.err = err; err != nil {
		return nil
	}
	return d.NFA()
}
