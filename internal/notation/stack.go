package notation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
	"grader/internal/pushdown"
)

// A stackAlphabet splits strings such as "AZ0". A stack symbol is one character,
// unless the text shows a longer one: by declaring it, or by popping it alone.
type stackAlphabet struct {
	*reader
	fromJFLAP bool
	long      map[string]bool
	longest   int
	// standIns are the marks that this machine writes for ε, and joiners those that
	// it puts between symbols.
	standIns map[string]bool
	joiners  string
	names    []string
	numbers  map[string]pushdown.StackSymbol
}

var (
	indexedName = lazily(`^(?:\pL(?:_?\d+|_\pL+|'+)|[Zz][oO])$`)
	stackAction = lazily(`(?i)^(?:push|pop|nop|noop|skip)(?:$|\()`)
)

func (r *reader) newStackAlphabet(d *diagram) *stackAlphabet {
	s := &stackAlphabet{reader: r, fromJFLAP: d.fromJFLAP, long: map[string]bool{}, standIns: map[string]bool{}, numbers: map[string]pushdown.StackSymbol{}}
	add := func(name string) {
		s.long[name], s.longest = true, min(max(s.longest, len(name)), maxName)
	}
	for _, name := range append(slices.Clip(d.stack.declared), d.stack.start) {
		add(nameKey(name.bare().String()))
	}
	for _, name := range r.symbols.alphabet.Names() {
		add(name)
	}
	popped := map[string]bool{}
	for _, a := range d.arcs {
		name := nameKey(a.pop.bare().String())
		if popped[name] = true; indexedName.MatchString(name) && (!d.fromJFLAP || strings.EqualFold(name, "Z0")) {
			add(name)
		}
	}
	if !popped["0"] {
		add("Z0")
	}
	for _, mark := range []string{",", ".", "·", "[", "]", "'"} {
		if !d.fromJFLAP && !popped[mark] && !s.long[mark] && !s.endsLongName(mark) {
			s.joiners += mark
		}
	}
	s.findStandIns(d)
	return s
}

func (s *stackAlphabet) endsLongName(mark string) bool {
	for name := range s.long {
		if strings.HasSuffix(name, mark) {
			return true
		}
	}
	return false
}

// findStandIns is stricter than a label is, since almost any mark can be a stack
// symbol. One that is part of a longer string, or is pushed and popped beside a real
// ε, is a symbol. Of the rest, e, ! and words are ε; other marks only in a machine
// that has no other way to write it.
func (s *stackAlphabet) findStandIns(d *diagram) {
	inString, onInput, popped, pushed := map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]bool{}
	writesEmptyWord := false
	for _, a := range d.arcs {
		onInput[a.read.text], popped[a.pop.text], pushed[a.push.text] = true, true, true
		for _, text := range []string{a.pop.text, a.push.text} {
			if text == "" || s.symbols.isEmptyWord(text) {
				writesEmptyWord = true
			} else if utf8.RuneCountInString(text) > 1 && !s.symbols.isStandIn(text) && !s.long[nameKey(text)] {
				for _, c := range nameKey(text) {
					inString[string(c)] = true
				}
			}
		}
	}
	for _, mark := range append(slices.Clip(emptyWordStandIns), "-") {
		isUsual := mark == "e" || mark == "!" || utf8.RuneCountInString(mark) > 1
		isBlank := mark == "-" || mark == "_"
		fitsMachine := !writesEmptyWord && (isBlank || onInput[mark])
		isSymbol := inString[mark] || writesEmptyWord && popped[mark] && pushed[mark] && !onInput[mark]
		s.standIns[mark] = (isUsual || fitsMachine) && !isSymbol && !s.symbols.open() && !s.symbols.spells(mark)
	}
}

func (s *stackAlphabet) number(name string) pushdown.StackSymbol {
	x, ok := s.numbers[name]
	if !ok {
		x = pushdown.StackSymbol(len(s.names))
		s.numbers[name], s.names = x, append(s.names, name)
	}
	return x
}

func (s *stackAlphabet) read(text span) ([]pushdown.StackSymbol, error) {
	text = text.bare().rewrite(func(_ int, c rune) (string, int) {
		if strings.ContainsRune(s.joiners, c) && text.text != string(c) {
			return " ", utf8.RuneLen(c)
		}
		return "", 0
	})
	var symbols []pushdown.StackSymbol
	for _, field := range text.fields(" \t") {
		switch {
		case s.long[field.text]:
		case s.symbols.isEmptyWord(field.text):
			continue
		case s.standIns[field.text] || field.text == "∅" || field.text == "{}":
			s.note(finding.ReadAsEmptyWord(field.text).At(field.at()))
			continue
		case stackAction.MatchString(field.text):
			return nil, finding.StackAction(text.trim().String()).At(field.at())
		}
		for rest := nameKey(field.String()); rest != ""; {
			_, size := utf8.DecodeRuneInString(rest)
			n := max(size, longestPrefix(rest, s.longest, func(name string) bool { return s.long[name] }))
			if name := rest[:n]; name != "ε" {
				symbols = append(symbols, s.number(name))
			}
			rest = rest[n:]
		}
	}
	return symbols, nil
}
