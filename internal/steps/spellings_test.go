package steps_test

import (
	"strings"
	"testing"
)

func TestAFinishedGrammarIsNotTheWorking(t *testing.T) {
	const finished = "\nT -> AX | ε\nS -> AX\nX -> SB | b\nA -> a\nB -> b\n"
	file := "kind: normal-form-steps\n" + given("given", "S -> aSb | ε")
	try(t, file,
		trial{"unproductive:" + finished, "Step 3, “terminals”, is not right: an earlier step already does its work"},
		trial{"terminals:" + finished + "long bodies:" + finished + "epsilon:" + finished + "units:" + finished, "1 faults: line 2, column 1: Step 4"},
		trial{"unproductive:" + finished + "unreachable: S -> aSb | ε\nterminals:" + finished, "Step 4"},
		trial{"Step 1\nS -> ASB | ε\nA -> a\nB -> b\nStep 2\nS -> AX | ε\nX -> SB\nA -> a\nB -> b\n" +
			"Step 3\nS -> AX\nX -> SB | B\nA -> a\nB -> b\nStep 4\nS -> AX\nX -> SB | b\nA -> a\nB -> b", correct},
		trial{"Pasul 3\nS -> AX | ε\nX -> SB\nA -> a\nB -> b\nDEL:" + finished, correct},
	)
	if report := pose(t, file).check("unproductive:" + finished); report.Score != 0 {
		t.Errorf("%+v", report)
	}
}

func TestATableMayHaveASignForPairsThatAreAlike(t *testing.T) {
	answer := func(pairs string) string {
		return "unreachable: none\npairs:\n" + pairs + "\nclasses: {0,2}, {1,3}\nquotient:\n→0 1 0\n*1 0 1"
	}
	try(t, "kind: table-filling\n"+given("given", "start: 0; accept: 1 3; 0 a 1; 1 a 2; 2 a 3; 3 a 0; 0 b 0; 1 b 1; 2 b 2; 3 b 3"),
		trial{answer("1 ✗\n2 ✓ ✗\n3 ✗ ✓ ✗"), correct},
		trial{answer("1 ✓\n2 - ✓\n3 ✓ - ✓"), correct},
		trial{answer("1 1\n2 0 1\n3 1 0 1"), correct},
		trial{answer("1 0\n2 - 0\n3 0 - 0"), correct},
		trial{answer(" |0|1|2\n1|x\n2| |x\n3|x| |x"), correct},
		trial{strings.Replace(answer("1 x\n2 - x\n3 x - x"), "{0,2}, {1,3}", "0 ≡ 2, 1 ≡ 3", 1), correct},
		trial{answer("1 0\n2 1 0\n3 0 - 0"), "The pair of 0 and 2"},
		trial{answer("1 ✓\n2 ✓ ✗\n3 ✗ ✓ ✗"), "1 faults: line 3, column 3: The pair of 0 and 1"},
	)
}

func TestAPyramidsRowMayStartWithABlankCell(t *testing.T) {
	try(t, "kind: cyk\nword: aabb\n"+given("given", "S -> AB | AC; C -> SB; A -> a; B -> b"),
		trial{"A | A | B | B\n  | S |\n  | C\nS", correct},
		trial{"| A | A | B | B |\n| | S | |\n| | C |\n| S |", correct},
	)
}

func TestARunMayCloseASetInAStepOfItsOwn(t *testing.T) {
	try(t, "kind: run\nword: ab\n"+withEpsilon,
		trial{"(q0, ab) ⊢ (q012, ab) ⊢ (q02, b) ⊢ (q012, b) ⊢ (q1, ε) ⊢ (q12, ε)", correct},
		trial{"(q0, ab) ⊢ (q012, ab) ⊢ (q012, b) ⊢ (q1, ε)", "1 faults: line 1, column 38: Configuration 4"},
	)
}

func TestADecisionMayBeGivenInItsOwnWords(t *testing.T) {
	try(t, "kind: decide\nask: empty\n"+endsInAB, trial{"not empty: w = ab", correct}, trial{"nonempty, ab", correct}, trial{"empty, q0", "the opposite"}, trial{"finite", "invalid"})
	try(t, "kind: decide\nask: infinite\ngiven: a(bb)*a|ba*",
		trial{"infinite: a(bb)*a", correct}, trial{"yes: ba*", correct}, trial{"yes: ab*a", "it gives aba"}, trial{"finite: aa", "the opposite"},
	)
	try(t, "kind: decide\nask: equal\ngiven: a*\nsecond_given: aa*", trial{"not equal, ε", correct}, trial{"equal", "the opposite"})
	empty := pose(t, "kind: decide\nask: infinite\nalphabet: [a]\ngiven: ∅")
	for answer, want := range map[string]float64{"no": 0, "no, ε": 0, "no, ∅": 1} {
		if report := empty.check(answer); report.Score != want {
			t.Errorf("%s: %+v", answer, report)
		}
	}
}

func TestTheLastEdgeEarnsTheSameAsAnEdgeOrAsTheResult(t *testing.T) {
	s := pose(t, "kind: state-elimination\n"+oddAs)
	const slipped = "remove p\ns -> q: b*a\nq -> q: ab*a\nremove q\ns -> f: b*a(ab*a)*"
	if edge, result := s.check(slipped), s.check(strings.Replace(slipped, "s -> f", "regex", 1)); edge.Score != result.Score {
		t.Errorf("%v as an edge, and %v as the result", edge.Score, result.Score)
	}
}

func TestAConclusionIsOptionalButMustBeTrue(t *testing.T) {
	const run, table = "(p, a) ⊢ (q, ε)", "A B\nS\n"
	try(t, "kind: run\nword: a\n"+oddAs,
		trial{run + ", accepted", correct}, trial{run + "\nq ∈ F, so the word is accepted", correct},
		trial{run + ", rejected", "1 faults: line 1, column 18: The conclusion"}, trial{run + "\nSo the word is not accepted.", "The conclusion"},
	)
	try(t, "kind: cyk\nword: ab\n"+given("given", "S -> AB; A -> a; B -> b"),
		trial{table + "S ∈ V[1,2], so yes", correct}, trial{table + "answer: yes", correct}, trial{table + "answer: no", "The conclusion"},
		trial{"A B\n-\nno", "1 faults: line 2"}, trial{"X11 = {A}\nX22 = {B}\nX₁₂ = {S}", correct},
	)
}

func TestCellsMayBeStatedAsCoursesWriteThem(t *testing.T) {
	try(t, "kind: epsilon-closure\nask: closures\n"+withEpsilon,
		trial{"<q0> = {q0,q1,q2}\n⟨q1⟩ = {q1,q2}\n<q2> = {q2}", correct},
		trial{"E({q0}) = {q0,q1,q2}, E(q1) = {q1,q2}; E(q2) = {q2}", correct},
		trial{"q0 -> {q0,q1,q2}\nq1 -> {q1,q2}\nq2 -> {q2}", correct},
		trial{"E(q0) = q0, q1, q2\nE(q1) = q1, q2\nE(q2) = q2", correct},
	)
	try(t, "kind: subset-construction\n"+endsInAB,
		trial{"→A={q0} B A\nB={q0,q1} B C\n*C={q0,q2} B A", correct},
		trial{"→A={q0} B A\nB={q1} - C\n*C={q2} - -", "1 faults: line 1, column 9"},
	)
	try(t, "kind: words\nword_count: 1\ngiven: ab*", trial{"in: ab.\nout: b.", correct})
	try(t, "kind: derivation\nword: ab\n"+given("given", "S -> aSb | ε"), trial{"S ⇒lm aSb ⇒lm ab", correct})
}

func TestAStaircaseWithNoHeaderIsInTheStudentsOrder(t *testing.T) {
	const rest = "classes: {q0}, {q1, q2}, {q3}\nquotient:\n→q0 q1 q3\n*q1 q1 q1\nq3 q3 q3"
	try(t, "kind: table-filling\n"+given("given", "start: q0; accept: q1 q2; q0 b q3; q3 a,b q3; q0 a q2; q2 a,b q1; q1 a,b q2"),
		trial{"unreachable: none\npairs:\nq1 x\nq2 x -\nq3 x x x\n" + rest, correct},
		trial{"unreachable: none\npairs:\nq1 | x\nq2 | x | -\nq3 | x | x | x\n" + rest, correct},
		trial{"unreachable: none\npairs:\nq2 x\nq1 - x\nq0 x x x\n" + rest, "The pair of"},
		trial{"unreachable: none\npairs:\nq2 x\nq1 x -\nq0 x x x\n" + rest, correct},
	)
}

func TestAStartWithItsOwnNameMayBeUnclosed(t *testing.T) {
	try(t, "kind: subset-construction\n"+given("given", "start: q0; accept: q1; q0 ε q1; q1 a q1; q0 b q0"),
		trial{"→*A B A\n*B B -", correct},
		trial{"→*A B C\n*B B -\n*C B C", correct},
		trial{"→*q01 q1 q01\n*q1 q1 -\n*q0 q1 q01", "The row of q0"},
	)
}

func TestAStuckRunIsAWitnessWithOrWithoutTheEmptySet(t *testing.T) {
	try(t, "kind: decide\nword: aa\n"+given("given", "start: p; accept: q; p a q"),
		trial{"no: p q", correct}, trial{"no: p q ∅", correct}, trial{"no: ∅", correct}, trial{"no: p ∅ ∅", "The witness"},
	)
}
