package repair

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/regex"
)

type regexEditor struct {
	regexDraft
	wrong automata.Witness
	wide  bool
}

// visit yields what n becomes under each edit of it or below it, innermost first.
// The place of an edit is the smallest part around it that is more than one symbol.
func (e regexEditor) visit(n, parent *node, part *regex.Expr, yield func(*node, *regex.Expr) bool) bool {
	if n.origin != nil && len(n.subs) > 0 {
		part = n.origin
	}
	for i, sub := range n.subs {
		rebuild := func(changed *node, at *regex.Expr) bool {
			rebuilt := join(n.op, with(n.subs, i, changed)...)
			rebuilt.origin = n.origin
			return yield(rebuilt, at)
		}
		if !e.visit(sub, n, part, rebuild) {
			return false
		}
	}
	try := func(changed *node) bool { return yield(changed, part) }
	return e.change(n, try) && e.wrap(n, parent, try) && (!e.wide || regroup(n, try))
}

// change replaces a leaf or an operator, or edits the list of operands.
func (e regexEditor) change(n *node, try func(*node) bool) bool {
	switch n.op {
	case regex.OpStar:
		return try(n.subs[0]) && try(join(regex.OpPlus, n.subs[0]))
	case regex.OpPlus:
		return try(n.subs[0]) && try(join(regex.OpStar, n.subs[0]))
	case regex.OpUnion, regex.OpConcat:
		for i := range n.subs {
			if !try(join(n.op, without(n.subs, i)...)) {
				return false
			}
			if i == 0 || n.op != regex.OpConcat {
				continue
			}
			if !try(join(n.op, swapped(n.subs, i-1, i)...)) || !e.insert(n.subs, i, try) {
				return false
			}
		}
		return n.op == regex.OpUnion || try(join(regex.OpUnion, n.subs...))
	default:
		for _, other := range e.factors[:e.symbols] {
			if compareNodes(n, other) != 0 && !try(other) {
				return false
			}
		}
		return try(emptyWord)
	}
}

func (e regexEditor) insert(factors []*node, at int, try func(*node) bool) bool {
	choices := e.factors
	if !e.wide {
		choices = choices[:e.symbols]
	}
	for _, factor := range choices {
		if !try(join(regex.OpConcat, inserted(factors, at, factor)...)) {
			return false
		}
	}
	return true
}

// wrap makes n an operand: of a repeat, a concatenation or a union.
func (e regexEditor) wrap(n, parent *node, try func(*node) bool) bool {
	under := func(op regex.Op) bool { return parent != nil && parent.op == op }
	if !under(regex.OpConcat) && (!e.insert([]*node{n}, 0, try) || !e.insert([]*node{n}, 1, try)) {
		return false
	}
	if !e.wrong.InLeft {
		return true // the other edits only add words
	}
	if !n.repeats() && !under(regex.OpStar) && (!try(join(regex.OpStar, n)) || !try(join(regex.OpPlus, n))) {
		return false
	}
	if under(regex.OpUnion) {
		return true
	}
	// A new alternative is of use only if it occurs in the missed word.
	longest, w := 1, e.wrong.Word
	if e.wide {
		longest = 4
	}
	for length := 1; length <= longest; length++ {
		for i := 0; i+length <= len(w); i++ {
			letters := make([]*node, length)
			for j := range letters {
				letters[j] = e.factors[w[i+j]]
			}
			repeated := length == 1 && slices.Index(w, w[i]) < i
			if !repeated && !try(join(regex.OpUnion, n, join(regex.OpConcat, letters...))) {
				return false
			}
		}
	}
	return try(join(regex.OpUnion, n, emptyWord))
}

// regroup adds or drops a pair of brackets.
func regroup(n *node, try func(*node) bool) bool {
	if n.repeats() && n.subs[0].op == regex.OpConcat { // (xy)* to xy*
		subs := n.subs[0].subs
		return try(join(regex.OpConcat, with(subs, len(subs)-1, join(n.op, subs[len(subs)-1]))...))
	}
	for i, sub := range n.subs {
		switch {
		case n.op == regex.OpConcat:
			op, last := regex.OpStar, sub // xy to (xy)*
			if sub.repeats() {
				op = sub.op
				last = sub.subs[0] // xy* to (xy)*
			}
			for from := range i {
				group := join(op, join(regex.OpConcat, inserted(n.subs[from:i], i-from, last)...))
				if !try(join(regex.OpConcat, slices.Concat(n.subs[:from], []*node{group}, n.subs[i+1:])...)) {
					return false
				}
			}
		case n.op == regex.OpUnion && sub.repeats(): // x|y* to (x|y)*
			if !try(join(sub.op, join(regex.OpUnion, with(n.subs, i, sub.subs[0])...))) {
				return false
			}
		case n.op == regex.OpUnion && sub.op == regex.OpConcat: // xy|z to x(y|z), or to (x|z)y
			for cut := 1; cut < len(sub.subs); cut++ {
				front := join(regex.OpConcat, sub.subs[:cut]...)
				back := join(regex.OpConcat, sub.subs[cut:]...)
				if !try(join(regex.OpConcat, front, join(regex.OpUnion, with(n.subs, i, back)...))) ||
					!try(join(regex.OpConcat, join(regex.OpUnion, with(n.subs, i, front)...), back)) {
					return false
				}
			}
		}
	}
	return true
}
