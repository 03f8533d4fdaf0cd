package finding

import "strings"

// What follows is said while reading automata, in text, DOT and JFLAP files.

func NoStart() Finding {
	return say(NoStartState, "There is no start state. Add a line such as “start: q0”, or mark the state with →.")
}

func NoStartInDOT() Finding {
	return say(NoStartState, "There is no start state. Add an edge to it from a point: “s [shape=point]; s -> q0”.")
}

func NoStartInJFLAP() Finding {
	return say(NoStartState, "There is no initial state. In JFLAP, right-click the state and tick Initial.")
}

func NotAMove(text string) Finding {
	return say(Syntax, "“%s” is not a move. Write the state, the symbol and the next state, as in “q0 a q1”.", text)
}

func NotAPushdownMove(text string) Finding {
	return say(Syntax, "“%s” is not a move of a pushdown automaton. Write it as in “δ(p, a, Z) = (q, AZ)”.", text)
}

func SymbolOrState(field string) Finding {
	return say(Syntax, "“%s” could be a second symbol or a next state. Write one move per line, or the next states as a set.", field)
}

func NotAStateName(text string) Finding {
	return say(Syntax, "“%s” is not the name of a state. Use letters and digits, or a set such as {q0,q1}.", text)
}

func UndeclaredState(name string) Finding {
	return say(Syntax, "“%s” is not in the list of states. Correct the name, or add it to the list.", name)
}

func NoLabel() Finding {
	return say(Syntax, "This move has no symbol. Label it ε if it reads nothing.")
}

func RegexLabel(label string) Finding {
	return say(Syntax, "The label “%s” is a regular expression. A move reads a symbol or ε, so spell it out with more states.", label)
}

func RowWidth(got, want int) Finding {
	return say(Syntax, "The table has %[2]s columns of moves, but this row fills %[1]s. Write - where there is no move.", number(got), number(want))
}

func SeveralPushdownStarts() Finding {
	return say(Syntax, "A pushdown automaton has one start state, and this is a second.")
}

func UnknownAcceptance(text string) Finding {
	return say(Syntax, "“%s” is not a way to accept. Write final-state or empty-stack.", text)
}

func Expected(want, got string) Finding {
	if got == "" {
		return say(Syntax, "The text ends where “%s” should follow.", want)
	}
	return say(Syntax, "“%[1]s” should be here, not “%[2]s”.", want, got)
}

func ExpectedName(got string) Finding {
	return say(Syntax, "A name should be here, not “%s”.", got)
}

func TextAfterGraph() Finding {
	return say(Syntax, "There is more text after the graph's closing brace. Keep one graph only.")
}

func Undirected() Finding {
	return say(Syntax, "Moves have a direction. Write “digraph”, and “->” for its edges.")
}

func DamagedXML(cause string) Finding {
	return say(Syntax, "The file is damaged or cut short (%s). Save it from JFLAP again.", cause)
}

func NotJFLAP() Finding {
	return say(Syntax, "This XML is not a JFLAP file: it names no type of structure. Hand in the file that JFLAP saves.")
}

func UnsupportedJFLAP(kind string) Finding {
	switch kind {
	case "turing", "turingbb", "block_tm":
		kind = "a Turing machine"
	case "mealy", "mealy_machine":
		kind = "a Mealy machine"
	case "moore", "moore_machine":
		kind = "a Moore machine"
	case "lsystem", "l-system":
		kind = "an L-system"
	default:
		kind = "a structure of type “" + kind + "”"
	}
	return say(WrongKind, "This JFLAP file holds %s. Only finite automata, regular expressions, grammars and pushdown automata are graded.", kind)
}

func SeveralInJFLAP(n int) Finding {
	return say(Syntax, "This file holds %s answers. Save just one.", number(n))
}

func UnknownStateID(id string) Finding {
	return say(Syntax, "The file refers to a state with id “%s”, but has no such state. Save it from JFLAP again.", id)
}

func RepeatedStateID(id string) Finding {
	return say(Syntax, "Two states have the id “%s”. Save the file from JFLAP again.", id)
}

func LabelAsChoice(label string, symbols []string) Finding {
	return say(ReadAs, "The label “%[1]s” was read as one move on each of %[2]s.", label, list(symbols))
}

func LabelAsSequence(label string, symbols []string) Finding {
	return say(ReadAs, "The label “%[1]s” was read as %[2]s. For a choice of symbols, separate them with commas.", label, strings.Join(symbols, ", then "))
}

func SymbolLast() Finding {
	return say(ReadAs, "Each move was read as state, next state, symbol.")
}

func StateWithoutMoves(name string) Finding {
	return say(ReadAs, "The state “%s” is in no move. Check its spelling.", name)
}

func DeadEnd(name string) Finding {
	return say(ReadAs, "“%s” has no moves of its own and does not accept, so it was read as a dead state.", name)
}

func NoAcceptingState() Finding {
	return say(ReadAs, "No state is marked as accepting, so every word is rejected.")
}

func LateDoubleCircle(name string) Finding {
	return say(ReadAs, "“%s” was read as accepting, although Graphviz draws it with the shape of its first mention.", name)
}

func StackBottom(name string) Finding {
	return say(ReadAs, "The stack was taken to start as “%s”, which is popped but never put there.", name)
}

func NeverPushed(name, bottom string) Finding {
	return say(ReadAs, "“%[1]s” is popped but never pushed, and the stack starts as “%[2]s”.", name, bottom)
}

func FirstInJFLAP(n int) Finding {
	return say(ReadAs, "This file holds %s structures, and only the first was read.", number(n))
}

func StrayState(name, similar string) Finding {
	return say(Syntax, "“%[1]s” could be a slip for %[2]s, or a state of its own that is missing its moves. Spell each state one way, write several next states as {p,q}, or list the states on a “states:” line.", name, similar)
}

func MarkAgainstLine(name string) Finding {
	return say(Syntax, "“%s” is marked as accepting here, but is not on the line of accepting states. Add it there, or remove the mark.", name)
}

func NotYesOrNo(cell string) Finding {
	return say(Syntax, "“%s” does not say whether the state is of this kind. Write yes or no.", cell)
}

func StackAction(word string) Finding {
	return say(Syntax, "“%s” is not a string of stack symbols. Write what replaces the popped symbol: AZ to push A above Z, or ε to pop.", word)
}

func NotTheStarts(letter string) Finding {
	return say(ReadAs, "The set %s was not read as the start states, since the start is given elsewhere.", letter)
}

func PushBeforeState() Finding {
	return say(ReadAs, "Each move was read with what it pushes before its next state.")
}

func TopOnTheLeft(pushed, top string) Finding {
	return say(ReadAs, "The top of the stack is on the left, so pushing “%[1]s” leaves %[2]s on top.", pushed, top)
}

func StrayNode(name, similar string) Finding {
	return say(Syntax, "The accepting node “%[1]s” has no edges, and could be a slip for %[2]s. Spell each node one way.", name, similar)
}

func RemarkOrState(text string) Finding {
	return say(Syntax, "“%s” could be a remark or one more state. Start a remark with #, or write the states as a set such as {p,q}.", text)
}

func CircledAsAccepting(name string) Finding {
	return say(ReadAs, "“%s” was read as accepting, since it is in brackets and no state has another mark.", name)
}

func UnreadAccepting(text string) Finding {
	return say(Syntax, "It is unclear which states “%s” makes accepting. List them one by one, as in “accept: q1, q2”.", text)
}

func SymbolOrTarget(text string) Finding {
	return say(Syntax, "In “%s”, either could be the symbol or the next state. Put the symbol before the arrow, as in “q0 a -> q1”.", text)
}
