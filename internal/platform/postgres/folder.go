package postgres

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// HasData reports whether a data folder holds a database.
func HasData(dir string) (bool, error) {
	_, err := os.Stat(filepath.Join(dir, homeDir, clusterDir))
	if os.IsNotExist(err) {
		return false, nil
	}
	return err == nil, err
}

// Reserve waits until no other command has reserved a data folder. A command holds the
// reservation while it starts or finds the folder's server. One that starts the server only
// for a task, such as a restore, holds it to the end, so that no other command comes to rely
// on a server that is about to stop.
func Reserve(ctx context.Context, dir string, progress io.Writer) (release func(), err error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("the data folder: %w", err)
	}
	lock := flock.New(filepath.Join(dir, reservationFile))
	locked, err := lock.TryLock()
	if err == nil && !locked {
		fmt.Fprintf(progress, "Waiting for another command, such as a backup, to finish with %s\n", dir)
		_, err = lock.TryLockContext(ctx, 100*time.Millisecond)
	}
	if err != nil {
		return nil, fmt.Errorf("the data folder: %w", err)
	}
	return func() { _ = lock.Unlock() }, nil // the lock ends with the process in any case
}
