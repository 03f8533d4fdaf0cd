package notation

import (
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/regex"
)

// A regexDialect is a way to spell expressions.
type regexDialect struct {
	symbols          []string
	union, emptyWord string
	between          string // what separates factors
}

// WriteRegex spells an expression with |, * and ⁺, which have one reading.
func WriteRegex(e *regex.Expr, alphabet *automata.Alphabet) string {
	d := regexDialect{symbols: escapedNames(alphabet), union: "|", emptyWord: "ε"}
	if alphabet.Longest() > 1 {
		d.between = " "
	}
	// A word with an operator in it could also be found across two symbols.
	if slices.ContainsFunc(alphabet.Names(), func(name string) bool { return len(name) > 1 && strings.ContainsAny(name, "()|*") }) {
		for a, name := range d.symbols {
			d.symbols[a] = " " + name + " "
		}
	}
	return d.spell(e)
}

func (d regexDialect) spell(e *regex.Expr) string {
	var b strings.Builder
	d.write(&b, e, regex.OpUnion)
	return b.String()
}

// write brackets e if it binds less tightly than the operator that it is under.
func (d regexDialect) write(b *strings.Builder, e *regex.Expr, under regex.Op) {
	if (e.Op == regex.OpUnion || e.Op == regex.OpConcat) && e.Op < under {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.Op {
	case regex.OpEmptySet:
		b.WriteString("∅")
	case regex.OpEmptyWord:
		b.WriteString(d.emptyWord)
	case regex.OpSymbol:
		b.WriteString(d.symbols[e.Symbol])
	case regex.OpStar:
		d.write(b, e.Subs[0], e.Op)
		b.WriteString("*")
	case regex.OpPlus:
		d.write(b, e.Subs[0], e.Op)
		b.WriteString("⁺")
	case regex.OpUnion, regex.OpConcat:
		for i, sub := range e.Subs {
			if i > 0 && e.Op == regex.OpUnion {
				b.WriteString(d.union)
			} else if i > 0 {
				b.WriteString(d.between)
			}
			d.write(b, sub, e.Op)
		}
	}
}
