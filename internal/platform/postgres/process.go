package postgres

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// An account runs Postgres's programs: as this process's user, or for root, whom
// Postgres refuses, as an unprivileged one.
type account struct {
	home     *os.File
	bin      string
	log      *os.File
	switched bool
	uid, gid int
}

func newAccount(home, bin string, log *os.File) (*account, error) {
	dir, err := os.Open(home)
	if err != nil {
		return nil, err
	}
	a := &account{home: dir, bin: bin, log: log}
	if err := a.chooseUser(); err != nil {
		return nil, errors.Join(err, dir.Close())
	}
	return a, nil
}

// path is how the programs name a file in their home. Another user may be unable
// to walk there, as under /root, so it gets the folder as an open descriptor.
func (a *account) path(name string) string {
	if a.switched {
		return "/proc/self/fd/3/" + name
	}
	return filepath.Join(a.home.Name(), name)
}

func (a *account) writeFile(name, text string) error {
	name = filepath.Join(a.home.Name(), name)
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil || !a.switched {
		return err
	}
	return os.Chown(name, a.uid, a.gid)
}

type process struct {
	cmd  *exec.Cmd
	done chan struct{}
	err  error // set before done is closed
}

func (a *account) start(program string, args ...string) (*process, error) {
	cmd := exec.Command(filepath.Join(a.bin, program), args...)
	cmd.Stdout = a.log
	cmd.Stderr = a.log
	cmd.Dir = a.bin
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		begins := func(prefix string) bool { return strings.HasPrefix(variable, prefix) }
		return begins("PG") || begins("GRADER_") || begins("LC_") || begins("LANG")
	})
	cmd.Env = append(cmd.Env, "LC_ALL=C")
	a.confine(cmd)
	p := &process{cmd: cmd, done: make(chan struct{})}
	started := make(chan error)
	go func() {
		// Linux signals the child when the thread that started it ends, so that
		// thread must last as long as the child does.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := cmd.Start()
		started <- err
		if err == nil {
			p.err = cmd.Wait()
			close(p.done)
		}
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	return p, nil
}

func (a *account) run(ctx context.Context, program string, args ...string) error {
	p, err := a.start(program, args...)
	if err != nil {
		return err
	}
	select {
	case <-p.done:
		return p.err
	case <-ctx.Done():
		return errors.Join(ctx.Err(), p.stop())
	}
}

// stop asks for Postgres's fast shutdown, which ends sessions and checkpoints.
func (p *process) stop() error {
	if err := p.cmd.Process.Signal(os.Interrupt); err != nil && !errors.Is(err, os.ErrProcessDone) {
		return err
	}
	<-p.done
	return nil
}

// stopOrphan stops a server that outlived its owner. That it takes our password
// shows that it is ours.
func (a *account) stopOrphan(ctx context.Context, url string) error {
	pidFile := filepath.Join(a.home.Name(), clusterDir, "postmaster.pid")
	text, err := os.ReadFile(pidFile)
	if errors.Is(err, os.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	// Postgres refuses to start while any process has the old id, even a zombie,
	// or an unrelated one in a restarted container.
	if pid, _, _ := strings.Cut(string(text), "\n"); !mayBeServer(pid, filepath.Dir(pidFile)) {
		return os.RemoveAll(pidFile)
	}
	if ping(ctx, url) == nil {
		// If it fails because the server has just gone, starting succeeds; if not,
		// starting fails with the cause.
		_ = a.run(ctx, "pg_ctl", "stop", "--pgdata", a.path(clusterDir), "--mode", "fast")
	}
	return nil
}
