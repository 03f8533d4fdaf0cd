package notation

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
	"grader/internal/pushdown"
)

// stackSettings are what a text says about a PDA apart from its moves.
type stackSettings struct {
	start    span
	declared []span
	acceptBy pushdown.AcceptBy
	isPDA    bool // the file says so
}

func (s stackSettings) mentioned() bool {
	return s.isPDA || !s.start.empty() || len(s.declared) > 0 || s.acceptBy != ""
}

var stackLabel = regexp.MustCompile(`^([^,;]+)[,;]([^,;/→|]*)([;/→|])([^,;→]*)$`)

// parseArcLabel recognises the diagram labels "a, Z/AZ", "a, Z → AZ" and "a, Z; AZ".
func (r *reader) parseArcLabel(text span) arcLabel {
	inside := text
	for _, pair := range []string{"[]", "()"} {
		inside, _ = inside.bracketed(pair)
	}
	if !strings.ContainsAny(inside.text, ",;") {
		return arcLabel{read: text}
	}
	g := inside.match(stackLabel)
	if g == nil || r.Expect != Pushdown && (g[3].text == "|" || r.symbols.has(g[3].text) || !strings.Contains(inside.text, ",")) && r.isLabel(inside) {
		return arcLabel{read: text}
	}
	return arcLabel{read: g[1], usesStack: true, pop: g[2], push: g[4]}
}

func (r *reader) pushdown(d *diagram) (*Document, error) {
	if err := r.expect(Pushdown); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(d.starts, func(q automata.State) bool { return q != d.starts[0] }); i >= 0 {
		return nil, finding.SeveralPushdownStarts().At(d.states[d.starts[i]].At)
	}
	p := &pushdown.PDA{
		Symbols: r.symbols.alphabet.Len(), Start: d.starts[0], Accepting: d.accepting(),
		AcceptBy: cmp.Or(d.stack.acceptBy, r.AcceptBy, pushdown.FinalState),
	}
	doc := &Document{PDA: p, States: d.states}
	for _, a := range d.arcs {
		if err := r.charge(a.pop, a.push); err != nil {
			return nil, err
		}
	}
	stack := r.newStackAlphabet(d)
	size := 0
	for _, a := range d.arcs {
		if !a.usesStack {
			return nil, finding.NotAPushdownMove(d.states[a.from].Name + " " + a.read.String() + " " + d.states[a.to].Name).At(a.at)
		}
		words, err := r.label(a.read, d.fromJFLAP)
		if err != nil {
			return nil, err
		}
		pop, push := stack.read(a.pop), stack.read(a.push)
		for _, word := range words {
			p.Moves = append(p.Moves, pushdown.Move{From: a.from, Read: word, Pop: pop, To: a.to, Push: push})
			doc.RuleAt = append(doc.RuleAt, a.at)
			size += 1 + len(pop) + len(push)
		}
		switch {
		case size > maxMoves:
			return nil, finding.OverLimit(maxMoves, finding.Moves).At(a.at)
		case len(stack.names) > MaxSymbols:
			return nil, finding.OverLimit(MaxSymbols, finding.Symbols).At(a.at)
		}
	}
	stack.chooseStart(doc, d.stack.start)
	p.StackSymbols, doc.StackNames = len(stack.names), stack.names
	if len(d.accepts) == 0 && !d.saysWhatAccepts && p.AcceptBy == pushdown.FinalState {
		r.note(finding.NoAcceptingState())
	}
	return doc, nil
}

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
