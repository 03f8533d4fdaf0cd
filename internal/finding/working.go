package finding

// What follows are the prompts of the step kinds, and the lines of worked solutions.

func AskClosures(withTable bool) Remark {
	if withTable {
		return "Give each state’s ε-closure. Under each symbol x, give the states that ε*xε* leads to."
	}
	return "Give each state’s ε-closure."
}

func WorkClosure(state, closure string) Remark {
	return remark("From %[1]s, zero or more ε-moves reach %[2]s.", state, closure)
}

func WorkClosedMove(state, symbol, closure, moved, closed string) Remark {
	return remark("%[1]s on %[2]s: its closure %[3]s moves to %[4]s, whose closure is %[5]s.", state, symbol, closure, moved, closed)
}
