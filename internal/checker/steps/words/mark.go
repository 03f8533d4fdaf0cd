package words

import (
	"grader/internal/checker/steps"
	"grader/internal/finding"
	"grader/internal/notation/worksheet"
	"grader/internal/theory/automata"
)

type writtenWord struct {
	word automata.Word
	at   finding.Position
}

func (p problem) Mark(sheet worksheet.Sheet, m *steps.Marking) error {
	form := p.Form()
	if err := sheet.NeedsHeadings(form); err != nil {
		return err
	}
	// All words are read first, or being invalid would depend on how costly the key is to run.
	lists := make([][]writtenWord, len(form))
	for side, entry := range sheet.Entries {
		for _, text := range sheet.SplitWords(entry.Value()) {
			word, err := sheet.LimitedWord(text)
			if err != nil {
				return err
			}
			lists[side] = append(lists[side], writtenWord{word, text.At()})
		}
	}
	for side, part := range form {
		m.Begin(part.Name, 1)
		different, err := p.markList(lists[side], side == inside, m)
		if err != nil {
			return err
		}
		if different < p.count {
			m.Wrong(sheet.Entries[side].Value().At(), finding.WholePart(part.Name), finding.TooFewWords(different, p.count))
			m.AtLeast(p.count)
		}
	}
	return nil
}

// markList checks every word, though only the first few earn credit. It counts the different ones.
func (p problem) markList(list []writtenWord, wantAccepted bool, m *steps.Marking) (different int, _ error) {
	seen := map[string]bool{}
	for _, item := range list {
		spelt := p.alphabet.Spell(item.word)
		if seen[spelt] {
			continue
		}
		seen[spelt] = true
		accepted, err := p.language.Accepts(item.word, m.Budget())
		switch {
		case err != nil:
			return 0, err
		case accepted != wantAccepted:
			m.Wrong(item.at, finding.TheWord(spelt), finding.InLanguage(accepted))
		case len(seen) <= p.count:
			m.Right()
		}
	}
	return len(seen), nil
}
