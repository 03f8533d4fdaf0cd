package grammar

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/intern"
)

// A wordSet is a set of words of one length, as a node of a shared DAG. A node
// has a child per terminal: the set of what can follow it. Nodes are
// hash-consed, so two sets are equal exactly when their numbers are.
type wordSet int32

const (
	noWords       wordSet = 0
	onlyEmptyWord wordSet = 1
)

// wordSets is the DAG. Operations recurse no deeper than the words are long.
//
// Its error is sticky: once the budget fails, every operation returns noWords,
// and results mean nothing until err has been checked.
type wordSets struct {
	terminals     int
	nodes         intern.Table[wordSet]
	unions        memo
	concats       memo
	intersections memo
	stack         []wordSet // children of the nodes under construction
	budget        *budget.Budget
	err           error
}

type memo struct {
	operands intern.Table[wordSet]
	results  []wordSet
}

func newWordSets(terminals int, b *budget.Budget) *wordSets {
	s := &wordSets{terminals: terminals, budget: b}
	s.nodes.Add(make([]wordSet, terminals)...) // noWords: every child is noWords
	s.nodes.Add(-1)                            // onlyEmptyWord, whose children are never read
	return s
}

func (s *wordSets) spend(steps int) bool {
	if s.err == nil {
		s.err = s.budget.Spend(steps)
	}
	return s.err == nil
}

func (s *wordSets) child(x wordSet, a int) wordSet { return s.nodes.Tuple(int32(x))[a] }

func (s *wordSets) letter(a automata.Symbol) wordSet {
	if !s.spend(s.terminals) {
		return noWords
	}
	children := make([]wordSet, s.terminals)
	children[a] = onlyEmptyWord
	id, _ := s.nodes.Add(children...)
	return wordSet(id)
}

// union needs sets of the same length.
func (s *wordSets) union(x, y wordSet) wordSet {
	x, y = min(x, y), max(x, y)
	if x == noWords || x == y {
		return y
	}
	return s.build(&s.unions, x, y, func(a int) wordSet { return s.union(s.child(x, a), s.child(y, a)) })
}

// intersection needs sets of the same length.
func (s *wordSets) intersection(x, y wordSet) wordSet {
	x, y = min(x, y), max(x, y)
	if x == noWords || x == y {
		return x
	}
	return s.build(&s.intersections, x, y, func(a int) wordSet { return s.intersection(s.child(x, a), s.child(y, a)) })
}

func (s *wordSets) concat(x, y wordSet) wordSet {
	switch {
	case x == noWords || y == noWords:
		return noWords
	case x == onlyEmptyWord:
		return y
	}
	return s.build(&s.concats, x, y, func(a int) wordSet { return s.concat(s.child(x, a), y) })
}

// build returns the node with the given children, once for each pair of operands.
func (s *wordSets) build(m *memo, x, y wordSet, child func(a int) wordSet) wordSet {
	if !s.spend(2) {
		return noWords
	}
	entry, fresh := m.operands.Add(x, y)
	if !fresh {
		return m.results[entry]
	}
	m.results = append(m.results, noWords)
	s.spend(s.terminals + 2*intern.Overhead)
	base := len(s.stack)
	for a := range s.terminals {
		c := child(a)
		s.stack = append(s.stack, c)
	}
	id, _ := s.nodes.Add(s.stack[base:]...)
	s.stack = s.stack[:base]
	m.results[entry] = wordSet(id)
	return wordSet(id)
}

// leastIn returns the alphabetically least word of x that is not in y, appended
// to prefix. The table holds pairs that are known to have none.
func (s *wordSets) leastIn(x, y wordSet, prefix automata.Word, included *intern.Table[wordSet]) (automata.Word, bool) {
	switch {
	case x == y || x == noWords || !s.spend(s.terminals+intern.Overhead):
		return nil, false
	case x == onlyEmptyWord:
		return prefix, true
	}
	if _, fresh := included.Add(x, y); !fresh {
		return nil, false
	}
	for a := range s.terminals {
		if w, ok := s.leastIn(s.child(x, a), s.child(y, a), append(prefix, automata.Symbol(a)), included); ok {
			return w, true
		}
	}
	return nil, false
}

// firstDifference returns the alphabetically least word in exactly one of two
// unequal sets. Equality is a comparison of numbers, so it never backtracks.
func (s *wordSets) firstDifference(x, y wordSet) automata.Witness {
	word := automata.Word{}
	for x != onlyEmptyWord && y != onlyEmptyWord {
		a := 0
		for s.child(x, a) == s.child(y, a) {
			a++
		}
		word = append(word, automata.Symbol(a))
		x, y = s.child(x, a), s.child(y, a)
	}
	return automata.Witness{Word: word, InLeft: x == onlyEmptyWord}
}
