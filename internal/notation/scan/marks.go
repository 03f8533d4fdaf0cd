package scan

import "strings"

const (
	startMarks  = "→>↔"
	acceptMarks = "*←↔<"
	// Marks has the marks of start and accepting states, and the spaces that may go with them.
	Marks = "→>↔*←< \t"
)

// Unmarked strips → and * from a state's name, and says what they mean.
func (t Text) Unmarked() (bare Text, starts, accepts bool) {
	name := t
	if inside, ok := name.Unquoted().Between("'", ""); ok && strings.TrimLeft(inside.text, Marks) != inside.text {
		name = inside // a spreadsheet's guard against taking -> for a formula
	}
	bare = name.Unquoted().TrimLeft("→>↔*← \t").TrimRight("*← ")
	if inside, ok := bare.Between("<", ">"); !ok || inside.IsEmpty() { // not a pair such as <p,q>
		bare = bare.TrimLeft(Marks).Unquoted()
	}
	written := strings.Replace(name.text, bare.text, "", 1)
	return bare, strings.ContainsAny(written, startMarks), strings.ContainsAny(written, acceptMarks)
}
