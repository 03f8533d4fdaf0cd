package finding

// What follows is said of an answer in steps that cannot be read.

// What a worksheet counts and names.
const (
	Lines     Thing = "lines"
	Variables Thing = "variables"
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
