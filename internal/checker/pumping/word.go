// Package pumping plays the game of the pumping lemma for regular languages.
//
// A student gives a Formula, which is a word for each p. The opponent splits it as
// xyz with |xy| ≤ p and |y| > 0, and the student wins if some xyⁱz is outside the
// Language. Words are kept as powers, so a^(p!) costs no more than a^p.
//
// A win for one p is exact. So is a loss in a context-free language, budget
// permitting. In a set expression a loss rests on the values of i that were tried.
// A number past the limits here fails with budget.ErrSpent, like any other blow-up.
package pumping

import (
	"slices"
	"strconv"
	"strings"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

const (
	// maxLength holds 20!, and lets two lengths be added without overflow.
	maxLength = 1<<62 - 1
	// maxSpelt is the longest word that is written out, as a base or for a parser.
	maxSpelt = 1 << 12
	// maxBlocks bounds a power whose base is too long to write out.
	maxBlocks = 1 << 8
)

// A block is a power. Its base is no power of a shorter word, and neither part is
// empty.
type block struct {
	base  automata.Word
	count int64
}

func (k block) len() int64 { return int64(len(k.base)) * k.count }

// A Word is a sequence of powers, of which no two neighbours have the same base.
// One word has many such forms. No operation changes its arguments.
type Word []block

func letters(w automata.Word) Word {
	var word Word
	for i := range w {
		word = word.grow(block{w[i : i+1], 1})
	}
	return word
}

// grow appends in place, so w must be under construction.
func (w Word) grow(blocks ...block) Word {
	for _, k := range blocks {
		switch last := len(w) - 1; {
		case k.count == 0:
		case last >= 0 && slices.Equal(w[last].base, k.base):
			w[last].count += k.count
		default:
			w = append(w, k)
		}
	}
	return w
}

// Len returns the number of symbols.
func (w Word) Len() (n int64) {
	for _, k := range w {
		n += k.len()
	}
	return n
}

// weight is the number of symbols that are stored, which is what a pass costs.
func (w Word) weight() (n int) {
	for _, k := range w {
		n += len(k.base)
	}
	return n
}

func (w Word) occurrences(a automata.Symbol) (n int64) {
	for _, k := range w {
		for _, s := range k.base {
			if s == a {
				n += k.count
			}
		}
	}
	return n
}

func concat(parts ...Word) (Word, error) {
	var whole Word
	var length int64
	for _, part := range parts {
		length += part.Len()
		if length > maxLength || len(whole) > maxSpelt {
			return nil, budget.ErrSpent
		}
		whole = whole.grow(part...)
	}
	return whole, nil
}

func (w Word) power(n int64) (Word, error) {
	switch length := w.Len(); {
	case n == 0 || length == 0:
		return nil, nil
	case n == 1:
		return w, nil
	case n > maxLength/length:
		return nil, budget.ErrSpent
	case len(w) == 1 || length <= maxSpelt:
		k := w.asPower()
		return Word{{k.base, k.count * n}}, nil
	case n <= int64(maxBlocks/len(w)):
		return concat(slices.Repeat([]Word{w}, int(n))...)
	}
	return nil, budget.ErrSpent
}

// asPower returns a non-empty word as one block. It may write the word out.
func (w Word) asPower() block {
	if len(w) == 1 {
		return w[0]
	}
	s := w.spell()
	for period := 1; ; period++ {
		if len(s)%period == 0 && slices.Equal(s[period:], s[:len(s)-period]) {
			return block{s[:period], int64(len(s) / period)}
		}
	}
}

// spell writes out a word that the caller knows to be short.
func (w Word) spell() automata.Word {
	s := make(automata.Word, 0, w.Len())
	for _, k := range w {
		for range k.count {
			s = append(s, k.base...)
		}
	}
	return s
}

// cut returns the first n symbols and the rest.
func (w Word) cut(n int64) (head, tail Word) {
	for i, k := range w {
		if n >= k.len() {
			n -= k.len()
			continue
		}
		whole := n / int64(len(k.base))
		part := n % int64(len(k.base))
		head = slices.Clone(w[:i]).grow(block{k.base, whole}).grow(letters(k.base[:part])...)
		if part > 0 {
			tail = letters(k.base[part:])
			whole++
		}
		return head, tail.grow(block{k.base, k.count - whole}).grow(w[i+1:]...)
	}
	return w, nil
}

func (w Word) reverse() Word {
	reversed := make(Word, len(w))
	for i, k := range w {
		k.base = slices.Clone(k.base)
		slices.Reverse(k.base)
		reversed[len(w)-1-i] = k
	}
	return reversed
}

// compare returns the length of the common prefix, and the dictionary order. By
// Fine and Wilf's theorem, two periodic stretches that agree for the sum of their
// periods agree throughout, so the counts cost nothing.
func compare(u, v Word) (common int64, order int) {
	var i, j int64 // offsets into u[0] and v[0]
	for len(u) > 0 && len(v) > 0 {
		s := u[0].base
		t := v[0].base
		overlap := min(u[0].len()-i, v[0].len()-j)
		for n := range min(overlap, int64(len(s)+len(t))) {
			a := s[(i+n)%int64(len(s))]
			b := t[(j+n)%int64(len(t))]
			if a != b {
				return common + n, sign(int(a - b))
			}
		}
		common += overlap
		i += overlap
		j += overlap
		if i == u[0].len() {
			u = u[1:]
			i = 0
		}
		if j == v[0].len() {
			v = v[1:]
			j = 0
		}
	}
	return common, sign(len(u) - len(v))
}

func sign(n int) int { return min(1, max(-1, n)) }

// Format spells a short word in full and a long one with powers, such as a⁴⁰(ba)⁷.
// The empty word is ε. ReadFormula reads either form.
func (w Word) Format(alphabet *automata.Alphabet) string {
	const spelt = 16
	switch length := w.Len(); {
	case length == 0:
		return "ε"
	case length <= spelt:
		return alphabet.Format(w.spell())
	}
	parts := make([]string, len(w))
	for i, k := range w {
		parts[i] = alphabet.Format(k.base)
		if k.count == 1 {
			continue
		}
		if len(k.base) > 1 {
			parts[i] = grouped(parts[i], alphabet)
		}
		parts[i] += strings.Map(raisedDigit, strconv.FormatInt(k.count, 10))
	}
	if alphabet.Longest() > 1 {
		return strings.Join(parts, " ")
	}
	return strings.Join(parts, "")
}

func raisedDigit(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }

// grouped uses the first brackets that are not symbols.
func grouped(text string, alphabet *automata.Alphabet) string {
	for _, pair := range []string{"()", "[]"} {
		if !isSymbol(alphabet, rune(pair[0])) && !isSymbol(alphabet, rune(pair[1])) {
			return pair[:1] + text + pair[1:]
		}
	}
	return "{" + text + "}"
}

func isSymbol(alphabet *automata.Alphabet, c rune) bool {
	_, is := alphabet.Symbol(string(c))
	return is
}
