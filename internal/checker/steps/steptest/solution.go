package steptest

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/language"
)

// This file reads and changes the text of a solution. It shares no code with the kinds.

// ShortWords has the words over two symbols up to length 7, shortest first.
var ShortWords = lt.Words(2, 7)

// Section returns the lines under a heading.
func Section(answer, name string) string {
	return strings.TrimSpace(regexp.MustCompile(`(?ms)^` + name + `:(.*?)(?:^[a-z ]+:|\z)`).FindStringSubmatch(answer)[1])
}

// Table returns the cells of the Markdown table under a heading, without its header.
func Table(answer, name string) (rows [][]string) {
	for _, line := range strings.Split(Section(answer, name), "\n")[1:] {
		cells := strings.Split(strings.Trim(line, "|"), "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		rows = append(rows, cells)
	}
	return rows
}

// Members returns the names in a cell, sorted.
func Members(cell string) []string {
	return slices.Sorted(slices.Values(regexp.MustCompile(`\w+`).FindAllString(cell, -1)))
}

// Walk follows a word through a transition table. It returns the name of the state that the word
// leads to, and whether that accepts.
func Walk(rows [][]string, w automata.Word) (name string, accepts bool) {
	row := rows[0]
	for _, a := range w {
		i := slices.IndexFunc(rows, func(r []string) bool { return strings.TrimLeft(r[0], "→*") == row[a+1] })
		if i < 0 {
			return row[a+1], false
		}
		row = rows[i]
	}
	return row[0], strings.Contains(row[0], "*")
}

// Ends returns the sorted names of the states in which an automaton's runs on a word end.
func (s Instance) Ends(l language.Language, w automata.Word) []string {
	return s.EndsFrom(l, l.NFA().Starts, w)
}

// EndsFrom is Ends for other starts. It tries each state as the only accepting one.
func (s Instance) EndsFrom(l language.Language, starts []automata.State, w automata.Word) (names []string) {
	for q, name := range l.StateNames() {
		accepting := make([]bool, len(l.StateNames()))
		accepting[q] = true
		if lt.Accepts(s.T, automata.NewNFA(2, starts, accepting, l.NFA().Moves), w) {
			names = append(names, name)
		}
	}
	return slices.Sorted(slices.Values(names))
}

// PartialDFA draws the text of a DFA over {a, b} that lacks about a third of its moves.
func PartialDFA(r *rand.Rand) string {
	const states = 4
	accepting := make([]bool, states)
	moves := []automata.Move{{From: 0, On: 0, To: 1}}
	for cell := 1; cell < 2*states; cell++ {
		from := automata.State(cell / 2)
		accepting[from] = r.IntN(2) == 0
		if r.IntN(3) > 0 {
			moves = append(moves, automata.Move{From: from, On: automata.Symbol(cell % 2), To: automata.State(r.IntN(states))})
		}
	}
	alphabet := lt.Must(notation.NewAlphabet([]string{"a", "b"}))
	return notation.Write(language.OfNFA(alphabet, automata.NewNFA(2, []automata.State{0}, accepting, moves)))
}

// A Slip makes one cell or step of a solution surely wrong.
type Slip struct {
	// Pattern is a regular expression. The first group of one of its matches is changed.
	Pattern string
	Change  func(old string) string
}

// SetCell is the Pattern of a table's cell that holds a set.
const SetCell = `\| (\{[^}]*\}|∅)`

// Toggle is a Change that adds a member to a set, or removes it.
func Toggle(member string) func(string) string {
	return func(old string) string {
		members := strings.FieldsFunc(old, func(c rune) bool { return strings.ContainsRune("{}∅, ", c) })
		if i := slices.Index(members, member); i >= 0 {
			members = slices.Delete(members, i, i+1)
		} else {
			members = append(members, member)
		}
		return "{" + strings.Join(members, ",") + "}"
	}
}

// apply returns the changed solution, and the place of the change.
func (s Slip) apply(solution string, r *rand.Rand) (string, finding.Position) {
	matches := regexp.MustCompile(s.Pattern).FindAllStringSubmatchIndex(solution, -1)
	m := matches[r.IntN(len(matches))]
	before, old, after := solution[:m[2]], solution[m[2]:m[3]], solution[m[3]:]
	line := strings.Count(before, "\n") + 1
	column := utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:]) + 1
	return before + s.Change(old) + after, finding.Position{Line: int32(line), Column: int32(column)}
}
