package object

import (
	"cmp"
	"context"
	"slices"

	"grader/internal/checker"
	"grader/internal/checker/credit/hint"
	"grader/internal/finding"
	"grader/internal/notation/regexes"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

const hintSteps = 1_000_000

// hints says more about a wrong language than its counterexamples do. A trivial answer is not told
// which words it gets wrong, or where to edit: that would describe the key, and not the answer.
func (g *grader) hints(ctx context.Context, d *diagnosis) ([]finding.Finding, error) {
	if len(d.witnesses) == 0 {
		return nil, nil
	}
	var hints []finding.Finding
	var familyErr error
	if d.trivial == "" {
		hints, familyErr = d.families(budget.New(ctx, hintSteps))
		hints = append(hints, g.nearMiss(d)...)
	}
	tooFew, tooFewErr := g.tooFewStates(d, budget.New(ctx, hintSteps))
	return append(hints, tooFew...), cmp.Or(budget.UnlessSpent(familyErr), budget.UnlessSpent(tooFewErr))
}

// A direction is one of the two ways to be wrong: the words that are in left and not in right.
type direction struct {
	left, right *automata.DFA
	// shareRight is the share of the words at stake that the answer gets right.
	shareRight float64
	listWords  func(words []string, upTo int) finding.Finding
	showRegex  func(pattern string) finding.Finding
}

// families describes the wrong words in a direction only if the answer has at least half of that direction right.
// Otherwise the wrong words are most of the key, or of its complement.
func (d *diagnosis) families(b *budget.Budget) (hints []finding.Finding, err error) {
	if d.counts == nil {
		return nil, nil
	}
	l := d.languages
	upTo := 0
	if !l.Exact {
		upTo = l.Length
	}
	missed := direction{l.Key, l.Answer, d.counts.Recall(), finding.MissesOnly, finding.MissesPattern}
	added := direction{l.Answer, l.Key, d.counts.Specificity(), finding.AddsOnly, finding.AddsPattern}
	for _, wrong := range []direction{missed, added} {
		if wrong.shareRight < 0.5 {
			continue
		}
		family, err := hint.Difference(wrong.left, wrong.right, l.Key, b)
		if err != nil {
			return hints, err
		}
		var words []string
		for _, w := range family.Words {
			words = append(words, d.doc.Alphabet.Format(w))
		}
		if len(words) > 0 {
			hints = append(hints, wrong.listWords(words, upTo))
		} else if family.Pattern != nil && l.Exact {
			hints = append(hints, wrong.showRegex(regexes.Write(family.Pattern, d.doc.Alphabet)))
		}
	}
	return hints, nil
}

// nearMiss says where to look, if one or two edits would repair the answer.
func (g *grader) nearMiss(d *diagnosis) []finding.Finding {
	describe := g.kind.model.describePlace
	switch d.edits().Count {
	case 1:
		place, at := describe(d.doc, d.repair.Places[0])
		return []finding.Finding{finding.OneEditAway(place).At(at)}
	case 2:
		first, at := describe(d.doc, d.repair.Places[0])
		second, _ := describe(d.doc, d.repair.Places[1])
		return []finding.Finding{finding.TwoEditsAway(first, second).At(at)}
	}
	return nil
}

// tooFewStates finds two words that lead to one state of a DFA, although the key tells them apart.
func (g *grader) tooFewStates(d *diagnosis, b *budget.Budget) ([]finding.Finding, error) {
	automaton, ok := d.doc.Model.(language.Automaton)
	if !ok || !d.languages.Exact || !g.requires(checker.Deterministic) || statesWithAChoice(automaton.NFA) > 0 {
		return nil, nil
	}
	dfa, err := automaton.AsDFA(b)
	if err != nil {
		return nil, err
	}
	c, err := hint.TooFewStates(dfa, d.languages.Key, g.spec.IgnoreEmptyWord, b)
	if c == nil || err != nil {
		return nil, err
	}
	spell := d.doc.Alphabet.Format
	words := finding.Pigeonhole{
		In:       spell(c.In),
		Out:      spell(c.Out),
		Suffix:   spell(c.Suffix),
		Accepted: spell(slices.Concat(c.In, c.Suffix)),
		Rejected: spell(slices.Concat(c.Out, c.Suffix)),
	}
	if c.State == automata.NoState {
		return []finding.Finding{finding.SharedState("", words)}, nil
	}
	return []finding.Finding{finding.SharedState(automaton.StateNames[c.State], words).At(d.doc.StateAt[c.State])}, nil
}
