package notation_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

type refusal struct {
	text string
	code finding.Code
	at   string // line:column, or "" for any
	says string
}

func (c refusal) test(t *testing.T, symbols string, kind language.Class) {
	t.Helper()
	doc, err := notation.Read([]byte(c.text), notation.Options{Alphabet: alphabetOf(symbols), Expect: kind})
	f, ok := errors.AsType[finding.Finding](err)
	switch {
	case !ok:
		t.Errorf("%.80q was read as:\n%.400s", c.text, notation.Write(doc.Language))
	case f.Code != c.code || !strings.Contains(f.String(), c.says) || c.at != "" && c.at != fmt.Sprintf("%d:%d", f.Line, f.Column):
		t.Errorf("%.80q: got %s, %v; want %s at %s, saying %q", c.text, f.Code, f, c.code, c.at, c.says)
	}
}

func TestRefusedAutomata(t *testing.T) {
	for _, c := range []refusal{
		{" \n# nothing", finding.Syntax, "1:1", "nothing"},
		{ends + "q0 a q1\nq1 c q2", finding.OutsideAlphabet, "4:4", "“c”"},
		{ends + "q0\u200b\u00a0a,  x q2", finding.OutsideAlphabet, "3:9", "“x”"},
		{ends + "q0 a", finding.Syntax, "3:1", "not a move"},
		{ends + "q0 a q1 q1 b q2", finding.Syntax, "3:1", "not a move"},
		{ends + "q0 a q1 oops", finding.Syntax, "3:1", "not a move"},
		{ends + "q0 -> q2", finding.Syntax, "", "no symbol"},
		{ends + "q0 a*b q2", finding.Syntax, "3:4", "regular expression"},
		{ends + "q0 a {q1,q2", finding.Syntax, "3:6", "not the name"},
		{ends + "δ(q0, a = q1", finding.Syntax, "3:1", ""},
		{"start: a\naccept: b\na a b a", finding.Syntax, "3:5", "second symbol"},
		{"Q = {q0, q2}\n" + ends + "q0 a ql", finding.Syntax, "4:6", "list of states"},
		{ends + "q0 a ql\nq1 b q2", finding.Syntax, "3:6", "slip for q1"},
		{ends + "q0 a q1#guess\nq1 b q2", finding.Syntax, "3:6", "slip for q1"},
		{"start: qo\naccept: q2\nq0 a q2", finding.Syntax, "1:8", "slip for q0"},
		{"start: q0\naccept: 2\nq0 a q2", finding.Syntax, "2:9", "slip for q2"},
		{"δ a b\n->q0 q0q1 q0\n*q1 - -", finding.Syntax, "2:6", "{p,q}"},
		{"δ a b\n->q0 q1 q0\n+q1 q1 q0", finding.Syntax, "", "slip for +q1"},
		{ends + "δ(q0, a) = q2 (done)", finding.Syntax, "3:15", "remark"},
		{ends + "q0 a *q1\nq1 b q2", finding.Syntax, "", "remove the mark"},
		{"start: p\nGoal: r\np a r", finding.Syntax, "2:1", "one by one"},
		{"start: p\nF = Q - {p}\np a r", finding.Syntax, "2:5", "one by one"},
		{"start: q0\nF = {q1, ..., q3}\nq0 a q2", finding.Syntax, "2:5", "one by one"},
		{ends + "from q0 go to q2\nq0 a q2", finding.Syntax, "3:1", "not a move"},
		{"start: a\naccept: b\na -> a b", finding.Syntax, "3:6", "before the arrow"},
		{"start: a\naccept: b\nsymbol,from,to\nb,a,b", finding.Syntax, "3:1", "the state, the symbol"},
		{"q,a,b,final\n->p,p,p,oui", finding.Syntax, "2:9", "yes or no"},
		{"q,a,b\n->p,p r\n*r,r,r", finding.Syntax, "2:1", "Write -"},
		{"q\ta\tb\n->p\t\t\tr\n*r\tr\tr", finding.Syntax, "2:1", "Write -"},
		{"digraph { s -> p [label=\"\"]; s [shape=point]; P [shape=doublecircle] }", finding.Syntax, "", "slip for p"},
		{"M = (Q, Σ, δ, q0, F)\nF = {r}\np a r", finding.NoStartState, "", ""},
		{"accept: q2\nq0 a q2", finding.NoStartState, "1:1", "start: q0"},
		{"q0 a q1\nq1 b q2", finding.NoStartState, "", ""},
		{"a b\nq0 q1 q0\n*q1 q1 q0", finding.NoStartState, "", ""},
		{"a b\n->q0 q1 q0\n*q1 q1", finding.Syntax, "3:1", "Write -"},
		{"δ,a,b\n->q0,q0,q1,q0\n*q1,q1,q0", finding.Syntax, "", ""},
		{"δ a c\n->q0 q1 q0\n*q1 q1 q0", finding.OutsideAlphabet, "1:5", "“c”"},
		{"\ta\tc\n->q0\tq1\tq0\n*q1\tq1\tq0", finding.OutsideAlphabet, "1:4", "“c”"},
		{"digraph { q0 -> q1 [label=a] }", finding.NoStartState, "", "point"},
		{"digraph { s [shape=point]; s -> p; p -> q }", finding.Syntax, "1:36", "no symbol"},
		{"digraph { s -> p [label=a", finding.Syntax, "", "ends"},
		{"graph { p -- q }", finding.Syntax, "1:1", "digraph"},
		{"(a|b)*ab", finding.WrongKind, "", "regular expression"},
		{"S -> aS | c", finding.WrongKind, "", "grammar"},
		{ends + "δ(q0, a, Z) = (q2, Z)", finding.WrongKind, "", "pushdown"},
		{"\x89PNG\r\n\x1a\n", finding.Syntax, "", "picture"},
		{"\xff\xd8\xff\xe0", finding.Syntax, "", ".jff"},
		{"%PDF-1.7\n", finding.Syntax, "", "PDF"},
		{"PK\x03\x04", finding.Syntax, "", "office"},
		{`<?xml version="1.0"?><svg></svg>`, finding.Syntax, "", "drawing"},
		{"```\na\n```\n```\nb\n```", finding.Syntax, "4:1", "more than one"},
		{strings.Repeat("a", notation.MaxBytes+1), finding.TooLarge, "", "bytes"},
		{ends + strings.Repeat("δ(q0,a)=", 1000) + "{" + strings.Repeat("q1,", 5000) + "}", finding.TooLarge, "", "one by one"},
		{"digraph " + strings.Repeat("{", 5000), finding.TooLarge, "", "nesting"},
	} {
		c.test(t, "a b", language.Automata)
	}
}

func TestRefusedRegexes(t *testing.T) {
	for _, c := range []refusal{
		{"(0|1*01", finding.Syntax, "1:1", "never closed"},
		{"0|1)", finding.Syntax, "1:4", "closes nothing"},
		{"(0|1]", finding.Syntax, "1:5", "“)”"},
		{"\n *0", finding.Syntax, "2:2", "nothing before"},
		{"+0", finding.Syntax, "1:1", "each side"},
		{"0∘", finding.Syntax, "1:2", "each side"},
		{"0²2", finding.OutsideAlphabet, "1:3", "“2”"},
		{"01+10+", finding.Syntax, "1:3", "^+"},
		{"0+1(01+)*", finding.Syntax, "1:2", "both ways"},
		{"0^n1^n", finding.Syntax, "1:2", "number"},
		{"0^21", finding.Syntax, "1:2", "braces"},
		{"1{0,1}", finding.Syntax, "1:2", "count or a set"},
		{"0{3,2}", finding.Syntax, "1:2", "backwards"},
		{"(0|1)*0.", finding.Syntax, "1:8", "full stop"},
		{"01\n10", finding.Syntax, "2:1", "second expression"},
		{"0+?1", finding.Syntax, "1:2", "zero or more"},
		{"1. (0|1)*", finding.Syntax, "1:1", "number the answer"},
		{"0[]", finding.Syntax, "1:2", "nothing in it"},
		{`Σ\{0}`, finding.OutsideAlphabet, "1:2", "difference"},
		{"!0", finding.OutsideAlphabet, "1:1", ""},
		{"S -> 0S | 1", finding.WrongKind, "", ""},
		{ends + "q0 0 q2", finding.WrongKind, "", ""},
		{strings.Repeat("(", 100_000), finding.TooLarge, "1:1001", "nesting"},
		{"0" + strings.Repeat("*", 500_000), finding.TooLarge, "", "parts"},
		{"0{99999999999999999999}", finding.TooLarge, "", "parts"},
		{"((0{1000}){1000}){1000}", finding.TooLarge, "", "parts"},
		{strings.Repeat("0{9999}{0}", 10_000), finding.TooLarge, "", "parts"},
	} {
		c.test(t, "0 1", language.Regexes)
	}
}

func TestRefusedGrammars(t *testing.T) {
	for _, c := range []refusal{
		{"S -> 0S1 | ε\n0S -> S0", finding.Syntax, "2:1", "context-free"},
		{"S -> AB\nA -> 0\nB -> 1\nAB -> BA", finding.Syntax, "4:1", "<AB>"},
		{"S -> 0\nS S -> 1", finding.Syntax, "2:1", "context-free"},
		{"0 -> 1", finding.Syntax, "1:1", "context-free"},
		{"S -> 0S1\n  01", finding.Syntax, "2:3", "starts with |"},
		{"S 0A\nA -> 1", finding.Syntax, "1:1", "not a rule"},
		{"S -> A -> 0", finding.Syntax, "", "not a rule"},
		{"S0 -> S\nS -> 0S0 | 1", finding.Syntax, "2:7", "spaces"},
		{"S -> 0S | E", finding.Syntax, "1:11", "ε"},
		{"S -> OS1 | ε", finding.Syntax, "1:6", "slip for 0"},
		{"s -> 0S1 | ε", finding.Syntax, "1:7", "slip for s"},
		{"<S> -> 0<Rest>\n<rest> -> 1", finding.Syntax, "1:9", "slip for <rest>"},
		{"S -> 0S | #", finding.OutsideAlphabet, "1:11", "“#”"},
		{"S -> 0S2", finding.OutsideAlphabet, "1:8", "“2”"},
		{"S -> (0|1)*", finding.OutsideAlphabet, "1:6", "no operators"},
		{"start: T\nS -> 0", finding.NoStartState, "1:8", "“T”"},
		{"0*1", finding.WrongKind, "", ""},
		{ends + "q0 0 q2", finding.WrongKind, "", ""},
		{"S -> " + strings.Repeat("0", 300_000), finding.TooLarge, "", "symbols"},
	} {
		c.test(t, "0 1", language.Grammars)
	}
	refusal{"S -> IF S | x", finding.Syntax, "1:6", "slip for if"}.test(t, "if x", language.Grammars)
	refusal{"S -> aT; T -> a", finding.Syntax, "1:8", "one rule per line"}.test(t, "a ;", language.Grammars)
}

func TestRefusedPushdownAutomata(t *testing.T) {
	for _, c := range []refusal{
		{ends + "δ(q0, a, Z) = q2", finding.Syntax, "3:15", "δ(p, a, Z)"},
		{ends + "δ(q0, c, Z) = (q2, Z)", finding.OutsideAlphabet, "3:7", ""},
		{ends + "δ(q0, a, Z) = (q1, Z)\nδ(q1, a) = q2", finding.Syntax, "4:3", "pushdown"},
		{ends + "δ(q0, a, Z) = (q2, push A)", finding.Syntax, "3:20", "AZ to push"},
		{ends + "accept-by: magic\nδ(q0, a, Z) = (q2, Z)", finding.Syntax, "3:12", "empty-stack"},
		{"start: p q\nδ(p, a, Z) = (q, Z)", finding.Syntax, "", "one start"},
		{ends + "q0 a q2", finding.WrongKind, "", "finite automaton"},
	} {
		c.test(t, "a b", language.Pushdowns)
	}
}

func TestNewAlphabetRefusesWhatCannotBeWritten(t *testing.T) {
	for _, names := range [][]string{{"a", "a"}, {"é", "e\u0301"}, {""}, {"ε"}, {"a b"}, {"\u200b"}, {strings.Repeat("a", 65)}} {
		if _, err := notation.NewAlphabet(names); err == nil {
			t.Errorf("%q was accepted", names)
		}
	}
}
