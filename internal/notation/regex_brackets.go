package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"grader/internal/automata"
	"grader/internal/finding"
)

// brace tells the count in a{2,3} from the set in 1{0,1}*.
func (l *regexLexer) brace(rest span) (token, int, error) {
	g := rest.match(count)
	if g == nil || !l.afterOperand() || g[1].empty() && g[3].empty() || g[2].empty() && !g[3].empty() {
		return l.opening(rest, 1)
	}
	isSymbol := func(digits span) bool { return l.symbols.has(digits.text) || l.symbols.open() && len(digits.text) == 1 }
	if couldBeSet := isSymbol(g[1]) && (g[2].empty() || isSymbol(g[3])); couldBeSet {
		switch {
		case l.usesSets && !l.programmers && (l.symbols.has(g[1].text) || g[1].text < "2" && g[3].text < "2"), starFollows.MatchString(rest.text[len(g[0].text):]) && g[1].text == "0":
			return l.opening(rest, 1)
		case l.symbols.open():
		case g[1].text == "0" && g[3].text == "1" && !l.programmers:
			return token{}, 0, finding.UnclearBraces(g[0].text).At(rest.at())
		default:
			l.note(finding.BracesAsCount(g[0].text).At(rest.at()))
		}
	}
	t := repeat(0, unbounded)
	if !g[1].empty() {
		t.least = times(g[1])
	}
	switch {
	case g[2].empty():
		t.most = t.least
	case !g[3].empty():
		if t.most = times(g[3]); t.most < t.least {
			return token{}, 0, finding.BackwardRange(g[0].text).At(rest.at())
		}
	}
	return t, len(g[0].text), nil
}

// class reads [ab], [^a] and [0-9]. Textbooks also group with square brackets,
// which the operators inside give away.
func (l *regexLexer) class(rest span) (token, int, error) {
	end := strings.IndexAny(rest.text[1:], "[]") + 1
	if end <= 1 || rest.text[end] == '[' {
		return l.opening(rest, 1)
	}
	inside := rest.slice(1, end).trim()
	operators := l.symbols.unused("()|*+⁺?∪∘·{")
	if l.symbols.open() && !strings.ContainsFunc(inside.text, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }) {
		operators = "" // [+-]
	}
	if strings.ContainsAny(inside.text, operators) || strings.Contains(inside.text, " U ") || strings.LastIndex(inside.text, "^") > 0 && !l.symbols.uses('^') {
		return l.opening(rest, 1)
	}
	inside, negated := inside.within("^", "")
	var members []automata.Symbol
	for separators := " \t" + l.symbols.unused(","); !inside.trimLeft(separators).empty(); {
		found, n, err := l.classMember(inside.trimLeft(separators))
		if err != nil {
			return token{}, 0, err
		}
		members, inside = append(members, found...), inside.trimLeft(separators).after(n)
		slices.Sort(members)
		members = slices.Compact(members)
	}
	if negated {
		members = slices.DeleteFunc(l.symbols.all(), func(a automata.Symbol) bool { _, in := slices.BinarySearch(members, a); return in })
	}
	return anyOf(members), end + 1, nil
}

var classRange = regexp.MustCompile(`^([\pL\d])(?:-|\.\.)([\pL\d])`)

func (l *regexLexer) classMember(rest span) ([]automata.Symbol, int, error) {
	if g := rest.match(classRange); g != nil {
		low, _ := g[1].first()
		high, _ := g[2].first()
		found, err := l.symbols.between(low, high, g[0])
		return found, len(g[0].text), err
	}
	a, n, err := l.symbols.next(rest)
	return []automata.Symbol{a}, n, err
}
