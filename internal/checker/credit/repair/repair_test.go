package repair

import (
	"math/rand/v2"
	"slices"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/notation"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
	"grader/internal/theory/pushdown"
	"grader/internal/theory/regex"
)

func TestDraftsAcceptWhatThePlainSimulatorsDo(t *testing.T) {
	words := append(lt.Words(2, 4), make(automata.Word, maskBits-1), make(automata.Word, maskBits))
	lt.Repeat(t, 200, func(r *rand.Rand) {
		doc := lt.Language(r)
		d := lt.Must(newDraft(doc, Goal{Key: doc}, lt.Plenty(t)))
		var edited []draft
		for next := range d.edits(automata.Witness{Word: automata.Word{0, 1}, InLeft: r.IntN(2) == 0}, true) {
			edited = append(edited, next)
		}
		next := edited[r.IntN(len(edited))]
		for _, w := range words {
			if len(w) > 4 && (doc.Class() == language.Pushdowns || doc.Class() == language.Grammars && r.IntN(8) > 0) {
				continue // cubic
			}
			if lt.Must(d.accepts(w, lt.Plenty(t))) != lt.Accepts(t, doc, w) ||
				lt.Must(next.accepts(w, lt.Plenty(t))) != lt.Accepts(t, next.model(), w) {
				t.Fatalf("word %v of %s", w, notation.Write(doc))
			}
		}
	})
}

// neighbours lists every edit of a DFA, with no word to guide it.
func neighbours(d *automata.DFA) (all []*automata.DFA) {
	add := func(start automata.State, accepting []bool, next []automata.State) {
		all = append(all, &automata.DFA{Symbols: d.Symbols, Start: start, Accepting: accepting, Next: next})
	}
	add(d.Start, flipped(d.Accepting), d.Next)
	for q := range d.States() {
		add(automata.State(q), d.Accepting, d.Next)
		add(d.Start, with(d.Accepting, q, !d.Accepting[q]), d.Next)
		if slices.Contains(d.Next[2*q:2*q+2], automata.NoState) {
			add(d.Start, d.Accepting, swapped(d.Next, 2*q, 2*q+1))
		}
	}
	for cell := range d.Next {
		for to := automata.NoState; int(to) < d.States(); to++ {
			add(d.Start, d.Accepting, with(d.Next, cell, to))
		}
	}
	return all
}

func TestADFAsRepairIsAsShortAsBruteForceFinds(t *testing.T) {
	alphabet := automata.NewAlphabet("a", "b")
	lengths := map[int]int{}
	lt.Repeat(t, 150, func(r *rand.Rand) {
		key, answer := lt.DFA(r, 2, 3), lt.DFA(r, 2, 3)
		differ := func(d *automata.DFA) []automata.Witness {
			return lt.Must(automata.Compare(key.NFA(), d.NFA(), false, lt.Plenty(t)))
		}
		if len(differ(answer)) == 0 {
			return
		}
		want := 0
		level := []*automata.DFA{answer}
		for edits := 1; edits <= 2 && want == 0; edits++ {
			var next []*automata.DFA
			for _, d := range level {
				next = append(next, neighbours(d)...)
			}
			level = next
			if slices.ContainsFunc(level, func(d *automata.DFA) bool { return len(differ(d)) == 0 }) {
				want = edits
			}
		}
		goal := Goal{Key: language.OfNFA(alphabet, key.NFA()), AsDFA: true, MaxEdits: 2}
		got := 0
		found := lt.Must(Find(language.OfNFA(alphabet, answer.NFA()), differ(answer)[0], goal, lt.Plenty(t)))
		if found != nil {
			got = len(found.Places)
			lt.Agree(t, found.Result, key.NFA(), lt.Words(2, 6))
		}
		lengths[want]++
		if got != want {
			t.Errorf("%d edits, want %d", got, want)
		}
	})
	if min(lengths[0], lengths[1], lengths[2]) < 5 {
		t.Errorf("repairs by length: %v", lengths)
	}
}

func TestOneSlipInAnyKindIsRepairedByOneEdit(t *testing.T) {
	words := lt.Words(2, 5)
	repaired := map[language.Class]int{}
	lt.Repeat(t, 400, func(r *rand.Rand) {
		key := lt.Language(r)
		answer := lt.Slip(r, key)
		witnesses := lt.Witnesses(t, key, answer, words)
		// Edits give no PDA's move a longer word to read, and write no ∅.
		if len(witnesses) == 0 ||
			key.Class() == language.Pushdowns && slices.ContainsFunc(key.PDA().Moves, readsSeveral) ||
			key.Class() == language.Regexes && hasEmptySet(key.Regex()) {
			return
		}
		found := lt.Must(Find(answer, witnesses[0], Goal{Key: key, MaxEdits: 1}, lt.Plenty(t)))
		if found == nil {
			t.Fatalf("no repair of\n%s\nto\n%s", notation.Write(answer), notation.Write(key))
		}
		lt.Agree(t, found.Result, key, words)
		repaired[key.Class()]++
	})
	if len(repaired) < 4 {
		t.Errorf("repairs by kind: %v", repaired)
	}
}

func readsSeveral(m pushdown.Move) bool { return len(m.Read) > 1 }

func hasEmptySet(e *regex.Expr) bool {
	return e.Op == regex.OpEmptySet || slices.ContainsFunc(e.Subs, hasEmptySet)
}

func TestCommonMistakesCostWhatTheyShould(t *testing.T) {
	options := notation.Options{Alphabet: automata.NewAlphabet("a", "b")}
	for _, c := range []struct {
		key, answer string
		edits       int
	}{
		{"(ab)*", "ab*", 1},
		{"ab*", "(ab)*", 1},
		{"(a|b)*b", "(a|b*)b", 1},
		{"a(a|b)", "aa|b", 1},
		{"(aa|ab|ba|bb)*", "(aa|ab|ba)*", 1},
		{"(a|b)*aa(a|b)*", "(a|b)*aa", 1},
		{"(a|b)*abb", "(a|b)*baa", 2},
		{"S -> aSa | bSb | ε", "S -> aSa | ε", 1},
		{"S -> aSa | bSb | a | b | ε", "S -> aSa | bSb | ε", 2},
		{"S -> aaSbb | ab | ε", "T -> ab | ε", 1},
		{"S -> aSb | ε", "start: p\naccept: f\nδ(p, a, ε) = (p, A)\nδ(p, ε, ε) = (q, ε)\nδ(q, ε, Z) = (f, Z)", 1},
		{"S -> aSb | ε", "start: p\naccept: f\nδ(p, a, ε) = (p, AA)\nδ(p, ε, ε) = (q, ε)\n" +
			"δ(q, a, A) = (q, ε)\nδ(q, ε, Z) = (f, Z)", 2},
		{"(a|b)*abb", "b(ab)*", 0},
	} {
		key := lt.Must(notation.Read([]byte(c.key), options))
		answer := lt.Must(notation.Read([]byte(c.answer), options))
		wrong := lt.Witnesses(t, key, answer, lt.Words(2, 5))[0]
		goal := Goal{Key: key.Language, MaxEdits: 2}
		edits := 0
		if found := lt.Must(Find(answer.Language, wrong, goal, budget.New(t.Context(), 12_000_000))); found != nil {
			edits = len(found.Places)
		}
		if edits != c.edits {
			t.Errorf("%s to %s: %d edits, want %d", c.answer, c.key, edits, c.edits)
		}
		if found, err := Find(answer.Language, wrong, goal, budget.New(t.Context(), 50)); found != nil || err != nil {
			t.Errorf("%s with no budget: %v, %v", c.answer, found, err)
		}
	}
}
