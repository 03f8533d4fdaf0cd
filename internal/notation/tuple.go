package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
)

// tupleKeys says what each part of (Q, Σ, δ, q0, F) or (Q, Σ, Γ, δ, q0, Z, F) is,
// or returns nil. Books put δ anywhere, and a PDA's Z or F may be missing or last.
func tupleKeys(parts []span) []headerKey {
	isSet := func(part span) bool {
		return strings.HasPrefix(part.text, "{") || lookUpHeader(part.text).key == acceptKey
	}
	moves := slices.IndexFunc(parts, func(part span) bool { return lookUpHeader(part.text).key == movesKey || part.text == "d" })
	if moves < 0 {
		return nil
	}
	others := slices.Delete(slices.Clone(parts), moves, moves+1)
	keys := []headerKey{statesKey, alphabetKey, stackAlphabetKey, startKey, stackStartKey, acceptKey}
	switch {
	case len(others) < 4 || len(others) > len(keys):
		return nil
	case len(others) == 4:
		keys = []headerKey{statesKey, alphabetKey, startKey, acceptKey}
	case isSet(others[4]):
		keys[4], keys[5] = acceptKey, stackStartKey
	}
	return slices.Insert(keys[:len(others)], moves, movesKey)
}

// declareTuple records the parts that are written out. A part that is only a
// name may be defined on a line of its own.
func (r *reader) declareTuple(parts []span, s *sketch) error {
	keys := tupleKeys(parts)
	if keys == nil {
		return finding.NotAMove(join(parts, ", ").String()).At(parts[0].at())
	}
	for i, part := range parts {
		isWrittenOut := strings.HasPrefix(part.text, "{") && keys[i] != startKey
		if !isWrittenOut {
			s.tuple[keys[i]] = part
		} else if err := r.declare(header{key: keys[i], value: part}, nil, s); err != nil {
			return err
		}
	}
	return nil
}

// letterKeys holds the meanings that a tuple gives to letters, which override the
// usual ones: in M = (S, I, δ, s0, A), S is the states and A the accepting ones.
type letterKeys map[string]headerKey

func tupleLetters(lines []span) letterKeys {
	letters := letterKeys{}
	for _, line := range lines {
		_, value, _ := line.cut("=")
		parts := tupleParts(value)
		for i, key := range tupleKeys(parts) {
			letters[nameKey(parts[i].text)] = key
		}
	}
	return letters
}

func (l letterKeys) definition(line span) (header, bool) {
	name, value, ok := line.cut("=")
	key := l[nameKey(name.text)]
	return header{key: key, value: value}, ok && key != 0
}

// fillGaps takes the start, the accepting state and the stack's first symbol from
// the less certain sources, if nothing else has given them.
func (r *reader) fillGaps(s *sketch, isState func(span) bool) {
	if start, ok := s.tuple[startKey]; ok && len(s.starts) == 0 {
		// The q0 of the textbook's tuple need not be one of this machine's names.
		if len(s.edges) == 0 || strings.HasPrefix(start.text, "{") || isState(start) {
			s.starts = []span{start}
		}
	}
	given := len(s.starts) > 0
	for _, set := range s.startSets {
		if given {
			r.note(finding.NotTheStarts(set.letter).At(set.value.at()))
		} else {
			s.starts = append(s.starts, set.value)
		}
	}
	if accept, ok := s.tuple[acceptKey]; ok && len(s.accepts) == 0 && !s.hasAcceptLine && isState(accept) {
		s.accepts = []span{accept}
	}
	if bottom, ok := s.tuple[stackStartKey]; ok && s.stack.start.empty() {
		s.stack.start = bottom.bare()
	}
}

var tupleEnding = lazily(`(?:[\s,]*\b(?:where|with|unde)\b[^(){}]*|\.)$`)

// tupleParts returns the parts of "(Q, Σ, δ, q0, F), where", or nil.
func tupleParts(value span) []span {
	if !strings.HasPrefix(value.text, "(") && !strings.HasPrefix(value.text, "<") {
		return nil
	}
	value = value.replaceText(tupleEnding, "")
	inside, ok := value.bracketed("()")
	if !ok {
		if inside, ok = value.within("<", ">"); !ok {
			return nil
		}
	}
	return inside.split(",")
}
