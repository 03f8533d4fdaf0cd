package checker

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/notation"
	"grader/internal/steps"
)

// A Fingerprint is equal for two tasks if feedback on one helps with the other.
type Fingerprint [sha256.Size]byte

const (
	// fingerprintWords reaches length 11 over two symbols, and 7 over three.
	fingerprintWords = 4094
	fingerprintSteps = 20_000_000
)

// Fingerprint takes in what is handed in, any word that is given, and the task's
// languages. A language counts by its first few thousand words, so neither its notation
// nor the names of its states and symbols matter. Requirements do not count either.
func (t *Task) Fingerprint(ctx context.Context) (Fingerprint, error) {
	digest := sha256.New()
	kind := t.rules.Kind
	if kind == DFA {
		kind = NFA // an exercise that asks for an NFA takes a DFA
	}
	fmt.Fprintln(digest, kind)
	b := budget.New(ctx, fingerprintSteps)
	languages, err := t.languages(b)
	if err == nil && t.problem != nil {
		err = t.writeQuestion(digest)
	}
	for _, accepts := range languages {
		if err == nil {
			err = writeFirstWords(digest, t.Options().Alphabet, accepts, b)
		}
	}
	if errors.Is(err, budget.ErrSpent) {
		// What is too costly to run is the same only as an exact copy.
		fmt.Fprintf(digest, "%#v", t.givens)
		err = nil
	}
	return Fingerprint(digest.Sum(nil)), err
}

// A membership decides whether a word is in one language.
type membership func(automata.Word, *budget.Budget) (bool, error)

func (t *Task) languages(b *budget.Budget) ([]membership, error) {
	if t.problem == nil {
		return []membership{t.reference.Accepts}, nil
	}
	if p, ok := t.problem.(steps.PumpingProblem); ok {
		game, err := p.Language.NewGame(b)
		if err != nil {
			return nil, err
		}
		return []membership{game.Accepts}, nil
	}
	var languages []membership
	options := t.Options()
	options.Expect = ""
	for _, text := range []string{t.givens.Given, t.givens.SecondGiven, t.hiddenLanguage} {
		if strings.TrimSpace(text) == "" {
			continue
		}
		doc, err := notation.Read([]byte(text), options)
		if err != nil {
			return nil, err
		}
		languages = append(languages, doc.Accepts)
	}
	return languages, nil
}

// writeQuestion leaves out the field ask, whose choices share most of their work.
func (t *Task) writeQuestion(w io.Writer) error {
	alphabet := t.Options().Alphabet
	fmt.Fprintln(w, t.givens.Operation)
	if t.givens.Word == "" {
		return nil
	}
	word, err := notation.ReadWord(t.givens.Word, alphabet)
	symbols := symbolsByName(alphabet)
	for _, symbol := range word {
		fmt.Fprintln(w, slices.Index(symbols, symbol))
	}
	return err
}

func symbolsByName(alphabet *automata.Alphabet) []automata.Symbol {
	var symbols []automata.Symbol
	for _, name := range slices.Sorted(slices.Values(alphabet.Names())) {
		symbol, _ := alphabet.Symbol(name)
		symbols = append(symbols, symbol)
	}
	return symbols
}

// writeFirstWords writes which words are accepted, by length and then by the symbols'
// names. It skips the empty word, which an exercise may ignore.
func writeFirstWords(w io.Writer, alphabet *automata.Alphabet, accepts membership, b *budget.Budget) error {
	const longest = 64 // matters only for an alphabet of one symbol
	symbols := symbolsByName(alphabet)
	fmt.Fprintln(w, len(symbols))
	words := []automata.Word{{}}
	for i := 0; i < len(words) && len(words) <= fingerprintWords && len(words[i]) < longest; i++ {
		for _, symbol := range symbols {
			word := append(slices.Clone(words[i]), symbol)
			accepted, err := accepts(word, b)
			if err != nil {
				return err
			}
			fmt.Fprint(w, accepted)
			words = append(words, word)
		}
	}
	return nil
}
