package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"grader/internal/platform/postgres"
)

type databaseFlags struct {
	Data        string `help:"The folder of the private database." default:"grader-data" env:"GRADER_DATA" placeholder:"DIR"`
	DatabaseURL string `help:"A Postgres to use in place of the private one." env:"DATABASE_URL,GRADER_DATABASE_URL" placeholder:"URL"`
}

// ownerFlags are for the commands that may have to run the private database.
type ownerFlags struct {
	Database    databaseFlags `embed:""`
	PostgresBin string        `help:"${postgresBinHelp}" env:"GRADER_POSTGRES_BIN" placeholder:"DIR"`
}

// databasePatience lets a worker be started together with the server that owns the data.
const databasePatience = 30 * time.Second

func (f ownerFlags) binaries() postgres.Binaries {
	if f.PostgresBin != "" {
		return postgres.Binaries{Installed: []string{f.PostgresBin}}
	}
	return postgres.DefaultBinaries()
}

// A databaseUser does a command's work. Its context ends if the private server stops.
type databaseUser func(ctx context.Context, address string) error

// forTask provides the database to a command that ends by itself. If that needs
// the private server started, other commands wait until it has been stopped again.
func (f ownerFlags) forTask(ctx context.Context, s Streams, use databaseUser) error {
	if f.Database.DatabaseURL != "" {
		return use(ctx, f.Database.DatabaseURL)
	}
	release, err := postgres.Reserve(ctx, f.Database.Data, s.Err)
	if err != nil {
		return err
	}
	defer release()
	server, address, err := f.startOrFind(ctx, s.Err)
	if err != nil {
		return err
	}
	if server != nil {
		return f.own(ctx, server, use)
	}
	release()
	return use(ctx, address)
}

// forService provides the database to a command that runs until it is told to stop.
// If another process runs the private server, this one takes over when that one ends.
func (f ownerFlags) forService(ctx context.Context, s Streams, use databaseUser) error {
	if f.Database.DatabaseURL != "" {
		return use(ctx, f.Database.DatabaseURL)
	}
	release, err := postgres.Reserve(ctx, f.Database.Data, s.Err)
	if err != nil {
		return err
	}
	server, address, err := f.startOrFind(ctx, s.Err)
	release()
	if err != nil {
		return err
	}
	if server != nil {
		return f.own(ctx, server, use)
	}

	// The takeover has its own context, since the command still needs the database while it shuts down.
	takeOverCtx, endTakeOver := context.WithCancel(context.WithoutCancel(ctx))
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	tookOver := make(chan error)
	go func() {
		err := f.takeOver(takeOverCtx, address)
		stop()
		tookOver <- err
	}()
	err = use(ctx, address)
	endTakeOver()
	return errors.Join(err, <-tookOver)
}

// startOrFind returns no server if another process runs it.
func (f ownerFlags) startOrFind(ctx context.Context, progress io.Writer) (*postgres.Server, string, error) {
	deadline := time.Now().Add(databasePatience)
	for {
		server, err := postgres.Start(ctx, f.Database.Data, f.binaries(), progress)
		if err == nil {
			return server, server.URL, nil
		}
		if !errors.Is(err, postgres.ErrRunning) {
			return nil, "", err
		}
		// The other process may be on its way out, and then the next start succeeds.
		address, err := postgres.Find(ctx, f.Database.Data, time.Second)
		if err == nil || ctx.Err() != nil || time.Now().After(deadline) {
			return nil, address, err
		}
	}
}

// takeOver waits until the private server has no owner, and then runs it until the context ends.
func (f ownerFlags) takeOver(ctx context.Context, address string) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(500 * time.Millisecond):
		}
		server, err := f.startInTurn(ctx)
		if err == nil {
			return f.own(ctx, server, func(ctx context.Context, newAddress string) error {
				if newAddress != address {
					return errors.New("the database has moved to another port; start this command again")
				}
				<-ctx.Done()
				return nil
			})
		}
		if !errors.Is(err, postgres.ErrRunning) && ctx.Err() == nil {
			return fmt.Errorf("taking over the database from a process that has ended: %w", err)
		}
	}
}

func (f ownerFlags) startInTurn(ctx context.Context) (*postgres.Server, error) {
	release, err := postgres.Reserve(ctx, f.Database.Data, io.Discard)
	if err != nil {
		return nil, err
	}
	defer release()
	return postgres.Start(ctx, f.Database.Data, f.binaries(), io.Discard)
}

// own runs a command on a server that this process has started, and then stops the server.
func (f ownerFlags) own(ctx context.Context, server *postgres.Server, use databaseUser) error {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		<-server.Done()
		cancel()
	}()
	err := use(ctx, server.URL)
	select {
	case <-server.Done():
		err = errors.Join(fmt.Errorf("the database has stopped; see postgres.log in %s", f.Database.Data), err)
	default:
	}
	return errors.Join(err, server.Stop())
}
