package cli

import (
	"context"
	"fmt"
	"io"
	"strings"
)

type solveCommand struct {
	exerciseChoice
	Answer bool `help:"Print the answer alone, as check would take it."`
}

func (c *solveCommand) Run(ctx context.Context, s Streams) error {
	exercise, task, err := c.task(ctx, s)
	if err != nil {
		return err
	}
	solution, err := task.Solve(ctx)
	if err != nil {
		return fmt.Errorf("%s: %w", exercise.ID, err)
	}
	if !c.Answer {
		printSection(s.Out, "Given", exercise.Given)
		printSection(s.Out, "Second given", exercise.SecondGiven)
		printSection(s.Out, "Operation", exercise.Operation)
		printSection(s.Out, "Morphism", exercise.Morphism)
		printSection(s.Out, "Language", exercise.Language)
		printSection(s.Out, "Word", exercise.Word)
		var working strings.Builder
		for _, line := range solution.Working {
			working.WriteString(s.say(line) + "\n")
		}
		printSection(s.Out, "Working", working.String())
		fmt.Fprintln(s.Out, "Answer")
	}
	_, err = io.WriteString(s.Out, solution.Answer)
	return err
}

func printSection(w io.Writer, title, text string) {
	if text != "" {
		fmt.Fprintln(w, title)
		printIndented(w, strings.Split(strings.TrimRight(text, "\n"), "\n"))
		fmt.Fprintln(w)
	}
}
