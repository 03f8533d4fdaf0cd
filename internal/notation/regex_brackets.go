package notation

import (
	"slices"
	"strings"
	"unicode"

	"grader/internal/automata"
	"grader/internal/finding"
)

// brace tells the count in a{2,3} from the set in 1{0,1}*.
func (l *regexLexer) brace(rest span) (token, int, error) {
	g := rest.match(count)
	if g == nil || !l.afterOperand() {
		return l.opening(rest, 1)
	}
	least, comma, most := g[1].text, g[2].text, g[3].text
	if least+most == "" || comma == "" && most != "" {
		return l.opening(rest, 1)
	}
	isWord := func(digits string) bool {
		return digits != "" && l.symbols.spells(digits) || l.symbols.open() && len(digits) == 1
	}
	if isWord(least) && (comma == "" || isWord(most)) {
		switch {
		case l.bracesAreSet(least, most, rest.text[len(g[0].text):]):
			return l.opening(rest, 1)
		case l.symbols.open():
		case least == "0" && most == "1" && !l.programmers:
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

// bracesAreSet judges braces that could hold counts or words, by the rest of the
// expression and by what nobody would count: 01, or {0,1} before a star.
func (l *regexLexer) bracesAreSet(first, second, after string) bool {
	isPadded := func(digits string) bool { return len(digits) > 1 && digits[0] == '0' }
	areSymbols := !l.symbols.open() || first < "2" && second < "2"
	inTextbookStyle := l.usesSets && !l.programmers && areSymbols
	isStarred := first == "0" && starFollows.MatchString(after)
	return inTextbookStyle || isStarred || isPadded(first) || isPadded(second)
}

// class reads [ab], [^a] and [0-9]. Textbooks also group with square brackets,
// which the operators inside give away.
func (l *regexLexer) class(rest span) (token, int, error) {
	end := strings.IndexAny(rest.text[1:], "[]") + 1
	if end == 0 || rest.text[end] == '[' {
		return l.opening(rest, 1)
	}
	inside := rest.slice(1, end).trim()
	if inside.empty() {
		return token{}, 0, finding.EmptyBrackets("[]").At(rest.at())
	}
	if l.isGroup(inside.text) {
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
		l.usesAnySymbol = true
		members = slices.DeleteFunc(l.symbols.all(), func(a automata.Symbol) bool { _, in := slices.BinarySearch(members, a); return in })
	}
	return anyOf(members), end + 1, nil
}

// isGroup reports whether the inside of square brackets has an operator.
func (l *regexLexer) isGroup(inside string) bool {
	isAlphanumeric := func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
	if l.symbols.open() && !strings.ContainsFunc(inside, isAlphanumeric) {
		return false // [+-]
	}
	hasPower := strings.LastIndex(inside, "^") > 0 && !l.symbols.uses('^')
	return hasPower || strings.ContainsAny(inside, l.symbols.unused("()|*+⁺?∪∘·{")) || strings.Contains(inside, " U ")
}

var classRange = lazily(`^([\pL\d])(?:-|\.\.)([\pL\d])`)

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
