package cli

import (
	"cmp"
	"context"
	"fmt"

	"grader/internal/checker"
	"grader/internal/notation"
	"grader/internal/theory/budget"
)

type acceptsCommand struct {
	Object objectFlags `embed:""`
	Words  []string    `arg:"" name:"word" help:"Words to try. The empty word is \"\" or ε."`
}

func (c *acceptsCommand) Run(ctx context.Context, s Streams) error {
	doc, err := c.Object.read(s)
	if err != nil {
		return err
	}
	for _, text := range c.Words {
		word, err := notation.ReadWord(text, doc.Alphabet)
		if err != nil {
			fmt.Fprintf(s.Out, "reject %q (not over the alphabet)\n", text)
			continue
		}
		accepted, err := doc.Accepts(word, budget.New(ctx, checker.Steps))
		if err != nil {
			return fmt.Errorf("%.40s: %w", text, err)
		}
		verdict := checker.Reject
		if accepted {
			verdict = checker.Accept
		}
		fmt.Fprintln(s.Out, verdict, cmp.Or(doc.Alphabet.Format(word), "ε"))
	}
	return nil
}
