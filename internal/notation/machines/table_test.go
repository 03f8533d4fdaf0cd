package machines_test

import (
	"testing"

	nt "grader/internal/notation/notationtest"
	"grader/internal/theory/language"
)

func TestTables(t *testing.T) {
	nt.Family{
		Symbols: "a b",
		Meaning: "(a|b)*ab",
		Class:   language.Automata,
		SelfContained: []string{
			"a b\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0",
			"\tb\ta\n→q0\tq0\tq1\nq1\tq2\tq1\nq2*\tq0\tq1",
			"\t\ta\tb\n→\tq0\tq1\tq0\n\tq1\tq1\tq2\n*\tq2\tq1\tq0",
			"State\t\ta\tb\n>q0\t\tq1\tq0\nq1\t\tq1\tq2\n←q2\t\tq1\tq0",
			"δ | a | b\n---+---+---\n-> q0 | q1 | q0\nq1 | q1 | q2\n* q2 | q1 | q0",
			"     | a  b\n-----+------\n->q0 | q1 q0\n  q1 | q1 q2\n *q2 | q1 q0",
			"| State | `a` | `b` |\n|:--|:-:|--:|\n| → q0 | {q0, q1} | {q0} |\n| q1 | ∅ | {q2} |\n| *q2 | | |",
			"┌────┬───┬───┐\n│ δ │ a │ b │\n├────┼───┼───┤\n│→q0│q1│q0│\n│q1│q1│q2│\n│*q2│q1│q0│\n└────┴───┴───┘",
			",a,b\n->q0,\"q0,q1\",q0\nq1,,q2\n*q2",
			"\"state\",\"a\",\"b\",\n\"->q0\",\"{q0,q1}\",\"q0\",\n\"q1\",\"\",\"q2\",\n,,,\n\"*q2\",\"\",\"\",",
			"sep=;\nQ;a;b\n'->q0;q0,q1;q0\nq1;—;q2\n*q2;Ø;Ø",
			"a b\n->q0 q0, q1 q0\nq1 - q2\n*q2 - -",
			nt.Ends + "δ a b\nq0 q1 q0\nq1 q1 q2\nq2 q1 q0",
			nt.Ends + "a b\nq0 q1 q0\nq1 q1 q2\nq2 q1 q0",
			"Zustand a b\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0",
			"state,a,b,start,final\nq0,q1,q0,yes,no\nq1,q1,q2,no,no\nq2,q1,q0,no,yes",
			"a b\n->{0} {0,1} {0}\n{0,1} {0,1} {0, 2}\n*{0,2} {0,1} {0}",
			"δ a b\n►q0 q1 q0\nq1 q1 q2\n<-q2 q1 q0",
			"δ a b\n->q0: q1 q0\nq1: q1 q2\nq2^*: q1 q0",
			"Present State a b\n->q0 q0/q1 q0\nq1 - q2\nq2 * - N/A",
			"q δ(q,a) δ(q,b)\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0",
			"     || a | b\n->q0 || q1 | q0\n  q1 || q1 | q2\n *q2 || q1 | q0",
			"| State | On a | Input 'b' |\n|---|---|---|\n| q0 (start) | q1 | q0 |\n| q1 | q1 | q2 |\n" +
				"| q2 (accept) | q1 | q0 |",
			"| | a | b |\n|---|---|---|\n| → **q0** | q1 | q0 |\n| q1 | q1 | q2 |\n| * **q2** | q1 | q0 |",
			"state,a,b,final\n->q0,q1,q0,F\nq1,q1,q2,F\nq2,q1,q0,T",
			"state,a,b,final\n->q0,q1,q0,\nq1,q1,q2,\nq2,q1,q0,F",
			"state,a,b,final\n->q0,q1,q0,x\nq1,q1,q2,❌\nq2,q1,q0,✅",
			"δ a b ε\n->p p p q\nq r - -\nr - s -\n*s - - -",
			"\\begin{tabular}{r|cc}\n$\\delta$ & a & b \\\\ \\hline\n" +
				"$\\to q_0$ & $q_1$ & $q_0$ \\\\\n$q_1$ & $q_1$ & $q_2$ \\\\\n$*q_2$ & $q_1$ & $q_0$\n\\end{tabular}",
		},
		Texts: []string{
			"| | a | b |\n|-|-|-|\n| ->q0 | q1 | q0 |\n| q1 | q1 | q2 |\n| \\*q2 | q1 | q0 |",
		},
		Noted: []string{
			"δ a b\n->q0 q1 q0\nq1 q1 q2\n(q2) q1 q0",
			"state,a,b\n->0,1.0,0.0\n1,1.0,2.0\n*2,1.0,0.0",
			"δ a b\n->q0 q0,q1 q0\nq1 trap q2\n*q2 - -",
			"STATE\tA\tB\n->Q0\tQ1\tQ0\nQ1\tQ1\tQ2\n*Q2\tQ1\tQ0",
			"Homework 2\n\na b\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0",
			"Exercise 1 (DFA),,\nAna,,\nstate,a,b\n->q0,q1,q0\nq1,q1,q2\n*q2,q1,q0",
		},
	}.Test(t)
	nt.Family{
		Symbols:       "a",
		Meaning:       "(aa)*",
		Class:         language.Automata,
		SelfContained: []string{"δ a\n->*p q\nq p", "a\n* → p q\nq p", "\ta\n↔p\tq\nq\tp"},
	}.Test(t)
	nt.Family{
		Symbols: "a b",
		Meaning: "a",
		Class:   language.Automata,
		SelfContained: []string{
			"a b\n->{p} {q,r} ∅\n*{q,r} ∅ ∅\n∅ ∅ ∅", "start: {p}\naccept: {q,r}\n{p} a {q,r}\n{p} b ∅\n{x,y} a {p}",
		},
	}.Test(t)
}

func FuzzTable(f *testing.F) {
	nt.Fuzz(
		f, language.Automata, "Title\nδ a b\n->p {p,q} -\n*q q p", "| | a |\n|-|-|\n| ->*p | p |",
		"q,a,final\n>p,\"p\",yes", "Present State || on a\n►p || **p**\n(q): || p/q",
	)
}
