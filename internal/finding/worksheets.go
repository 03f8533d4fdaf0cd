package finding

// What follows is said of an answer in steps that cannot be read.

// What a worksheet counts and names.
const (
	Lines       Thing = "lines"
	WordSymbols Thing = "symbols in a word"
	Variables   Thing = "variables"
)

func NothingFilledIn() Finding { return say(Syntax, "Nothing is filled in yet.") }

func PartTwice(name string) Finding {
	return say(Syntax, "The part “%s” comes twice. Keep one.", name)
}

func UnknownRow(name string, rows []string) Finding {
	return say(Syntax, "This line starts with “%[1]s”, which is not a row of the table. Start each row with its name: %[2]s.", name, list(rows))
}

func UnknownColumn(name string, columns []string) Finding {
	return say(Syntax, "“%[1]s” is not a column of the table. The columns are %[2]s.", name, list(columns))
}

func CellCount(cells int) Finding {
	return say(Syntax, "This row does not fit the table with %s of its cells filled. Give each column one cell, with - for an empty one.", number(cells))
}

func RowWithoutName() Finding {
	return say(Syntax, "This row has no state. Write it in the first cell.")
}

func CellTwice(row, column string) Finding {
	return say(Syntax, "The cell of %[1]s under %[2]s already has another value. Keep one.", row, column)
}

func UnknownMember(name string, what Thing, names []string) Finding {
	return say(Syntax, "“%[1]s” is not one of the given %[2]s, which are %[3]s.", name, string(what), list(names))
}

func UnclearSet(written, one, other string) Finding {
	return say(Syntax, "%[1]s could be %[2]s or %[3]s. Write it with braces and commas.", written, one, other)
}

func NeedsHeading(name string) Finding {
	return say(Syntax, "Put each part under its heading. The first is “%s:”.", name)
}

func NameTwice(name string) Finding { return say(Syntax, "%s is given two meanings. Keep one.", name) }

func UnknownPair(written, example string) Finding {
	return say(Syntax, "“%[1]s” is not a pair of the given states. Write one as %[2]s.", written, example)
}

func NotAConfiguration(written string) Finding {
	return say(Syntax, "“%s” is not a configuration. Write the state and the input that is left, as in (q0, ab) ⊢ (q1, b).", written)
}

func NotATick(written string) Finding {
	return say(Syntax, "“%s” is not a mark. Write x for a separable pair, and - or nothing for another.", written)
}

func NotARemoval(written string) Finding {
	return say(Syntax, "“%s” is not a step. Write “remove q1”, then edges such as “q0 -> q2: ab*”, and at the end “regex:” with the result.", written)
}

func RemovedTwice(state string) Finding {
	return say(Syntax, "%s is removed twice. Keep its edges together.", state)
}

func EdgeIncomplete() Finding { return say(Syntax, "An edge needs two states and a label.") }

func EdgeTwice(from, to string) Finding {
	return say(Syntax, "This step already has an edge from %[1]s to %[2]s. Join the labels with |.", from, to)
}

func SecondNewState(name string, states []string) Finding {
	return say(Syntax, "“%[1]s” is not one of %[2]s. There may be one new start, which edges only leave, and one new final state, which they only enter.", name, list(states))
}

func OutsideTriangle() Finding {
	return say(Syntax, "This cell is outside the triangle. Row l, column i is for the l symbols from position i.")
}

func NeitherYesNorNo() Finding {
	return say(Syntax, "Start with “answer: yes” or “answer: no”.")
}

func NotOneOrThreeWords(mayBeThree bool) Finding {
	if mayBeThree {
		return say(Syntax, "Give three words x, y, z with commas between them, or one word. Write ε for an empty one.")
	}
	return say(Syntax, "Give one word.")
}

// NamesInferred and ReadInLayout are hints, since the reading with fewer faults is chosen.
func NamesInferred() Finding {
	return hint(say(ReadAs, "A state with a name of your own was taken to be what the first move to it calls for."))
}

// A Layout says what a table's rows and columns are.
type Layout string

// The other layouts of a CYK table.
const (
	StartByLength Layout = "a row for each starting position, and a column for each length"
	StartByEnd    Layout = "a row for each starting position, and a column for each last position"
)

func ReadInLayout(layout Layout) Finding {
	return hint(say(ReadAs, "The table was read with %s.", string(layout)))
}

func OnlyAsText(part string) Finding {
	return say(ReadAs, "The form cannot show “%s” as it is written. You can hand it in as text.", part)
}
