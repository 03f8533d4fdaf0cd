package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"grader/internal/postgres"
)

type databaseFlags struct {
	Data        string `help:"The folder of the private database." default:"grader-data" env:"GRADER_DATA" placeholder:"DIR"`
	DatabaseURL string `help:"A Postgres to use in place of the private one." env:"DATABASE_URL,GRADER_DATABASE_URL" placeholder:"URL"`
}

// ownerFlags are for the commands that may have to run the private database.
type ownerFlags struct {
	Database    databaseFlags `embed:""`
	PostgresBin string        `help:"The bin folder of the Postgres to run. Default: found, or else downloaded." env:"GRADER_POSTGRES_BIN" placeholder:"DIR"`
}

// databasePatience lets a worker be started together with the server that owns the data.
const databasePatience = 30 * time.Second

func (f ownerFlags) binaries() postgres.Binaries {
	if f.PostgresBin != "" {
		return postgres.Binaries{Installed: []string{f.PostgresBin}}
	}
	return postgres.DefaultBinaries()
}

// with runs the private server for the length of the call, unless there is a URL
// or another process already runs it. If that server stops, the call's context ends.
func (f ownerFlags) with(ctx context.Context, s Streams, use func(ctx context.Context, address string) error) error {
	if f.Database.DatabaseURL != "" {
		return use(ctx, f.Database.DatabaseURL)
	}
	server, err := postgres.Start(ctx, f.Database.Data, f.binaries(), s.Err)
	if errors.Is(err, postgres.ErrRunning) {
		address, err := postgres.Find(ctx, f.Database.Data, databasePatience)
		if err != nil {
			return err
		}
		return use(ctx, address)
	} else if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	go func() { <-server.Done(); cancel() }()
	err = use(ctx, server.URL)
	select {
	case <-server.Done():
		err = errors.Join(fmt.Errorf("the database has stopped; see postgres.log in %s", f.Database.Data), err)
	default:
	}
	return errors.Join(err, server.Stop())
}
