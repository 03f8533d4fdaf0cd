package regexes

import (
	"slices"
	"strings"

	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
	"grader/internal/theory/regex"
)

// A Dialect is a way to spell expressions.
type Dialect struct {
	Symbols          []string
	Union, EmptyWord string
	Between          string // what separates factors
}

// Write spells an expression with |, * and ⁺, which have one reading.
func Write(e *regex.Expr, alphabet *automata.Alphabet) string {
	d := Dialect{Symbols: scan.EscapedNames(alphabet), Union: "|", EmptyWord: "ε"}
	if alphabet.Longest() > 1 {
		d.Between = " "
	}
	// A symbol such as "a|" could also be matched across a real operator, so spaces set each symbol apart.
	hasOperator := func(name string) bool { return len(name) > 1 && strings.ContainsAny(name, "()|*") }
	if slices.ContainsFunc(alphabet.Names(), hasOperator) {
		for a, name := range d.Symbols {
			d.Symbols[a] = " " + name + " "
		}
	}
	return d.Spell(e)
}

// Spell writes an expression with as few brackets as it needs.
func (d Dialect) Spell(e *regex.Expr) string {
	var b strings.Builder
	d.write(&b, e, regex.OpUnion)
	return b.String()
}

// write brackets e if it binds less tightly than the operator that it is under.
func (d Dialect) write(b *strings.Builder, e *regex.Expr, under regex.Op) {
	if (e.Op == regex.OpUnion || e.Op == regex.OpConcat) && e.Op < under {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.Op {
	case regex.OpEmptySet:
		b.WriteString("∅")
	case regex.OpEmptyWord:
		b.WriteString(d.EmptyWord)
	case regex.OpSymbol:
		b.WriteString(d.Symbols[e.Symbol])
	case regex.OpStar:
		d.write(b, e.Subs[0], e.Op)
		b.WriteString("*")
	case regex.OpPlus:
		d.write(b, e.Subs[0], e.Op)
		b.WriteString("⁺")
	case regex.OpUnion, regex.OpConcat:
		for i, sub := range e.Subs {
			if i > 0 && e.Op == regex.OpUnion {
				b.WriteString(d.Union)
			} else if i > 0 {
				b.WriteString(d.Between)
			}
			d.write(b, sub, e.Op)
		}
	}
}
