package regexes

import (
	"slices"
	"strings"
	"unicode"

	"grader/internal/finding"
	"grader/internal/notation/scan"
	"grader/internal/theory/automata"
)

// brace tells the count in a{2,3} from the set in 1{0,1}*.
func (l *lexer) brace(rest scan.Text) (token, int, error) {
	g := rest.Match(count)
	if g == nil || !l.afterOperand() {
		return l.opening(rest, 1)
	}
	least := g[1].Raw()
	comma := g[2].Raw()
	most := g[3].Raw()
	if least+most == "" || comma == "" && most != "" {
		return l.opening(rest, 1)
	}
	isWord := func(digits string) bool {
		return digits != "" && l.Symbols.Spells(digits) || l.Symbols.IsOpen() && len(digits) == 1
	}
	if isWord(least) && (comma == "" || isWord(most)) {
		switch {
		case l.bracesAreSet(least, most, rest.Raw()[len(g[0].Raw()):]):
			return l.opening(rest, 1)
		case l.Symbols.IsOpen():
		case least == "0" && most == "1" && !l.programmerSyntax:
			return token{}, 0, finding.UnclearBraces(g[0].Raw()).At(rest.At())
		default:
			l.Note(finding.BracesAsCount(g[0].Raw()).At(rest.At()))
		}
	}
	t := repeat(0, unbounded)
	if !g[1].IsEmpty() {
		t.least = times(g[1])
	}
	switch {
	case g[2].IsEmpty():
		t.most = t.least
	case !g[3].IsEmpty():
		t.most = times(g[3])
		if t.most < t.least {
			return token{}, 0, finding.BackwardRange(g[0].Raw()).At(rest.At())
		}
	}
	return t, len(g[0].Raw()), nil
}

// bracesAreSet decides whether braces of digits hold words and not counts. They do in an expression
// that uses other sets, and where nobody would write such a count: 01, or {0,1} before a star.
func (l *lexer) bracesAreSet(first, second, after string) bool {
	isPadded := func(digits string) bool { return len(digits) > 1 && digits[0] == '0' }
	areSymbols := !l.Symbols.IsOpen() || first < "2" && second < "2"
	inTextbookStyle := l.usesSets && !l.programmerSyntax && areSymbols
	isStarred := first == "0" && starFollows.MatchString(after)
	return inTextbookStyle || isStarred || isPadded(first) || isPadded(second)
}

// class reads [ab], [^a] and [0-9]. Textbooks also group with square brackets,
// which the operators inside give away.
func (l *lexer) class(rest scan.Text) (token, int, error) {
	end := strings.IndexAny(rest.Raw()[1:], "[]") + 1
	if end == 0 || rest.Raw()[end] == '[' {
		return l.opening(rest, 1)
	}
	inside := rest.Slice(1, end).Trim()
	if inside.IsEmpty() {
		return token{}, 0, finding.EmptyBrackets("[]").At(rest.At())
	}
	if l.isGroup(inside.Raw()) {
		return l.opening(rest, 1)
	}
	inside, negated := inside.Between("^", "")
	var members []automata.Symbol
	for separators := " \t" + l.Symbols.Unused(","); !inside.TrimLeft(separators).IsEmpty(); {
		found, n, err := l.classMember(inside.TrimLeft(separators))
		if err != nil {
			return token{}, 0, err
		}
		members = append(members, found...)
		inside = inside.TrimLeft(separators).After(n)
		slices.Sort(members)
		members = slices.Compact(members)
	}
	if negated {
		members = slices.DeleteFunc(l.Symbols.All(), func(a automata.Symbol) bool {
			_, excluded := slices.BinarySearch(members, a)
			return excluded
		})
	}
	return anyOf(members), end + 1, nil
}

// isGroup reports whether the inside of square brackets has an operator.
func (l *lexer) isGroup(inside string) bool {
	isAlphanumeric := func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
	if l.Symbols.IsOpen() && !strings.ContainsFunc(inside, isAlphanumeric) {
		return false // [+-]
	}
	hasPower := strings.LastIndex(inside, "^") > 0 && !l.Symbols.Uses('^')
	return hasPower || strings.ContainsAny(inside, l.Symbols.Unused("()|*+⁺?∪∘·{")) || strings.Contains(inside, " U ")
}

var classRange = scan.Lazy(`^([\pL\d])(?:-|\.\.)([\pL\d])`)

func (l *lexer) classMember(rest scan.Text) ([]automata.Symbol, int, error) {
	if g := rest.Match(classRange); g != nil {
		low, _ := g[1].First()
		high, _ := g[2].First()
		found, err := l.Symbols.Range(low, high, g[0])
		return found, len(g[0].Raw()), err
	}
	a, n, err := l.Symbols.Next(rest)
	return []automata.Symbol{a}, n, err
}
