package finding

// What follows are the prompts of the step kinds, and the lines of worked solutions.

func AskClosures(withTable bool) Remark {
	if withTable {
		return "Give each state’s ε-closure. Under each symbol x, give the states that ε*xε* leads to."
	}
	return "Give each state’s ε-closure."
}

func WorkClosure(state, closure string) Remark {
	return remark("From %[1]s, zero or more ε-moves reach %[2]s.", state, closure)
}

func WorkClosedMove(state, symbol, closure, moved, closed string) Remark {
	return remark("%[1]s on %[2]s: its closure %[3]s moves to %[4]s, whose closure is %[5]s.", state, symbol, closure, moved, closed)
}

// Prompts that need no argument.
const (
	AskSubsets        Remark = "Give a row for each subset that can be reached, as {q0, q2} or q02. The empty subset may be left out."
	AskProduct        Remark = "Give a row for each pair that can be reached, with the first automaton’s state first."
	AskUnreachable    Remark = "Name the states that no word reaches, or write “none”."
	AskPairs          Remark = "Mark each pair that some word separates. Pairs with an unreachable state do not count."
	AskClasses        Remark = "List the classes of the reachable states, as {q0, q2}, {q1}."
	AskQuotient       Remark = "Give a row for each class. Any of its states may name it."
	AskRegex          Remark = "Give the regex for the whole automaton."
	AskProductive     Remark = "Remove the variables that derive no word."
	AskReachable      Remark = "Remove the variables that the start does not reach."
	AskTerminalsAlone Remark = "Replace each terminal in a longer body by a variable."
	AskShortBodies    Remark = "Split the bodies of more than two symbols."
	AskNoEmptyRules   Remark = "Remove the ε-rules. The language may lose ε."
	AskNoUnitRules    Remark = "Remove the unit rules, A → B."
	AskOneTerminal    Remark = "Shorten the bodies, so that each rule is A → aB or A → a."
	AskCYK            Remark = "In row l and column i, give the variables that derive the l symbols from position i."
	AskEmpty          Remark = "Is the language empty?"
	AskInfinite       Remark = "Is the language infinite?"
	AskEqual          Remark = "Are the two languages equal?"

	AskEndStates       Remark = "Give the set of states in which the word can end, or the states along an accepting run."
	AskInfiniteWitness Remark = "If yes, give words x, y, z with y ≠ ε and all of xy*z in the language. If no, give a longest word, or ∅."
)

func AskPairsWithDead(dead string) Remark {
	return AskPairs + " " + remark("Each missing move leads to %s, which you may leave out of any part.", dead)
}

// AskPartialProduct is for factors that lack some move.
const AskPartialProduct = AskProduct + " Write ∅ for an automaton that has no move. A pair that can then never accept may be left out."

func AskRun(deterministic bool) Remark {
	if deterministic {
		return "List the configurations from the start, until the word ends or no move is left."
	}
	return "List the configurations from the start, each with the set of all states that the automaton can be in."
}

func AskWords(count int, in bool) Remark {
	if in {
		return remark("Give words that are in the language: %s, with commas between them.", number(count))
	}
	return remark("Give words that are not in the language: %s, with commas between them.", number(count))
}

func AskRemovals(source, sink string) Remark {
	return remark("Add a new start %[1]s and a new final state %[2]s. Remove the others in any order, and give a row for each edge that changes.", source, sink)
}

func AskDerivation(leftmost bool) Remark {
	if leftmost {
		return "Derive the word from the start, replacing the leftmost variable at each step."
	}
	return "Derive the word from the start, replacing the rightmost variable at each step."
}

func AskAccepts(word string) Remark { return remark("Does the automaton accept %s?", word) }

func AskEmptyWitness(members Thing) Remark {
	switch members {
	case States:
		return "If no, give a word of the language. If yes, give the states that can be reached."
	case Variables:
		return "If no, give a word of the language. If yes, give the variables that derive some word."
	default:
		return "If no, give a word of the language."
	}
}

func AskEqualWitness(withPairs bool) Remark {
	if withPairs {
		return "If no, give a word that is in only one. If yes, give the pairs of states that words lead to."
	}
	return "If no, give a word that is in only one."
}

func WorkStart(state string) Remark { return remark("The start is %s.", state) }

func WorkMove(from, symbol, to string, isNew bool) Remark {
	if isNew {
		return remark("%[1]s goes to %[3]s on %[2]s, which is new and gets a row.", from, symbol, to)
	}
	return remark("%[1]s goes to %[3]s on %[2]s.", from, symbol, to)
}

func WorkAcceptingSubsets(accepting string) Remark {
	return remark("A subset accepts if it holds a state of %s.", accepting)
}

func WorkAcceptingPairs(rule PairRule) Remark { return remark("A pair accepts if %s.", string(rule)) }

func WorkAccepted(accepted bool) Remark {
	if accepted {
		return "So the word is in the language."
	}
	return "So the word is not in the language."
}

func WorkFirstWords(in bool, words string) Remark {
	if in {
		return remark("Trying words in order of length, the first in the language are %s.", words)
	}
	return remark("The first that are not are %s.", words)
}

func WorkReachable(states string) Remark { return remark("The start reaches %s.", states) }

func WorkFirstMarks(accepting string) Remark {
	return remark("Round 0 marks each pair that has exactly one state in %s.", accepting)
}

func WorkMark(round int, p, q, symbol, nextP, nextQ string) Remark {
	return remark("Round %[1]s marks (%[2]s, %[3]s), which goes to the marked (%[5]s, %[6]s) on %[4]s.", number(round), p, q, symbol, nextP, nextQ)
}

const WorkQuotient Remark = "No more can be marked. States whose pair has no mark share a class, and a class moves as its members do."

func WorkGeneralise(source, sink string) Remark {
	return remark("Add %[1]s with an ε-edge to the start, and %[2]s with an ε-edge from each accepting state.", source, sink)
}

func WorkBypass(removed, from, to, direct, in, loop, out string) Remark {
	return remark("Without %[1]s, the edge from %[2]s to %[3]s is %[4]s | (%[5]s)(%[6]s)*(%[7]s).", removed, from, to, direct, in, loop, out)
}

func WorkStage(n int, prompt Remark, dropped, added []string) Remark {
	line := remark("Step %[1]s. %[2]s", number(n), string(prompt))
	if len(dropped) > 0 {
		line += " This drops " + Remark(list(dropped)) + "."
	}
	if len(added) > 0 {
		line += " This adds " + Remark(list(added)) + "."
	}
	if len(dropped)+len(added) == 0 {
		line += " Nothing changes."
	}
	return line
}

func WorkCell(part string, position int, variables string, reasons []string) Remark {
	if len(reasons) == 0 {
		return remark("No rule fits %[1]s at position %[2]s.", part, number(position))
	}
	return remark("%[1]s at position %[2]s has %[3]s, by %[4]s.", part, number(position), variables, list(reasons))
}

func WorkReplace(head, body, form string) Remark {
	return remark("%[1]s → %[2]s gives %[3]s.", head, body, form)
}

func WorkDecision(question Remark, yes bool) Remark {
	if yes {
		return question + " Yes."
	}
	return question + " No."
}

func WorkWitness(prompt Remark, witness string) Remark {
	return remark("%[1]s Here: %[2]s.", string(prompt), witness)
}
