package steps

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/finding"
	"grader/internal/notation"
	"grader/internal/worksheet"
)

// words asks for words in a language, and words that are not.
type words struct {
	posed
	language *notation.Document
	field    checker.Field
	count    int
}

const (
	usualWordCount = 3
	maxWordCount   = 20
	// maxWordLength keeps a cubic parser far within the budget.
	maxWordLength = 200
)

func poseWords(s Spec) (Problem, error) {
	w, text := words{field: checker.GivenField, count: cmp.Or(s.WordCount, usualWordCount)}, s.Given
	if s.Reference != "" && s.Given != "" {
		return nil, checker.FieldError{Field: checker.ReferenceField, Err: errors.New("cannot stand beside given, which students would take for the language: keep one")}
	} else if s.Reference != "" {
		w.field, text = checker.ReferenceField, s.Reference
	}
	if w.count > maxWordCount {
		return nil, checker.FieldError{Field: checker.WordCountField, Err: fmt.Errorf("is at most %d", maxWordCount)}
	}
	var err error
	w.language, err = s.object(w.field, text, "")
	w.options = s.Options
	return w, err
}

func (w words) Form() worksheet.Form {
	return worksheet.Form{
		{Name: "in", Aliases: []string{"in l", "in the language", "accept", "accepted"}, Prompt: finding.AskWords(w.count, true), Shape: worksheet.Line},
		{Name: "out", Aliases: []string{"not in", "not in l", "not in the language", "reject", "rejected"}, Prompt: finding.AskWords(w.count, false), Shape: worksheet.Line},
	}
}

// wordList splits at commas and the like, or at spaces if there are none of those.
func (p posed) wordList(sheet worksheet.Sheet, list notation.Text) []notation.Text {
	list = list.TrimAny(" " + sheet.Unused("."))
	if sheet.Unused("{}") == "{}" {
		list, _ = list.Inside("{}")
	}
	separators := sheet.Unused(",;")
	if !list.Has(separators) && p.options.Alphabet.Longest() == 1 {
		separators += " "
	}
	return slices.DeleteFunc(list.SplitAt(regexp.MustCompile("[\t\n"+separators+"]"), -1), notation.Text.Blank)
}

func readWord(sheet worksheet.Sheet, text notation.Text) (automata.Word, error) {
	word, err := sheet.Word(text)
	if len(word) > maxWordLength {
		return nil, finding.OverLimit(maxWordLength, finding.WordSymbols).At(text.At())
	}
	return word, err
}

func (w words) Mark(sheet worksheet.Sheet, m *Marking) error {
	if err := sheet.NeedsHeadings(w.Form()); err != nil {
		return err
	}
	// All are read first, or being invalid would depend on how costly the key is to run.
	type written struct {
		text notation.Text
		word automata.Word
	}
	lists := make([][]written, len(sheet.Entries))
	for side, entry := range sheet.Entries {
		for _, text := range w.wordList(sheet, entry.Value()) {
			word, err := readWord(sheet, text)
			if err != nil {
				return err
			}
			lists[side] = append(lists[side], written{text, word})
		}
	}
	for side, entry := range sheet.Entries {
		m.begin(w.Form()[side].Name, 1)
		seen := map[string]bool{}
		for _, item := range lists[side] {
			text, word := item.text, item.word
			spelt := w.spellWord(word)
			if seen[spelt] {
				continue
			}
			seen[spelt] = true
			switch accepted, err := w.language.Accepts(word, m.budget); {
			case err != nil:
				return err
			case accepted != (side == 0):
				m.wrong(text.At(), finding.TheWord(spelt), finding.InLanguage(accepted))
			case len(seen) <= w.count:
				m.right()
			}
		}
		if len(seen) < w.count {
			m.wrong(entry.Value().At(), finding.WholePart(w.Form()[side].Name), finding.TooFewWords(len(seen), w.count))
			m.atLeast(w.count)
		}
	}
	return nil
}

// shortWords is the length up to which a context-free language is searched.
const shortWords = 12

// Solve gives the first words on each side, by length and then by the alphabet.
func (w words) Solve(b *budget.Budget) (s checker.Solution, _ error) {
	nfa, regular := w.language.AsNFA()
	longest := maxWordLength
	if !regular {
		g, err := w.language.AsGrammar(b)
		if err != nil {
			return s, err
		}
		if nfa, err = g.WordsUpTo(shortWords, b); err != nil {
			return s, err
		}
		longest = shortWords
	}
	dfa, err := automata.Determinize(nfa, b)
	if err != nil {
		return s, err
	}
	for side, dfa := range []*automata.DFA{dfa, dfa.Complement()} {
		found, err := firstWords(dfa, w.count, longest, b)
		if err != nil {
			return s, err
		}
		if len(found) < w.count {
			return s, checker.FieldError{Field: w.field, Err: errors.New("has too few short words in it, or outside it: lower word_count")}
		}
		s.Working = append(s.Working, finding.WorkFirstWords(side == 0, w.spellAll(found)))
		s.Answer += w.Form()[side].Say(w.spellAll(found))
	}
	return s, nil
}

func (p posed) spellAll(list []automata.Word) string {
	var texts []string
	for _, word := range list {
		texts = append(texts, p.spellWord(word))
	}
	if _, isSymbol := p.options.Alphabet.Symbol(","); isSymbol {
		return strings.Join(texts, "\t")
	}
	return strings.Join(texts, ", ")
}

// firstWords is a breadth-first search that enters each state at most n times, since
// n earlier words can be continued in the same way as a later one.
func firstWords(d *automata.DFA, n, longest int, b *budget.Budget) (found []automata.Word, _ error) {
	type visit struct {
		state automata.State
		word  automata.Word
	}
	entered := make([]int, d.States())
	for queue := []visit{{d.Start, nil}}; len(queue) > 0 && len(found) < n; queue = queue[1:] {
		v := queue[0]
		if d.Accepting[v.state] {
			found = append(found, v.word)
		}
		if err := b.Spend(d.Symbols * (1 + len(v.word))); err != nil {
			return nil, err
		}
		for a := range automata.Symbol(d.Symbols) {
			if to := d.Step(v.state, a); entered[to] < n && len(v.word) < longest {
				entered[to]++
				queue = append(queue, visit{to, append(slices.Clip(v.word), a)})
			}
		}
	}
	return found, nil
}

// Idle puts the same words on both sides, which gets exactly half.
func (w words) Idle() []string {
	var same []automata.Word
	for i := range w.count {
		same = append(same, make(automata.Word, i))
	}
	return []string{w.Form()[0].Say(w.spellAll(same)) + w.Form()[1].Say(w.spellAll(same))}
}

// drawWords gives a DFA whose shortest word has one, two or three symbols.
func drawWords(d dice, s *Spec) bool {
	n := d.minimalDFA(d.size, "q")
	if n == nil {
		return false
	}
	dfa := n.dfa()
	shortest, _ := dfa.ShortestWord()
	return len(shortest) == d.level+1 && !dfa.IsFinite() && !dfa.Complement().IsFinite() && n.give(&s.Given)
}
