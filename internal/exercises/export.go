package exercises

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"grader/internal/checker"
	"grader/internal/sheet"
)

func (e Exercise) equal(other Exercise) bool {
	a, errA := json.Marshal(e)
	b, errB := json.Marshal(other)
	return errA == nil && errB == nil && bytes.Equal(a, b)
}

// WriteYAML writes exercises as a file that imports to the same exercises.
func WriteYAML(w io.Writer, list []Exercise) error {
	text, err := json.Marshal(list)
	if err != nil {
		return err
	}
	p := newJSONParser(string(text))
	root := p.node()
	restyle(root)
	encoder := yaml.NewEncoder(w)
	encoder.SetIndent(2)
	if err := encoder.Encode(root); err != nil {
		return err
	}
	return encoder.Close()
}

// restyle makes a tree read well: short lists on one line, and long texts as they
// are, unless a block could not hold them exactly.
func restyle(n *yaml.Node) {
	short := n.Kind == yaml.SequenceNode
	for _, child := range n.Content {
		restyle(child)
		short = short && child.Kind == yaml.ScalarNode && len(child.Value) <= 24 && !strings.Contains(child.Value, "\n")
	}
	switch {
	case short:
		n.Style = yaml.FlowStyle
	case n.Kind != yaml.ScalarNode:
	case strings.TrimSpace(n.Value) != n.Value || strings.ContainsFunc(n.Value, func(c rune) bool { return c != '\n' && !unicode.IsPrint(c) }):
		n.Style = yaml.DoubleQuotedStyle
	case strings.Contains(n.Value, "\n"):
		n.Style = yaml.LiteralStyle
	}
}

// Columns are a spreadsheet's, and the editor's inputs.
var Columns = slices.Concat(languageColumns, constructionColumns)

var constructionColumns = []string{
	"second_given", "operation", "morphism", "language", "word", "ask", "word_count", "generate_size", "generate_difficulty",
}

var languageColumns = []string{
	"id", "title", "statement", "kind", "alphabet", "reference", "given", "require", "max_states", "points",
	"accept", "reject", "right", "wrong", "ignore_empty_word", "plus", "accept_by", "partial_credit",
	checker.EquivalentsField, "unproved_to_staff",
}

// Row returns an exercise's text for each of the Columns.
func (e Exercise) Row() []string {
	require := make([]string, len(e.Require))
	for i, name := range e.Require {
		require[i] = string(name)
	}
	count := func(n int) string {
		if n == 0 {
			return ""
		}
		return strconv.Itoa(n)
	}
	recipe := e.recipe()
	return []string{
		e.ID, e.Title, e.Statement, string(e.Kind), joinList(e.Alphabet), e.Reference, e.Given, joinList(require), count(e.MaxStates),
		strconv.FormatFloat(e.Points, 'f', -1, 64), joinList(e.Examples.Accept), joinList(e.Examples.Reject),
		strings.Join(e.Answers.Right, "\n---\n"), strings.Join(e.Answers.Wrong, "\n---\n"),
		strconv.FormatBool(e.IgnoreEmptyWord), string(e.Plus), string(e.AcceptBy), strconv.FormatBool(e.PartialCredit),
		strings.Join(e.EquivalentReferences, "\n---\n"), strconv.FormatBool(e.UnprovedToStaff),
		e.SecondGiven, e.Operation, e.Morphism, e.Language, e.Word, e.Ask, count(e.WordCount), count(recipe.Size), string(recipe.Difficulty),
	}
}

// ReadRow adds one exercise from a text for each of the Columns.
func (b *Batch) ReadRow(texts []string) {
	e := newEntry(Place{})
	for i, text := range texts {
		if strings.TrimSpace(text) != "" {
			e.setText(columnField(Columns[i]), lineEnds.Replace(text))
		}
	}
	b.add(e)
}

const templateFile = `
- id: ends-in-ab
  title: Words that end in ab
  statement: Give a minimal DFA for the words over $\{a,b\}$ that end in $ab$.
  kind: dfa
  alphabet: [a, b]
  reference: (a|b)*ab
  require: [minimal]
  points: 10
  examples: {accept: [ab, bab], reject: ["", ba]}
- id: zeros-then-ones
  title: Zeros, then as many ones
  statement: Give a grammar for $\{0^n 1^n \mid n \ge 0\}$.
  kind: grammar
  alphabet: [0, 1]
  reference: S -> 0S1 | ε
  points: 5
  examples: {accept: ["", 0011], reject: [10, 001]}
  answers: {right: ["S -> 0T | ε\nT -> S1"], wrong: ["S -> 0S1 | 01", "S -> 0S | S1 | ε"]}
`

// WriteTemplate writes two sample exercises to fill in, as csv, xlsx or yaml.
func WriteTemplate(w io.Writer, format string) error {
	var b Batch
	b.ReadFile("template", []byte(templateFile))
	rows := [][]string{Columns}
	for _, e := range b.Exercises() {
		rows = append(rows, e.Row())
	}
	switch format {
	case "xlsx":
		return sheet.WriteXLSX(w, rows)
	case "csv":
		// Without the mark, Excel takes ε for two Western letters.
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
		return sheet.WriteCSV(w, rows)
	}
	return WriteYAML(w, b.Exercises())
}
