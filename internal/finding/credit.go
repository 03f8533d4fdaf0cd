package finding

// The names of the figures.
var (
	NearnessLabel    = remark("nearness-label", nil)
	AgreementLabel   = remark("agreement-label", nil)
	LanguageLabel    = remark("language-label", nil)
	GainLabel        = remark("gain-label", nil)
	RequirementLabel = remark("requirement-label", nil)
)

// The remarks that have no figure of their own.
var (
	NoRepairFound     = remark("no-repair-found", nil)
	NotCounted        = remark("not-counted", nil)
	LanguageIsRight   = remark("language-is-right", nil)
	LanguageCombined  = remark("language-combined", nil)
	AcceptsNothing    = remark("accepts-nothing", nil)
	AcceptsOnlyEmpty  = remark("accepts-only-empty", nil)
	AcceptsEverything = remark("accepts-everything", nil)
	AcceptsOnlyShort  = remark("accepts-only-short", nil)
)

// EditsRepair does not give the repaired answer's size, because that could reveal the repair.
func EditsRepair(edits int) Remark {
	return remark("edits-repair", Args{"count": Number(edits)})
}

func Overlap(length int, accepted, rejected float64) Remark {
	return remark("language-overlap", Args{
		"length":   Number(length),
		"accepted": percent(accepted),
		"rejected": percent(rejected),
	})
}

func GainOverGiven(given float64) Remark {
	return remark("gain-over-given", Args{"given": percent(given)})
}

func BrokenIn(requirement string, faults, of int) Remark {
	return remark("broken-in", Args{
		"requirement": short(requirement),
		"faults":      Number(faults),
		"count":       Number(of),
	})
}

func BrokenAsAWhole(requirement string) Remark {
	return remark("broken-as-a-whole", Args{"requirement": short(requirement)})
}

func StillBroken(requirement string, faults, given int) Remark {
	return remark("still-broken", Args{
		"requirement": short(requirement),
		"given":       Number(given),
		"faults":      Number(faults),
	})
}

// These are hints, and draw on the key.
const (
	WrongWords   Code = "wrong-words"
	NearMiss     Code = "near-miss"
	TooFewStates Code = "too-few-states"
)

// MissesOnly lists all the missed words up to a length. An upTo of 0 means all lengths.
func MissesOnly(words []string, upTo int) Finding {
	if upTo > 0 {
		return hint(say(WrongWords, "misses-only-up-to", Args{"up_to": Number(upTo), "words": wordList(words)}))
	}
	return hint(say(WrongWords, "misses-only", Args{"words": wordList(words)}))
}

// AddsOnly lists all the wrongly accepted words up to a length. An upTo of 0 means all lengths.
func AddsOnly(words []string, upTo int) Finding {
	if upTo > 0 {
		return hint(say(WrongWords, "adds-only-up-to", Args{"up_to": Number(upTo), "words": wordList(words)}))
	}
	return hint(say(WrongWords, "adds-only", Args{"words": wordList(words)}))
}

func MissesPattern(pattern string) Finding {
	return hint(say(WrongWords, "misses-pattern", Args{"pattern": short(pattern)}))
}

func AddsPattern(pattern string) Finding {
	return hint(say(WrongWords, "adds-pattern", Args{"pattern": short(pattern)}))
}

// A Place is the part of an answer that an edit would change.
type Place struct{ Message }

func place(id ID, args Args) Place { return Place{message(id, args)} }

// The places of an edit that have no name of their own.
var (
	TheStart      = place("the-start", nil)
	TheAcceptance = place("the-acceptance", nil)
	TheAccepting  = place("the-accepting", nil)
	TheTopLevel   = place("the-top-level", nil)
)

func MovesOn(state, symbol string) Place {
	return place("moves-on", Args{"state": short(state), "symbol": short(symbol)})
}

func MovesFrom(state string) Place { return place("moves-from", Args{"state": short(state)}) }

func TheMove(move string) Place { return place("the-move", Args{"move": short(move)}) }

func TheRule(rule string) Place { return place("the-rule", Args{"rule": short(rule)}) }

func RulesOf(variable string) Place { return place("rules-of", Args{"variable": short(variable)}) }

func ThePart(part string) Place { return place("the-part", Args{"part": short(part)}) }

func OneEditAway(where Place) Finding {
	return hint(say(NearMiss, "one-edit-away", Args{"where": where.nested()}))
}

func TwoEditsAway(first, second Place) Finding {
	if first.Equal(second.Message) {
		return hint(say(NearMiss, "two-edits-in-one-place", Args{"first": first.nested()}))
	}
	return hint(say(NearMiss, "two-edits-away", Args{"first": first.nested(), "second": second.nested()}))
}

// A Pigeonhole is two words, a suffix, and each word with the suffix.
type Pigeonhole struct{ In, Out, Suffix, Accepted, Rejected string }

// SharedState says that both words run into a missing move if state is "".
func SharedState(state string, p Pigeonhole) Finding {
	if state == "" {
		return hint(say(TooFewStates, "shared-missing-move", Args{
			"in":       wordText(p.In),
			"out":      wordText(p.Out),
			"suffix":   wordText(p.Suffix),
			"accepted": wordText(p.Accepted),
			"rejected": wordText(p.Rejected),
		}))
	}
	return hint(say(TooFewStates, "shared-state", Args{
		"state":    short(state),
		"in":       wordText(p.In),
		"out":      wordText(p.Out),
		"suffix":   wordText(p.Suffix),
		"accepted": wordText(p.Accepted),
		"rejected": wordText(p.Rejected),
	}))
}
