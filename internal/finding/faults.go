package finding

// What follows names the cells and steps of each construction, and says why one is wrong.

// Cells that need no argument.
const (
	StartCell     Cell = "The start state"
	TheTable      Cell = "The table"
	TheRun        Cell = "The run"
	TheConclusion Cell = "The conclusion"
	TheRegex      Cell = "The regex"
	TheAnswer     Cell = "The answer"
	TheWitness    Cell = "The witness"
)

func WholePart(name string) Cell { return cell("The part “%s”", name) }

// Transition tables.
const (
	OneStartOnly     Why = "a DFA has only one"
	NotReached       Why = "no move leads to it from the start, and only reachable states belong in the table"
	NotTheStartSet   Why = "it must hold the start states, and all that ε-moves reach from them"
	NotTheStartPair  Why = "it must pair the two start states"
	NotTheStartClass Why = "it must be the class of the given start"
	NotAPair         Why = "each move of the product goes from a pair to a pair"
	NotAClass        Why = "each move of the quotient goes from a class to a class"
)

func RowOf(state string) Cell { return cell("The row of %s", state) }

func AcceptanceOf(state string) Cell { return cell("Whether %s accepts", state) }

func NoRowFor(state string) Why { return why("%s is reached, but has no row", state) }

func SameStateAs(state string) Why {
	return why("it is the same state as %s, which has a row already", state)
}

func NeedlessName(name string) Why {
	return why("it leads to a state that already has another name than %s", name)
}

func MeansOtherwise(name, meaning string) Why {
	return why("by its first use, %[1]s stands for %[2]s", name, meaning)
}

func AcceptsIfAny(accepting []string) Why {
	if len(accepting) == 0 {
		return "it holds no accepting state"
	}
	return why("it holds %s, which accepts", accepting[0])
}

// A PairRule says when a product's pair accepts.
type PairRule string

// The rules.
const (
	EitherAccepts     PairRule = "at least one of its states does"
	BothAccept        PairRule = "both its states do"
	OnlyFirstAccepts  PairRule = "its first state does and its second does not"
	ExactlyOneAccepts PairRule = "exactly one of its states does"
)

func PairAcceptsIf(rule PairRule) Why { return why("here a pair accepts if %s", string(rule)) }

func FactorMovesElsewhere(first bool, from, symbol, to string) Why {
	if first {
		return why("in the first automaton, %[1]s does not go to %[3]s on %[2]s", from, symbol, to)
	}
	return why("in the second automaton, %[1]s does not go to %[3]s on %[2]s", from, symbol, to)
}

// Runs.
const (
	NotTheFirstConfiguration Why = "a run begins at the start, with the whole word left to read"
	RunIsOver                Why = "the word has been read, and the run is over"
)

func Configuration(n int) Cell { return cell("Configuration %s", number(n)) }

func ReadsOneSymbol(left string) Why { return why("a step reads just the first symbol of %s", left) }

func NoSuchMove(from, symbol, to string) Why {
	return why("%[1]s does not go to %[3]s on %[2]s", from, symbol, to)
}

func StopsEarly(left string) Why { return why("it stops with %s left to read, and can go on", left) }

// Words.

func TheWord(word string) Cell { return cell("The word %s", word) }

func InLanguage(in bool) Why {
	if in {
		return "it is in the language"
	}
	return "it is not in the language"
}

func TooFewWords(got, want int) Why {
	return why("it needs %[2]s different words, and has %[1]s", number(got), number(want))
}

// NothingSeparates and what follows are for table filling.
const NothingSeparates Why = "it is marked, but the two states accept the same words"

func IsReached(state string) Why { return why("some word leads to %s", state) }

func IsNotReached(state string) Why { return why("it lacks %s, to which no word leads", state) }

func ThePair(p, q string) Cell { return cell("The pair of %[1]s and %[2]s", p, q) }

func Separates(word string) Why {
	return why("it is not marked, but exactly one of the two accepts %s", word)
}

func TheClass(class string) Cell { return cell("The class %s", class) }

func InTwoClasses(state string) Why { return why("%s is in another class too", state) }

func InNoClass(state string) Why { return why("%s is in no class", state) }

func MixesSeparable(p, q, word string) Why {
	return why("exactly one of %[1]s and %[2]s accepts %[3]s", p, q, word)
}

func LacksEquivalent(state, member string) Why {
	return why("it lacks %[1]s, which accepts the same words as %[2]s", state, member)
}

func NotTheClassOf(from, symbol, to string) Why {
	return why("%[1]s goes to %[3]s on %[2]s, so the move leads to the class of %[3]s", from, symbol, to)
}

// EdgeNotGiven and what follows are for state elimination.
const EdgeNotGiven Why = "a path through the removed state changes it, but it is not given"

func TheEdge(from, to, removed string) Cell {
	if removed == "" {
		return cell("The edge from %[1]s to %[2]s, before any removal,", from, to)
	}
	return cell("The edge from %[1]s to %[2]s, once %[3]s is removed,", from, to, removed)
}

func AlreadyRemoved(state string) Why { return why("%s is no longer there", state) }

func NeverRemoved(state string) Why { return why("%s is never removed", state) }

func LabelDiffers(word string, shouldMatch bool) Why {
	if shouldMatch {
		return why("it should match %s, but does not", word)
	}
	return why("it matches %s, but should not", word)
}

// Normal forms.
const (
	HeadNotReached   Reason = "the start does not reach its variable"
	TerminalNotAlone Reason = "a terminal may only be a whole body"
	SeveralTerminals Reason = "a body is one terminal, with or without a variable after it"
)

func DerivesNoWord(variable string) Reason { return Reason(why("%s derives no word", variable)) }

func TheStage(n int, name string) Cell { return cell("Step %[1]s, “%[2]s”,", number(n), name) }

// DoneEarlier is said of a step whose work is not shown.
const DoneEarlier Why = "an earlier step already does its work, and one step may do the work of two at most"

func RuleRemains(rule string, reason Reason) Why {
	return why("it has %[1]s, but %[2]s", rule, string(reason))
}

func GrammarDiffers(word string, lost bool) Why {
	if lost {
		return why("the grammar before it derives %s, and this one does not", word)
	}
	return why("it derives %s, and the grammar before it does not", word)
}

// CYK tables.

func CellFor(part string, position int) Cell {
	return cell("The cell for %[1]s at position %[2]s", part, number(position))
}

func RuleOnSplit(rule, left, right string) string {
	return string(why("%[1]s on %[2]s · %[3]s", rule, left, right))
}

func LacksVariable(variable, reason string) Why {
	return why("it lacks %[1]s, which belongs there by %[2]s", variable, reason)
}

func NoRuleFits(variable string) Why {
	return why("no rule of %s fits this part of the word", variable)
}

// NoVariableLeft and what follows are for derivations.
const NoVariableLeft Why = "the form before it has no variable left"

func TheStep(n int) Cell { return cell("Step %s", number(n)) }

func OtherVariableIsDue(variable string, leftmost bool) Why {
	if leftmost {
		return why("it must replace the leftmost variable, %s", variable)
	}
	return why("it must replace the rightmost variable, %s", variable)
}

func NoSuchRule(head, body string) Why { return why("there is no rule %[1]s → %[2]s", head, body) }

func ReplacesOnly(variable string) Why {
	return why("it must replace %s by one of its bodies, and keep the rest", variable)
}

func DeadEndForm(form, word string) Why {
	return why("it uses a rule rightly, but %[1]s does not derive %[2]s", form, word)
}

func StopsBeforeWord(word string) Why { return why("it stops before it reaches %s", word) }

// Decision problems.
const (
	OtherAnswerHolds  Why = "the opposite is true"
	NeitherEndsNorRun Why = "it is neither the set of states in which the word can end, nor a run that settles the question"
	LacksStartPair    Why = "it lacks the pair of the two start states"
	NeedsAWord        Why = "it must give a word"
	NotLongest        Why = "the language has a longer word"
	EmptyLoop         Why = "y must not be empty"
	CannotBePumped    Why = "no part of it can be both left out and repeated within the language"
)

func Miscounted(name string, what Thing, belongs bool) Why {
	switch {
	case what == States && belongs:
		return why("it lacks %s, to which some word leads", name)
	case what == States:
		return why("no word leads to %s", name)
	case belongs:
		return why("it lacks %s, which derives some word", name)
	}
	return Why(DerivesNoWord(name))
}

func InBothOrNeither(both bool) Why {
	if both {
		return "it is in both languages"
	}
	return "it is in neither language"
}

func PairDisagrees(pair string) Why { return why("only one state of %s accepts", pair) }

func LacksSuccessor(pair, symbol string) Why {
	return why("it lacks the pair that %[1]s goes to on %[2]s", pair, symbol)
}

func LoopLeaves(word string) Why { return why("it gives %s, which is not in the language", word) }
