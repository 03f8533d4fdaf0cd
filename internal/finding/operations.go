package finding

// What a closure exercise asks for.
var (
	UnionOf               = remark("union-of", nil)
	IntersectionOf        = remark("intersection-of", nil)
	DifferenceOf          = remark("difference-of", nil)
	SymmetricDifferenceOf = remark("symmetric-difference-of", nil)
	ComplementOf          = remark("complement-of", nil)
	ConcatenationOf       = remark("concatenation-of", nil)
	StarOf                = remark("star-of", nil)
	ReversalOf            = remark("reversal-of", nil)
	RightQuotientOf       = remark("right-quotient-of", nil)
	InverseMorphismOf     = remark("inverse-morphism-of", nil)
)

// How each is built.
var (
	WorkUnion               = remark("work-union", nil)
	WorkIntersection        = remark("work-intersection", nil)
	WorkDifference          = remark("work-difference", nil)
	WorkSymmetricDifference = remark("work-symmetric-difference", nil)
	WorkComplement          = remark("work-complement", nil)
	WorkConcatenation       = remark("work-concatenation", nil)
	WorkStar                = remark("work-star", nil)
	WorkReversal            = remark("work-reversal", nil)
	WorkRightQuotient       = remark("work-right-quotient", nil)
	WorkInverseMorphism     = remark("work-inverse-morphism", nil)
)

func WorkOperandDFA(index, operands, states int) Remark {
	name := "L"
	if operands > 1 {
		name += string(rune('₁' + index))
	}
	return remark("work-operand-dfa", Args{"name": short(name), "count": Number(states)})
}

// How a language is put into the form that is asked for.
var (
	WorkReference   = remark("work-reference", nil)
	WorkFromKey     = remark("work-from-key", nil)
	WorkEliminate   = remark("work-eliminate", nil)
	WorkDropDead    = remark("work-drop-dead", nil)
	WorkToGrammar   = remark("work-to-grammar", nil)
	WorkToChomsky   = remark("work-to-chomsky", nil)
	WorkToGreibach  = remark("work-to-greibach", nil)
	WorkTopDown     = remark("work-top-down", nil)
	WorkNoKeyInForm = remark("work-no-key-in-form", nil)
)

func WorkMinimalDFA(states int) Remark {
	return remark("work-minimal-dfa", Args{"count": Number(states)})
}
