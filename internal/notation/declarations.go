package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/pushdown"
)

// declarations records the header lines and sections, and returns the other lines.
func (r *reader) declarations(lines []span, s *sketch) (body []span, err error) {
	var parts []span
	for _, line := range lines {
		parts = append(parts, splitAtHeaders(line)...)
	}
	mentioned, letters := laterWords(parts), tupleLetters(parts)
	for i := 0; i < len(parts); i++ {
		h, ok := letters.definition(parts[i])
		if !ok {
			h, ok = r.machineHeader(parts[i], mentioned)
		}
		switch {
		case isSectionEnd(parts[i]):
		case !ok:
			body = append(body, parts[i])
		case h.key == movesKey:
			// "δ: Q × Σ → Q" states the function's type.
			if !h.value.empty() && !strings.Contains(h.value.text, "Σ") {
				body = append(body, h.value)
			}
		default:
			section := sectionOf(h, parts[i+1:])
			i += len(section)
			if err := r.declare(h, section, s); err != nil {
				return nil, err
			}
		}
	}
	return body, nil
}

func wordsOf(line span) []string {
	return strings.FieldsFunc(line.text, func(c rune) bool { return strings.ContainsRune(" \t,;:=→*|(){}\"", c) })
}

// laterWords collects the words that stand anywhere but first on a line.
func laterWords(lines []span) map[string]bool {
	words := map[string]bool{}
	for _, line := range lines {
		for i, word := range wordsOf(line) {
			words[word] = words[word] || i > 0
		}
	}
	return words
}

// machineHeader also takes a tuple with no name, and "→ q0" alone on a line.
func (r *reader) machineHeader(line span, mentioned map[string]bool) (header, bool) {
	if h, ok := parseHeader(line); ok {
		return h, h.key != variablesKey && h.key != rulesKey || h.value.empty()
	}
	line = line.trim()
	if len(tupleParts(line)) >= 5 && strings.Contains(line.text, "δ") {
		return header{key: tupleKey, value: line}, true
	}
	if state := line.trimLeft("→ "); len(state.text) < len(line.text) && isOneName(state) {
		return header{key: startKey, value: state}, true
	}
	return r.headerWithoutSign(line, mentioned)
}

func isOneName(text span) bool { return len(text.items()) == 1 && !strings.Contains(text.text, "→") }

// headerWithoutSign takes "start q0" and "start → q0", provided that no state has
// the keyword as its name.
func (r *reader) headerWithoutSign(line span, mentioned map[string]bool) (header, bool) {
	n := strings.IndexAny(line.text, " \t→,;")
	if n < 0 || mentioned[line.text[:n]] {
		return header{}, false
	}
	h := lookUpHeader(line.text[:n])
	h.value = line.after(n).trimAny(" \t→,;")
	if !h.spelledOut() || strings.ContainsAny(h.value.text, "→:") {
		return h, false
	}
	switch items := h.value.items(); h.key {
	case startKey:
		return h, len(items) <= 1
	case acceptKey, statesKey:
		isMove := len(items) == 2 && r.symbols.has(items[0].text) && !mentioned[items[1].text]
		return h, !isMove
	default:
		return h, h.key == alphabetKey
	}
}

func isSectionEnd(line span) bool { return strings.EqualFold(line.trim().text, "end") }

// sectionOf returns the following lines that continue a header: the rest of an
// open set, or the items under a header that has none itself.
func sectionOf(h header, following []span) []span {
	if strings.HasPrefix(h.value.text, "{") && h.value.closer() < 0 {
		end := slices.IndexFunc(following, func(line span) bool { return strings.ContainsAny(line.text, "}=") })
		return following[:end+1]
	}
	if !h.value.empty() {
		return nil
	}
	lists := 0 // leading lines that cannot be moves
	for i, line := range following {
		if isHeader(line) || isSectionEnd(line) {
			// An empty "accept:" may have the moves after it, and then another header.
			isOneList := i == 1 && !strings.Contains(following[0].text, "→")
			if h.key != acceptKey || isSectionEnd(line) || isOneList {
				return following[:i]
			}
			break
		}
		if lists == i && !isStatement(line) && (len(line.items()) == 1 || len(line.fields(",")) == len(line.items())) {
			lists++
		}
	}
	return following[:lists]
}

var acceptance = lazily(`(?i)^(?:by )?(?:empty[ -]stack|final[ -]state)$`)

func (r *reader) declare(h header, section []span, s *sketch) error {
	value := join(append([]span{h.value}, section...), "\n").trim().trimRight(",;")
	if h.key != alphabetKey {
		value = value.trimRight(".")
	}
	switch h.key {
	case startKey:
		if _, isSet := value.bracketed("{}"); isSet && (h.letter == "S" || h.letter == "I") {
			s.startSets = append(s.startSets, header{letter: h.letter, value: value})
		} else {
			s.starts = append(s.starts, value.items()...)
		}
	case acceptKey:
		if acceptance.MatchString(value.text) {
			return s.stack.setAcceptBy(value)
		}
		s.hasAcceptLine = true
		s.accepts = append(s.accepts, value.items()...)
	case statesKey:
		s.declareStates(value, section)
	case alphabetKey:
		return r.declareSymbols(value)
	case stackAlphabetKey:
		s.stack.declared = append(s.stack.declared, setItems(value)...)
	case stackStartKey:
		value, _ = value.bracketed("{}")
		s.stack.start = value.bare()
	case acceptByKey:
		return s.stack.setAcceptBy(value)
	case tupleKey:
		return r.declareTuple(tupleParts(value), s)
	default:
	}
	return nil
}

// declareStates reads a list of states, or a section of lines like "q0, S, F".
func (s *sketch) declareStates(value span, section []span) {
	if strings.Contains(value.text, "..") {
		return // "q0, …, q9" leaves the names open
	}
	isOneList := len(section) == 0 || len(section) == 1 && !hasFlags(value.items())
	if isOneList || strings.HasPrefix(value.text, "{") {
		s.declared = append(s.declared, setItems(value)...)
		return
	}
	for _, line := range section {
		items := line.items()
		if !hasFlags(items) {
			s.declared = append(s.declared, items...)
			continue
		}
		s.declared = append(s.declared, items[0])
		for _, flag := range items[1:] {
			if stateFlag(flag) == startKey {
				s.starts = append(s.starts, items[0])
			} else {
				s.accepts = append(s.accepts, items[0])
			}
		}
	}
}

func stateFlag(flag span) headerKey {
	inside, _ := flag.bracketed("()")
	if strings.EqualFold(inside.text, "f") {
		return acceptKey
	}
	return lookUpHeader(inside.text).key
}

func hasFlags(items []span) bool {
	return len(items) > 1 && !slices.ContainsFunc(items[1:], func(flag span) bool {
		return stateFlag(flag) != startKey && stateFlag(flag) != acceptKey
	})
}

func (s *stackSettings) setAcceptBy(value span) error {
	switch mode := strings.ToLower(value.text); {
	case strings.Contains(mode, "empty") == strings.Contains(mode, "final"):
		return finding.UnknownAcceptance(value.String()).At(value.at())
	case strings.Contains(mode, "empty"):
		s.acceptBy = pushdown.EmptyStack
	default:
		s.acceptBy = pushdown.FinalState
	}
	return nil
}
