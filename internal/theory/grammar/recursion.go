package grammar

import "slices"

// Components groups the variables that occur in each other's sentential forms.
// A component's rules use only it and those before it. Variable v is in
// members[of[v]].
func (g *Grammar) Components() (members [][]Variable, of []int) {
	return g.components(func(r Rule) []Symbol { return r.Body })
}

// components is Tarjan's algorithm, with an edge from each rule's head to the
// variables among the symbols that follow gives for it.
func (g *Grammar) components(follow func(Rule) []Symbol) (members [][]Variable, of []int) {
	const open = -1
	rules := g.ByHead()
	of = slices.Repeat([]int{open}, len(g.Names))
	height := make([]int, len(g.Names)) // on the stack, from 1; 0 is not yet visited
	var stack []Variable
	var visit func(v Variable) int
	visit = func(v Variable) int {
		if height[v] > 0 {
			return height[v]
		}
		stack = append(stack, v)
		height[v] = len(stack)
		lowest := height[v]
		for _, r := range rules[v] {
			for _, s := range follow(r) {
				if s.IsVariable() && of[s.Variable()] == open {
					lowest = min(lowest, visit(s.Variable()))
				}
			}
		}
		if lowest == height[v] {
			for _, member := range stack[lowest-1:] {
				of[member] = len(members)
			}
			members = append(members, slices.Clone(stack[lowest-1:]))
			stack = stack[:lowest-1]
		}
		return lowest
	}
	for v := range Variable(len(g.Names)) {
		visit(v)
	}
	return members, of
}

// LeftRecursiveRules lists, by index, the rules that begin some derivation
// A ⇒⁺ Aα, whether directly, through other variables, or past nullable ones.
func (g *Grammar) LeftRecursiveRules() []int {
	nullable := g.Nullable()
	corners := func(r Rule) []Symbol {
		n := slices.IndexFunc(r.Body, func(s Symbol) bool { return !s.IsVariable() || !nullable[s.Variable()] })
		if n < 0 {
			return r.Body
		}
		return r.Body[:n+1]
	}
	_, component := g.components(corners)
	var recursive []int
	for i, r := range g.Rules {
		leadsBack := func(s Symbol) bool { return s.IsVariable() && component[s.Variable()] == component[r.Head] }
		if slices.ContainsFunc(corners(r), leadsBack) {
			recursive = append(recursive, i)
		}
	}
	return recursive
}
