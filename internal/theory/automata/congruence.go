package automata

// A congruence is the least equivalence on sets of states that contains some given
// pairs and respects union: if X ~ Y and X′ ~ Y′, then X ∪ X′ ~ Y ∪ Y′.
//
// As in Bonchi and Pous's HKC algorithm, a pair (X, Y) becomes two rules: "a set that contains X
// gains Y", and the converse. Two sets are congruent if the rules grow each until it contains the other.
//
// The rules are Horn clauses. Like a watched literal in a SAT solver, each waits on one state of its
// premise, and is not looked at until that state joins the set.
type congruence struct {
	waiting  [][]rule // by state
	always   []State  // the conclusions of the rules with no premise
	members  func(set State) []State
	round    uint64
	grownIn  []uint64 // the last round whose set held the state
	wantedIn []uint64
	grown    []State
	missing  int // wanted states that the set still lacks
	steps    int
}

// A rule names two sets of the subset construction.
type rule struct{ premise, conclusion State }

func newCongruence(states int, members func(set State) []State) *congruence {
	return &congruence{
		waiting: make([][]rule, states), members: members,
		grownIn: make([]uint64, states), wantedIn: make([]uint64, states), steps: 10 * states,
	}
}

// takeSteps returns the steps taken since it was last called.
func (c *congruence) takeSteps() int {
	steps := c.steps
	c.steps = 0
	return steps
}

func (c *congruence) add(x, y State) {
	for _, r := range []rule{{x, y}, {y, x}} {
		if premise := c.members(r.premise); len(premise) > 0 {
			c.waiting[premise[0]] = append(c.waiting[premise[0]], r)
		} else {
			c.always = append(c.always, c.members(r.conclusion)...)
		}
	}
	c.steps += 8
}

func (c *congruence) holds(x, y State) bool {
	return x == y || c.growsToContain(x, y) && c.growsToContain(y, x)
}

func (c *congruence) growsToContain(set, wanted State) bool {
	c.round++
	for _, q := range c.members(wanted) {
		c.wantedIn[q] = c.round
	}
	c.grown = c.grown[:0]
	c.missing = len(c.members(wanted))
	c.steps += c.missing
	c.grow(c.members(set))
	c.grow(c.always)
	for i := 0; i < len(c.grown) && c.missing > 0; i++ {
		c.wake(c.grown[i])
	}
	return c.missing == 0
}

func (c *congruence) grow(states []State) {
	for _, q := range states {
		if c.grownIn[q] != c.round {
			c.grownIn[q] = c.round
			c.grown = append(c.grown, q)
			if c.wantedIn[q] == c.round {
				c.missing--
			}
		}
	}
	c.steps += len(states)
}

// wake applies each rule that waited on q, or has it wait on an absent state.
func (c *congruence) wake(q State) {
	rules := c.waiting[q]
	for i := len(rules) - 1; i >= 0 && c.missing > 0; i-- {
		r := rules[i]
		if absent := c.absentFrom(c.members(r.premise)); absent == NoState {
			c.grow(c.members(r.conclusion))
		} else {
			c.waiting[absent] = append(c.waiting[absent], r)
			last := len(rules) - 1
			rules[i] = rules[last]
			rules = rules[:last]
		}
	}
	c.waiting[q] = rules
}

// absentFrom returns one of the states that the grown set lacks, or NoState. It looks from the end,
// because states far from the start tend to be in fewer sets.
func (c *congruence) absentFrom(states []State) State {
	for i := len(states) - 1; i >= 0; i-- {
		c.steps++
		if c.grownIn[states[i]] != c.round {
			return states[i]
		}
	}
	return NoState
}
