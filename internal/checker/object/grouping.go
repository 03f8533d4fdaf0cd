package object

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"

	"grader/internal/checker"
	"grader/internal/theory/automata"
	"grader/internal/theory/budget"
	"grader/internal/theory/language"
)

const groupingSteps = 2_000_000

// GroupKey is a digest of the answer's minimal DFA. An answer that is unreadable or too costly is keyed by its bytes.
func (g *grader) GroupKey(ctx context.Context, answer []byte) (string, error) {
	digest := sha256.New()
	fmt.Fprintf(digest, "%q", g.reference.Alphabet.Names())
	doc, unreadable := g.read(answer)
	var err error
	if unreadable == nil {
		err = g.writeLanguage(digest, doc.Language, budget.New(ctx, groupingSteps))
	}
	if unreadable != nil || errors.Is(err, budget.ErrSpent) {
		digest.Write(answer)
	}
	return hex.EncodeToString(digest.Sum(nil)[:checker.GroupKeyBytes]), budget.UnlessSpent(err)
}

func (g *grader) writeLanguage(w io.Writer, l language.Language, b *budget.Budget) error {
	dfa, err := g.kind.model.groupingDFA(l, b)
	if err == nil {
		dfa, err = automata.Minimize(dfa, b)
	}
	if err != nil {
		return err
	}
	return errors.Join(binary.Write(w, binary.LittleEndian, dfa.Accepting), binary.Write(w, binary.LittleEndian, dfa.Next))
}

// shortWordsDFA cuts off a regular grammar too, so that it groups with a context-free one for the same language.
func shortWordsDFA(l language.Language, b *budget.Budget) (*automata.DFA, error) {
	g, err := l.AsGrammar(b)
	if err != nil {
		return nil, err
	}
	short, err := g.WordsUpTo(checker.GroupingLength, b)
	if err != nil {
		return nil, err
	}
	return automata.Determinize(short, b)
}

// Subject has only the key's language, since it does not matter how the exercise arrives at it.
func (g *grader) Subject(*budget.Budget) (checker.Subject, error) {
	name := cmp.Or(g.kind.takenBy, g.kind.description.Name)
	return checker.Subject{Kind: name, Languages: []checker.Recognizer{g.reference}}, nil
}
