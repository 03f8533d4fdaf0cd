package notation

import (
	"slices"

	"grader/internal/finding"
	"grader/internal/regex"
)

// settleDots reads every "." as any symbol if one lacks an operand on some side,
// and else as concatenation.
func (r *reader) settleDots(tokens []token) error {
	var dots []int
	wildcard := false
	for i, t := range tokens {
		if t.kind == tokenDot {
			dots = append(dots, i)
			joinsOperands := i > 0 && tokens[i-1].endsOperand() && tokens[i+1].startsOperand() && tokens[i+1].kind != tokenDot
			wildcard = wildcard || !joinsOperands
		}
	}
	if len(dots) == 0 {
		return nil
	}
	first := tokens[dots[0]]
	if dots[0] > 0 && tokens[dots[0]+1].kind == tokenEnd {
		return finding.UnclearFullStop().At(first.at())
	}
	meaning, note := token{kind: tokenConcat}, finding.DotAsConcatenation()
	if wildcard {
		meaning, note = r.anySymbol(), finding.DotAsAnySymbol()
	}
	for _, i := range dots {
		tokens[i].kind, tokens[i].operand = meaning.kind, meaning.operand
	}
	r.note(note.At(first.at()))
	return nil
}

// plusUse counts what the plain + signs of an expression came to mean.
type plusUse struct {
	unions, repeats int
	chosen          bool // one stood between operands
	at              finding.Position
}

// A level is the tokens directly inside one pair of brackets, or outside all.
type level struct {
	bracketed bool
	hasRepeat bool // a + with no operand on its right
	hasBare   bool // an operand that no + or other repeat follows
}

// settlePluses decides each plain +. With no operand on its right it repeats.
// Between operands it follows the file format, the exercise, or the presence of
// another union sign; failing those it is union, unless the expression also
// repeats with +, when each must be clear from its surroundings.
func (r *reader) settlePluses(tokens []token, fromJFLAP bool) (plusUse, error) {
	rule := r.Plus
	switch {
	case fromJFLAP:
		rule = PlusUnion
	case rule == "" && slices.ContainsFunc(tokens, func(t token) bool { return t.kind == tokenUnion && t.text != "," }):
		rule = PlusRepeat
	}
	levels, mixed := levelsOf(tokens)
	programmers := slices.ContainsFunc(tokens, token.isProgrammers)
	var use plusUse
	for i, t := range tokens {
		if t.kind != tokenPlus {
			continue
		}
		if tokens[i+1].text == "?" && tokens[i+1].kind == tokenRepeat {
			return use, finding.UnclearLazyRepeat().At(t.at())
		}
		meaning := PlusRepeat
		if tokens[i+1].startsOperand() {
			if i == 0 || !tokens[i-1].endsOperand() {
				return use, finding.MissingOperand("+").At(t.at())
			}
			if meaning = rule; rule == "" {
				meaning = meaningInPlace(tokens[i-1], t, tokens[i+1], levels[i], mixed, programmers)
			}
			if !use.chosen {
				use.chosen, use.at = true, t.at()
			}
		}
		switch meaning {
		case PlusUnion:
			tokens[i].kind = tokenUnion
			use.unions++
		case PlusRepeat:
			tokens[i].kind, tokens[i].least, tokens[i].most = tokenRepeat, 1, unbounded
			use.repeats++
		default:
			return use, finding.UnclearPlus().At(t.at())
		}
	}
	return use, nil
}

func levelsOf(tokens []token) (levels []*level, mixed bool) {
	levels = make([]*level, len(tokens))
	open := []*level{{}}
	for i, t := range tokens[:len(tokens)-1] {
		if t.kind == tokenClose && len(open) > 1 {
			open = open[:len(open)-1]
		}
		here, next := open[len(open)-1], tokens[i+1]
		levels[i] = here
		switch t.kind {
		case tokenOpen:
			open = append(open, &level{bracketed: true})
		case tokenOperand, tokenClose:
			here.hasBare = here.hasBare || next.kind != tokenPlus && next.kind != tokenRepeat
		case tokenPlus:
			if !next.startsOperand() {
				here.hasRepeat, mixed = true, true
			}
		default:
		}
	}
	return levels, mixed
}

// meaningInPlace returns "" if people could mean either.
func meaningInPlace(before, plus, after token, in *level, mixed, programmers bool) Plus {
	isEmpty := func(t token) bool {
		return t.kind == tokenOperand && (t.operand.Op == regex.OpEmptyWord || t.operand.Op == regex.OpEmptySet)
	}
	switch {
	case !mixed, plus.spaced, before.kind == tokenRepeat:
		return PlusUnion // nobody repeats a repeat
	case programmers && (in.hasRepeat || !in.bracketed || before.text[0] == '['):
		return PlusRepeat // [0-9]+\.[0-9]+
	case isEmpty(before), isEmpty(after):
		return PlusUnion // nobody writes ε as a factor
	case in.bracketed && !in.hasRepeat:
		return PlusUnion // (0+1)+
	case in.hasRepeat && !in.hasBare:
		return PlusRepeat // a+b+
	}
	return ""
}
