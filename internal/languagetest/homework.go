package languagetest

import (
	"math/rand/v2"
	"slices"

	"grader/internal/theory/grammar"
)

// A Pair is two texts for one language, whose symbols are single characters.
type Pair struct{ Name, Reference, Answer string }

// Homework has model-written pairs of the kind that a first course sets.
var Homework = []Pair{
	{"a-n-b-n", "S -> aSb | ab", "S -> aT\nT -> aTb | b"},
	{"between-n-and-3n", "S -> aSb | aSbb | aSbbb | ε", "S -> aSbbb | T\nT -> aTbb | U\nU -> aUb | ε"},
	{
		"unequal-exponents", "S -> aSb | A | B\nA -> aA | a\nB -> bB | b",
		"S -> AE | EB\nE -> aEb | ε\nA -> Aa | a\nB -> Bb | b",
	},
	{
		"sum-of-exponents", "S -> aSd | T | U\nT -> aTc | V\nU -> bUd | V\nV -> bVc | ε",
		"S -> aSd | T | bUd\nT -> aTc | V\nU -> bUd | V\nV -> bVc | ε",
	},
	{"blocks", "S -> abSc | ε", "S -> aTc | ε\nT -> baTc | b"},
	{"one-letter", "S -> SSS | aa | aaaaa", "S -> aa | aaaaa | aaaaS | aaaaaaaS | aaaaaaaaaaS"},
	{"finite", "S -> XX\nX -> aY | Yb\nY -> a | b", "S -> aaX | abX | bbX\nX -> Yb | aa\nY -> a | b"},
	{"ends-in-b", "(a|b)*b", "S -> XSb | XS | b\nX -> a | b"},
	{"even-length", "((a|b)(a|b))*", "S -> XSX | ε\nX -> a | b"},
	{"palindromes", "S -> aSa | bSb | cSc | ε", "S -> Aa | Bb | Cc | ε\nA -> aS\nB -> bS\nC -> cS"},
	{"middle-a", "S -> XSX | a\nX -> a | b", "S -> aT | bT | a\nT -> Sa | Sb"},
	{
		"not-a-square", "S -> AB | BA | A | B\nA -> XAX | a\nB -> XBX | b\nX -> a | b",
		"S -> O | AB | BA\nO -> XXO | X\nA -> XAX | a\nB -> XBX | b\nX -> a | b",
	},
	{
		"unsorted-or-more-bs", "S -> WbaW | Mb\nM -> aMb | Mb | ε\nW -> Wa | Wb | ε",
		"S -> aSb | bW | WbWa\nW -> aW | bW | ε",
	},
	{"brackets", "S -> aSbS | ε", "S -> SS | aSb | ε"},
	{"prefixes-of-brackets", "S -> aS | aSbS | ε", "S -> SS | aSb | a | ε"},
	{"equal-counts", "S -> SaSb | SbSa | ε", "S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB"},
	{"first-return", "S -> aXS | bYS | ε\nX -> aXX | b\nY -> bYY | a", "S -> SaP | SbQ | ε\nP -> aPP | b\nQ -> Sa"},
	{"more-as", "S -> EaS | EaE\nE -> aEbE | bEaE | ε", "S -> a | aS | bSS | SbS | SSb"},
	{"expressions", "E -> EpT | T\nT -> TmF | F\nF -> lEr | x", "E -> EpE | EmE | lEr | x"},
	{
		"no-left-recursion", "E -> EpT | T\nT -> TmF | F\nF -> lEr | x",
		"E -> TA\nA -> pTA | ε\nT -> FB\nB -> mFB | ε\nF -> lEr | x",
	},
	{"prefix-notation", "S -> aSS | b", "S -> Db\nD -> aDbD | ε"},
	{"dangling-else", "S -> iS | iSeS | x", "S -> M | U\nM -> iMeM | x\nU -> iS | iMeU"},
	{"lists", "S -> lLr | x\nL -> LcS | S", "S -> x | lSR\nR -> cSR | r"},
	{
		"pda-counter", "S -> aSbb | ε",
		"start: p\naccept: f\nδ(p, a, ε) = (p, AA)\nδ(p, ε, ε) = (q, ε)\nδ(q, b, A) = (q, ε)\nδ(q, ε, Z) = (f, Z)",
	},
	{
		"pda-mirror", "S -> aSa | bSb | c",
		"start: p\naccept: f\nδ(p, a, ε) = (p, A)\nδ(p, b, ε) = (p, B)\nδ(p, c, ε) = (q, ε)\n" +
			"δ(q, a, A) = (q, ε)\nδ(q, b, B) = (q, ε)\nδ(q, ε, Z) = (f, Z)",
	},
	{
		"pda-equal-counts", "S -> aSbS | bSaS | ε",
		"start: p\naccept: f\nδ(p, a, Z) = (p, AZ)\nδ(p, b, Z) = (p, BZ)\nδ(p, a, A) = (p, AA)\n" +
			"δ(p, b, B) = (p, BB)\nδ(p, a, B) = (p, ε)\nδ(p, b, A) = (p, ε)\nδ(p, ε, Z) = (f, Z)",
	},
}

// Mutate returns g with one slip: a rule or a symbol is lost, added, changed or
// moved. The language may stay the same. g must have a rule and a terminal.
func Mutate(r *rand.Rand, g *grammar.Grammar) *grammar.Grammar {
	mutant := *g
	mutant.Rules = slices.Clone(g.Rules)
	symbol := grammar.Symbol(r.IntN(g.Terminals+len(g.Names)) - len(g.Names))
	i := r.IntN(len(g.Rules))
	body := slices.Clone(g.Rules[i].Body)
	at := r.IntN(len(body) + 1)
	slip := r.IntN(6)
	switch {
	case slip == 0:
		mutant.Rules = slices.Delete(mutant.Rules, i, i+1)
		return &mutant
	case slip == 1:
		// Writing a variable out and losing one of its cases can fail on long words only.
		return loseACase(r, &mutant, i)
	case slip == 2 || at == len(body):
		body = slices.Insert(body, at, symbol)
	case slip == 3:
		body = slices.Delete(body, at, at+1)
	case slip == 4:
		body[at] = symbol
	default:
		body[0], body[at] = body[at], body[0]
	}
	if r.IntN(3) == 0 {
		mutant.Rules = append(mutant.Rules, g.Rules[i])
	}
	mutant.Rules[i].Body = body
	return &mutant
}

func loseACase(r *rand.Rand, g *grammar.Grammar, i int) *grammar.Grammar {
	rules := g.ByHead()
	for range 1 + r.IntN(5) {
		old := g.Rules[i]
		at := slices.IndexFunc(old.Body, grammar.Symbol.IsVariable)
		if at < 0 || len(rules[old.Body[at].Variable()]) == 0 {
			break
		}
		g.Rules = slices.Delete(g.Rules, i, i+1)
		cases := rules[old.Body[at].Variable()]
		i = len(g.Rules) + r.IntN(len(cases))
		for _, c := range cases {
			g.AddRule(old.Head, slices.Concat(old.Body[:at], c.Body, old.Body[at+1:])...)
		}
	}
	g.Rules = slices.Delete(g.Rules, i, i+1)
	return g
}
