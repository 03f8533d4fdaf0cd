package postgres

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"strconv"
	"syscall"
)

// chooseUser keeps the owner of existing data, and else takes postgres or nobody.
func (a *account) chooseUser() error {
	if os.Geteuid() != 0 {
		return nil
	}
	info, err := a.home.Stat()
	if err != nil {
		return err
	}
	a.switched = true
	if owner, ok := info.Sys().(*syscall.Stat_t); ok && owner.Uid != 0 {
		a.uid, a.gid = int(owner.Uid), int(owner.Gid)
		return nil
	}
	if _, err := os.Stat(a.home.Name() + "/" + clusterDir); err == nil {
		return fmt.Errorf("%[1]s belongs to root, and Postgres does not run as root; run: chown -R nobody %[1]s", a.home.Name())
	}
	for _, name := range []string{"postgres", "nobody"} {
		if u, err := user.Lookup(name); err == nil {
			a.uid, _ = strconv.Atoi(u.Uid) // always numbers on Linux
			a.gid, _ = strconv.Atoi(u.Gid)
			return a.home.Chown(a.uid, a.gid)
		}
	}
	return errors.New(`the database cannot run as root, and there is no user "postgres" or "nobody" to run it as`)
}

// confine keeps Ctrl-C from reaching Postgres before the jobs have drained, and
// has it shut down if this process is killed.
func (a *account) confine(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGINT}
	if a.switched {
		cmd.SysProcAttr.Credential = &syscall.Credential{Uid: uint32(a.uid), Gid: uint32(a.gid)}
		cmd.ExtraFiles = []*os.File{a.home}
	}
}

// mayBeServer reports whether a process works in the cluster's folder, as its
// server does. If that cannot be seen, it goes by the process's name.
func mayBeServer(pid, cluster string) bool {
	cwd, err := os.Stat("/proc/" + pid + "/cwd")
	if errors.Is(err, os.ErrPermission) {
		command, _ := os.ReadFile("/proc/" + pid + "/cmdline") // empty for a zombie
		return bytes.Contains(command, []byte("postgres"))
	}
	dir, dirErr := os.Stat(cluster)
	return err == nil && dirErr == nil && os.SameFile(cwd, dir)
}
