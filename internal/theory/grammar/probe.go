package grammar

import (
	"slices"

	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
)

// ProbeRules takes, for each rule of one grammar, a shortest word that uses the rule, and tries it on the other
// grammar. It skips words no longer than agreeTo, and returns the first witness. That catches a wrong rule which
// only long words use, even where ambiguity keeps the fingerprints from finding it.
func ProbeRules(left, right *Grammar, agreeTo int, b *budget.Budget) ([]automata.Witness, error) {
	pair := [2]*Grammar{left, right}
	for i, g := range pair {
		words, err := g.Trim().wordsByRule(b)
		if err != nil {
			return nil, err
		}
		for _, w := range words {
			if len(w) <= max(agreeTo, 0) {
				continue
			}
			if accepted, err := pair[1-i].Accepts(w, b); err != nil {
				return nil, err
			} else if !accepted {
				return []automata.Witness{{Word: w, InLeft: i == 0}}, nil
			}
		}
	}
	return nil, nil
}

// The surroundings of a variable are the words on either side of it in a sentential form.
type surroundings struct{ before, after automata.Word }

// wordsByRule needs a trimmed grammar, and gives the shortest words first.
func (g *Grammar) wordsByRule(b *budget.Budget) ([]automata.Word, error) {
	shortest, err := g.ShortestWords(b)
	if err != nil {
		return nil, err
	}
	spell := func(form []Symbol) (word automata.Word) {
		for _, s := range form {
			if s.IsVariable() {
				word = append(word, shortest[s.Variable()]...)
			} else {
				word = append(word, s.Terminal())
			}
		}
		return word
	}
	words := make([]automata.Word, len(g.Rules))
	around := make([]*surroundings, len(g.Names))
	around[g.Start] = &surroundings{}
	for improved := true; improved; {
		improved = false
		for i, r := range g.Rules {
			outer := around[r.Head]
			if outer != nil {
				words[i] = slices.Concat(outer.before, spell(r.Body), outer.after)
			}
			if err := b.Spend((1 + len(r.Body)) * (1 + len(r.Body) + len(words[i]))); err != nil {
				return nil, err
			}
			for at, s := range r.Body {
				if outer == nil || !s.IsVariable() {
					continue
				}
				old := around[s.Variable()]
				length := len(words[i]) - len(shortest[s.Variable()])
				if old == nil || len(old.before)+len(old.after) > length {
					around[s.Variable()] = &surroundings{
						before: slices.Concat(outer.before, spell(r.Body[:at])),
						after:  slices.Concat(spell(r.Body[at+1:]), outer.after),
					}
					improved = true
				}
			}
		}
	}
	slices.SortStableFunc(words, func(v, w automata.Word) int { return len(v) - len(w) })
	return words, nil
}
