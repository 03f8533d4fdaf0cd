package notation

import (
	"slices"
	"strings"

	"grader/internal/finding"
	"grader/internal/theory/language"
)

var (
	functionName = lazily(`(?:^|[\s,;=])((?:[δΔσdfTt]|(?i:delta))(?:_?[A-Z])?[\d₀-₉']*\s*)$`)
	equalsSign   = lazily(`^\s*(?::?=|→|∋|⊢|\|-|:)`)
)

// An equation's left side, "δ(p, a) =", as offsets into its line.
type leftSide struct{ start, opener, closer, end int }

func leftSides(text span) []leftSide {
	var sides []leftSide
	for i := 0; i < len(text.text); i++ {
		if !strings.ContainsRune("([{", rune(text.text[i])) {
			continue
		}
		n := text.after(i).closer()
		if n < 0 {
			break
		}
		if sign := equalsSign.FindString(text.text[i+n+1 : min(i+n+32, len(text.text))]); sign != "" && text.text[i] == '(' {
			side := leftSide{start: i, opener: i, closer: i + n, end: i + n + 1 + len(sign)}
			from := max(i-12, 0)
			if name := functionName.FindStringSubmatchIndex(text.text[from:i]); name != nil {
				side.start = from + name[2]
			}
			sides = append(sides, side)
		}
		i += n
	}
	return sides
}

// equations reads "δ(p, a) = q" and "δ(p, a, Z) = (q, AZ)": any number on a
// line, and chains such as "δ(p, a) = δ(p, b) = q".
func (m *moveReader) equations(text span) (done bool, err error) {
	sides := leftSides(text)
	if len(sides) == 0 || sides[0].start > 0 {
		return false, nil
	}
	// With no function name, "(p,q) → (r,s) : a" is a move between pairs.
	if sides[0].opener == 0 && len(text.after(sides[0].end).split(":")) > 1 {
		return false, nil
	}
	values := make([]span, len(sides))
	for i, side := range slices.Backward(sides) {
		if i == len(sides)-1 {
			values[i] = text.after(side.end).trim()
		} else if values[i] = text.slice(side.end, max(side.end, sides[i+1].start)).trimAny(" \t,;"); values[i].empty() {
			values[i] = values[i+1]
		}
	}
	for i, side := range sides {
		if err := m.equation(text, text.slice(side.opener+1, side.closer).split(","), values[i]); err != nil {
			return true, err
		}
	}
	return true, nil
}

func (m *moveReader) equation(text span, arguments []span, value span) error {
	if err := m.charge(value); err != nil {
		return err
	}
	if len(arguments) < 2 || value.empty() {
		return m.notAMove(text)
	}
	if len(arguments) == 3 {
		// δ(p, a, b) = q is a finite automaton's move on either symbol.
		isChoice := m.Expect != language.Pushdowns && m.isLabel(arguments[2]) && !strings.Contains(value.text, "(")
		if !isChoice {
			return m.pushdownTargets(text, arguments, value)
		}
	}
	m.add(arguments[0], join(arguments[1:], ","), value.items()...)
	return nil
}

// pushdownTargets reads "(q, AZ)", or a set of such pairs.
func (m *moveReader) pushdownTargets(text span, arguments []span, value span) error {
	if m.symbols.isEmptySet(value.text) {
		return nil
	}
	value, _ = value.bracketed("{}")
	pairs := slices.DeleteFunc(value.fields(" \t,;|"), func(word span) bool { return word.text == "or" })
	if !strings.HasPrefix(value.text, "(") && !value.empty() {
		pairs = []span{value}
	}
	for _, pair := range pairs {
		inside, bracketed := pair.bracketed("()")
		parts := inside.split(",")
		// "(q, A, Z)" lists what it pushes, but only its brackets show where that ends.
		if len(parts) < 2 || len(parts) > 2 && (!bracketed || slices.ContainsFunc(parts, span.empty)) {
			return finding.NotAPushdownMove(text.String()).At(pair.at())
		}
		m.addPushdown(arguments[0], arguments[1], arguments[2], parts[0], join(parts[1:], " "))
	}
	return nil
}

// tuples reads a relation: "(p, a, q)", "((p, a), q)" or "((p, a, Z), (q, AZ))".
func (m *moveReader) tuples(text span) (done bool, err error) {
	if !strings.HasPrefix(text.text, "(") {
		return false, nil
	}
	var tuples [][]span
	for _, item := range text.items() {
		inside, ok := item.bracketed("()")
		if !ok {
			return false, nil
		}
		tuples = append(tuples, inside.split(","))
	}
	for _, parts := range tuples {
		arguments, nested := parts[0].bracketed("()")
		switch {
		case len(parts) == 2 && nested:
			err = m.equation(text, arguments.split(","), parts[1])
		case len(parts) == 3:
			m.triples = append(m.triples, len(m.sketch.edges))
			m.add(parts[0], parts[1], parts[2])
		case len(parts) == 5:
			m.addPushdown(parts[0], parts[1], parts[2], parts[3], parts[4])
		default:
			err = m.notAMove(text)
		}
		if err != nil {
			return true, err
		}
	}
	return true, nil
}
