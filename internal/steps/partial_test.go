package steps_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"grader/internal/automata"
	"grader/internal/checker"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

func TestAProductOfPartialDFAsMayShowItsDeadPairsOrNot(t *testing.T) {
	factors := "kind: product\nalphabet: [a, b]\n" + given("given", "start: p0; accept: p0; p0 a p0") + given("second_given", "start: q0; accept: q1; q0 a,b q1; q1 b q1")
	const full = "→(p0,q0) (p0,q1) (∅,q1)\n*(p0,q1) (p0,∅) (∅,q1)\n(∅,q1) (∅,∅) (∅,q1)\n(p0,∅) (p0,∅) (∅,∅)\n(∅,∅) (∅,∅) (∅,∅)"
	try(t, factors+"operation: intersection",
		trial{"→(p0,q0) (p0,q1) -\n*(p0,q1) - -", correct},
		trial{"→(p0,q0) (p0,q1) X\n*(p0,q1) X X\nX X X", correct},
		trial{full, correct},
		trial{strings.NewReplacer("(∅", "(p1", "∅)", "dead)").Replace(full), correct},
		trial{"→A B C\n*B D C\nC E C\nD D E\nE E E", correct},
		trial{"→(p0,q0) - -", "The move of (p0,q0) on a"},
	)
	try(t, factors+"operation: union",
		trial{"→*(p0,q0) (p0,q1) (∅,q1)\n*(p0,q1) (p0,∅) (∅,q1)\n*(-,q1) - (-,q1)\n*(p0,∅) (p0,∅) -", correct},
		trial{"→*(p0,q0) (p0,q1) -\n*(p0,q1) - -", "3 faults: line 1, column 19: The move of (p0,q0) on b"},
		trial{"→*(p0,q0) (p0,q1) (p0,q1)\n*(p0,q1) (p0,∅) (∅,q1)\n*(∅,q1) - (∅,q1)\n*(p0,∅) (p0,q1) -", "2 faults"},
	)
}

func TestTableFillingOnAPartialDFAMayShowTheDeadStateOrNot(t *testing.T) {
	const table, classes = "unreachable: none\npairs:\nq1 x\nq2 x -\nq3 x x x\n", "classes: {q0}, {q1, q2}, {q3}"
	try(t, "kind: table-filling\n"+given("given", "start: q0; q0 a q1; q0 b q2; q1 a q3; q2 a q3; accept: q3"),
		trial{table + classes + "\nquotient:\n→q0 q12 q12\nq12 q3 -\n*q3 - -", correct},
		trial{table + "dead x x x x\n" + classes + ", {dead}\nquotient:\n→q0 q12 q12\nq12 q3 dead\n*q3 dead dead\ndead dead dead", correct},
		trial{table + classes + "\nquotient:\n→A B B\nB C D\n*C D D\nD D D", correct},
		trial{table + "dead - x x x\n" + classes + "\nquotient:\n→q0 q12 q12\nq12 q3 -\n*q3 - -", "1 faults: line 6, column 6: The pair of q0 and dead"},
		trial{table + classes + "\nquotient:\n→q0 q12 -\nq12 q3 -\n*q3 - -", "1 faults: line 8, column 9"},
	)
	const trapped = "unreachable: none\npairs: (p,q), (p,t), (q,t)\nclasses: {p}, {q}, {t}\nquotient:\n"
	try(t, "kind: table-filling\n"+given("given", "start: p; accept: q; p a q; p b t; t a t"),
		trial{trapped + "→{p} {q} {t}\n*{q} - -\n{t} {t} -", correct},
		trial{trapped + "→p q t\n*q t t\nt t t", correct},
	)
}

func TestTheSolutionForPartialDFAsHasTheRightLanguage(t *testing.T) {
	alphabet := lt.Must(notation.NewAlphabet([]string{"a", "b"}))
	operations := map[string]automata.Operation{
		"union": automata.Union, "intersection": automata.Intersection, "difference": automata.Minus, "symmetric-difference": automata.SymmetricDifference,
	}
	lt.Repeat(t, 40, func(r *rand.Rand) {
		draw := func() string {
			const states = 4
			accepting, moves := make([]bool, states), []automata.Move{{From: 0, On: 0, To: 1}}
			for cell := 1; cell < 2*states; cell++ {
				if accepting[cell/2] = r.IntN(2) == 0; r.IntN(3) > 0 {
					moves = append(moves, automata.Move{From: automata.State(cell / 2), On: automata.Symbol(cell % 2), To: automata.State(r.IntN(states))})
				}
			}
			return notation.Write(language.OfNFA(alphabet, automata.NewNFA(2, []automata.State{0}, accepting, moves)))
		}
		first, second := draw(), draw()
		test := func(fields, part string, op automata.Operation) {
			s := pose(t, "alphabet: [a, b]\n"+given("given", first)+fields)
			if report := s.check(s.solution()); report.Verdict != checker.Correct {
				t.Fatalf("%s\n%s\n%+v", s, s.solution(), report)
			}
			rows, left, right := grid(section(s.solution(), part)), s.object(first), s.object(second)
			for _, w := range lt.Words(2, 5) {
				if tableAccepts(rows, w) != op(lt.Accepts(t, left, w), lt.Accepts(t, right, w)) {
					t.Fatalf("%s\n%s\nis wrong on %v", s, s.solution(), w)
				}
			}
		}
		test("kind: table-filling", "quotient", func(left, _ bool) bool { return left })
		for name, op := range operations {
			test(given("second_given", second)+"kind: product\noperation: "+name, "product", op)
		}
	})
}

func tableAccepts(rows [][]string, w automata.Word) bool {
	row := 0
	for _, a := range w {
		to := rows[row][a+1]
		if row = slices.IndexFunc(rows, func(r []string) bool { return strings.TrimLeft(r[0], "→*") == to }); row < 0 {
			return false
		}
	}
	return strings.Contains(rows[row][0], "*")
}
