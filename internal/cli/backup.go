package cli

import (
	"context"
	"fmt"

	"grader/internal/platform/postgres"
)

type backupCommand struct {
	Owner ownerFlags `embed:""`
	File  string     `arg:"" help:"The file to write."`
}

func (c *backupCommand) Run(ctx context.Context, s Streams) error {
	if flags := c.Owner.Database; flags.DatabaseURL == "" {
		if found, err := postgres.HasData(flags.Data); err != nil {
			return err
		} else if !found {
			return fmt.Errorf("%s has no database; name the data folder with --data, or set DATABASE_URL", flags.Data)
		}
	}
	return c.Owner.forTask(ctx, s, func(ctx context.Context, address string) error {
		return postgres.Backup(ctx, address, c.Owner.binaries(), c.File, s.Err)
	})
}

type restoreCommand struct {
	Owner ownerFlags `embed:""`
	File  string     `arg:"" help:"A file that backup wrote." type:"existingfile"`
}

func (c *restoreCommand) Run(ctx context.Context, s Streams) error {
	return c.Owner.forTask(ctx, s, func(ctx context.Context, address string) error {
		if err := postgres.Restore(ctx, address, c.Owner.binaries(), c.File, s.Err); err != nil {
			return err
		}
		fmt.Fprintln(s.Err, "Restored. Its workers will send its grades to every LMS and webhook again.")
		fmt.Fprintln(s.Err, "While the original is still in use, serve this copy only with --workers 0.")
		return nil
	})
}
