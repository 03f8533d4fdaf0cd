package cli

import (
	"context"
	"fmt"
	"os"

	"grader/internal/postgres"
)

type backupCommand struct {
	Owner ownerFlags `embed:""`
	File  string     `arg:"" help:"The file to write."`
}

func (c *backupCommand) Run(ctx context.Context, s Streams) error {
	if _, err := os.Stat(c.Owner.Database.Data); err != nil && c.Owner.Database.DatabaseURL == "" {
		return fmt.Errorf("%w; name the data folder with --data, or set DATABASE_URL", err)
	}
	return c.Owner.with(ctx, s, func(ctx context.Context, address string) error {
		return postgres.Backup(ctx, address, c.Owner.binaries(), c.File, s.Err)
	})
}

type restoreCommand struct {
	Owner ownerFlags `embed:""`
	File  string     `arg:"" help:"A file that backup wrote." type:"existingfile"`
}

func (c *restoreCommand) Run(ctx context.Context, s Streams) error {
	return c.Owner.with(ctx, s, func(ctx context.Context, address string) error {
		return postgres.Restore(ctx, address, c.Owner.binaries(), c.File, s.Err)
	})
}
