package diagram

import (
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/theory/pushdown"
)

// A stackAlphabet splits strings such as "AZ0". A stack symbol is one character,
// unless the text shows a longer one: by declaring it, or by popping it alone.
type stackAlphabet struct {
	Reader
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
	indexedName = scan.Lazy(`^(?:\pL(?:_?\d+|_\pL+|'+)|[Zz][oO])$`)
	stackAction = scan.Lazy(`(?i)^(?:push|pop|nop|noop|skip)(?:$|\()`)
)

func (r Reader) newStackAlphabet(d *Diagram) *stackAlphabet {
	s := &stackAlphabet{
		Reader:    r,
		fromJFLAP: d.FromJFLAP,
		long:      map[string]bool{},
		standIns:  map[string]bool{},
		numbers:   map[string]pushdown.StackSymbol{},
	}
	add := func(name string) {
		s.long[name] = true
		s.longest = min(max(s.longest, len(name)), scan.MaxName)
	}
	for _, name := range append(slices.Clip(d.Stack.Declared), d.Stack.Start) {
		add(scan.FoldIndices(name.Unquoted().String()))
	}
	for _, name := range r.Symbols.Alphabet().Names() {
		add(name)
	}
	popped := map[string]bool{}
	for _, a := range d.Arcs {
		name := scan.FoldIndices(a.Pop.Unquoted().String())
		popped[name] = true
		if indexedName.MatchString(name) && (!d.FromJFLAP || strings.EqualFold(name, "Z0")) {
			add(name)
		}
	}
	if !popped["0"] {
		add("Z0")
	}
	for _, mark := range []string{",", ".", "·", "[", "]", "'"} {
		if !d.FromJFLAP && !popped[mark] && !s.long[mark] && !s.endsLongName(mark) {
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

// findStandIns decides which marks this machine writes for ε on the stack. It is stricter than
// for input, since almost any mark can be a stack symbol. A mark is a symbol if it is part of a
// longer string, or if it is both pushed and popped in a machine that also writes a real ε.
// Otherwise e, ! and words such as null mean ε. Any other mark does so only in a machine
// that never writes a real ε.
func (s *stackAlphabet) findStandIns(d *Diagram) {
	inString := map[string]bool{}
	onInput := map[string]bool{}
	popped := map[string]bool{}
	pushed := map[string]bool{}
	writesEmptyWord := false
	for _, a := range d.Arcs {
		onInput[a.Read.Raw()] = true
		popped[a.Pop.Raw()] = true
		pushed[a.Push.Raw()] = true
		for _, text := range []string{a.Pop.Raw(), a.Push.Raw()} {
			if text == "" || s.Symbols.IsEmptyWord(text) {
				writesEmptyWord = true
				continue
			}
			if utf8.RuneCountInString(text) > 1 && !s.Symbols.IsStandIn(text) && !s.long[scan.FoldIndices(text)] {
				for _, c := range scan.FoldIndices(text) {
					inString[string(c)] = true
				}
			}
		}
	}
	for _, mark := range append(scan.StandIns(), "-") {
		isUsual := mark == "e" || mark == "!" || utf8.RuneCountInString(mark) > 1
		isBlank := mark == "-" || mark == "_"
		fitsMachine := !writesEmptyWord && (isBlank || onInput[mark])
		isSymbol := inString[mark] || writesEmptyWord && popped[mark] && pushed[mark] && !onInput[mark]
		s.standIns[mark] = (isUsual || fitsMachine) && !isSymbol && !s.Symbols.IsOpen() && !s.Symbols.Spells(mark)
	}
}

func (s *stackAlphabet) number(name string) pushdown.StackSymbol {
	x, ok := s.numbers[name]
	if !ok {
		x = pushdown.StackSymbol(len(s.names))
		s.numbers[name] = x
		s.names = append(s.names, name)
	}
	return x
}

func (s *stackAlphabet) read(text scan.Text) ([]pushdown.StackSymbol, error) {
	text = text.Unquoted().Rewrite(func(_ int, c rune) (string, int) {
		if strings.ContainsRune(s.joiners, c) && text.Raw() != string(c) {
			return " ", utf8.RuneLen(c)
		}
		return "", 0
	})
	var symbols []pushdown.StackSymbol
	for _, field := range text.Fields(" \t") {
		switch {
		case s.long[field.Raw()]:
		case s.Symbols.IsEmptyWord(field.Raw()):
			continue
		case s.standIns[field.Raw()] || field.Raw() == "∅" || field.Raw() == "{}":
			s.Note(finding.ReadAsEmptyWord(field.Raw()).At(field.At()))
			continue
		case stackAction.MatchString(field.Raw()):
			return nil, finding.StackAction(text.Trim().String()).At(field.At())
		}
		for rest := scan.FoldIndices(field.String()); rest != ""; {
			_, size := utf8.DecodeRuneInString(rest)
			n := max(size, scan.LongestPrefix(rest, s.longest, func(name string) bool { return s.long[name] }))
			if name := rest[:n]; name != "ε" {
				symbols = append(symbols, s.number(name))
			}
			rest = rest[n:]
		}
	}
	return symbols, nil
}
