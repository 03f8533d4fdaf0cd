package grammar

import "slices"

// Productive marks the variables that derive some word.
func (g *Grammar) Productive() []bool { return g.deriving(true) }

// Nullable marks the variables that derive ε.
func (g *Grammar) Nullable() []bool { return g.deriving(false) }

// deriving finds the least set of variables closed under the rules, in linear
// time: each rule counts the variables of its body that are not yet in the set.
func (g *Grammar) deriving(allowTerminals bool) []bool {
	derives := make([]bool, len(g.Names))
	waiting := make([]int, len(g.Rules))
	uses := make([][]int, len(g.Names))
	var ready []int
	for i, r := range g.Rules {
		if !allowTerminals && slices.ContainsFunc(r.Body, isTerminal) {
			continue
		}
		for _, s := range r.Body {
			if s.IsVariable() {
				waiting[i]++
				uses[s.Variable()] = append(uses[s.Variable()], i)
			}
		}
		if waiting[i] == 0 {
			ready = append(ready, i)
		}
	}
	for i := 0; i < len(ready); i++ {
		head := g.Rules[ready[i]].Head
		if derives[head] {
			continue
		}
		derives[head] = true
		for _, rule := range uses[head] {
			waiting[rule]--
			if waiting[rule] == 0 {
				ready = append(ready, rule)
			}
		}
	}
	return derives
}

// ReachableFrom marks the variables in the sentential forms that v derives.
func (g *Grammar) ReachableFrom(v Variable) []bool {
	rules := g.ByHead()
	seen := make([]bool, len(g.Names))
	seen[v] = true
	for queue := []Variable{v}; len(queue) > 0; queue = queue[1:] {
		for _, r := range rules[queue[0]] {
			for _, s := range r.Body {
				if s.IsVariable() && !seen[s.Variable()] {
					seen[s.Variable()] = true
					queue = append(queue, s.Variable())
				}
			}
		}
	}
	return seen
}

func (g *Grammar) withoutUnproductiveRules() *Grammar {
	productive := g.Productive()
	live := g.withoutRules()
	for _, r := range g.Rules {
		if _, found := firstOutside(r.Body, productive); !found {
			live.Rules = append(live.Rules, r)
		}
	}
	return live
}

func firstOutside(body []Symbol, set []bool) (v Variable, found bool) {
	for _, s := range body {
		if s.IsVariable() && !set[s.Variable()] {
			return s.Variable(), true
		}
	}
	return 0, false
}

// A UselessRule is in no derivation of a word, because of one of its variables.
type UselessRule struct {
	Rule     int
	Variable Variable
	// Unproductive is set if the variable derives no word. Otherwise it is the
	// head, and no derivation of a word reaches it.
	Unproductive bool
}

// UselessRules lists the rules that Trim removes.
func (g *Grammar) UselessRules() []UselessRule {
	productive := g.Productive()
	reachable := g.withoutUnproductiveRules().ReachableFrom(g.Start)
	var useless []UselessRule
	for i, r := range g.Rules {
		if v, found := firstOutside(r.Body, productive); found {
			useless = append(useless, UselessRule{Rule: i, Variable: v, Unproductive: true})
		} else if !reachable[r.Head] {
			useless = append(useless, UselessRule{Rule: i, Variable: r.Head})
		}
	}
	return useless
}

// Trim removes the unproductive variables, then the unreachable ones, and
// renumbers the rest. The start stays even if the language is empty.
func (g *Grammar) Trim() *Grammar {
	live := g.withoutUnproductiveRules()
	reachable := live.ReachableFrom(g.Start)
	trimmed := &Grammar{Terminals: g.Terminals}
	number := make([]Variable, len(g.Names))
	for v, name := range g.Names {
		if reachable[v] {
			number[v] = Variable(len(trimmed.Names))
			trimmed.Names = append(trimmed.Names, name)
		}
	}
	trimmed.Start = number[g.Start]
	for _, r := range live.Rules {
		if !reachable[r.Head] {
			continue
		}
		body := slices.Clone(r.Body)
		for i, s := range body {
			if s.IsVariable() {
				body[i] = number[s.Variable()].Symbol()
			}
		}
		trimmed.AddRule(number[r.Head], body...)
	}
	return trimmed
}
