package machines_test

import (
	"strings"
	"testing"

	"grader/internal/finding"
	nt "grader/internal/notation/notationtest"
	"grader/internal/theory/language"
)

func TestPushdownAutomata(t *testing.T) {
	const head = "start: p\naccept: f\n"
	nt.Family{
		Symbols: "a b",
		Meaning: "S -> aSb | ε",
		Class:   language.Pushdowns,
		SelfContained: []string{
			head + "δ(p,a,Z) = (p,AZ)\nδ(p,a,A) = (p,AA)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,λ)\nδ(q,ε,Z₀) = (f,Z_0)",
			head + "δ(p, a, ε) = {(p, X1), (d, ε)}\nδ(p, ε, ε) ∋ (q, ε)\nδ(q, b, X1) = {(q, ε)}\n" +
				"δ(q, a, X1) = ∅\nδ(q, ε, Z) = {(f, Z)}",
			head + "(p, a, ε) -> (p, A)\n(p, ε, ε) -> (q, ε)\n(q, b, A) -> (q, ε)\n(q, ε, Z) -> (f, Z)",
			head + "((p, a, ε), (p, A)), ((p, ε, ε), (q, ε))\n(q, b, A, q, ε)\n(q, ε, Z, f, Z)",
			head + "p a ε -> p A\np, ε, ε -> q, ε\nq b A -> q ε\nq ε Z -> f Z",
			head + "p a ε p A\np ε ε q ε\nq b A q ε\nq ε Z f Z",
			head + "p -a,ε/A-> p\np -ε, ε; ε-> q\nq -b, A -> ε-> q\nq -ε,Z/Z-> f",
			head + "p -> p : a, ε -> A\np -> q : ε, ε / ε\nq -> q : b,A;ε\nq -> f : ε, Z → Z",
			head + "p a,ε/A p\np ε,ε -> ε q\nq b,A/ε q\nq ε,Z/Z f",
			"start: s\naccept: f\nδ(s, ε, ε) = (p, $)\nδ(p, a, ε) = (p, #)\nδ(p, ε, ε) = (q, ε)\n" +
				"δ(q, b, #) = (q, ε)\nδ(q, ε, $) = (f, $)",
			head + "stack-start: #\nΓ = {#, one}\nδ(p, a, #) = (p, one #)\nδ(p, a, one) = (p, one one)\n" +
				"δ(p, ε, ε) = (q, ε)\nδ(q, b, one) = (q, ε)\nδ(q, ε, #) = (f, #)",
			head + "δ(p,a,Z0) = (p,ZZ0)\nδ(p,a,Z) = (p,ZZ)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,Z) = (q,ε)\nδ(q,ε,Z0) = (f,Z0)",
			head + "δ(p,a,Z0) = (p,0Z0)\nδ(p,a,0) = (p,00)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,0) = (q,ε)\nδ(q,ε,Z0) = (f,Z0)",
			"start: p\naccept-by: empty-stack\nδ(p, ε, Z) = {(p, aZb), (p, ε)}\nδ(p, a, a) = (p, ε)\nδ(p, b, b) = (p, ε)",
			"M = ({p,q,f}, {a,b}, {A,B}, δ, p, B, {f})\nδ(p,a,ε) = (p,A)\nδ(p,ε,ε) = (q,ε)\n" +
				"δ(q,b,A) = (q,ε)\nδ(q,ε,B) = (f,B)",
			`digraph { s [shape=point]; f [shape=doublecircle]; s -> p; p -> p [label="a, ε → A"]; ` +
				`p -> q [label="ε,ε/ε"]; q -> q [label="b,A/ε"]; q -> f [label="ε,Z/Z"] }`,
		},
		Noted: []string{
			head + "δ(p,a,e) = (p,A)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,Z) = (f,Z)",
			head + "δ(p,a,ε) = (p,A)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,$) = (f,$)",
		},
	}.Test(t)
	// with spells one machine with its bottom, its ε and its push of A on Z as given.
	with := func(bottom, empty, push string) string {
		return head + strings.NewReplacer("Z", bottom, "ε", empty, "…", push).Replace(
			"δ(p,a,Z) = (p,…)\nδ(p,a,A) = (p,AA)\nδ(p,ε,Z) = (f,Z)\nδ(p,b,A) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,Z) = (f,Z)")
	}
	nt.Family{
		Symbols: "a b",
		Meaning: "S -> aSb | ε",
		Class:   language.Pushdowns,
		SelfContained: []string{
			with("Z", "ε", "A,Z"), with("Z", "ε", "[A, Z]"), with("Z", "ε", "A·Z"), with("Z", "ε", "'A' 'Z'"),
			with("Zo", "ε", "AZo"),
			"stack-start: Z\n" + with("Z0", "ε", "AZ0"), "Initial stack symbol: {X}\n" + with("X", "ε", "AX"),
			"M = (Q,Σ,Γ,δ,p,F,z)\nz = X\n" + with("X", "ε", "AX"),
			head + "p -> p : a,Z/AZ; a,A/AA\np -> q : ε,ε/ε\nq -> q : b,A/ε\nq -> f : ε,Z/Z",
			head + "δ(p,a,ε) = (p,e)\nδ(p,ε,ε) = (q,ε) or (d,ε)\nδ(q,b,e) = (q,ε)\nδ(q,ε,Z) = (f,Z)",
		},
		Noted: []string{
			with("0", "λ", "A0"), with("Z0", "ε", "AZ"), with("z", "ε", "AZ"), with("Z", "_", "AZ"),
			with("Z", "E", "AZ"), with("Z", "$", "AZ"),
			strings.ReplaceAll(with("Z", "ε", "AZ"), "(q,ε)", "(q,-)"),
			strings.ReplaceAll(with("Z", "ε", "AZ"), "(q,ε)", "(q,∅)"),
			head + "δ(p,a,ε) = (A,p)\nδ(p,ε,ε) = (ε,q)\nδ(q,b,A) = (ε,q)\nδ(q,ε,Z) = (Z,f)",
		},
	}.Test(t)
	nt.Family{
		Symbols: "a b",
		Meaning: "S -> ε",
		Class:   language.Pushdowns,
		Noted:   []string{head + "δ(p,a,Z) = (q,ZA)\nδ(q,b,A) = (f,ε)\nδ(p,ε,Z) = (f,Z)"},
	}.Test(t)
	nt.Family{
		Symbols: "( )",
		Meaning: "S -> (S)S | ε",
		Class:   language.Pushdowns,
		SelfContained: []string{
			head + "δ(p, (, ε) = (p, X)\nδ(p, ), X) = (p, ε)\nδ(p, ε, Z) = (f, Z)",
		},
		Texts: []string{
			head + "δ(p, (, Z) = (p, (Z)\nδ(p, (, () = {(p, ((), (d, ))}\nδ(p, ), () = (p, ε)\nδ(p, ε, Z) = (f, Z)",
		},
	}.Test(t)
}

func TestRefusedPushdownAutomata(t *testing.T) {
	for _, c := range []nt.Refusal{
		nt.Refused(nt.Ends+"δ(q0, a, Z) = q2", finding.Syntax, "3:15", "δ(p, a, Z)"),
		nt.Refused(nt.Ends+"δ(q0, c, Z) = (q2, Z)", finding.OutsideAlphabet, "3:7", ""),
		nt.Refused(nt.Ends+"δ(q0, a, Z) = (q1, Z)\nδ(q1, a) = q2", finding.Syntax, "4:3", "pushdown"),
		nt.Refused(nt.Ends+"δ(q0, a, Z) = (q2, push A)", finding.Syntax, "3:20", "AZ to push"),
		nt.Refused(nt.Ends+"accept-by: magic\nδ(q0, a, Z) = (q2, Z)", finding.Syntax, "3:12", "empty-stack"),
		nt.Refused("start: p q\nδ(p, a, Z) = (q, Z)", finding.Syntax, "", "one start"),
		nt.Refused(nt.Ends+"q0 a q2", finding.WrongKind, "", "finite automaton"),
	} {
		c.Test(t, "a b", language.Pushdowns)
	}
}

func FuzzPushdown(f *testing.F) {
	nt.Fuzz(
		f, language.Pushdowns,
		nt.Ends+"stack-start: #\nδ(q0, a, #) = {(q0, A#), (q2, ε)}\nq0 -b,A/ε-> q2\nq0 a Z0 -> q2 AZ0",
		nt.Ends+"δ(q0, _, z) = ([A, Z], q2)", nt.Ends+"q0 -> q2 : a,0/10; b,-/1",
	)
}
