package finding

import (
	"slices"
	"strconv"
)

// What follows is said of a word for the pumping lemma, or of the language to pump.

// These make such a word incorrect.
const (
	WordTooShort  Code = "too-short"
	NotInLanguage Code = "not-in-language"
	Pumpable      Code = "pumpable"
)

// SmallP is a note.
const SmallP Code = "small-p"

// What a reader of formulas expects, or counts.
const (
	ANumber          Thing = "a number or a variable"
	AnExponent       Thing = "an exponent, such as p or {p+1}"
	ASymbol          Thing = "a symbol of the alphabet"
	AWordVariable    Thing = "a word variable from the left of the set"
	ARelation        Thing = "a comparison, or a property such as “is even”"
	AnInequality     Thing = "an inequality after a list of variables"
	AWordRelation    Thing = "=, ≠ or ∈"
	ADomain          Thing = "Σ or a set of symbols"
	PumpingVariables Thing = "variables"
	PumpingCases     Thing = "alternatives once its conditions are multiplied out"
)

func Quoted(text string) Thing { return Thing("“" + text + "”") }

func large(n int64) string { return strconv.FormatInt(n, 10) }

func EndsBefore(what Thing) Finding {
	return say(Syntax, "The text ends where it needs %s.", string(what))
}

func FoundInstead(found string, what Thing) Finding {
	return say(Syntax, "“%[1]s” stands where %[2]s is needed.", found, string(what))
}

func WordAndNumber(name string) Finding {
	return say(Syntax, "%s stands for a word in one place and for a number in another. Rename one, or add it to the alphabet if it is a symbol.", name)
}

func UnknownFunction(name string) Finding {
	return say(Syntax, "“%s” is not understood here. Variables are single letters, and the functions are floor, ceil and nextprime.", name)
}

func ExponentRunsIntoSymbols(digits string) Finding {
	return say(Syntax, "It is not clear how much of “%s” is the exponent, since digits are symbols here. Put the exponent in braces.", digits)
}

func ExponentWithoutBase() Finding {
	return say(Syntax, "p is a number, so it can only be in an exponent, as in a^p or a^{p+1}.")
}

func OperatorInWord(operator string) Finding {
	return say(Syntax, "“%s” cannot be part of a word: give one word for each p, not a set of them. Arithmetic goes in braces, as in a^{2*p + 1}.", operator)
}

func CannotRepeat() Finding {
	return say(Syntax, "This cannot be repeated so. A star takes only symbols, and a word variable only a fixed exponent, as in w^3.")
}

func NotOneWord(text string) Finding {
	return say(Syntax, "“%s” must stand for one word here, so it can have no star and no new word variable.", text)
}

func UnboundedVariable(name string) Finding {
	return say(Syntax, "Nothing bounds %[1]s. It must be in an exponent that grows with it, or in an equation such as n = 2%[1]s.", name)
}

func SecondVariable(first, second string) Finding {
	return say(Syntax, "The word may depend only on the pumping length, but this has both %[1]s and %[2]s. Write %[2]s in terms of %[1]s.", first, second)
}

func UndefinedExponent(exponent string, p int64) Finding {
	return say(Syntax, "For p = %[2]s, the exponent %[1]s has no value.", exponent, large(p))
}

func NegativeExponent(exponent string, p int64) Finding {
	return say(Syntax, "For p = %[2]s, the exponent %[1]s is negative.", exponent, large(p))
}

func FractionalExponent(exponent string, p int64) Finding {
	return say(Syntax, "For p = %[2]s, the exponent %[1]s is not a whole number. Round it with floor(…) or ceil(…).", exponent, large(p))
}

func ReadAsPumpingLength(name string) Finding {
	return say(ReadAs, "%s was read as the pumping length, p.", name)
}

func ReadAsFormula(formula string) Finding { return say(ReadAs, "The word was read as %s.", formula) }

// A Cut is a split's three parts, as they are shown.
type Cut struct{ X, Y, Z string }

func (c Cut) String() string {
	return say("", "x = %[1]s, y = %[2]s, z = %[3]s", c.X, c.Y, c.Z).Message
}

func ShorterThanP(p int64, word string, length int64) Finding {
	return say(WordTooShort, "For p = %[1]s the word is %[2]s, of length %[3]s. The lemma says nothing of a word that is shorter than p.", large(p), word, large(length))
}

func OutsideLanguage(p int64, word string) Finding {
	return say(NotInLanguage, "For p = %[1]s the word is %[2]s, which is not in the language.", large(p), word)
}

// BeatenBy takes a triedTo of 0 for a proof.
func BeatenBy(p int64, word string, split Cut, triedTo int64) Finding {
	const opening = "For p = %[1]s the word is %[2]s, and the split %[3]s beats it: "
	if triedTo == 0 {
		return say(Pumpable, opening+"xyⁱz is in the language for every i.", large(p), word, split.String())
	}
	return say(Pumpable, opening+"xyⁱz is in the language for every i from 0 to %[4]s, and no larger i was found that takes it out.", large(p), word, split.String(), large(triedTo))
}

func AssumeLargerP(p int64) Finding {
	return say(SmallP, "The word does not win for p = %[1]s, so a proof must say that it assumes p > %[1]s. It may, since any number above a pumping length is one too.", large(p))
}

func WinsFor(ps []int64) Assurance {
	return Assurance(say("", "The word wins against every split for p = %s. That is evidence, not a proof: the lemma needs an argument for all p.", ranges(ps)).Message)
}

// ranges writes ascending numbers as "1 to 13 and 29".
func ranges(numbers []int64) string {
	var parts []string
	for len(numbers) > 0 {
		n := 1
		for slices.Contains(numbers, numbers[0]+int64(n)) {
			n++
		}
		if n > 2 {
			parts = append(parts, large(numbers[0])+" to "+large(numbers[n-1]))
		} else {
			parts, n = append(parts, large(numbers[0])), 1
		}
		numbers = numbers[n:]
	}
	return list(parts)
}

// The lines of a score's breakdown.
const (
	WordIsFit   Remark = "A quarter of the work is a word that is in the language and long enough."
	WordEscapes Remark = "The rest is that every split can be pumped out of the language."
)

// The prompt, the worked solution and the moves of the game.

const AskPumpingWord Remark = "Give a word of the language, at least p long, that no split can pump. Write it with powers, such as a^p b^{p+1}."

func WorkChooseWord(formula string) Remark {
	return remark("Suppose that the language is regular, with pumping length p. Choose w = %s, which is in it and has at least p symbols.", formula)
}

func WorkAssumeLargerP(p int64) Remark {
	return remark("Assume p > %s, since any number above a pumping length is one too.", large(p))
}

func WorkRound(p int64, word string) Remark {
	return remark("For p = %[1]s, w is %[2]s. A split has |xy| ≤ %[1]s and |y| > 0, and every one pumps like one of these.", large(p), word)
}

func WorkReply(split Cut, i int64, pumped string) Remark {
	return remark("%[1]s: i = %[2]s gives %[3]s, which is not in the language.", split.String(), large(i), pumped)
}

func WorkMoreReplies(n int) Remark {
	return remark("The other %s splits are escaped too.", number(n))
}

func PumpedOut(i int64, pumped string) Remark {
	return remark("With i = %[1]s, xyⁱz is %[2]s, which is not in the language. You win this round.", large(i), pumped)
}

func PumpedIn(i int64, pumped string) Remark {
	return remark("With i = %[1]s, xyⁱz is %[2]s, which is still in the language.", large(i), pumped)
}

const (
	SomeIWins      Remark = "Another i wins."
	NoIWins        Remark = "No i wins against this split: choose another word."
	OneRoundOnly   Remark = "A round is evidence, not a proof: the lemma needs one word for each p, and an i for every split."
	TooLargeToPlay Remark = "That is too large to play out. Try a smaller p, a shorter word or a smaller i."
)

func NoIFound(triedTo int64) Remark {
	return remark("No i up to %s wins against this split, and no larger one was found: choose another word.", large(triedTo))
}

func NotAWholeNumber(name string, least, most int64) Remark {
	return remark("Write %[1]s as a whole number from %[2]s to %[3]s.", name, large(least), large(most))
}
