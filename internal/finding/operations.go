package finding

// What a closure exercise asks for.
const (
	UnionOf               Remark = "L₁ ∪ L₂: the words that are in either"
	IntersectionOf        Remark = "L₁ ∩ L₂: the words that are in both"
	DifferenceOf          Remark = "L₁ ∖ L₂: the words of L₁ that are not in L₂"
	SymmetricDifferenceOf Remark = "L₁ △ L₂: the words that are in exactly one"
	ComplementOf          Remark = "Σ* ∖ L: the words that are not in L"
	ConcatenationOf       Remark = "L₁L₂: a word of L₁, then a word of L₂"
	StarOf                Remark = "L*: zero or more words of L in a row"
	ReversalOf            Remark = "Lᴿ: the words of L, read backwards"
	RightQuotientOf       Remark = "L₁/L₂: the words x with xy in L₁ for some y in L₂"
	InverseMorphismOf     Remark = "h⁻¹(L): the words w with h(w) in L"
)

// How each is built.
const (
	WorkUnion               Remark = "Take an automaton for each language, and add a new start with an ε-move to both old ones."
	WorkIntersection        Remark = "Run both at once, on pairs of states. A pair accepts if both its states do."
	WorkDifference          Remark = "Run both at once, on pairs of states. A pair accepts if its first state does and its second does not."
	WorkSymmetricDifference Remark = "Run both at once, on pairs of states. A pair accepts if exactly one of its states does."
	WorkComplement          Remark = "Exchange its accepting and rejecting states. That is sound only because it is deterministic and complete."
	WorkConcatenation       Remark = "Take an automaton for each language. Give each accepting state of the first an ε-move to the start of the second, and let only the second accept."
	WorkStar                Remark = "Take an automaton for L, and add a new start that accepts. Give it an ε-move to the old start, and one from each accepting state."
	WorkReversal            Remark = "Take an automaton for L and turn every move round. The old start accepts, and the run begins in any state that accepted."
	WorkRightQuotient       Remark = "Keep the first DFA’s moves. A state accepts if some word of L₂ leads from it to a state that accepted."
	WorkInverseMorphism     Remark = "Keep its states, its start and its accepting states. On a symbol x, a state now goes where the word h(x) led."
)

func WorkOperandDFA(index, operands, states int) Remark {
	name := "L"
	if operands > 1 {
		name += string(rune('₁' + index))
	}
	return remark("Take a complete DFA for %[1]s. The number of states in the minimal one is %[2]s.", name, number(states))
}

// How a language is put into the form that is asked for.
const (
	WorkReference   Remark = "This is the exercise’s reference answer."
	WorkFromKey     Remark = "Start from the exercise’s reference."
	WorkEliminate   Remark = "Remove its states one at a time, keeping a regex on each edge, until one edge is left."
	WorkDropDead    Remark = "Leave out the dead state, if there is one: a missing move rejects."
	WorkToGrammar   Remark = "Write it as a grammar."
	WorkToChomsky   Remark = "Put that into Chomsky normal form."
	WorkToGreibach  Remark = "Put that into Greibach normal form."
	WorkTopDown     Remark = "Guess a leftmost derivation on the stack: replace a variable on top by one of its bodies, and match a terminal on top with the input."
	WorkNoKeyInForm Remark = "This is the exercise’s reference. It has the right language, but is not in the form that was asked for."
)

func WorkMinimalDFA(states int) Remark {
	return remark("Apply the subset construction if the automaton needs it, and merge equivalent states. The number of states left is %s.", number(states))
}
