package notation

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/pushdown"
)

// A stackAlphabet splits strings such as "AZ0". A stack symbol is one character,
// unless the text shows a longer one: by declaring it, or by popping it alone.
type stackAlphabet struct {
	*reader
	long    map[string]bool
	longest int
	names   []string
	numbers map[string]pushdown.StackSymbol
}

var indexedName = regexp.MustCompile(`^\pL(?:_?\d+|_\pL+|'+)$`)

func (r *reader) newStackAlphabet(d *diagram) *stackAlphabet {
	s := &stackAlphabet{reader: r, long: map[string]bool{}, numbers: map[string]pushdown.StackSymbol{}}
	add := func(name string) {
		s.long[name], s.longest = true, min(max(s.longest, len(name)), maxName)
	}
	for _, name := range append(slices.Clip(d.stack.declared), d.stack.start) {
		add(nameKey(name.bare().String()))
	}
	for _, name := range r.symbols.alphabet.Names() {
		add(name)
	}
	digitIsSymbol := false
	for _, a := range d.arcs {
		digitIsSymbol = digitIsSymbol || a.pop.text == "0"
	}
	for _, a := range d.arcs {
		if name := nameKey(a.pop.String()); indexedName.MatchString(name) && (!d.fromJFLAP || strings.EqualFold(name, "Z0")) {
			add(name)
		}
	}
	if !digitIsSymbol {
		add("Z0")
	}
	return s
}

func (s *stackAlphabet) number(name string) pushdown.StackSymbol {
	x, ok := s.numbers[name]
	if !ok {
		x = pushdown.StackSymbol(len(s.names))
		s.numbers[name], s.names = x, append(s.names, name)
	}
	return x
}

func (s *stackAlphabet) read(text span) []pushdown.StackSymbol {
	var symbols []pushdown.StackSymbol
	for _, field := range text.bare().fields(" \t") {
		if s.isEmpty(field) {
			continue
		}
		for rest := nameKey(field.String()); rest != ""; {
			n := longestPrefix(rest, s.longest, func(name string) bool { return s.long[name] })
			n = max(n, longestPrefix(rest, 1, func(string) bool { return true }))
			if name := rest[:n]; name != "ε" {
				symbols = append(symbols, s.number(name))
			}
			rest = rest[n:]
		}
	}
	return symbols
}

// isEmpty takes fewer stand-ins for ε than a label does, since almost any mark
// can be a stack symbol.
func (s *stackAlphabet) isEmpty(field span) bool {
	if s.long[field.text] {
		return false
	}
	if s.symbols.isStandIn(field.text) && (field.text == "e" || field.text == "!" || len(field.text) > 1) {
		s.note(finding.ReadAsEmptyWord(field.text).At(field.at()))
		return true
	}
	return s.symbols.isEmptyWord(field.text)
}

// chooseStart settles what the stack starts as. Z and Z0 are one symbol unless
// the machine pushes one of them itself. A machine that uses neither, but pops
// another usual bottom mark without ever pushing it, can only mean that one.
func (s *stackAlphabet) chooseStart(doc *Document, declared span) {
	p := doc.PDA
	pushed := map[pushdown.StackSymbol]bool{}
	for _, m := range p.Moves {
		for _, x := range m.Push {
			pushed[x] = pushed[x] || !slices.Contains(m.Pop, x)
		}
	}
	start := nameKey(declared.String())
	for _, name := range []string{"Z0", "Z", "z0", "z", "$", "#", "⊥"} {
		if x, used := s.numbers[name]; start == "" && used && !pushed[x] {
			start = name
			if name[0] != 'Z' {
				s.note(finding.StackBottom(name))
			}
		}
	}
	if _, used := s.numbers["Z0"]; start == "" && used {
		start = "Z0"
	}
	p.StackStart = s.number(cmp.Or(start, "Z"))
	alias, aliased := s.numbers["Z"]
	aliased = aliased && start == "Z0" && !pushed[alias]
	for i, m := range p.Moves {
		for _, symbols := range [][]pushdown.StackSymbol{m.Pop, m.Push} {
			for j, x := range symbols {
				if aliased && x == alias {
					symbols[j] = p.StackStart
				} else if x != p.StackStart && !pushed[x] {
					s.note(finding.NeverPushed(s.names[x], s.names[p.StackStart]).At(doc.RuleAt[i]))
				}
			}
		}
	}
}
