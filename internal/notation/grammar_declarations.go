package notation

import (
	"slices"
	"strings"
)

var rulesOpening = lazily(`^(?:(?:[PRG][\d₀-₉']*|(?i:rules|productions|grammar|answer|solution))\s*[=:]\s*\{?|\{)\s*`)

// grammarDeclarations takes out "start: S", "G = (V, Σ, P, S)" and their like,
// and the braces of "P = { … }".
func (r *reader) grammarDeclarations(lines []span, arrows *lazyRegexp) (rules []span, start span, err error) {
	var parts []span
	for _, line := range lines {
		if arrows == strongArrow {
			parts = append(parts, splitAtHeaders(line.trim())...)
		} else {
			parts = append(parts, line.trim())
		}
	}
	braced := false
	for _, line := range parts {
		if tuple := tupleWithRules(line); tuple != nil {
			inside, _ := tuple[slices.IndexFunc(tuple, hasArrow)].bracketed("{}")
			rules = append(rules, inside)
			start, err = r.grammarTuple(tuple, start)
		} else if h, ok := grammarHeader(line, arrows); ok {
			start, err = r.declareInGrammar(h, start)
		} else {
			opening := openingOfRules(line, arrows)
			rules, braced = append(rules, line.after(len(opening))), braced || strings.Contains(opening, "{")
		}
		if err != nil {
			return nil, start, err
		}
	}
	if last := len(rules) - 1; braced {
		rules[last], _ = rules[last].trimRight(" .,;").within("", "}")
	}
	return slices.DeleteFunc(rules, span.empty), start, nil
}

func hasArrow(text span) bool { return strings.Contains(text.text, "→") }

// tupleWithRules returns the parts of "G = ({S}, {a}, {S → a}, S)", or nil.
func tupleWithRules(line span) []span {
	name, value, _ := line.cut("=")
	if parts := tupleParts(value); len(parts) == 4 && !hasArrow(name) && slices.ContainsFunc(parts[2:], hasArrow) {
		return parts
	}
	return nil
}

// grammarHeader tells a declaration from a rule that is written with the same sign.
func grammarHeader(line span, arrows *lazyRegexp) (header, bool) {
	h, ok := parseHeader(line)
	switch {
	case !ok:
		return h, false
	case arrows == strongArrow:
		return h, !strongArrow.MatchString(line.text) && (h.key != rulesKey || h.value.empty())
	case h.key == startKey:
		return h, h.spelledOut() && variableName.MatchString(h.value.text)
	}
	return h, h.spelledOut() && h.key != remarkKey
}

// declareInGrammar returns the start variable as it is known after the header.
func (r *reader) declareInGrammar(h header, start span) (span, error) {
	switch h.key {
	case startKey:
		start, _ = h.value.trimRight(".").bracketed("{}")
	case tupleKey:
		return r.grammarTuple(tupleParts(h.value), start)
	case alphabetKey:
		return start, r.declareSymbols(h.value)
	default:
	}
	return start, nil
}

// openingOfRules returns the "P = {" that a line starts with, unless P is the head
// of a rule "P ::= …".
func openingOfRules(line span, arrows *lazyRegexp) string {
	opening := rulesOpening.FindString(line.text)
	rest := strings.TrimPrefix(line.text[len(opening):], ":")
	if arrows == weakArrow || strings.HasPrefix(rest, "=") {
		return ""
	}
	return opening
}

// grammarTuple finds the start of (V, Σ, P, S) or (V, Σ, S, P), unless a line
// has named it.
func (r *reader) grammarTuple(parts []span, start span) (span, error) {
	candidates := slices.DeleteFunc(slices.Clone(parts[2:]), func(part span) bool {
		return lookUpHeader(part.text).key == rulesKey || !variableName.MatchString(part.text)
	})
	if start.empty() && len(candidates) > 0 {
		// Of two names, that of the rules is the longer: (V, Σ, Prod, S).
		start = slices.MinFunc(candidates, func(a, b span) int { return len(a.text) - len(b.text) })
	}
	if strings.HasPrefix(parts[1].text, "{") {
		return start, r.declareSymbols(parts[1])
	}
	return start, nil
}
