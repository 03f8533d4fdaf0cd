package grammar

import (
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// Unfold returns an automaton for the language if each group of mutually
// recursive variables recurses only at the right end of its bodies, or only at the
// left. That covers every finite language in CNF. Each use of a group is a copy of
// it, so the size can be exponential.
func (g *Grammar) Unfold(b *budget.Budget) (nfa *automata.NFA, regular bool, err error) {
	u := unfolder{rules: g.ByHead(), budget: b}
	u.members, u.component = g.Components()
	u.leftRecursive = make([]bool, len(u.members))
	rightRecursive := make([]bool, len(u.members))
	for _, r := range g.Rules {
		c := u.component[r.Head]
		for i, s := range r.Body {
			if u.within(s, c) {
				u.leftRecursive[c] = u.leftRecursive[c] || i < len(r.Body)-1
				rightRecursive[c] = rightRecursive[c] || i > 0
			}
		}
		if u.leftRecursive[c] && rightRecursive[c] {
			return nil, false, nil
		}
	}
	start, end := u.nfa.AddState(), u.nfa.AddState()
	u.nfa.Accept(end)
	if err := u.variable(start, g.Start, end); err != nil {
		return nil, false, err
	}
	return u.nfa.NFA(g.Terminals, start), true, nil
}

// An unfolder joins two states by the words of a form. It adds no move into the
// first or out of the second, so forms can share them.
type unfolder struct {
	rules         [][]Rule
	members       [][]Variable
	component     []int
	leftRecursive []bool // by component
	nfa           automata.Builder
	budget        *budget.Budget
}

func (u *unfolder) within(s Symbol, component int) bool {
	return s.IsVariable() && u.component[s.Variable()] == component
}

func (u *unfolder) form(from automata.State, form []Symbol, to automata.State) error {
	if err := u.budget.Spend(ruleSteps * (1 + len(form))); err != nil {
		return err
	}
	for _, s := range form {
		next := u.nfa.AddState()
		if !s.IsVariable() {
			u.nfa.AddMove(from, s.Terminal(), next)
		} else if err := u.variable(from, s.Variable(), next); err != nil {
			return err
		}
		from = next
	}
	u.nfa.AddMove(from, automata.Epsilon, to)
	return nil
}

func (u *unfolder) variable(from automata.State, v Variable, to automata.State) error {
	c := u.component[v]
	state := map[Variable]automata.State{}
	for _, member := range u.members[c] {
		state[member] = u.nfa.AddState()
	}
	if u.leftRecursive[c] {
		u.nfa.AddMove(state[v], automata.Epsilon, to)
	} else {
		u.nfa.AddMove(from, automata.Epsilon, state[v])
	}
	for _, member := range u.members[c] {
		for _, r := range u.rules[member] {
			p := state[member]
			body := r.Body
			q := to
			switch last := len(body) - 1; {
			case u.leftRecursive[c] && last >= 0 && u.within(body[0], c):
				p = state[body[0].Variable()]
				body = body[1:]
				q = state[member]
			case u.leftRecursive[c]:
				p, q = from, state[member]
			case last >= 0 && u.within(body[last], c):
				q = state[body[last].Variable()]
				body = body[:last]
			}
			if err := u.form(p, body, q); err != nil {
				return err
			}
		}
	}
	return nil
}
