package cyk

import (
	"grader/internal/checker/steps/sets"
	"grader/internal/theory/automata"
	"grader/internal/theory/grammar"
)

// A cell stands for the level+1 symbols of the word from the index start.
type cell struct{ level, start int }

// end is the index after the cell's last symbol.
func (c cell) end() int { return c.start + c.level + 1 }

// A triangle has the variables of each cell, by level and then by start.
type triangle [][]sets.Set

// A reason says why a variable is in a cell.
type reason struct {
	rule int
	// firstLength is the number of symbols that the first half of the rule's body derives.
	firstLength int
}

// A parser is the CYK algorithm on one word.
type parser struct {
	grammar *grammar.Grammar
	word    automata.Word
}

func (p parser) emptyTriangle() (t triangle) {
	for level := range p.word {
		t = append(t, make([]sets.Set, len(p.word)-level))
	}
	return t
}

func (p parser) parse() triangle {
	t := p.emptyTriangle()
	for level := range t {
		for start := range t[level] {
			t[level][start], _ = p.derive(t, cell{level, start})
		}
	}
	return t
}

func (p parser) accepts(t triangle) bool { return t[len(t)-1][0].Has(int(p.grammar.Start)) }

// derive returns the variables that the lower levels of t put in a cell, with a reason for each.
func (p parser) derive(t triangle, c cell) (variables sets.Set, reasons map[int]reason) {
	reasons = map[int]reason{}
	for rule, r := range p.grammar.Rules {
		head := int(r.Head)
		if c.level == 0 && len(r.Body) == 1 && r.Body[0] == grammar.Terminal(p.word[c.start]) {
			variables |= sets.Of(head)
			reasons[head] = reason{rule, 1}
		}
		if len(r.Body) != 2 {
			continue
		}
		for length := 1; length <= c.level && !variables.Has(head); length++ {
			first := t[length-1][c.start]
			second := t[c.level-length][c.start+length]
			if first.Has(int(r.Body[0].Variable())) && second.Has(int(r.Body[1].Variable())) {
				variables |= sets.Of(head)
				reasons[head] = reason{rule, length}
			}
		}
	}
	return variables, reasons
}
