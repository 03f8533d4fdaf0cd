package finding

// What follows is said of an answer in steps that could be read.

// WrongStep makes such an answer incorrect.
const WrongStep Code = "wrong-step"

// A Cell names a cell or a step, at the start of a sentence.
type Cell string

// A Why is the evidence against one.
type Why string

func cell(format string, args ...string) Cell { return Cell(say("", format, args...).Message) }

func why(format string, args ...string) Why { return Why(say("", format, args...).Message) }

func FirstWrongStep(what Cell, reason Why) Finding {
	return Finding{Code: WrongStep, Message: string(what) + " is not right: " + string(reason) + "."}
}

func LaterWrongStep(what Cell) Finding {
	return hint(Finding{Code: WrongStep, Message: string(what) + " is not right either."})
}

const LeftBlank Why = "it is not filled in"

func ClosureOf(state string) Cell { return cell("The closure of %s", state) }

func MoveOf(state, symbol string) Cell { return cell("The move of %[1]s on %[2]s", state, symbol) }

func LacksItself(state string) Why { return why("it lacks %s, which takes no move to reach", state) }

func LacksTarget(from, symbol, to string) Why {
	return why("it lacks %[3]s, where %[1]s goes on %[2]s", from, symbol, to)
}

func NotInClosure(state, from string) Why {
	return why("no ε-moves lead from %[2]s to %[1]s", state, from)
}

func NotATarget(state, from, symbol string) Why {
	return why("reading %[3]s does not lead from %[2]s to %[1]s", state, from, symbol)
}

// The lines of a score's breakdown.
const (
	StepsLabel Remark = "Steps"
	// StepsChecked is the assurance of a correct answer.
	StepsChecked Assurance = "Every step was checked, and is right."
)

func PartRight(name string) Remark {
	return remark("That much of “%s” is right, or follows from your own earlier steps.", name)
}

func GainOverIdle(percent int) Remark {
	return remark("Copying or guessing gets %s%% of the steps, so only the share beyond that counts.", number(percent))
}
