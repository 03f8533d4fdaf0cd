package cli

import (
	"context"
	"fmt"
	"io"

	"grader/internal/exercises"
)

type validateCommand struct {
	Paths []string `arg:"" name:"path" help:"Exercise files, archives or folders."`
}

func (c *validateCommand) Run(ctx context.Context, s Streams) error {
	batch, err := readExercises(ctx, exercises.Tested, c.Paths...)
	if err != nil {
		return err
	}
	printProblems(s.Out, batch.Errors, batch.Warnings)
	fmt.Fprintf(s.Out, "exercises: %d, errors: %d, warnings: %d\n",
		len(batch.Exercises()), len(batch.Errors), len(batch.Warnings))
	if len(batch.Errors) > 0 {
		return errNegative
	}
	return nil
}

func printProblems(w io.Writer, errors, warnings []exercises.Problem) {
	for _, p := range warnings {
		fmt.Fprintln(w, "warning:", p)
	}
	for _, p := range errors {
		fmt.Fprintln(w, "error:", p)
	}
}
