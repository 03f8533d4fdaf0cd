package finding

import (
	"cmp"
	"math"
)

// A Remark explains one figure of a partial score.
type Remark string

func remark(format string, args ...string) Remark { return Remark(say("", format, args...).Message) }

func percent(x float64) string { return number(int(math.Round(100*x))) + "%" }

// The names of the figures.
const (
	NearnessLabel    Remark = "Nearness"
	AgreementLabel   Remark = "Agreement"
	LanguageLabel    Remark = "Language"
	GainLabel        Remark = "Gain"
	RequirementLabel Remark = "Requirement"
)

// The remarks that have no figure of their own.
const (
	NoRepairFound     Remark = "No repair by a few small edits was found."
	NotCounted        Remark = "The languages are too large to count their words."
	LanguageIsRight   Remark = "The answer accepts the right words."
	LanguageCombined  Remark = "Nearness and agreement together. A wrong language gets at most 90%."
	AcceptsNothing    Remark = "An answer that accepts nothing earns no credit."
	AcceptsOnlyEmpty  Remark = "An answer that accepts only ε earns no credit."
	AcceptsEverything Remark = "An answer that accepts every non-empty word earns no credit."
	AcceptsOnlyShort  Remark = "An answer that only lists some short words earns no credit."
)

// EditsRepair leaves out the repaired answer's size, which could tell the fix.
func EditsRepair(edits int) Remark {
	if edits == 1 {
		return "One edit would repair the language. It weighs more in a small answer."
	}
	return remark("%s edits would repair the language. They weigh more in a small answer.", number(edits))
}

func Overlap(length int, accepted, rejected float64) Remark {
	return remark("Up to length %[1]s, the accepted words overlap the right ones by %[2]s, and the rejected words by %[3]s. The lower counts, above the third that chance gives.",
		number(length), percent(accepted), percent(rejected))
}

func GainOverGiven(given float64) Remark {
	return remark("What the exercise gives would get %s for its language, and only the gain on that counts.", percent(given))
}

func BrokenIn(requirement string, faults, of int) Remark {
	return remark("“%[1]s” is broken in %[2]s of %[3]s places, which leaves this share of the score.", requirement, number(faults), number(of))
}

func BrokenAsAWhole(requirement string) Remark {
	return remark("“%s” is not met, which leaves this share of the score.", requirement)
}

func StillBroken(requirement string, faults, given int) Remark {
	return remark("Only progress on “%[1]s” counts: the faults went from %[2]s in what is given to %[3]s, with the language right.", requirement, number(given), number(faults))
}

// These are hints, and draw on the key.
const (
	WrongWords   Code = "wrong-words"
	NearMiss     Code = "near-miss"
	TooFewStates Code = "too-few-states"
)

func wordList(words []string) string {
	shown := make([]string, len(words))
	for i, w := range words {
		shown[i] = cmp.Or(w, "ε")
	}
	return list(shown)
}

// MissesOnly holds for all lengths if upTo is 0.
func MissesOnly(words []string, upTo int) Finding {
	if upTo > 0 {
		return hint(say(WrongWords, "Up to length %[1]s, you miss only %[2]s.", number(upTo), wordList(words)))
	}
	return hint(say(WrongWords, "You miss only %s.", wordList(words)))
}

// AddsOnly holds for all lengths if upTo is 0.
func AddsOnly(words []string, upTo int) Finding {
	if upTo > 0 {
		return hint(say(WrongWords, "Up to length %[1]s, you wrongly accept only %[2]s.", number(upTo), wordList(words)))
	}
	return hint(say(WrongWords, "You wrongly accept only %s.", wordList(words)))
}

func MissesPattern(pattern string) Finding {
	return hint(say(WrongWords, "You miss the words of the form %s.", pattern))
}

func AddsPattern(pattern string) Finding {
	return hint(say(WrongWords, "You wrongly accept the words of the form %s.", pattern))
}

// The places of an edit that have no name of their own.
const (
	TheStart      Thing = "where it starts"
	TheAcceptance Thing = "when it accepts"
	TheAccepting  Thing = "which states accept"
	TheTopLevel   Thing = "the outermost level of the expression"
)

func thing(format string, args ...string) Thing { return Thing(remark(format, args...)) }

func MovesOn(state, symbol string) Thing { return thing("what %[1]s does on %[2]s", state, symbol) }

func MovesFrom(state string) Thing { return thing("the moves from %s", state) }

func TheMove(move string) Thing { return thing("the move %s", move) }

func TheRule(rule string) Thing { return thing("the rule %s", rule) }

func RulesOf(variable string) Thing { return thing("the rules for %s", variable) }

func ThePart(part string) Thing { return thing("the part %s", part) }

func OneEditAway(place Thing) Finding {
	return hint(say(NearMiss, "One change would repair the language. Look at %s.", string(place)))
}

func TwoEditsAway(first, second Thing) Finding {
	if first == second {
		return hint(say(NearMiss, "Two changes would repair the language. Look at %s.", string(first)))
	}
	return hint(say(NearMiss, "Two changes would repair the language. Look at %[1]s, and at %[2]s.", string(first), string(second)))
}

// A Pigeonhole is two words, a suffix, and each word with the suffix.
type Pigeonhole struct{ In, Out, Suffix, Accepted, Rejected string }

// SharedState says that both words run into a missing move if state is "".
func SharedState(state string, p Pigeonhole) Finding {
	format := "This needs more states. %[2]s and %[3]s both lead to %[1]s, but with the suffix %[4]s they must differ: %[5]s should be accepted, and %[6]s rejected."
	if state == "" {
		format = "This needs more states. %[2]s and %[3]s both run into a missing move, but with the suffix %[4]s they must differ: %[5]s should be accepted, and %[6]s rejected."
	}
	word := func(w string) string { return cmp.Or(w, "ε") }
	return hint(say(TooFewStates, format, state, word(p.In), word(p.Out), word(p.Suffix), word(p.Accepted), word(p.Rejected)))
}
