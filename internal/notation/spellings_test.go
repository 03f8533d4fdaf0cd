package notation_test

import (
	"slices"
	"strings"
	"testing"

	"grader/internal/automata"
	"grader/internal/finding"
	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

func alphabetOf(symbols string) *automata.Alphabet {
	return lt.Must(notation.NewAlphabet(strings.Fields(symbols)))
}

// A family is many spellings of one language.
type family struct {
	alphabet, meaning string
	kind              language.Class
	// Texts in selfContained must read the same with no alphabet and no expected
	// kind, as a reference is read. Those in noted must leave a read-as note.
	selfContained, texts, noted []string
}

func (f family) test(t *testing.T) {
	t.Helper()
	alphabet := alphabetOf(f.alphabet)
	want := lt.Must(notation.Read([]byte(f.meaning), notation.Options{Alphabet: alphabet}))
	words := lt.Words(alphabet.Len(), max(3, 8-alphabet.Len()))
	for _, text := range slices.Concat(f.selfContained, f.texts, f.noted) {
		readings := []notation.Options{{Alphabet: alphabet, Expect: f.kind}, {Alphabet: alphabet}}
		if slices.Contains(f.selfContained, text) {
			readings = append(readings, notation.Options{})
		}
		for i, options := range readings {
			got, err := notation.Read([]byte(text), options)
			if err != nil {
				t.Errorf("%q, reading %d: %v", text, i, err)
				break
			}
			if got.Class() != f.kind || !slices.Equal(got.Alphabet.Names(), alphabet.Names()) || len(lt.Witnesses(t, got, want, words)) > 0 {
				t.Errorf("%q, reading %d, is over %v:\n%s", text, i, got.Alphabet.Names(), notation.Write(got.Language))
				break
			}
			if slices.Contains(f.noted, text) && !slices.ContainsFunc(got.Notes, func(n finding.Finding) bool { return n.Code == finding.ReadAs }) {
				t.Errorf("%q, reading %d: no note", text, i)
			}
		}
	}
}

const ends = "start: q0\naccept: q2\n"

func TestMoveLists(t *testing.T) {
	family{alphabet: "a b", meaning: "(a|b)*ab", kind: language.Automata, selfContained: []string{
		ends + "q0 a q0\nq0 b q0\nq0 a q1\nq1 b q2",
		ends + "q0 a,b q0\nq0 a q1\nq1 b q2",
		ends + "q0 a, b q0\nq0\ta\tq1\nq1   b   q2",
		ends + "q0,a,q0\nq0,b,q0\nq0, a, q1\nq1 , b , q2",
		ends + "q0;a;q0\nq0;b;q0\nq0;a;q1\nq1;b;q2",
		ends + "q0 a q0 q1\nq0 b q0\nq1 b q2",
		ends + "q0 a {q0, q1}\nq0 b {q0}\nq1 b q2\nq1 a ∅\nq2 a {}\nq2 b -",
		ends + "q0 a q0,q1\nq0 b q0\nq1 b q2",
		ends + "q0 -a,b-> q0\nq0 --a--> q1\nq1-b->q2",
		ends + "q0 -a, b-> q0 -a-> q1 -b-> q2",
		ends + "q0 —a,b→ q0\nq0 –a–> q1\nq1 -b→ q2",
		ends + "q0 a -> q0, q1\nq0, b -> q0\nq1,b=>q2",
		ends + "q0, a = q0\nq0, b = q0\nq0 a: q1\nq1, b = q2",
		ends + "(q0, a) -> {q0, q1}\n(q0, b) -> q0\n(q1, b) = q2",
		ends + "q0 -> q0 : a, b\nq0 -> q1: a\nq1 -> q2 on b",
		ends + "q0 -> q0 [label=\"a,b\"]\nq0 -> q1 [a]\nq1 -> q2 (b)",
		ends + "q0 -> a,b -> q0\nq0 -> a -> q1\nq1 -> b -> q2",
		ends + "q0: a -> q0, b -> q0, a -> q1\nq1: b -> q2",
		ends + "(q0,a,q0), (q0,b,q0)\n(q0, a, q1)\n(q1, b, q2)",
		ends + "δ = {(q0,a,q0), (q0,b,q0),\n(q0,a,q1), ((q1,b),q2)}",
		ends + "δ(q0,a)={q0,q1}, δ(q0,b)={q0}; δ(q1,b)={q2}.",
		ends + "δ(q0,a)=δ(q0,b)=q0\ndelta(q0, a) = q1\nd(q1, b) = q2",
		ends + "q0: a -> {q0,q1}; b -> q0\nq1: b -> q2",
		ends + "q0: a -> q0, q1, b -> q0\nq1: b -> q2",
		ends + "q0: a q0, b q0, a q1\nq1: b q2",
		ends + "q0 -> a q0 | b q0 | a q1\nq1 b q2",
		ends + "q0 a q0, q0 b q0, q0 a q1, q1 b q2",
		ends + "q0 on a -> q0 or q1\nq0 on b -> q0\nq1 b q2",
		ends + "δ_N(q0,a) = {q0} ∪ {q1}\nδ(q0,b) = q0\nδ(q1,b) = q2\nδ(q1,a) = undefined",
		ends + "non-accepting: q0, q1\nδ(q0,a) = {q0,q1} and δ(q0,b) = q0\nδ(q1,b) = q2",
		ends + "q0 a,b q0\nq0 Σ-b q1\nq1 [^a] q2",
		ends + "from,symbol,to\nq0,a,q0\nq0,b,q0\nq0,a,q1\nq1,b,q2",
		ends + "| from | symbol | to |\n|---|---|---|\n| q0 | a | q0 |\n| q0 | b | q0 |\n| q0 | a | q1 |\n| q1 | b | q2 |",
		ends + "\"q0\",\"a\",\"q0\"\n\"q0\",\"b\",\"q0\"\n\"q0\",\"a\",\"q1\"\n\"q1\",\"b\",\"q2\"",
		"q0 a q0\nq0 b q0\nq0 a q1\nq1 b q2\nInitial state: q0\nFinal states: {q2}",
		"start q0\nfinal q2\nq0 a q0\nq0 b q0\nq0 a q1\nq1 b q2",
		"start -> q0\naccept: q2\nq0 a q0\nq0 b q0\nq0 a q1\nq1 b q2",
		"start: q0; accept: q2; q0 a q0; q0 b q0; q0 a q1; q1 b q2",
		"-> q0 a q0\nq0 b q0\nq0 a q1\nq1 b *q2",
		"start: 0\naccept: 2\n0 a 0\n0 b 0\n0 a 1\n1 b 2",
		"start: start\naccept: final\nstart a start\nstart b start\nstart a end\nend b final",
		"start: S\naccept: F\nS a S\nS b S\nS a Q\nQ b F",
		"start: no-a\naccept: has-ab\nno-a a,b no-a\nno-a a -> has-a\nhas-a -b-> has-ab",
		"start: (p,0)\naccept: (q, 2)\n(p,0) a,b (p,0)\n(p, 0) a (p,1)\nδ((p,1), b) = (q,2)",
		"start: {0}\naccept: {{2,0}}\n{0} a {0,1}\n{0} b {0}\n{1, 0} a {0,1}\n{0,1} b {0,2}\n{0,2} a {0,1}\n{0,2} b {0}",
		"start: [p]\nF = {[p,r]}\n[p] a [p,q]\n[p] b [p]\n[p,q] a [p,q]\n[p,q] b [p,r]\n[p,r] a [p,q]\n[p,r] b [p]",
		"start: p, r\naccept: t\np a,b p\np a s\nr a s\ns b t",
		"M = (Q, Σ, δ, q0, F)\nQ = {q0, q1, q2}, Σ = {a, b}, F = {q2}\nδ: Q × Σ → P(Q)\nδ(q0,a)={q0,q1}\nδ(q0,b)={q0}\nδ(q1,b)={q2}",
		"A = ({q0,q1,q2}, {a,b}, δ, q0, {q2})\nδ(q0,a)={q0,q1}\nδ(q0,b)={q0}\nδ(q1,b)={q2}",
		"Q = {p,\n q, r}\nq₀ = p\nF = {r}\nδ(p,a)={p,q}\nδ(p,b)={p}\nδ(q,b)={r}",
		"# note\nSigma:\n a\n b\nEnd\nStates:\n q0, S\n q1\n q2 ,F\nEnd\nTransitions:\n q0, a, q0\n q0, b, q0\n q0, a, q1\n q1, b, q2\nEnd",
		"States:\nq0 q1 q2\nStart:\nq0\nAccept:\nq2\nTransitions:\nq0 a q0\nq0 b q0\nq0 a q1\nq1 b q2",
		"```text\n" + ends + "q0 a,b q0 // wait\nq0 a q1 % guess\nq1 b q2\n```",
		"> start: q0\n> accept: q2\n>\n> q0 a,b q0\n> q0 a q1\n> q1 b q2",
		"- start: `q0`\n- accept: `q2`\n- q0 a,b q0\n- q0 a q1\n- q1 b q2",
		"start: $q_0$\naccept: $q_{2}$\n$\\delta(q_0, a) = \\{q_0, q_1\\}$\n$q_0 \\xrightarrow{b} q_0$\n$\\delta(q_1, b) = q_2$",
		"start: 𝑞₀\naccept: 𝑞₂\n𝛿(𝑞₀, 𝑎) = {𝑞₀, 𝑞₁}\n𝛿(𝑞₀, 𝑏) = 𝑞₀\n𝛿(𝑞₁, 𝑏) = 𝑞₂",
		"start: q0\raccept: q\u200b2\u2028q0 a,b q0\r\r\nq0\u00a0a\u2003q1\u0085q1 b q2\x1a",
		"start: s\u0326\naccept: q2\nș a,b ș\nș a q1\nq1 b q2",
	}, texts: []string{
		ends + "q0 Σ q0\nq0 a q1\nq1 b q2",
		ends + "q0 a|b q0\nq0 а q1\nq1 b q2",
		ends + "q0 a/b q0\nq0 'a' q1\nq1 b q2",
		ends + "q0 {a,b} q0\nq0 -> a q1\nq1 -> q2 b",
		ends + "q0,a,b,q0\nq0 a q1\nq1 b q2",
		"start: a\naccept: c\na a a\na b a\na a b\nb b c",
	}, noted: []string{
		ends + "q0 q0 a\nq0 q0 b\nq0 q1 a\nq1 q2 b",
		ends + "q0 a,b q0\nq0 ab q2",
		ends + "q0 [ab] q0\nq0 a q1\nq1 b q2",
		ends + "q0 a,b q0\nq0 a q1\nq1 e q3\nq3 b q2",
		"Start: q0\nAccept: q2\nQ0 a,b q0\nQ0 a q1\nQ1 b q2",
		"start: q0\naccept: Q2\nq0 a,b q0\nq0 a q1\nq1 b q2",
		ends + "q_0 a,b q₀\nq0 a q1\nq1 b q2",
		"Homework two, part one\n" + ends + "q0 a,b q0\nq0 a q1\nq1 b q2",
		"Here it is:\n```\n" + ends + "q0 a,b q0\nq0 a q1\nq1 b q2\n```\nThanks!",
	}}.test(t)
	family{alphabet: "0 1", meaning: "0*1(0|10*1)*", kind: language.Automata, selfContained: []string{
		"start: 0\naccept: 1\n0 0 0\n0 1 1\n1 0 1\n1 1 0",
		"start: 0\naccept: 1\n2 0 1\n0 0 0\n0 1 1\n1 0 1\n1 1 0",
		"  0 1\n->0 0 1\n*1 1 0",
		"δ 0 1\n→0 0 1\n*1 1 0",
		"start: q\naccept: d\nq 0 q\nq 1 d\nd 0 d\nd 1 q",
	}}.test(t)
	family{alphabet: "( )", meaning: `(\(\))*`, kind: language.Automata, selfContained: []string{
		"start: p\naccept: p\np ( q\nq ) p", "start: p\naccept: p\nδ(p, () = q\nδ(q, )) = p", "start: p\naccept: p\np '(' q\nq \\) p",
	}, texts: []string{"start: p\naccept: p\np -(-> q\n(q, ), p)", "\t(\t)\n->*p\tq\t-\nq\t-\tp"}}.test(t)
	family{alphabet: "+ - . 1", meaning: `(\+|-)1\.`, kind: language.Automata, selfContained: []string{
		"start: p\naccept: s\np + q\np - q\nq 1 r\nr . s", "start: p\naccept: s\np +,- q\nq 1 r\nr . s", "δ + - 1 .\n->p q q - -\nq - - r -\nr - - - s\n*s - - - -",
	}, texts: []string{"start: p\naccept: s\np -+,\\--> q\nq -1-> r\nr -.-> s", "start: p\naccept: s\np + -> q\np - -> q\nq 1 r\nr . s"}}.test(t)
	family{alphabet: "# , e", meaning: "#,e", kind: language.Automata, texts: []string{"start: p\naccept: s\np # q\nq , r\nr e s"}}.test(t)
	family{alphabet: "coin push", meaning: "(coin push)*", kind: language.Automata, selfContained: []string{
		"start: locked\naccept: locked\nlocked coin open\nopen push locked", "state,coin,push\n->*locked,open,\nopen,,locked", "\tcoin\tpush\n->*is locked\tis open\t\nis open\t\tis locked",
	}, texts: []string{"coin push\n->*locked open -\nopen - locked"}}.test(t)
}

func TestDeclarations(t *testing.T) {
	const moves = "\nq0 a,b q0\nq0 a q1\nq1 b q2"
	family{alphabet: "a b", meaning: "(a|b)*ab", kind: language.Automata, selfContained: []string{
		"The start state is q0.\nq2 is the only final state." + moves,
		"Start state q0\nFinal states are q2 and q9" + moves,
		"start state: q0, final states: q2" + moves,
		"Start (q0): q0\nFinal states F = {q2}" + moves,
		"- **Start:** q0\n- **Accepting states**: {q2}" + moves,
		"Stări: q0, q1, q2\nStare inițială: q0\nStari finale: q2\nTranziții:" + moves,
		"start: (q0)\naccept: ((q2))" + moves,
		"States: q0 (start), q1, q2 (accept)" + moves,
		"Q = {q0, ..., q2}\n" + ends + moves,
		"start: q0" + moves + "\naccept:\nq2, q9",
		"M = (S, I, δ, s0, A), where\nS = {q0,q1,q2}\nI = {a,b}\ns0 = q0\nA = {q2}" + moves,
		"M = <Q, Σ, q0, F, δ>\nF = {q2}" + moves,
		"({q0,q1,q2}, {a,b}, δ, q0, q2)" + moves,
		"S = {q0}\nF = {q2}" + moves,
		ends + "Transitions:\n* q0 a,b q0\n* q0 a q1\n* q1 b q2",
		ends + "1. q0 a,b q0\n2. q0 a q1\n3. q1 b q2",
		"1. Q = {q0,q1,q2}\n2. δ is given by\nδ(q0,a) = {q0,q1}\nδ(q0,b) = q0\nδ(q1,b) = q2\n3. q0 is the start state, and\n4. F = {q2}.",
	}, noted: []string{
		"S = {q0,q1,q2}\n" + ends + moves, "Initial state diagram\n" + ends + moves, "Final answer:\n" + ends + moves,
	}}.test(t)
	family{alphabet: "a b", meaning: "a*b*", kind: language.Automata, selfContained: []string{
		"start: p\nF = Q\np a p\np b r\nr b r", "start: p\naccept: all states\np a p\np b r\nr b r", "* ->p a p\n* p b r\n* r b r",
	}}.test(t)
}

func TestStateNames(t *testing.T) {
	family{alphabet: "a b", meaning: "ab", kind: language.Automata, selfContained: []string{
		"start: no a\naccept: has ab\nδ(no a, a) = has a\nδ(has a, b) = has ab\nδ(has ab, b) = ∅",
		"start: <0,0>\naccept: <1,1>\n<0,0> a <1,0>\n<1,0> b <1,1>\n<1,1> b ∅",
		"-> p -a-> q\nq -b-> r (accept)", "-> p -a-> q\nq -b-> ((r))",
		// Dead states that are named like others, but no slip for them.
		"start: 0\naccept: 2\n0 a 1\n1 b 2\n0 b -1\n1 a 10", "start: q\naccept: q2\nq a q1\nq1 b q2\nq b q_dead\nq1 a q1'",
		"start: ε\naccept: ab\nε a a\na b ab\nε b b\na a aa", "start: or\naccept: and\nor a not\nnot b and",
		"states: q0 q1 ql q2\n" + ends + "q0 a q1\nq1 b q2\nq0 b ql",
	}, texts: []string{"-> p -a-> q\nq -b-> r *", "start: at first\naccept: r\nat first, a, q\nq, b, r"}}.test(t)
	family{alphabet: "0 1", meaning: "10*", kind: language.Automata, selfContained: []string{
		"start: 0\naccept: 1\nfrom,to,symbol\n0,1,1\n1,1,0", "start: 0\naccept: 1\nState\tInput\tNext State\n0\t1\t1\n1\t0\t1",
		"q 0 1\n->q d p\n*p p d\nd d d", "start: A\naccept: B\n||0|1|\n|A||B|\n|B|B||",
	}}.test(t)
}

func TestTables(t *testing.T) {
	family{alphabet: "a b", meaning: "(a|b)*ab", kind: language.Automata, selfContained: []string{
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
		ends + "δ a b\nq0 q1 q0\nq1 q1 q2\nq2 q1 q0",
		ends + "a b\nq0 q1 q0\nq1 q1 q2\nq2 q1 q0",
		"Zustand a b\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0",
		"state,a,b,start,final\nq0,q1,q0,yes,no\nq1,q1,q2,no,no\nq2,q1,q0,no,yes",
		"a b\n->{0} {0,1} {0}\n{0,1} {0,1} {0, 2}\n*{0,2} {0,1} {0}",
		"δ a b\n►q0 q1 q0\nq1 q1 q2\n<-q2 q1 q0",
		"δ a b\n->q0: q1 q0\nq1: q1 q2\nq2^*: q1 q0",
		"Present State a b\n->q0 q0/q1 q0\nq1 - q2\nq2 * - N/A",
		"q δ(q,a) δ(q,b)\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0",
		"     || a | b\n->q0 || q1 | q0\n  q1 || q1 | q2\n *q2 || q1 | q0",
		"| State | On a | Input 'b' |\n|---|---|---|\n| q0 (start) | q1 | q0 |\n| q1 | q1 | q2 |\n| q2 (accept) | q1 | q0 |",
		"| | a | b |\n|---|---|---|\n| → **q0** | q1 | q0 |\n| q1 | q1 | q2 |\n| * **q2** | q1 | q0 |",
		"state,a,b,final\n->q0,q1,q0,F\nq1,q1,q2,F\nq2,q1,q0,T",
		"state,a,b,final\n->q0,q1,q0,\nq1,q1,q2,\nq2,q1,q0,F",
		"state,a,b,final\n->q0,q1,q0,x\nq1,q1,q2,❌\nq2,q1,q0,✅",
		"δ a b ε\n->p p p q\nq r - -\nr - s -\n*s - - -",
		"\\begin{tabular}{r|cc}\n$\\delta$ & a & b \\\\ \\hline\n$\\to q_0$ & $q_1$ & $q_0$ \\\\\n$q_1$ & $q_1$ & $q_2$ \\\\\n$*q_2$ & $q_1$ & $q_0$\n\\end{tabular}",
	}, texts: []string{
		"| | a | b |\n|-|-|-|\n| ->q0 | q1 | q0 |\n| q1 | q1 | q2 |\n| \\*q2 | q1 | q0 |",
	}, noted: []string{
		"δ a b\n->q0 q1 q0\nq1 q1 q2\n(q2) q1 q0",
		"state,a,b\n->0,1.0,0.0\n1,1.0,2.0\n*2,1.0,0.0",
		"δ a b\n->q0 q0,q1 q0\nq1 trap q2\n*q2 - -",
		"STATE\tA\tB\n->Q0\tQ1\tQ0\nQ1\tQ1\tQ2\n*Q2\tQ1\tQ0",
		"Homework 2\n\na b\n->q0 q1 q0\nq1 q1 q2\n*q2 q1 q0",
		"Exercise 1 (DFA),,\nAna,,\nstate,a,b\n->q0,q1,q0\nq1,q1,q2\n*q2,q1,q0",
	}}.test(t)
	family{alphabet: "a", meaning: "(aa)*", kind: language.Automata, selfContained: []string{"δ a\n->*p q\nq p", "a\n* → p q\nq p", "\ta\n↔p\tq\nq\tp"}}.test(t)
	family{alphabet: "a b", meaning: "a", kind: language.Automata, selfContained: []string{"a b\n->{p} {q,r} ∅\n*{q,r} ∅ ∅\n∅ ∅ ∅", "start: {p}\naccept: {q,r}\n{p} a {q,r}\n{p} b ∅\n{x,y} a {p}"}}.test(t)
}

func TestDOT(t *testing.T) {
	const moves = `q0 -> q0 [label="a,b"]; q0 -> q1 [label=a]; q1 -> q2 [label="b"];`
	family{alphabet: "a b", meaning: "(a|b)*ab", kind: language.Automata, selfContained: []string{
		`digraph { s [shape=point]; q2 [shape=doublecircle]; s -> q0; ` + moves + `}`,
		"// made by hand\nstrict digraph \"M\" {\n rankdir = LR\n node [shape = doublecircle] q2\n node [shape=circle]\n \"\" [shape=none]\n \"\" -> q0 /* start */\n" + moves + "\n}",
		`digraph G { { node [peripheries=2] q2 } __start0 [label="" shape="none"]; __start0 -> q0; ` + moves + `}`,
		`digraph { s [shape=point]; q2 [shape=doublecircle]; s -> q0 [label="ε"]; q0 -> q0 [label=<a<br/>b>]; q1 -> q0 [label=a dir=back xlabel=b]; q1 -> q2 [taillabel=b] }`,
		`digraph { start -> q0; q2 [shape="doublecircle"]; q0 -> {q0 q1} [label=a]; q0:n -> q0 [label=b]; edge [label=b]; q1 -> q2 }`,
		`digraph { i [style=invis]; i -> 0 [label=start]; 2 [shape=doublecircle, label=<q<sub>2</sub>>]; 0 -> 0 [label="a\nb"]; 0 -> 3 [label="&epsilon;"]; 3 -> 1 [label=a]; 1 -> 2 [label=b] }`,
		`digraph { s [shape=point]; q2 [shape=doublecircle]; s → q0; q0 -> q0 [label=a,b, color=red]; q0 -> q1 [label=“a”]; q1 -> q2 [label=b] }`,
	}, noted: []string{`digraph { s [shape=point]; s -> q0; ` + moves + ` node [shape=doublecircle]; q2 }`}}.test(t)
}

func TestRegexes(t *testing.T) {
	family{alphabet: "a b", meaning: "(a|b)*ab", kind: language.Regexes, selfContained: []string{
		"(a∪b)*ab", "(a U b)* a b", "(aUb)*ab", "Σ*∘a∘b", "{a,b}*ab", "{a, b}*{ab}", "[ab]*ab", "[a-b]*ab", "[a|b]*ab", "[a+b]*ab", "(a+b)^*ab", "(a+b)^{*}ab",
		"(?:a|b)*ab", "^(a|b)*ab$", "/(a|b)*ab/", `"(a|b)*ab"`, "R = (a|b)*ab", "`(a|b)*ab`", "**(a|b)*ab**", ".*ab", "(a|b){0,}ab", "(a|b)*a¹b^1",
		"（ａ｜ｂ）＊ａｂ", "(𝑎 ∣ 𝑏)∗𝑎𝑏", "(a|\nb)*ab", "(a|b)*ab  # ends in ab", `$$(\mathtt{a} \mid \mathtt{b})^\ast \cdot ab$$`, `\[\left(a+b\right)^{\star}\,ab\]`, `$\{a,b\}^*ab$`,
		"(a|b|∅)*ab(ε)", "(a|b)*abλ", "(a|b)*ab()", "(a|b)*ab|{}", "(a+b)*ab + { }", `(a\cup{}b)^*ab`, `\boxed{\mathbf{(a+b)^{*}ab}}`,
	}, texts: []string{
		`(a|b)\*ab`, "(a or b)*ab", "(a u b)*ab", "(а|b)*ab", "([^a]|a)*ab", "[a,b]*ab;", "regex: (a|b)*ab", `\((a|b)^*ab\)`, "(a|b)*ab$", "L((a|b)*ab)", "(a OR b)*ab", "Answer: **[ab]{0,}ab**", `(a|b)*"ab"`,
	}, noted: []string{"(a+b)*ab", "(a+b)*.a.b", "(a|b|)*ab", "(a|b|e)*ab", "(a+b+^)*ab", "(a|b|null)*ab", "Exercise one\n(a|b)*ab"}}.test(t)
	family{alphabet: "a b", meaning: "aa*|bb*", kind: language.Regexes, selfContained: []string{"a+|b+", "a⁺+b⁺", "a^+ + b^{+}", "a{1,}|b+"}, noted: []string{"a++b+", "a+ + b+", "(a+) + (b+)", "aa*+b+"}}.test(t)
	family{alphabet: "a b", meaning: "aa*bb*", kind: language.Regexes, noted: []string{"a+b+", "a+ b+", "a+b+|∅", "(a+b+)"}}.test(t)
	family{alphabet: "a b", meaning: "(a|b)*aa*", kind: language.Regexes, noted: []string{"(a+b)*a+", "(a+b)*(a+)", "(ε+a+b)+a+"}}.test(t)
	family{alphabet: "0 1", meaning: "1(0|1)*00", kind: language.Regexes, selfContained: []string{"1{0,1}*00", "1(0|1)*0²", "1[01]*0{2}", "1(0+1)*0^2", "{1}{0,1}*{0}{0}", "1(0|1)*{00}"}}.test(t)
	family{alphabet: "+ - . 0 1", meaning: `(\+|-|ε)(0|1)⁺\.`, kind: language.Regexes, texts: []string{`[+-]?[0-9]+.ε+`, `(\+|-)?\d+\.`, `('+'|-)?(0|1)+.`}, noted: []string{"(+|-|ε)(0|1)⁺."}}.test(t)
	family{alphabet: "U e λ", meaning: "U e λ", kind: language.Regexes, texts: []string{"Ueλ", "UεeλΛ"}}.test(t)
	family{alphabet: "coin push", meaning: "(coin push)*", kind: language.Regexes, texts: []string{"(coinpush)*", "(coin·push)*", `("coin" "push")*`}}.test(t)
}

func TestGrammars(t *testing.T) {
	family{alphabet: "a b", meaning: "S -> aSb | ε", kind: language.Grammars, selfContained: []string{
		"S→aSb|λ", "S --> a S b | epsilon", "S => aSb | ϵ", "S ⟶ aSb ∣ Λ", "S ::= aSb | ''", "S := aSb | eps", "S = aSb | ε", "S : a S b | ε ;", "S \uf0e0 aSb | \uf065", "S —> aSb | ε.",
		"<s> ::= 'a' <s> 'b' | \"\"", "<the word> ::= a<the word>b | ε", "⟨S⟩ → a⟨S⟩b | ε", "word -> a word b | ε",
		"S -> aSb, S -> ε", "S -> aSb; S -> ε;", "S -> aT | ε T -> Sb", "S -> aSb |\n ε", "S ->\n aSb\n | ε", "S -> aSb\n  -> ε", "S -> aSb |\n | ε",
		"S -> aS' | ε\nS' -> Sb", "S -> aS′ | ε\nS′ -> Sb", "S -> aS₁ | ε\nS_1 -> Sb", "S -> aS_{12} | ε\nS₁₂ -> Sb", "S -> X_aSX_b | ε\nX_a -> a\nX_b -> b",
		"S -> Sa S Sb | ε\nSa -> a\nSb -> b", "Start -> aRest | ε\nRest -> Start b", "start -> a start b | ε", "S -> a[p,X,q] | ε\n[p,X,q] -> Sb",
		"G = (V, Σ, P, S)\nV = {S, T}, Σ = {a, b}\nP = {T -> Sb,\nS -> aT | ε}", "G = ({S}, {a, b}, S, P)\nP: S -> aSb | ε", "P = { S -> aSb, S -> ε }",
		"Variables: S\nTerminals: a, b\nStart: S\nRules:\nS -> aSb | ε", "1. S -> aSb\n2. S -> ε", "• S -> aSb\n• S -> ε", "S -> aSb | ε | ∅ | D\nD -> ∅",
		"\\begin{align*}\nS &\\to aT \\mid \\varepsilon \\\\\nT &\\to Sb\n\\end{align*}", "S -&gt; aSb | &epsilon;", "E = aT | ε\nT = Eb", "S -> aSb | ε  # balanced",
		"G = ({S}, {a,b}, {S -> aSb, S -> ε}, S)", "G = (VN, VT, Prod, S), VN = {S}, VT = {a,b}, P = {S -> aSb | λ}", "<S> ::= a <S> b | <empty>",
		"The start symbol is X\nT -> Xb\nX -> aT | ε", "Rules:\n- S -> aSb\n- S -> ε", "Answer: **S** ⮕ aSb | ε", "S -> a<empty>b | ε\n<empty> -> S",
	}, texts: []string{"S -> aS1 | ε\nS₁ -> Sb", `S -> "a"S"b" | "ab" | ε`, "<word> ::= a word b | ε", "%start X\nT : X 'b' ;\nX : 'a' T | ;"}, noted: []string{
		"S -> aSb |", "S -> | aSb", "S -> aSb\nS ->", "S -> aSb / ε", "S -> aSb | e", "S -> aSb | ε | aX", "S -> aSb | ε | S'", "T -> aTb | ε\nS -> T", "My grammar:\nS -> aSb | ε", "S -> aSb | \xe5",
		"S -> aSb | NULL", "S -> aSb | empty string", "S -> aSb | ε | {}", "S -> aSb | ab\nS0 -> S | ε",
	}}.test(t)
	family{alphabet: "0 1", meaning: "S -> 0S1 | ε", kind: language.Grammars, selfContained: []string{"S -> 0S₁ | ε\nS₁ -> S1", "S -> 0 S1 | ε\nS1 -> S 1", "S -> 0A1 | ε\nA1 -> S1"},
		noted: []string{"S -> 0S1 | ε\nS1 -> S 1"}}.test(t)
	family{alphabet: "( ) * + id", meaning: "E -> E+E | E*E | (E) | id", kind: language.Grammars, texts: []string{
		"E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id", "E = E+T | T; T = T*F | F; F = (E) | id", "expr : expr '+' expr\n | expr '*' expr\n | '(' expr ')'\n | id\n ;",
	}}.test(t)
	family{alphabet: "< > |", meaning: `S -> \< S \> | \|`, kind: language.Grammars, texts: []string{`S -> <S> | '|'`, `<s> ::= "<" <s> ">" | "|"`}}.test(t)
	family{alphabet: "- ; = >", meaning: `S -> \-\>S | \= | \;`, kind: language.Grammars, texts: []string{"S -> ->S | = | ;"}}.test(t)
}

func TestPushdownAutomata(t *testing.T) {
	const head = "start: p\naccept: f\n"
	family{alphabet: "a b", meaning: "S -> aSb | ε", kind: language.Pushdowns, selfContained: []string{
		head + "δ(p,a,Z) = (p,AZ)\nδ(p,a,A) = (p,AA)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,λ)\nδ(q,ε,Z₀) = (f,Z_0)",
		head + "δ(p, a, ε) = {(p, X1), (d, ε)}\nδ(p, ε, ε) ∋ (q, ε)\nδ(q, b, X1) = {(q, ε)}\nδ(q, a, X1) = ∅\nδ(q, ε, Z) = {(f, Z)}",
		head + "(p, a, ε) -> (p, A)\n(p, ε, ε) -> (q, ε)\n(q, b, A) -> (q, ε)\n(q, ε, Z) -> (f, Z)",
		head + "((p, a, ε), (p, A)), ((p, ε, ε), (q, ε))\n(q, b, A, q, ε)\n(q, ε, Z, f, Z)",
		head + "p a ε -> p A\np, ε, ε -> q, ε\nq b A -> q ε\nq ε Z -> f Z",
		head + "p a ε p A\np ε ε q ε\nq b A q ε\nq ε Z f Z",
		head + "p -a,ε/A-> p\np -ε, ε; ε-> q\nq -b, A -> ε-> q\nq -ε,Z/Z-> f",
		head + "p -> p : a, ε -> A\np -> q : ε, ε / ε\nq -> q : b,A;ε\nq -> f : ε, Z → Z",
		head + "p a,ε/A p\np ε,ε -> ε q\nq b,A/ε q\nq ε,Z/Z f",
		"start: s\naccept: f\nδ(s, ε, ε) = (p, $)\nδ(p, a, ε) = (p, #)\nδ(p, ε, ε) = (q, ε)\nδ(q, b, #) = (q, ε)\nδ(q, ε, $) = (f, $)",
		head + "stack-start: #\nΓ = {#, one}\nδ(p, a, #) = (p, one #)\nδ(p, a, one) = (p, one one)\nδ(p, ε, ε) = (q, ε)\nδ(q, b, one) = (q, ε)\nδ(q, ε, #) = (f, #)",
		head + "δ(p,a,Z0) = (p,ZZ0)\nδ(p,a,Z) = (p,ZZ)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,Z) = (q,ε)\nδ(q,ε,Z0) = (f,Z0)",
		head + "δ(p,a,Z0) = (p,0Z0)\nδ(p,a,0) = (p,00)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,0) = (q,ε)\nδ(q,ε,Z0) = (f,Z0)",
		"start: p\naccept-by: empty-stack\nδ(p, ε, Z) = {(p, aZb), (p, ε)}\nδ(p, a, a) = (p, ε)\nδ(p, b, b) = (p, ε)",
		"M = ({p,q,f}, {a,b}, {A,B}, δ, p, B, {f})\nδ(p,a,ε) = (p,A)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,B) = (f,B)",
		`digraph { s [shape=point]; f [shape=doublecircle]; s -> p; p -> p [label="a, ε → A"]; p -> q [label="ε,ε/ε"]; q -> q [label="b,A/ε"]; q -> f [label="ε,Z/Z"] }`,
	}, noted: []string{head + "δ(p,a,e) = (p,A)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,Z) = (f,Z)", head + "δ(p,a,ε) = (p,A)\nδ(p,ε,ε) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,$) = (f,$)"}}.test(t)
	// with spells one machine with its bottom, its ε and its push of A on Z as given.
	with := func(bottom, empty, push string) string {
		return head + strings.NewReplacer("Z", bottom, "ε", empty, "…", push).Replace(
			"δ(p,a,Z) = (p,…)\nδ(p,a,A) = (p,AA)\nδ(p,ε,Z) = (f,Z)\nδ(p,b,A) = (q,ε)\nδ(q,b,A) = (q,ε)\nδ(q,ε,Z) = (f,Z)")
	}
	family{alphabet: "a b", meaning: "S -> aSb | ε", kind: language.Pushdowns, selfContained: []string{
		with("Z", "ε", "A,Z"), with("Z", "ε", "[A, Z]"), with("Z", "ε", "A·Z"), with("Z", "ε", "'A' 'Z'"), with("Zo", "ε", "AZo"),
		"stack-start: Z\n" + with("Z0", "ε", "AZ0"), "Initial stack symbol: {X}\n" + with("X", "ε", "AX"), "M = (Q,Σ,Γ,δ,p,F,z)\nz = X\n" + with("X", "ε", "AX"),
		head + "p -> p : a,Z/AZ; a,A/AA\np -> q : ε,ε/ε\nq -> q : b,A/ε\nq -> f : ε,Z/Z",
		head + "δ(p,a,ε) = (p,e)\nδ(p,ε,ε) = (q,ε) or (d,ε)\nδ(q,b,e) = (q,ε)\nδ(q,ε,Z) = (f,Z)",
	}, noted: []string{
		with("0", "λ", "A0"), with("Z0", "ε", "AZ"), with("z", "ε", "AZ"), with("Z", "_", "AZ"), with("Z", "E", "AZ"), with("Z", "$", "AZ"),
		strings.ReplaceAll(with("Z", "ε", "AZ"), "(q,ε)", "(q,-)"), strings.ReplaceAll(with("Z", "ε", "AZ"), "(q,ε)", "(q,∅)"),
		head + "δ(p,a,ε) = (A,p)\nδ(p,ε,ε) = (ε,q)\nδ(q,b,A) = (ε,q)\nδ(q,ε,Z) = (Z,f)",
	}}.test(t)
	family{alphabet: "a b", meaning: "S -> ε", kind: language.Pushdowns, noted: []string{head + "δ(p,a,Z) = (q,ZA)\nδ(q,b,A) = (f,ε)\nδ(p,ε,Z) = (f,Z)"}}.test(t)
	family{alphabet: "( )", meaning: "S -> (S)S | ε", kind: language.Pushdowns, selfContained: []string{
		head + "δ(p, (, ε) = (p, X)\nδ(p, ), X) = (p, ε)\nδ(p, ε, Z) = (f, Z)",
	}, texts: []string{
		head + "δ(p, (, Z) = (p, (Z)\nδ(p, (, () = {(p, ((), (d, ))}\nδ(p, ), () = (p, ε)\nδ(p, ε, Z) = (f, Z)",
	}}.test(t)
}

func TestAnySymbolWithNoAlphabetIsNoted(t *testing.T) {
	for text, want := range map[string]bool{"Σ*0": true, "[^0]1": true, "start: p\naccept: p\np Σ p\np 0 p": true, "Σ = {0}\nstart: p\naccept: p\np Σ p": false} {
		doc := lt.Must(notation.Read([]byte(text), notation.Options{}))
		if noted := slices.ContainsFunc(doc.Notes, func(n finding.Finding) bool { return strings.Contains(n.String(), "No alphabet") }); noted != want {
			t.Errorf("%q has the notes %v", text, doc.Notes)
		}
	}
}
