package automata

import (
	"container/heap"
	"math"
	"slices"

	"grader/internal/theory/budget"
)

// A prunedProduct searches pairs of subsets like Compare, but skips a pair that
// is in the congruence of those it has expanded: bisimulation up to congruence.
// "Both accept v or neither does" is itself a congruence, so a word that separates
// a skipped pair also separates an expanded one.
type prunedProduct struct {
	sets            *listSets
	subsets         *subsets
	start           pair
	ignoreEmptyWord bool
	budget          *budget.Budget
}

func newPrunedProduct(left, right *NFA, ignoreEmptyWord bool, b *budget.Budget) (*prunedProduct, error) {
	j, err := join(left, right, b)
	if err != nil {
		return nil, err
	}
	p := &prunedProduct{sets: newListSets(j.nfa), ignoreEmptyWord: ignoreEmptyWord, budget: b}
	p.subsets = &subsets{sets: p.sets, dfa: DFA{Symbols: j.nfa.Symbols}, budget: b}
	if p.start.left, err = p.setOf(j.left); err != nil {
		return nil, err
	}
	p.start.right, err = p.setOf(j.right)
	return p, err
}

// provePruned decides equivalence. That is far cheaper than finding the least witness.
func provePruned(left, right *NFA, ignoreEmptyWord bool, b *budget.Budget) (equivalent bool, err error) {
	p, err := newPrunedProduct(left, right, ignoreEmptyWord, b)
	if err != nil {
		return false, err
	}
	word, err := p.search(p.start, query{skipEmptyWord: ignoreEmptyWord, maxLength: math.MaxInt32})
	return word == nil && err == nil, err
}

// comparePruned returns what Compare would with no limit, except that the search for
// the second witness ends after secondSteps.
func comparePruned(left, right *NFA, ignoreEmptyWord bool, secondSteps int64, b *budget.Budget) ([]Witness, error) {
	p, err := newPrunedProduct(left, right, ignoreEmptyWord, b)
	if err != nil {
		return nil, err
	}
	word, end, err := p.leastWord(p.start)
	if word == nil || err != nil {
		return nil, err
	}
	found := []Witness{{Word: word, InLeft: p.subsets.dfa.Accepting[end.left]}}
	b.Cap(secondSteps)
	// The words that only Y has are those that separate X from X ∪ Y.
	other := pair{left: p.start.right}
	if found[0].InLeft {
		other.left = p.start.left
	}
	union := slices.Concat(p.sets.members(p.start.left), p.sets.members(p.start.right))
	other.right, err = p.setOf(union)
	if err == nil {
		word, _, err = p.leastWord(other)
	}
	if err != nil || word == nil {
		return found, budget.UnlessSpent(err)
	}
	return append(found, Witness{Word: word, InLeft: !found[0].InLeft}), nil
}

// leastWord returns the least word that separates a pair, or nil, and the pair that
// it leads to. Pruning keeps the shortest length but not the alphabet's order, so
// each symbol in turn is lowered as far as some ending still separates the pair.
func (p *prunedProduct) leastWord(at pair) (Word, pair, error) {
	word, err := p.search(at, query{skipEmptyWord: p.ignoreEmptyWord, shortest: true, maxLength: math.MaxInt32})
	if err != nil {
		return nil, at, err
	}
	for i := range word {
		if err := p.expand(at); err != nil {
			return nil, at, err
		}
		for a := range word[i] {
			ending, err := p.search(p.step(at, a), query{shortest: true, maxLength: int32(len(word) - i - 1)})
			if err != nil {
				return nil, at, err
			}
			if ending != nil {
				word[i] = a
				copy(word[i+1:], ending)
				break
			}
		}
		at = p.step(at, word[i])
	}
	return word, at, nil
}

type query struct {
	skipEmptyWord bool
	// shortest makes the search breadth-first, so that a pair is skipped only because of pairs that are no deeper.
	// Without it the search prunes far more, but then maxLength must be too large to be reached.
	shortest  bool
	maxLength int32
}

// search returns a word that separates a pair, or nil. It expands small sets
// first, since large ones are often their unions.
func (p *prunedProduct) search(from pair, q query) (Word, error) {
	if !q.skipEmptyWord && p.separated(from) {
		return Word{}, nil
	}
	expanded := newCongruence(p.sets.nfa.States(), p.sets.members)
	paths := searchTree{{}}
	queue := &frontier{{pair: from}}
	for queue.Len() > 0 {
		v := heap.Pop(queue).(visit)
		skip := v.length == q.maxLength || expanded.holds(v.left, v.right)
		if err := p.budget.Spend(expanded.takeSteps()); err != nil {
			return nil, err
		}
		if skip {
			continue
		}
		// If ε is skipped, the first pair may differ on it, so it must not be assumed equivalent.
		if v.length > 0 || !q.skipEmptyWord {
			expanded.add(v.left, v.right)
		}
		if err := p.expand(v.pair); err != nil {
			return nil, err
		}
		for a := range Symbol(p.sets.nfa.Symbols) {
			next := visit{pair: p.step(v.pair, a), node: int32(len(paths)), length: v.length + 1}
			paths = append(paths, searchEdge{parent: v.node, on: a})
			if p.separated(next.pair) {
				return paths.word(next.node), nil
			}
			next.rank = int64(len(p.sets.members(next.left)) + len(p.sets.members(next.right)))
			if q.shortest {
				next.rank += int64(next.length) << 32
			}
			heap.Push(queue, next)
		}
	}
	return nil, nil
}

// visitSteps is the cost of storing a visit, pushing it on the heap and popping it.
const visitSteps = 24

// expand computes the successors of both sets of a pair. Call it before step.
func (p *prunedProduct) expand(at pair) error {
	for _, set := range []State{at.left, at.right} {
		if _, err := p.subsets.row(set); err != nil {
			return err
		}
	}
	return p.budget.Spend(visitSteps * p.sets.nfa.Symbols)
}

func (p *prunedProduct) step(at pair, a Symbol) pair {
	return pair{p.subsets.dfa.Step(at.left, a), p.subsets.dfa.Step(at.right, a)}
}

func (p *prunedProduct) separated(at pair) bool {
	return p.subsets.dfa.Accepting[at.left] != p.subsets.dfa.Accepting[at.right]
}

func (p *prunedProduct) setOf(states []State) (State, error) {
	return p.subsets.stateFor(p.sets.closureOf(states))
}

type visit struct {
	pair
	node, length int32
	rank         int64
}

// A frontier is a heap of visits: the lowest rank first, and then the oldest.
type frontier []visit

func (f frontier) Len() int      { return len(f) }
func (f frontier) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(v any)   { *f = append(*f, v.(visit)) }

func (f frontier) Less(i, j int) bool {
	return f[i].rank < f[j].rank || f[i].rank == f[j].rank && f[i].node < f[j].node
}

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
