package finding

import "strings"

// What follows is said while reading regular expressions and grammars.

func NothingToRepeat(operator string) Finding {
	return say(Syntax, "“%s” has nothing before it to repeat.", operator)
}

func MissingOperand(operator string) Finding {
	return say(Syntax, "“%s” needs an expression on each side. The empty word is written ε.", operator)
}

func UnclearPlus() Finding {
	return say(Syntax, "This + could mean union or “one or more”, and the expression uses + both ways. Write | for union and ^+ for “one or more”.")
}

func BadPower() Finding {
	return say(Syntax, "A power must be a number, * or +, as in a^3.")
}

func UnclearPower(digits string) Finding {
	return say(Syntax, "It is unclear where the power in “^%s” ends, because digits are symbols here. Put it in braces, as in ^{2}.", digits)
}

func UnclearBraces(text string) Finding {
	return say(Syntax, "“%s” could be a count or a set of symbols. Write ? for “at most once”, or the union with | in round brackets.", text)
}

func BackwardRange(text string) Finding {
	return say(Syntax, "“%s” runs backwards. Put the smaller end first.", text)
}

func UnclearFullStop() Finding {
	return say(Syntax, "The last “.” could be a full stop or any symbol. Remove it, or write Σ for any symbol.")
}

func SeveralExpressions() Finding {
	return say(Syntax, "A second expression seems to start here. Write one expression on one line, with | for union.")
}

func PlusAsUnion(read string) Finding {
	return say(ReadAs, "+ between operands was read as union: %s", read)
}

func PlusAsRepeat(read string) Finding {
	return say(ReadAs, "+ was read as “one or more”: %s", read)
}

func PlusBothWays(read string) Finding {
	return say(ReadAs, "+ was read as union (|) in some places and as “one or more” (⁺) in others: %s", read)
}

func DotAsConcatenation() Finding {
	return say(ReadAs, "“.” was read as concatenation. Write Σ for any symbol.")
}

func DotAsAnySymbol() Finding { return say(ReadAs, "“.” was read as any symbol.") }

func BracesAsCount(text string) Finding {
	return say(ReadAs, "“%s” was read as a number of repeats, not as a set.", text)
}

func OperatorAsSymbol(operator string) Finding {
	return say(ReadAs, "“%s” was read as a symbol here, since it has nothing to act on.", operator)
}

func SymbolAsOperator(operator string) Finding {
	return say(ReadAs, "“%[1]s” was read as an operator. Write \\%[1]s for the symbol.", operator)
}

func EmptyAlternative() Finding {
	return say(ReadAs, "An empty alternative was read as the empty word, ε.")
}

func NotARule(text string) Finding {
	return say(Syntax, "“%s” is not a rule. Write it as in “S -> aSb | ε”; a continued line starts with |.", text)
}

func NotContextFree(head string) Finding {
	return say(Syntax, "The left side “%[1]s” is not a single variable, so the rule is not context-free. If it is one name, write <%[1]s>.", head)
}

func NoRules() Finding { return say(Syntax, "The grammar has no rules.") }

func UnclearSeparator(separator string) Finding {
	return say(Syntax, "“%s” could be a terminal or the end of a rule. Write one rule per line.", separator)
}

func UnclearVariable(name, split string) Finding {
	return say(Syntax, "“%[1]s” could be one variable or “%[2]s”. Put spaces between the symbols of this rule.", name, split)
}

func UnclearE() Finding {
	return say(Syntax, "E has no rules. Write ε if it means the empty word, or give E its rules.")
}

func OperatorInRule(operator string) Finding {
	return say(OutsideAlphabet, "“%s” is not in the alphabet, and a rule has no operators but |. Use a new variable to group or repeat.", operator)
}

func UnknownStartVariable(name string) Finding {
	return say(NoStartState, "The start variable “%s” has no rules.", name)
}

func OneVariable(name, split string) Finding {
	return say(ReadAs, "“%[1]s” was read as one variable, not as “%[2]s”.", name, split)
}

func VariableWithoutRules(name string) Finding {
	return say(ReadAs, "“%s” was read as a variable. It has no rules, so it derives nothing.", name)
}

func StartVariable(name string) Finding {
	return say(ReadAs, "The start variable was taken to be %s.", name)
}

func SeparatesAlternatives(separator string) Finding {
	return say(ReadAs, "“%s” was read as separating alternatives.", separator)
}

func NotContextFreeInJFLAP(head string) Finding {
	return say(Syntax, "The left side “%s” is not a single capital letter, so JFLAP does not take the rule as context-free.", head)
}

func UnclearLazyRepeat() Finding {
	return say(Syntax, "“+?” could be “one or more” or “zero or more”. Write ^+ for the first and * for the second.")
}

func UnclearNumbering(text string) Finding {
	return say(Syntax, "“%s” could number the answer or be part of it. Remove it, or leave out the dot.", text)
}

func EmptyBrackets(text string) Finding {
	return say(Syntax, "“%s” has nothing in it. Write ε for the empty word, or ∅ for no word.", text)
}

func SetOperator(operator string) Finding {
	return say(OutsideAlphabet, "“%s” is not in the alphabet, and a regular expression has no difference, intersection or complement. Use union, concatenation and repeats; [^a] is any symbol but a.", operator)
}

func StrayVariable(name, similar string) Finding {
	return say(Syntax, "“%[1]s” has no rules, and could be a slip for %[2]s. Correct it, or give it its rules.", name, similar)
}

func AlternativeWithoutWords(text string) Finding {
	return say(ReadAs, "“%s” was read as the empty set, so that alternative derives nothing. The empty word is written ε.", text)
}

func AnySymbolUsed(symbols []string) Finding {
	return say(ReadAs, "No alphabet was given, so “any symbol” was read as one of those used: {%s}.", strings.Join(symbols, ", "))
}
