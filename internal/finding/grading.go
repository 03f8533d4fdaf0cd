package finding

import "cmp"

// What follows is said of an answer that could be read.

func SeveralStarts(states []string) Finding {
	return about(states, say(NotDeterministic, "A DFA has one start state, but this has %s.", list(states)))
}

func EpsilonMoveInDFA(state string) Finding {
	return say(NotDeterministic, "%s has an ε-move, which a DFA may not.", state)
}

func SeveralMoves(state, symbol string, targets []string) Finding {
	return say(NotDeterministic, "%[1]s has more than one move on %[2]s: to %[3]s.", state, symbol, list(targets))
}

func CompetingMoves(first, second string) Finding {
	return say(NotDeterministic, "%[1]s and %[2]s can both apply at once, which a deterministic PDA does not allow.", first, second)
}

func EpsilonMove(state string) Finding {
	return say(NotNormalForm, "%s has an ε-move, and the exercise allows none.", state)
}

func MissingMoves(state string, symbols []string) Finding {
	return say(NotComplete, "%[1]s has no move on %[2]s.", state, list(symbols))
}

func Unreachable(states []string) Finding {
	return about(states, say(NotMinimal, "No word reaches %s, and a minimal DFA has no such state.", list(states)))
}

func Mergeable(states []string) Finding {
	return about(states, say(NotMinimal, "%s accept the same words: merge them.", list(states)))
}

func StateCount(got, limit int) Finding {
	return say(TooManyStates, "This has %[1]s states, and the exercise allows %[2]s.", number(got), number(limit))
}

// More stands for the findings of a code past the first few.
func More(code Code, n int) Finding {
	return say(code, "There are %s more faults of this kind.", number(n))
}

// The forms of a grammar's rules.
const (
	RightLinear   Thing = "a right-linear grammar"
	LeftLinear    Thing = "a left-linear grammar"
	RegularNormal Thing = "regular normal form (A → aB or A → a)"
	Chomsky       Thing = "Chomsky normal form (A → BC or A → a)"
	Greibach      Thing = "Greibach normal form (a terminal, then variables)"
	NoEmptyRules  Thing = "a grammar without ε-rules"
	NoUnitRules   Thing = "a grammar without unit rules"
)

// A Reason says why a rule is not of a form.
type Reason string

// The reasons.
const (
	EmptyBody                 Reason = "only the start variable may have an ε-rule"
	EmptyBodyOfRecursiveStart Reason = "the start variable may have an ε-rule only if it is in no rule's body"
	UnitRule                  Reason = "its body is a single variable"
	BodyTooLong               Reason = "its body has more than two symbols"
	TerminalInPair            Reason = "a body of two symbols must be two variables"
	VariableNotLast           Reason = "its variable must come last"
	VariableNotFirst          Reason = "its variable must come first"
	SeveralVariables          Reason = "its body has more than one variable"
	StartsWithVariable        Reason = "its body must start with a terminal"
	TerminalAfterFirst        Reason = "only the first symbol of its body may be a terminal"
)

func RuleNotInForm(rule string, form Thing, why Reason) Finding {
	return say(NotNormalForm, "%[1]s is not allowed in %[2]s: %[3]s.", rule, string(form), string(why))
}

func UnproductiveRule(rule, variable string) Finding {
	return say(NotNormalForm, "%[1]s is useless: %[2]s derives no word.", rule, variable)
}

func UnreachableRule(rule, variable string) Finding {
	return say(NotNormalForm, "%[1]s is useless: no derivation of a word reaches %[2]s.", rule, variable)
}

func LeftRecursiveRule(rule, variable string) Finding {
	return say(NotNormalForm, "%[1]s is left-recursive: through it, %[2]s derives a form that starts with %[2]s.", rule, variable)
}

func TwoTrees(word, firstRule, secondRule string) Finding {
	return say(Ambiguous, "%[1]s has two parse trees. They part where one uses %[2]s and the other %[3]s.", cmp.Or(word, "ε"), firstRule, secondRule)
}

func OtherPlusIsRight(meaningUnion bool) Finding {
	if meaningUnion {
		return hint(say(ReadAs, "The language would be right with + as union. If you meant that, write | instead."))
	}
	return hint(say(ReadAs, "The language would be right with + as “one or more”. If you meant that, write ^+ instead."))
}

func OtherAcceptanceIsRight(byEmptyStack bool) Finding {
	if byEmptyStack {
		return hint(say(ReadAs, "The language would be right if this machine accepted by empty stack, but the exercise asks for acceptance by final state."))
	}
	return hint(say(ReadAs, "The language would be right if this machine accepted by final state, but the exercise asks for acceptance by empty stack."))
}

func AcceptanceOverridden(mode string) Finding {
	return say(ReadAs, "The exercise sets acceptance by %s, so the answer's accept-by line was ignored.", mode)
}

func OutOfSteps() Finding {
	return say(BudgetSpent, "The checker ran out of steps before it could decide. A smaller answer may help; this one is left for staff.")
}

func LeftForStaff() Finding {
	return say(Unproved, "The checker found no fault, but no proof either. This exercise leaves such answers for staff.")
}
