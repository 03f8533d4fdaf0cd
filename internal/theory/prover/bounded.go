package prover

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/grammar"
	"grader/internal/theory/semilinear"
)

// A pattern w₁ … wₖ is the language w₁* … wₖ*. No block is empty.
type pattern []automata.Word

const (
	// maxBlocks keeps the automata that compare exponents to 256 symbols.
	maxBlocks = 8
	// maxPeriod is the longest block that a pattern is given.
	maxPeriod = 6
)

// byExponents decides the pair if both languages lie within one pattern. They are
// then equal exactly when the same exponents spell their words, and those
// exponents are the Parikh image of a grammar with a letter for each block.
func (p *pair) byExponents(b *budget.Budget) (Result, error) {
	blocks, err := p.commonPattern(b)
	if err != nil || len(blocks) == 0 {
		return Result{}, err
	}
	return p.compareWithin(blocks, b)
}

// byComplement is for languages such as the complement of aⁿbⁿ. It decides the pair
// on the words whose letters are in the alphabet's order, and proves that each
// language has every other word.
func (p *pair) byComplement(b *budget.Budget) (Result, error) {
	letters := p.cnf[0].Terminals
	if letters == 0 || letters > maxBlocks {
		return Result{}, nil
	}
	var sorted pattern
	for a := range automata.Symbol(letters) {
		sorted = append(sorted, automata.Word{a})
	}
	if result, err := p.compareWithin(sorted, b); err != nil || result.Method == "" {
		return result, err
	}
	nfa, _ := sorted.automaton(letters)
	dfa, err := automata.MinimalDFA(nfa, b)
	if err != nil {
		return Result{}, err
	}
	for _, g := range p.written {
		if included, err := includesRegular(g, dfa.Complement(), b); !included {
			return Result{}, err
		}
	}
	return Result{Method: BoundedComplement}, nil
}

// compareWithin decides whether the languages have the same words of a pattern.
func (p *pair) compareWithin(blocks pattern, b *budget.Budget) (Result, error) {
	var exponents [2]semilinear.Set
	nfa, ends := blocks.automaton(p.cnf[0].Terminals)
	blockEnded := func(m automata.Move) []grammar.Symbol { return ends[m.To] }
	for i, g := range p.cnf {
		counter, err := g.Translate(nfa, len(blocks), blockEnded, b)
		if err != nil {
			return Result{}, err
		}
		if exponents[i], err = semilinear.Parikh(counter.Inlined(), b); err != nil {
			return Result{}, err
		}
	}
	witness, err := semilinear.Compare(exponents[0], exponents[1], len(blocks), b)
	if err != nil || witness == nil {
		return Result{Method: BoundedLanguage}, err
	}
	var word automata.Word
	for i, block := range blocks {
		if err := b.Spend(len(block) * int(witness.Counts[i])); err != nil {
			return Result{}, err
		}
		word = append(word, slices.Repeat(block, int(witness.Counts[i]))...)
	}
	return differ(word, witness.InLeft), nil
}

// commonPattern returns a pattern that contains both languages, or nil. It starts with no blocks,
// and keeps adding those of a word that the pattern lacks. Then it drops the blocks that are not needed.
func (p *pair) commonPattern(b *budget.Budget) (pattern, error) {
	var blocks pattern
	for {
		word, found, err := p.wordOutside(blocks, b)
		if err != nil {
			return nil, err
		}
		if !found {
			break
		}
		blocks = blocks.merge(runsOf(word))
		if len(blocks) > maxBlocks+2 {
			return nil, nil
		}
	}
	for i := len(blocks) - 1; i >= 0; i-- {
		fewer := slices.Concat(blocks[:i], blocks[i+1:])
		if _, needed, err := p.wordOutside(fewer, b); err != nil {
			return nil, err
		} else if !needed {
			blocks = fewer
		}
	}
	if len(blocks) > maxBlocks {
		return nil, nil
	}
	return blocks, nil
}

func (p *pair) wordOutside(blocks pattern, b *budget.Budget) (word automata.Word, found bool, err error) {
	nfa, _ := blocks.automaton(p.cnf[0].Terminals)
	dfa, err := automata.MinimalDFA(nfa, b)
	for i := 0; i < len(p.cnf) && err == nil && !found; i++ {
		word, found, err = p.cnf[i].WordOutside(dfa, b)
	}
	return word, found, err
}

// automaton has a run for each way to spell a word. State 0 is the start, and a
// state that ends a block has that block's number in ends.
func (blocks pattern) automaton(symbols int) (nfa *automata.NFA, ends [][]grammar.Symbol) {
	var b automata.Builder
	between := []automata.State{b.AddState()}
	ends = [][]grammar.Symbol{nil}
	for i, block := range blocks {
		first := b.AddState()
		last := first
		for _, a := range block[1:] {
			next := b.AddState()
			b.AddMove(last, a, next)
			last = next
			ends = append(ends, nil)
		}
		b.Accept(last)
		between = append(between, last)
		ends = append(ends, []grammar.Symbol{grammar.Symbol(i)})
		for _, from := range between {
			b.AddMove(from, block[0], first)
		}
	}
	return b.NFA(symbols, 0), ends
}

// runsOf returns a pattern that holds a word, by taking the longest repetition at
// each place. It stops once the pattern is too long to use.
func runsOf(word automata.Word) (blocks pattern) {
	for len(word) > 0 && len(blocks) <= 2*maxBlocks {
		block := word[:1]
		covered := 1
		for period := 1; period <= min(maxPeriod, len(word)); period++ {
			n := period
			for n < len(word) && word[n] == word[n-period] {
				n++
			}
			n -= n % period
			if n > max(period, covered) {
				block = word[:period]
				covered = n
			}
		}
		blocks = append(blocks, block)
		word = word[covered:]
	}
	return blocks
}

// merge returns a shortest common supersequence.
func (blocks pattern) merge(other pattern) pattern {
	// best[j] is that of blocks[:i] and other[:j].
	best := make([]pattern, len(other)+1)
	for j := range best {
		best[j] = other[:j]
	}
	with := func(p pattern, block automata.Word) pattern { return append(slices.Clip(p), block) }
	for i, block := range blocks {
		above := slices.Clone(best)
		best[0] = blocks[:i+1]
		for j, theirs := range other {
			switch {
			case slices.Equal(block, theirs):
				best[j+1] = with(above[j], block)
			case len(above[j+1]) < len(best[j]):
				best[j+1] = with(above[j+1], block)
			default:
				best[j+1] = with(best[j], theirs)
			}
		}
	}
	return best[len(other)]
}
