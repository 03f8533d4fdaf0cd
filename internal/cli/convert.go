package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"grader/internal/automata"
	"grader/internal/budget"
	"grader/internal/checker"
	"grader/internal/notation"
	"grader/internal/pushdown"
	"grader/internal/regex"
)

type convertCommand struct {
	Object objectFlags `embed:""`
	To     string      `required:"" enum:"dfa,min-dfa,nfa,regex,grammar,cnf,gnf,pda,jflap,dot" help:"One of ${enum}." placeholder:"FORM"`
	Budget string      `help:"A number of steps, or unlimited. Default: that of a check." placeholder:"STEPS"`
}

func (c *convertCommand) Run(ctx context.Context, s Streams) error {
	steps, err := c.steps()
	if err != nil {
		return err
	}
	doc, err := c.Object.read(s)
	if err != nil {
		return err
	}
	if c.To == "jflap" && doc.PDA != nil && doc.PDA.AcceptBy == pushdown.EmptyStack {
		fmt.Fprintln(s.Err, "note: a JFLAP file does not record that this PDA accepts by empty stack")
	}
	text, err := convert(doc, c.To, budget.New(ctx, steps))
	if errors.Is(err, budget.ErrSpent) {
		return fmt.Errorf("%w; raise it with --budget", err)
	} else if err != nil {
		return err
	}
	_, err = io.WriteString(s.Out, text)
	return err
}

func (c *convertCommand) steps() (int64, error) {
	switch c.Budget {
	case "":
		return checker.Steps, nil
	case "unlimited":
		return budget.Unlimited, nil
	}
	steps, err := strconv.ParseInt(c.Budget, 10, 64)
	if err != nil || steps < 1 {
		return 0, fmt.Errorf("--budget: %q is neither a number of steps nor unlimited", c.Budget)
	}
	return steps, nil
}

func convert(doc *notation.Document, to string, b *budget.Budget) (text string, err error) {
	result := &notation.Document{Alphabet: doc.Alphabet}
	switch to {
	case "jflap":
		return notation.WriteJFLAP(doc)
	case "grammar", "cnf", "gnf", "pda":
		err = convertContextFree(doc, to, result, b)
	default:
		err = convertRegular(doc, to, result, b)
	}
	switch {
	case err != nil:
		return "", err
	case to == "dot":
		return notation.WriteDOT(result), nil
	}
	return notation.Write(result), nil
}

func convertContextFree(doc *notation.Document, to string, result *notation.Document, b *budget.Budget) error {
	if to == "pda" && doc.PDA != nil {
		*result = *doc
		return nil
	}
	g, err := doc.AsGrammar(b)
	switch {
	case err != nil:
	case to == "cnf":
		result.Grammar, err = g.CNF(b)
	case to == "gnf":
		result.Grammar, err = g.GNF(b)
	case to == "pda":
		*result = notation.TopDownPDA(g, doc.Alphabet)
	default:
		result.Grammar = g
	}
	return err
}

func convertRegular(doc *notation.Document, to string, result *notation.Document, b *budget.Budget) (err error) {
	nfa, regular := doc.AsNFA()
	switch {
	case !regular:
		return fmt.Errorf("--to %s needs a finite automaton, a regex, or a grammar that is right-linear or left-linear", to)
	case to == "regex" && doc.Regex != nil:
		result.Regex = doc.Regex
	case to == "regex":
		result.Regex, err = regex.FromNFA(nfa, b)
	case to == "nfa" || to == "dot":
		result.NFA, result.States = nfa, doc.States
	default:
		dfa, err := automata.Determinize(nfa, b)
		if err == nil && to == "min-dfa" {
			dfa, err = automata.Minimize(dfa, b)
		}
		if err != nil {
			return err
		}
		result.NFA = dfa.NFA()
	}
	return err
}
