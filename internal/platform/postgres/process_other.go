//go:build !linux

package postgres

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
)

func (a *account) chooseUser() error {
	switch {
	case runtime.GOOS == "windows":
		return errors.New("the private database does not run on Windows: set DATABASE_URL, or use WSL")
	case os.Geteuid() == 0:
		return errors.New("the database cannot run as root: run this as another user, or set DATABASE_URL")
	}
	return nil
}

func (a *account) confine(*exec.Cmd) {}

// mayBeServer leaves the decision to Postgres's own check of its lock file.
func mayBeServer(_, _ string) bool { return true }
