package pumping

import (
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/theory/automata"
)

var sorted = regexp.MustCompile(`^a*b*$`)

// blocks is true of aⁿbᵐ if the condition is.
func blocks(condition func(n, m int) bool) func(string) bool {
	return func(w string) bool { return sorted.MatchString(w) && counts(condition)(w) }
}

func counts(condition func(n, m int) bool) func(string) bool {
	return func(w string) bool { return condition(strings.Count(w, "a"), strings.Count(w, "b")) }
}

func lengths(list ...int) func(string) bool {
	return blocks(func(n, m int) bool { return m == 0 && slices.Contains(list, n) })
}

func reversed(w string) string {
	r := []byte(w)
	slices.Reverse(r)
	return string(r)
}

// definitions pair the spellings of a language over {a, b} with a plain predicate,
// which is right at least up to length 10.
var definitions = []struct {
	texts []string
	has   func(w string) bool
}{
	{[]string{
		"{a^n b^n | n ≥ 0}", "a^n b^n", "aⁿbⁿ", `L = \{a^{n}b^{n} \mid n \in \mathbb{N}\}`, "{a^i b^j : i = j}",
		"{a^r b^r}", "{a^n b^m | not (n<m or n>m)}",
	},
		blocks(func(n, m int) bool { return n == m })},
	{[]string{
		"{a^n b^k | n > k}", "{aⁿbᵏ|n>k≥0}", "{a^(n+k+1) b^k}", "{a^+ a^k b^k}", "{a^n b^k | n, k >= 0, n - k >= 1}",
		"{a^n b^k | n = k + d for some d > 0}",
	},
		blocks(func(n, m int) bool { return n > m })},
	{
		[]string{"{a^n b^m | n ≠ m}", "{a^n b^m | n<m} ∪ {a^n b^m | n>m}", "{a^n b^m | n != m and n, m ∈ N}"},
		blocks(func(n, m int) bool { return n != m }),
	},
	{
		[]string{"{a^n b^2n | n ≥ 1}", "{a^n (bb)^n | n ∈ ℕ*}", "{a^(m/2) b^m | m > 0}"},
		blocks(func(n, m int) bool { return m == 2*n && n > 0 }),
	},
	{[]string{"{a^n b^m | n > m/2}", "{a^n b^m | 2n > m}"}, blocks(func(n, m int) bool { return 2*n > m })},
	{[]string{
		"{a^n b^m | n ≡ m (mod 3)}", "{a^n b^m | n mod 3 = m % 3}", `{a^n b^m | n - m \equiv 0 \pmod{3}}`,
		"{a^n b^m | n + 2m = 0 mod 3}", "{a^n b^m | n+2m is a multiple of 3}",
	},
		blocks(func(n, m int) bool { return n%3 == m%3 })},
	{
		[]string{"{a^n b^(nk)}", "{a^n b^m | m = k·n}"},
		blocks(func(n, m int) bool { return m == 0 || n > 0 && m%n == 0 }),
	},
	{[]string{"{a^(2^k) | k ≥ 0}", "a^(2^k)", "{a^n | n is a power of 2}", "{a^n | n = 2^k}"}, lengths(1, 2, 4, 8)},
	{[]string{"{a^(k²)}", "a^{k^2}", "{a^n | n is a perfect square}", "{(a^k)^k}", "{a^{k*k}}"}, lengths(0, 1, 4, 9)},
	{[]string{"{a^n | n is prime}"}, lengths(2, 3, 5, 7)},
	{[]string{"{a^(nm) | n, m > 1}", "{(a^n)^m | n>1, m>1}", "{a^n | n is not prime, n > 1}"}, lengths(4, 6, 8, 9, 10)},
	{[]string{"{a^n!}"}, lengths(1, 2, 6)},
	{[]string{"{a^{k(k+1)/2}}"}, lengths(0, 1, 3, 6, 10)},
	{[]string{"{a^n | n = 2^k or n = 3k, n odd}"}, lengths(1, 3, 9)},
	{[]string{
		"{w | #a(w) = #b(w)}", "{w ∈ {a,b}* : |w|_a = |w|_b}", "{w ∈ Σ* | |w| = 2|w|ₐ}",
		`\{w \in \{a,b\}^* \mid \#_a(w) = \#_{b}(w)\}`, "{w | n_a(w) = n_b(w)}",
	},
		counts(func(n, m int) bool { return n == m })},
	{[]string{"{w | |w| is even and #a(w) < 2}"}, counts(func(n, m int) bool { return (n+m)%2 == 0 && n < 2 })},
	{
		[]string{"ww", "{ww | w ∈ {a,b}*}", "w^2", "{xy | x = y}", "{w w | w in Σ^*}"},
		func(w string) bool { return w[:len(w)/2] == w[len(w)/2:] },
	},
	{
		[]string{"w w^R", "wwᴿ", "{w^r w}", "{w | w = w^{R}, |w| even}"},
		func(w string) bool { return len(w)%2 == 0 && w == reversed(w) },
	},
	{
		[]string{"{w | w ≠ w^R}", "{x a y b z | |x| = |z|} ∪ {x b y a z | |x| = |z|}"},
		func(w string) bool { return w != reversed(w) },
	},
	{
		[]string{"{a^n w | |w| = n}", "{a^n w | w ∈ Σ^n}", "{xy | x ∈ {a}*, |x| = |y|}"},
		func(w string) bool { return len(w)%2 == 0 && !strings.Contains(w[:len(w)/2], "b") },
	},
	{[]string{"{a^n b^m a^n}", "{a^n b* a^n}"}, func(w string) bool {
		return regexp.MustCompile(`^a*b*a*$`).MatchString(w) && w == reversed(w) &&
			(len(w)%2 == 0 || strings.Contains(w, "b"))
	}},
	{[]string{"{(a^n b)^n}"}, func(w string) bool { return w == "" || w == "ab" || w == "aabaab" }},
}

func TestSetsAgreeWithTheirDefinitions(t *testing.T) {
	words := lt.Words(2, 9)
	for _, c := range definitions {
		for _, text := range c.texts {
			g := gameOn(t, "a b", text)
			for _, w := range words {
				if spelt := g.alphabet.Format(w); lt.Accepts(t, g, w) != c.has(spelt) {
					t.Errorf("%s is wrong on %q", text, spelt)
					break
				}
			}
		}
	}
}

// spelt lists a set's words forwards, by trying values for its variables n, m and w.
func spelt(t *testing.T, k builder, alphabet *automata.Alphabet, maxLength int) map[string]bool {
	const maxNumber = 37
	words := map[string]bool{}
	s := scope{budget: lt.Plenty(t)}
	var assign func(v int)
	assign = func(v int) {
		switch {
		case v == len(k.names):
			w, err := s.word(k.items)
			if err == nil && w.Len() <= int64(maxLength) && slices.ContainsFunc(k.condition, func(clause []test) bool {
				return !slices.ContainsFunc(clause, func(t test) bool {
					order, err := s.order(t)
					return err != nil || t.holds&relationOf(order) == 0
				})
			}) {
				words[alphabet.Format(w.spell())] = true
			}
		case k.names[v].r == 'w':
			for _, w := range lt.Words(2, maxLength) {
				s.words[v] = letters(w)
				assign(v + 1)
			}
		default:
			for n := range int64(maxNumber) {
				s.numbers[v] = big.NewRat(n, 1)
				assign(v + 1)
			}
		}
	}
	assign(0)
	return words
}

func TestMatchingFindsExactlyTheWordsThatRandomSetsSpell(t *testing.T) {
	const maxLength = 5
	alphabet := alphabetOf("a b")
	read := 0
	lt.Repeat(t, 200, func(r *rand.Rand) {
		pick := func(choices string) string { list := strings.Split(choices, ";"); return list[r.IntN(len(list))] }
		term := func() string {
			return pick("n;m;n;m;2;n+1;2m;n+m;n-1;m-n;nm;n^2;2^m;m^n;n!;n/2;floor(m/2);(n-1)m;n mod 2")
		}
		text := "{"
		for range 1 + r.IntN(3) {
			if r.IntN(8) == 0 {
				text += pick("w;w^R;a;b") + " "
			} else {
				text += pick("a;b;a;b;(ab);(a^n b);(b^m)") + "^{" + term() + "} "
			}
		}
		text += "| " + term() + pick("<;>;=;≠;≥") + term() + pick(";; or n = 1;, m is odd") + "}"
		s, err := readSet(text, alphabet, lt.Plenty(t))
		if err != nil {
			return // a variable has no bound
		}
		read++
		want := spelt(t, s.builders[0], alphabet, maxLength)
		for _, w := range lt.Words(2, maxLength) {
			if got, err := s.has(letters(w), lt.Plenty(t)); err != nil || got != want[alphabet.Format(w)] {
				t.Fatalf("%s on %q: %t, %v", text, alphabet.Format(w), got, err)
			}
		}
	})
	if read < 100 {
		t.Errorf("only %d sets were read", read)
	}
}

// randomWord has powers of short bases, so that one word comes in several forms.
func randomWord(r *rand.Rand, blocks, maxCount int) (w Word) {
	for range r.IntN(blocks + 1) {
		base := make(automata.Word, 1+r.IntN(3)*r.IntN(2))
		for i := range base {
			base[i] = automata.Symbol(r.IntN(2))
		}
		w = w.grow(lt.Must(letters(base).power(int64(r.IntN(maxCount + 1))))...)
	}
	return w
}

func TestPowersBehaveLikeTheWordsThatTheySpell(t *testing.T) {
	alphabet := alphabetOf("a b")
	lt.Repeat(t, 3000, func(r *rand.Rand) {
		u := randomWord(r, 4, 9)
		v := randomWord(r, 2, 9)
		s := u.spell()
		n := r.Int64N(u.Len() + 1)
		head, tail := u.cut(n)
		if !slices.Equal(head.spell(), s[:n]) || !slices.Equal(tail.spell(), s[n:]) {
			t.Errorf("%v cut at %d is %v and %v", u, n, head, tail)
		}
		other := lt.Must(concat(letters(s[:n]), v))
		common, order := compare(u, other)
		o := other.spell()
		agreeFurther := int(common) < min(len(s), len(o)) && s[common] == o[common]
		if order != slices.Compare(s, o) || !slices.Equal(s[:common], o[:common]) || agreeFurther {
			t.Errorf("%v and %v compare as %d, %d", u, other, common, order)
		}
		got := alphabet.Format(lt.Must(u.reverse().power(3)).spell())
		if got != strings.Repeat(reversed(alphabet.Format(s)), 3) {
			t.Errorf("%v reversed and cubed is %s", u, got)
		}
		formula := lt.Must(ReadFormula([]byte(u.Format(alphabet)), alphabet))
		if back := lt.Must(formula.At(1, lt.Plenty(t))); !slices.Equal(back.spell(), s) {
			t.Errorf("%s was read back as %v", u.Format(alphabet), back)
		}
	})
}
