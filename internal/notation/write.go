package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"grader/internal/automata"
	"grader/internal/grammar"
	"grader/internal/pushdown"
	"grader/internal/regex"
)

// Write returns a document in the plain notation. Reading that with the same
// alphabet gives the same object, though names that need quoting are replaced.
func Write(d *Document) string {
	switch {
	case d.Regex != nil:
		return WriteRegex(d.Regex, d.Alphabet) + "\n"
	case d.Grammar != nil:
		return writeGrammar(d.Grammar, d.Alphabet)
	case d.PDA != nil:
		return writePushdown(d)
	}
	return writeAutomaton(d)
}

func escape(symbol string) string {
	var b strings.Builder
	for _, c := range symbol {
		if isPunctuation(c) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return b.String()
}

func escapedNames(alphabet *automata.Alphabet) []string {
	names := alphabet.Names()
	for i, name := range names {
		names[i] = escape(name)
	}
	return names
}

var plainState = regexp.MustCompile(`^[\pL\d][\pL\d_₀-₉']*$`)

// stateNames keeps the document's names if all are safe to write, and else
// numbers the states.
func stateNames(d *Document, states int) []string {
	names := make([]string, states)
	keys := map[string]bool{}
	for q, state := range d.States[:min(states, len(d.States))] {
		name := state.Name
		unsafe := lookUpHeader(name).spelledOut || cornerWord.MatchString(name) || strings.EqualFold(name, "none") || slices.Contains(emptySetSpellings, name)
		if plainState.MatchString(name) && !unsafe && newSymbols(d.Alphabet).foldLookalikes(spanAt(name, state.At)).text == name {
			names[q], keys[strings.ToLower(nameKey(name))] = name, true
		}
	}
	if len(keys) < states {
		for q := range names {
			names[q] = "q" + strconv.Itoa(q)
		}
	}
	return names
}

// writeHeaders lists the states too if some would not be mentioned otherwise.
func writeHeaders(b *strings.Builder, names []string, starts []automata.State, accepting, inMoves []bool) {
	if slices.Contains(inMoves, false) {
		fmt.Fprintf(b, "states: %s\n", strings.Join(names, " "))
	}
	b.WriteString("start:")
	for _, q := range starts {
		b.WriteString(" " + names[q])
	}
	b.WriteString("\naccept:")
	for q, accepts := range accepting {
		if accepts {
			b.WriteString(" " + names[q])
		}
	}
	if !slices.Contains(accepting, true) {
		b.WriteString(" ∅")
	}
	b.WriteString("\n")
}

func writeAutomaton(d *Document) string {
	n := d.NFA
	if len(n.Starts) == 0 {
		n = n.WithOneStart()
	}
	names, symbols := stateNames(d, n.States()), append([]string{"ε"}, escapedNames(d.Alphabet)...)
	inMoves := make([]bool, n.States())
	for _, m := range n.Moves {
		inMoves[m.From], inMoves[m.To] = true, true
	}
	var b strings.Builder
	writeHeaders(&b, names, n.Starts, n.Accepting, inMoves)
	for _, m := range n.Moves {
		b.WriteString(names[m.From] + " " + symbols[m.On+1] + " " + names[m.To] + "\n")
	}
	return b.String()
}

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

var (
	plainVariable  = regexp.MustCompile(`^[A-Z](?:_\d+|[₀-₉]+)?'*$`)
	unsafeInName   = regexp.MustCompile(`[^a-zA-Z\d]+`)
	startsWithWord = regexp.MustCompile(`^[a-zA-Z\d]`)
)

// variableNames brackets any name that is not a capital with an index.
func variableNames(g *grammar.Grammar, alphabet *automata.Alphabet) []string {
	symbols := newSymbols(alphabet)
	names := slices.Clone(g.Named().Names)
	taken := map[string]bool{}
	for v, name := range names {
		plain := plainVariable.MatchString(name) && !symbols.uses(rune(name[0])) && !symbols.uses('\'')
		if !plain {
			name = strings.Trim(unsafeInName.ReplaceAllString(nameKey(name), "_"), "_")
		}
		for !plain && !startsWithWord.MatchString(name) || taken[nameKey(name)] {
			name, plain = "V"+strconv.Itoa(v)+"_"+strconv.Itoa(len(name)), false
		}
		if taken[nameKey(name)] = true; !plain {
			name = "<" + name + ">"
		}
		names[v] = name
	}
	return names
}

// A ruleWriter spells bodies, with spaces unless every symbol is one character.
type ruleWriter struct {
	variables, terminals []string
	between              string
}

func newRuleWriter(variables, terminals []string) ruleWriter {
	w := ruleWriter{variables: variables, terminals: terminals}
	if slices.ContainsFunc(slices.Concat(variables, terminals), func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		w.between = " "
	}
	return w
}

func (w ruleWriter) body(r grammar.Rule) string {
	if len(r.Body) == 0 {
		return "ε"
	}
	names := make([]string, len(r.Body))
	for i, s := range r.Body {
		if s.IsVariable() {
			names[i] = w.variables[s.Variable()]
		} else {
			names[i] = w.terminals[s.Terminal()]
		}
	}
	return strings.Join(names, w.between)
}

// RuleText spells one rule of a grammar for a message, with the author's names.
func (d *Document) RuleText(rule int) string {
	r := d.Grammar.Rules[rule]
	return d.Grammar.Names[r.Head] + " → " + newRuleWriter(d.Grammar.Names, d.Alphabet.Names()).body(r)
}

func writeGrammar(g *grammar.Grammar, alphabet *automata.Alphabet) string {
	w := newRuleWriter(variableNames(g, alphabet), escapedNames(alphabet))
	rules := g.ByHead()
	var b strings.Builder
	if s := slices.Index(w.variables, "S"); s >= 0 && grammar.Variable(s) != g.Start {
		fmt.Fprintf(&b, "start: %s\n", w.variables[g.Start])
	}
	for _, v := range startFirst(g) {
		bodies := []string{"∅"}
		for _, r := range rules[v] {
			bodies = append(bodies, w.body(r))
		}
		fmt.Fprintf(&b, "%s -> %s\n", w.variables[v], strings.Join(bodies[min(1, len(rules[v])):], " | "))
	}
	return b.String()
}

func startFirst(g *grammar.Grammar) []grammar.Variable {
	order := []grammar.Variable{g.Start}
	for v := range grammar.Variable(len(g.Names)) {
		if v != g.Start {
			order = append(order, v)
		}
	}
	return order
}

// stackNames gives the first symbol the name Z and each other one character,
// which is all that JFLAP allows and needs no declaration.
func stackNames(d *Document) []string {
	names := make([]string, d.PDA.StackSymbols)
	names[d.PDA.StackStart] = "Z"
	taken := map[string]bool{"": true, "Z": true, "e": true}
	for x, name := range d.StackNames {
		if names[x] == "" && !taken[name] && len(name) == 1 && (startsWithWord.MatchString(name) && name != "0" || name == "$") {
			names[x], taken[name] = name, true
		}
	}
	next := 'A'
	for x := range names {
		for ; names[x] == ""; next++ {
			if next == 'Z' {
				next = '一' // a long run of letters with no other meaning
			}
			if !taken[string(next)] {
				names[x] = string(next)
			}
		}
	}
	return names
}

func spellStack(symbols []pushdown.StackSymbol, names []string, between, empty string) string {
	if len(symbols) == 0 {
		return empty
	}
	parts := make([]string, len(symbols))
	for i, x := range symbols {
		parts[i] = names[x]
	}
	return strings.Join(parts, between)
}

func writePushdown(d *Document) string {
	p := d.PDA
	names, stack, symbols := stateNames(d, len(p.Accepting)), stackNames(d), escapedNames(d.Alphabet)
	inMoves := make([]bool, len(p.Accepting))
	for _, m := range p.Moves {
		inMoves[m.From], inMoves[m.To] = true, true
	}
	var b strings.Builder
	writeHeaders(&b, names, []automata.State{p.Start}, p.Accepting, inMoves)
	fmt.Fprintf(&b, "stack-start: Z\naccept-by: %s\n", p.AcceptBy)
	between := ""
	if d.Alphabet.Longest() > 1 {
		between = " "
	}
	for _, m := range p.Moves {
		read := "ε"
		for i, a := range m.Read {
			if i == 0 {
				read = ""
			}
			read += symbols[a]
		}
		fmt.Fprintf(&b, "δ(%s, %s, %s) = (%s, %s)\n",
			names[m.From], read, spellStack(m.Pop, stack, between, "ε"), names[m.To], spellStack(m.Push, stack, between, "ε"))
	}
	return b.String()
}
