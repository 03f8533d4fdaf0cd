package steps_test

import (
	"fmt"
	"strings"
	"testing"

	"grader/internal/checker"
)

// A trial is an answer, and its verdict. For an incorrect one, that is the number of
// faults and the first; for an invalid one, the reason.
type trial struct{ answer, want string }

const correct = "correct"

func try(t *testing.T, file string, trials ...trial) {
	t.Helper()
	s := pose(t, file)
	for _, c := range trials {
		r := s.check(c.answer)
		got := string(r.Verdict)
		if found := faults(r); len(found) > 0 {
			got = fmt.Sprintf("%d faults: %s", len(found), found[0].Error())
		} else if r.Verdict != checker.Correct {
			got += ": " + r.Findings[0].Error()
		}
		if c.want == correct && got != correct || !strings.Contains(got, c.want) {
			t.Errorf("%s\n got %s\nwant %s", c.answer, got, c.want)
		}
	}
}

func given(field, text string) string {
	return fmt.Sprintf("%s: %q\n", field, strings.ReplaceAll(text, "; ", "\n"))
}

var (
	workedExample = given("given", "start: q0; accept: q0 q2; q0 a q1; q0 b q0; q0 b q3; q1 a q2; q1 b q4; q2 a q2; q2 b q2; q3 b q0; q4 a q0; q4 a q2; q4 a q3")
	withEpsilon   = given("given", "start: q0; accept: q2; q0 a q0; q0 ε q1; q1 b q1; q1 ε q2; q2 a q2")
	oddAs         = given("given", "start: p; accept: q; p a q; p b p; q a p; q b q")
	endsInAB      = given("given", "start: q0; accept: q2; q0 a,b q0; q0 a q1; q1 b q2")
)

func TestTheWorkedExampleHasEightSubsetsAndFiveClasses(t *testing.T) {
	s := pose(t, "kind: subset-construction\n"+workedExample)
	var subsets, moves []string
	for _, row := range grid(section(s.solution(), "subsets")) {
		subsets = append(subsets, strings.NewReplacer("q", "", " ", "", "→", "", "*", "").Replace(row[0]))
		moves = append(moves, strings.NewReplacer("{", "", "}", "", ", q", "").Replace(strings.Join(row, " ")))
	}
	if got := strings.Join(subsets, " "); got != "{0} {1} {0,3} {2} {4} {0,2,3} {1,2} {2,4}" {
		t.Errorf("the subsets are %s", got)
	}
	// The only missing move, of q4 on b, leads to the dead state.
	dfa := "state a b\n" + strings.ReplaceAll(strings.Join(moves, "\n"), "∅", "dead") + "\ndead dead dead"
	if classes := section(pose(t, "kind: table-filling\n"+given("given", dfa)).solution(), "classes"); strings.Count(classes, "{") != 5 {
		t.Errorf("the classes are %s", classes)
	}
}

func TestSubsetConstruction(t *testing.T) {
	const moves = "start: q0\naccept: q0 q03 q2 q023 q12 q24\nq0 a q1\nq0 b q03\nq1 a q2\nq1 b q4\nq03 a q1\nq03 b q03\nq2 a q2\nq2 b q2\nq4 a q023\nq023 a q12\nq023 b q023\nq12 a q2\nq12 b q24\nq24 a q023\nq24 b q2\n"
	try(t, "kind: subset-construction\n"+workedExample,
		trial{moves, correct},
		trial{moves + "q4 b ∅\n∅ a,b ∅", correct},
		trial{moves + "q4 b dead\ndead a,b dead", correct},
		trial{strings.NewReplacer("q023", "q₀₂₃", "q12", "{q2, q1}", "q24", "q_{24}", "q03", "q0q3").Replace(moves), correct},
		trial{strings.Replace(moves, " q24\n", "\n", 1), "1 faults: line 16, column 1: Whether q24 accepts is not right: it holds q2"},
		trial{moves + "q3 b q0", "1 faults: line 18, column 1: The row of q3"},
		trial{strings.ReplaceAll(moves, "q12", "q123"), "The move of q023 on a is not right: reading a does not lead from {q0, q2, q3} to q3"},
	)
	try(t, "kind: subset-construction\n"+endsInAB,
		trial{"| δ | a | b |\n|---|---|---|\n| → {q0} | {q0,q1} | {q0} |\n| {q0,q1} | {q0,q1} | {q0,q2} |\n| * {q0,q2} | {q0,q1} | {q0} |", correct},
		trial{"Homework three\n\n\tb\ta\n*q02\tq0\tq01\n->q0\tq0\tq01\nq01\tq02\tq01", correct},
		trial{"\ufeffstate,a,b\r\n->q0,\"q0,q1\",q0\r\n\"q0,q1\",\"q0,q1\",\"q0,q2\"\r\n\"*{q0,q2}\",\"q0,q1\",q0\r\n", correct},
		trial{"State;A;B\nq0;q01;q0\nq01;q01;q02\n*q02;q01;q0", correct},
		trial{"  a b\n>0 01 0\n01 01 02\n*02 01 0", correct},
		trial{"A = {q0}\nB = {q0,q1}\nC = {q0,q2}\nδ(A,a) = B\nδ(A,b) = A\nδ(B,a) = B\nδ(B,b) = C\nδ(C,a) = B\nδ(C,b) = A\nF = {C}", correct},
		trial{"start: q0\naccept: {q0, q2}\n{q0} -a-> {q0,q1}\n{q0}, b -> {q0}\n{q0,q1} a {q0,q1}\n{q0,q1} b {q0,q2}\n{q0,q2} a {q0,q1}\n{q0,q2} b {q0}", correct},
		trial{"→A B A\nB B C\n*C B A", correct},
		trial{"→q0 q1 q0\nq1 q1 q2\n*q2 q1 q0", correct},
		trial{"→A B A\nB B C\n*C B C", "1 faults: line 3, column 6: The move of C on b is not right: by its first use, C stands for {q0, q2}"},
		trial{"→A B A\nB B C\n*C B A\nD D D", "1 faults: line 4, column 1: The row of D"},
		trial{"A = {q0}\nB = {q0,q1}\nC = {q2}\n→A B A\nB B C\n*C B A", "line 5, column 5: The move of B on b is not right: it lacks q0"},
		trial{"→q0 q01 q0\nq01 q01 q2\n*q2 - -", "1 faults: line 2, column 9"},
		trial{"→q0 q01 q0\nq01 q01 q02", "1 faults: line 2, column 9: The table is not right: q02 is reached, but has no row"},
		trial{"→q0 q01 q0\n→q01 q01 q02\n*q02 q01 q0", "1 faults: line 2, column 2: The start state"},
		trial{"→{q0} {q0,q7} {q0}", "invalid: line 1, column 11: “q7” is not one of the given states"},
		trial{"state a b\n→q0 q01", "invalid: line 2, column 1"},
	)
	try(t, "kind: subset-construction\n"+withEpsilon,
		trial{"→*q012 q012 q12\n*q12 q2 q12\n*q2 q2 -", correct},
		trial{"→*q0 q012 q12\n*q012 q012 q12\n*q12 q2 q12\n*q2 q2 -", correct},
		trial{"→q0 q0 -", "3 faults: line 1, column 5: The move of q0 on a is not right: it lacks q2, where q2 goes on a"},
	)
	try(t, "kind: subset-construction\n"+given("given", "start: 0; accept: 2; 0 0,1 0; 0 1 1; 1 1 2"),
		trial{"0 0 01\n01 0 012\n*012 0 012", correct},
		trial{"0 1\n0 0 01\n01 0 012\n*012 0 012", correct},
	)
}

func TestEpsilonClosure(t *testing.T) {
	const table = "\n\tλ*aλ*\tλ*bλ*\nq0\tq012\tq12\nq1\tq2\tq12\nq2\tq2\t"
	try(t, "kind: epsilon-closure\n"+withEpsilon,
		trial{"E(q0) = {q0, q1, q2}\nε-closure(q₁) = {q2, q1}\nq2: q2" + table, correct},
		trial{"state closure\nq0 q012\nq1 q12\nq2 q2" + table, correct},
		trial{"q0 | q012 | q012 | q12\nq1 | q12 | q2 | q12\nq2 | q2 | q2 | ∅", correct},
		trial{"q0 q01 q01 q1\nq1 q1 - q1\nq2 q2 q2 -", "1 faults: line 2, column 4: The closure of q1 is not right: it lacks q2, where q1 goes on ε"},
		trial{"q0 q12 q012 q12\nq1 q12 q2 q12\nq2 q2 q2 -", "1 faults: line 1, column 4: The closure of q0 is not right: it lacks q0"},
		trial{"q9 q0 q0 q0", "invalid: line 1, column 1"},
	)
	try(t, "kind: epsilon-closure\nask: closures\nalphabet: [a]\n"+given("given", "start: p; accept: r; p ε q; q ε p; r a r"),
		trial{"p = {p,q}\nq = {p,q}\nr = {r}", correct},
		trial{"p = {p,q,r}\nq = {p,q,r}\nr = {r}", "2 faults"},
	)
}

func TestRun(t *testing.T) {
	try(t, "kind: run\nword: aba\n"+oddAs,
		trial{"(p, aba) ⊢ (q, ba) ⊢ (q, a) ⊢ (p, λ)", correct},
		trial{"(p,aba)|-(q,ba) |- (q,a)\n|- (p,eps)\nThe word is rejected.", correct},
		trial{`$(p, aba) \vdash (q, ba) \vdash (q, a) \vdash (p, \lambda)$`, correct},
		trial{"state,input\np,aba\nq,ba\nq,a\np,", correct},
		trial{"(p, aba) ⊢ (p, ba) ⊢ (p, a) ⊢ (q, λ)", "1 faults: line 1, column 13: Configuration 2 is not right: p does not go to p on a"},
		trial{"(p, aba) ⊢ (q, a) ⊢ (p, λ)", "1 faults: line 1, column 16: Configuration 2 is not right: a step reads just"},
		trial{"(p, aba) ⊢ (q, ba)", "1 faults: line 1, column 13: The run is not right: it stops with ba"},
		trial{"(p, aba) ⊢ (q, ba) ⊢ (q, a) ⊢ (p, λ) ⊢ (p, λ)", "the run is over"},
		trial{"(p, aba) ⊢ q", "invalid: line 1, column 12"},
	)
	try(t, "kind: run\nword: bab\n"+withEpsilon,
		trial{"({q0,q1,q2}, bab) ⊢ ({q1,q2}, ab) ⊢ ({q2}, b) ⊢ (∅, ε)", correct},
		trial{"(q0, bab) ⊢ (q₁₂, ab) ⊢ (q2, b)", correct},
		trial{"(q0, bab) ⊢ (∅, ab)", "1 faults"},
	)
}

func TestWords(t *testing.T) {
	try(t, "kind: words\nword_count: 2\nreference: S -> (S)S | ε",
		trial{"in: ε, ()\nout: (, )(", correct},
		trial{"accepted: () (()) ()()\nrejected:\n((\n))", correct},
		trial{"in: (), ()\nout: (, )", "1 faults: line 1, column 5: The part “in” is not right: it needs 2"},
		trial{"in: (), \"\", (\nout: (, )", "1 faults: line 1, column 13: The word ( is not right"},
		trial{"(), ε\n(, )", "invalid: line 1, column 1: Put each part under its heading"},
	)
}

func TestProduct(t *testing.T) {
	file := "kind: product\noperation: difference\n" + oddAs + given("second_given", "start: 0; accept: 1; 0 a 1; 0 b 0; 1 a,b 1")
	const rows = "→(p,0) (q,1) (p,0)\n(q,1) (p,1) (q,1)\n(p,1) (q,1) (p,1)\n"
	try(t, file,
		trial{rows, correct},
		trial{rows + "*(q,0) (p,1) (q,0)", correct},
		trial{"start: p0\np0 a q1\np0 b p0\nq1 a <p,1>\nq1 b [1,q]\np1 a q1\np1 b p1", correct},
		trial{rows + "(q,0) (p,1) (q,0)", "1 faults: line 4, column 1: Whether (q,0) accepts"},
		trial{"→(p,0) (q,0) (p,0)\n*(q,0) (p,1) (q,0)\n(q,1) (p,1) (q,1)\n(p,1) (q,1) (p,1)", "1 faults: line 1, column 8: The move of (p,0) on a is not right: in the second"},
		trial{"→(p,0) (q,2) (p,0)", "invalid: line 1, column 8"},
	)
}

func TestTableFilling(t *testing.T) {
	file := "kind: table-filling\n" + given("given", "start: A; accept: D; A a B; A b C; B a D; B b A; C a B; C b A; D a,b D; E a,b A")
	const pairs, rest = "pairs:\n\tA\tB\tC\nB\tx\nC\t\tx\nD\tx\tx\tx\n", "classes: {A, C}, {B}, {D}\nquotient:\n→AC B AC\nB D AC\n*D D D"
	try(t, file,
		trial{"unreachable: E\n" + pairs + rest, correct},
		trial{"## Unreachable\n{E}\n## Pairs\nB 1\nC - 1\nD 0 0 0\n  A B C\n## Classes\nA C | B | D\n## Quotient\n→A B C\nB D A\n*D D D", correct},
		trial{"unreachable: E\n| | B | C | D | E |\n| A | a | = | ε | x |\n| B | | a | ε |\n| C | | | ε |\n" + rest, correct},
		trial{"unreachable: E\npairs: (A,B), (B,C), (A,D), (B,D), (C,D)\nclasses: X = {A,C}, Y = {B}, Z = {D}\n→X Y X\nY Z X\n*Z Z Z", correct},
		trial{"unreachable: none\n" + pairs + "classes: {A,C}{B}{D}{E}\nquotient:\n→AC B AC\nB D AC\n*D D D\nE AC AC", "1 faults: line 1, column 14: The part “unreachable” is not right: it lacks E"},
		trial{"unreachable: E\npairs:\nB x\nC x x\nD x x x\nclasses: A, B, C, D\nquotient:\n→A B C\nB D A\nC B A\n*D D D", "1 faults: line 4, column 3: The pair of A and C is not right: it is marked, but"},
		trial{"unreachable: E\n" + pairs + "classes: {A,B,C}, {D}\nquotient:\n→ABC D ABC\n*D D D", "1 faults: line 7, column 10: The class {A, B, C} is not right: exactly one of A and B accepts a"},
		trial{"unreachable: E\n" + pairs + "classes: {A, C}, {B}, {D}", "1 faults: The part “quotient” is not right: it is not filled in"},
		trial{"unreachable: E\n" + pairs + "classes: {A, C}, {B}, {D}\n→A B C\nB D A\nC B A\n*D D D", "1 faults: line 10, column 1: The row of C is not right: it is the same state as A"},
		trial{"unreachable: E\npairs:\nB ?\n" + rest, "invalid: line 3, column 3"},
	)
}

func TestStateElimination(t *testing.T) {
	try(t, "kind: state-elimination\n"+oddAs,
		trial{"remove p\ns -> q: b*a\nq -> q: b | ab*a\nremove q\ns -> f: b*a(b|ab*a)*", correct},
		trial{"i -> p: λ\nq -> z: λ\nEliminate state q:\n(p, p) = b ∪ ab*a\np -ab*-> z\nEliminate p\nregex: (b + ab*a)*ab*", correct},
		trial{"| remove | from | to | label |\n| q | p | p | b|ab*a |\n| | p | f | ab* |\nregex: (b|ab*a)*ab*", correct},
		trial{"remove p\ns -> q: b*a\nq -> q: ab*a\nremove q\ns -> f: b*a(ab*a)*\nregex: b*a(ab*a)*", "1 faults: line 3, column 9: The edge from q to q, once p is removed, is not right: it should match b"},
		trial{"remove p\ns -> q: b*a\nremove q\ns -> f: b*ab*\nregex: b*ab*", "1 faults: line 1, column 8: The edge from q to q"},
		trial{"regex: b*a(b|ab*a)*", "2 faults: The part “removals” is not right: p is never removed"},
		trial{"remove p\ns -> q: b*a\nq -> q: b|ab*a\np -> q: a\nremove q\nregex: b*a(b|ab*a)*", "1 faults: line 4, column 9"},
		trial{"remove p\ns -> q: b*a\nt -> q: a", "invalid: line 3, column 1"},
		trial{"remove p\ns -> q: (b*a", "invalid: line 2, column 9"},
	)
	try(t, "kind: state-elimination\n"+given("given", "start: 1; accept: 3; 1 a 2; 1 b 4; 2 b 3; 3 a 2; 4 a,b 4"),
		trial{"remove 2\n1 -> 3: ab\n3 -> 3: ab\nregex: ab(ab)*", correct},
		trial{"remove 2\n1 -> 3: ab\n3 -> 3: ab", "1 faults: The part “regex”"},
	)
}

func TestNormalFormSteps(t *testing.T) {
	const start = "unproductive:\nS -> aSb | ε\nB -> b\nunreachable: S -> aSb | λ\n"
	const middle = "terminals:\nS -> XSY | ε\nX -> a\nY -> b\nlong bodies:\nZ -> SY\nS -> XZ | ε\nX -> a\nY -> b\n"
	const end = "epsilon:\nS -> XZ\nZ -> SY | Y\nX -> a\nY -> b\nunits:\nS -> XZ\nZ -> SY | b\nX -> a\nY -> b"
	try(t, "kind: normal-form-steps\n"+given("given", "S -> aSb | ε | aA; A -> AB; B -> b"),
		trial{start + middle + end, correct},
		trial{"Step 1: remove useless symbols\nS -> aSb | ε\nStep 2: unchanged\n" + middle + strings.NewReplacer("epsilon:", "5.", "units:", "6) Unit rules").Replace(end), correct},
		trial{start + middle + "epsilon:\nT -> XZ | ε\nS -> XZ\nZ -> SY | b\nX -> a\nY -> b", correct},
		trial{start + middle + "epsilon:\nS -> XZ\nZ -> SY | Y\nX -> a\nY -> b\nunits: same", "1 faults: line 19, column 8: Step 6, “units”, is not right: it has Z → Y"},
		trial{start + strings.ReplaceAll(middle+end, "X -> a", "X -> b"), "1 faults: line 6, column 1: Step 3, “terminals”, is not right: the grammar before it derives ab"},
		trial{"unproductive: S -> aSb | ab\n" + strings.ReplaceAll(middle, "ε", "XY") + end, "1 faults: line 1, column 15: Step 1, “unproductive”, is not right: the grammar before it derives ε"},
		trial{"S -> aSb | ε", "invalid: line 1, column 1: Put each part under its heading"},
	)
	try(t, "kind: normal-form-steps\nask: regular\n"+given("given", "S -> abA; A -> S | ε"),
		trial{"λ-rules:\nS -> abA | ab\nA -> S\nrenamings:\nS -> abS | ab\nlong bodies:\nS -> aB\nB -> bS | b", correct},
		trial{"epsilon:\nT -> ε | abS | ab\nS -> abS | ab\nlong bodies:\nT -> ε | aB\nS -> aB\nB -> bS | b", "1 faults: line 2, column 1: Step 1, “epsilon”, is not right: it derives ε"},
		trial{"epsilon:\nS -> abS | ab\nlong bodies:\nS -> AB\nA -> a\nB -> bS | b", "1 faults: line 4, column 6"},
	)
}

func TestCYK(t *testing.T) {
	try(t, "kind: cyk\nword: aabb\n"+given("given", "S -> AB | AC; C -> SB; A -> a; B -> b"),
		trial{"1 A A B B\n2 - S -\n3 ∅ C\n4 S", correct},
		trial{"{S}\n- {C}\n- {S} -\n{A} {A} {B} {B}\na a b b", correct},
		trial{"| | a | a | b | b |\n|-|-|-|-|-|\n| 4 | S |\n| 3 | | C |\n| 2 | | S | |\n| 1 | A | A | B | B |", correct},
		trial{"i\\j;1;2;3;4\n1;A;;;S\n2;;A;S;C\n3;;;B;\n4;;;;B", correct},
		trial{"V[1,1] = A\nV[2,1] = A\nV[3,1] = B\nV[4,1] = B\nV[2,2] = S\nV_{2,3} = {C}\nV(1,4) = S", correct},
		trial{"1 A A B B\n2 - - -\n3 - -\n4 -", "1 faults: line 2, column 5: The cell for ab at position 2 is not right: it lacks S, which belongs there by S → AB on a · b"},
		trial{"1 A A B B\n2 - S -\n3 ∅ C\n4 S,C", "1 faults: line 4, column 3"},
		trial{"1 A A B B\n2 - S -\n3 ∅ C\n4 S S S S", "invalid"},
	)
}

func TestDerivation(t *testing.T) {
	sums := "kind: derivation\nword: a+a+a\n" + given("given", "E -> E+E | a")
	try(t, sums,
		trial{"E ⇒ E+E ⇒ a+E ⇒ a+E+E ⇒ a+a+E ⇒ a+a+a", correct},
		trial{"=> E + E\n=> E + E + E\n=> a + E + E\n=> a + a + E\n=> a + a + a", correct},
		trial{"E -> E+E -> E+a -> E+E+a -> a+E+a -> a+a+a", "1 faults: line 1, column 13: Step 2 is not right: it must replace the leftmost variable, E"},
		trial{"E ⇒ E+E ⇒ a+E ⇒ a+EE ⇒ a+a+E ⇒ a+a+a", "1 faults: line 1, column 17: Step 3 is not right: there is no rule E → EE"},
		trial{"E ⇒ E+E ⇒ a+E ⇒ a+a", "1 faults: line 1, column 17: Step 3 is not right: it uses a rule rightly, but"},
		trial{"E ⇒ E+E ⇒ a+E", "it stops before it reaches a+a+a"},
		trial{"E ⇒ T+E", "invalid: line 1, column 5: “T” is not one of the given variables"},
	)
	try(t, "ask: rightmost\n"+sums, trial{"E -> E+E -> E+a -> E+E+a -> E+a+a -> a+a+a", correct})
}

func TestDecide(t *testing.T) {
	try(t, "kind: decide\nask: accepts\nword: aab\n"+endsInAB,
		trial{"answer: yes\nwitness: {q0, q2}", correct}, trial{"Yes: q0 -> q0 -> q1 -> q2", correct},
		trial{"yes, q0 q0 q0 q0", "The witness"}, trial{"yes", "it is not filled in"}, trial{"maybe", "invalid"},
	)
	try(t, "kind: decide\nask: empty\n"+endsInAB, trial{"no, bbab", correct}, trial{"no, ba", "not in the language"}, trial{"yes, q0", "the opposite"})
	try(t, "kind: decide\nask: empty\n"+given("given", "S -> AS; A -> a"), trial{"yes\nwitness: {A}", correct}, trial{"yes\nwitness: ∅", "it lacks A"})
	try(t, "kind: decide\nask: infinite\ngiven: a(bb)*a|b",
		trial{"yes: a, bb, a", correct}, trial{"yes: x = ab, y = bbbb, z = ba", correct}, trial{"yes: abba", correct},
		trial{"yes: a, b, a", "it gives aba"}, trial{"yes: aa, ε, ε", "must not be empty"}, trial{"yes: b", "no part of it"},
	)
	try(t, "kind: decide\nask: infinite\ngiven: a(b|ba|ab)", trial{"no, aba", correct}, trial{"no, aab", correct}, trial{"no, ab", "a longer word"}, trial{"no, ∅", "must give a word"})
	try(t, "kind: decide\nask: equal\ngiven: (ab*)*\nsecond_given: (a|b)*", trial{"no, ba", correct}, trial{"no, ε", "in both"}, trial{"yes", "the opposite"})
	try(t, "kind: decide\nask: equal\n"+oddAs+given("second_given", "start: 0; accept: 1; 0 a 1; 0 b 2; 1 a 0; 1 b 1; 2 a 1; 2 b 0"),
		trial{"yes: {(p,0), (q,1), (p,2)}", correct}, trial{"yes: (p,0) (q,1)", "it lacks the pair that (p, 0) goes to on b"},
	)
}

func TestOneCarriedSlipKeepsMuchOfTheCredit(t *testing.T) {
	for file, answer := range map[string]string{
		"kind: run\nword: abaab\n" + oddAs:       "(p,abaab) ⊢ (q,baab) ⊢ (p,aab) ⊢ (q,ab) ⊢ (p,b) ⊢ (p,ε)",
		"kind: state-elimination\n" + oddAs:      "remove p\ns -> q: b*a\nq -> q: ab*a\nremove q\ns -> f: b*a(ab*a)*",
		"kind: subset-construction\n" + endsInAB: "→q0 q01 q0\nq01 q01 q2\n*q2 - -",
	} {
		if report := pose(t, file).check(answer); report.Score < 0.4 || report.Score > 0.9 {
			t.Errorf("%s: %+v", answer, report)
		}
	}
}
