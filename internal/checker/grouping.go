package checker

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/notation"
	"grader/internal/theory/language"
)

// GroupingLength is the length up to which grammars and PDAs must agree to be
// grouped together.
const GroupingLength = 12

const groupingSteps = 2_000_000

// LanguageKey is equal for two answers to the task exactly when they accept the
// same language, or for grammars and PDAs the same words up to GroupingLength. An
// answer that is unreadable or too costly is keyed by its bytes.
func (t *Task) LanguageKey(ctx context.Context, answer []byte) (string, error) {
	if t.problem != nil {
		return t.stepsKey(answer), nil
	}
	digest := sha256.New()
	fmt.Fprintf(digest, "%q", t.reference.Alphabet.Names())
	doc, unreadable := t.read(answer)
	err := budget.ErrSpent
	if unreadable == nil {
		err = writeLanguage(digest, doc, budget.New(ctx, groupingSteps))
	}
	if errors.Is(err, budget.ErrSpent) {
		digest.Write(answer)
		err = nil
	}
	return hex.EncodeToString(digest.Sum(nil)[:12]), err
}

func writeLanguage(digest hash.Hash, doc *notation.Document, b *budget.Budget) error {
	dfa, err := languageDFA(doc, b)
	if err == nil {
		dfa, err = automata.Minimize(dfa, b)
	}
	if err != nil {
		return err
	}
	return errors.Join(binary.Write(digest, binary.LittleEndian, dfa.Accepting), binary.Write(digest, binary.LittleEndian, dfa.Next))
}

// languageDFA cuts off a regular grammar too, so that it groups with a
// context-free one for the same language.
func languageDFA(doc *notation.Document, b *budget.Budget) (*automata.DFA, error) {
	if class := doc.Class(); class == language.Automata || class == language.Regexes {
		nfa, _ := doc.AsNFA()
		return automata.Determinize(nfa, b)
	}
	g, err := doc.AsGrammar(b)
	if err != nil {
		return nil, err
	}
	short, err := g.WordsUpTo(GroupingLength, b)
	if err != nil {
		return nil, err
	}
	return automata.Determinize(short, b)
}
