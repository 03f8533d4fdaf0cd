package notation

import (
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/finding"
)

var (
	symbolRange = lazily(`^\[?([\pL\d])(?:-|\.\.\.?)([\pL\d])\]?$`)
	allBut      = lazily(`^(?:Σ\s*[-∖\\]\s*(.+)|\[\^(.+)\])$`)
	regexLabel  = lazily(`[^\s,]\*|\(.*[+|∪].*\)`)
)

// label returns the words that a move may read, each as one alternative.
func (r *reader) label(text span, fromJFLAP bool) ([]automata.Word, error) {
	if err := r.charge(text); err != nil {
		return nil, err
	}
	text = text.trim()
	if text.empty() {
		if fromJFLAP {
			return []automata.Word{{}}, nil
		}
		return nil, finding.NoLabel().At(text.at())
	}
	if g := text.match(allBut); g != nil && !r.symbols.spells(text.text) && !r.symbols.uses('Σ') {
		return r.otherSymbols(join(g[1:], ""))
	}
	if class, ok := r.labelClass(text); ok {
		r.note(finding.LabelAsChoice(text.String(), r.symbols.names(class)).At(text.at()))
		return oneEach(class), nil
	}
	parts := r.labelParts(text, fromJFLAP)
	if regexLabel.MatchString(text.text) && !r.symbols.spells(strings.NewReplacer(" ", "", ",", "").Replace(text.text)) {
		return nil, finding.RegexLabel(text.String()).At(text.at())
	}
	var words []automata.Word
	for _, part := range parts {
		alternatives, err := r.labelPart(part, fromJFLAP)
		if err != nil {
			return nil, err
		}
		if words = append(words, alternatives...); len(words) > maxMoves {
			return nil, finding.OverLimit(maxMoves, finding.Moves).At(text.at())
		}
	}
	// In text a list is plain notation; JFLAP would have read it as one word.
	if fromJFLAP && len(words) > 1 && !r.symbols.open() && len(r.notes) < maxNotes {
		names := make([]string, len(words))
		for i, word := range words {
			if names[i] = r.symbols.alphabet.Format(word); len(word) == 0 {
				names[i] = "ε"
			}
		}
		r.note(finding.LabelAsChoice(text.String(), names).At(text.at()))
	}
	return words, nil
}

// labelClass reads [ab], which is a choice as it is in a regex.
func (r *reader) labelClass(text span) ([]automata.Symbol, bool) {
	inside, ok := text.bracketed("[]")
	if !ok || !r.symbols.lacks('[') {
		return nil, false
	}
	class, err := r.symbols.word(inside)
	return class, err == nil && len(class) > 1 && !symbolRange.MatchString(inside.text)
}

func oneEach(symbols []automata.Symbol) []automata.Word {
	words := make([]automata.Word, len(symbols))
	for i := range symbols {
		words[i] = symbols[i : i+1]
	}
	return words
}

// otherSymbols reads the "a, b" of "Σ - {a, b}" or "[^ab]", and returns the rest.
func (r *reader) otherSymbols(list span) ([]automata.Word, error) {
	r.usesAnySymbol = true
	excluded := map[automata.Symbol]bool{}
	for _, part := range r.labelParts(list, false) {
		word, err := r.symbols.word(part)
		if err != nil {
			return nil, err
		}
		for _, a := range word {
			excluded[a] = true
		}
	}
	return oneEach(slices.DeleteFunc(r.symbols.all(), func(a automata.Symbol) bool { return excluded[a] })), nil
}

// labelParts splits a list of symbols. A mark that is itself a symbol does not
// separate, and neither does a lone one.
func (r *reader) labelParts(text span, fromJFLAP bool) []span {
	if r.symbols.has(text.text) {
		return []span{text}
	}
	for _, pair := range []string{"{}", "()", "[]"} {
		mayBeSymbol := r.symbols.uses(rune(pair[0])) || fromJFLAP && r.symbols.open()
		if inside, ok := text.bracketed(pair); ok && !inside.empty() && !mayBeSymbol {
			text = inside
		}
	}
	separators := ",\n"
	if !r.symbols.open() {
		separators = r.symbols.unused(",;|/+∪\n")
	}
	// In JFLAP 8, spaces separate the symbols of one word.
	if !fromJFLAP {
		separators += " \t"
	}
	var parts []span
	start := 0
	for i, c := range text.text + "\n" {
		// A comma that is a symbol still separates if a symbol is before it and a space after.
		endsItem := i > start && strings.HasPrefix(text.text[i:], ", ")
		if c == '\n' || endsItem || strings.ContainsRune(separators, c) {
			if part := text.slice(start, i).trim(); !part.empty() {
				parts = append(parts, part)
			}
			start = min(i+len(string(c)), len(text.text))
		}
	}
	if parts == nil {
		return []span{text}
	}
	return parts
}

func (r *reader) labelPart(part span, fromJFLAP bool) ([]automata.Word, error) {
	if r.symbols.isEmptyWord(part.text) && !fromJFLAP {
		return []automata.Word{{}}, nil
	}
	isJFLAPsMark := fromJFLAP && part.text == "!" && r.symbols.open()
	if r.symbols.isEmptyWord(part.text) || r.symbols.isStandIn(part.text) || isJFLAPsMark {
		r.note(finding.ReadAsEmptyWord(part.text).At(part.at()))
		return []automata.Word{{}}, nil
	}
	if !r.symbols.spells(part.text) {
		part = part.bare()
	}
	if part.text == "Σ" && !r.symbols.has(part.text) {
		r.usesAnySymbol = true
		return oneEach(r.symbols.all()), nil
	}
	isWord := r.symbols.has(part.text) || r.symbols.spells(part.text) && !strings.Contains(part.text, "..")
	if m := part.match(symbolRange); m != nil && !isWord {
		low, _ := m[1].first()
		high, _ := m[2].first()
		symbols, err := r.symbols.between(low, high, part)
		return oneEach(symbols), err
	}
	if r.symbols.has(part.text) || r.symbols.open() && !fromJFLAP {
		a, err := r.symbols.symbol(part)
		return []automata.Word{{a}}, err
	}
	word, err := r.symbols.word(part)
	if err != nil || len(word) == 0 {
		return nil, r.foreignLabel(part, err)
	}
	if len(word) > 1 && !r.symbols.open() {
		r.note(finding.LabelAsSequence(part.String(), r.symbols.names(word)).At(part.at()))
	}
	return []automata.Word{word}, nil
}

// foreignLabel names the whole label, which is what its author takes for a symbol.
func (r *reader) foreignLabel(label span, err error) error {
	if err != nil && r.symbols.open() {
		return err
	}
	return finding.ForeignSymbol(label.String(), r.symbols.alphabet.Names()).At(label.at())
}

// isLabel reports whether text is one symbol or ε, or a list of those.
func (r *reader) isLabel(text span) bool {
	return !text.empty() && all(r.labelParts(text, false), func(part span) bool {
		isEmptyWord := r.symbols.isEmptyWord(part.text) || r.symbols.isStandIn(part.text)
		isSeveral := part.text == "Σ" || !r.symbols.open() && symbolRange.MatchString(part.text)
		return r.symbols.has(part.bare().text) || isEmptyWord || isSeveral
	})
}
