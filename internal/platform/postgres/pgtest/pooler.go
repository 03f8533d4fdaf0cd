package pgtest

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A PoolMode says how long a client of PgBouncer keeps a server's connection.
type PoolMode string

// The modes that the service supports.
const (
	SessionMode     PoolMode = "session"
	TransactionMode PoolMode = "transaction"
)

// Pooled runs PgBouncer in front of a database until the test ends, and returns the URL
// that leads through it. Each setting is a line of its configuration.
func Pooled(t testing.TB, database string, mode PoolMode, settings ...string) string {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	address, err := url.Parse(database)
	check(err)
	free, err := net.Listen("tcp", "127.0.0.1:0")
	check(err)
	check(free.Close())
	_, port, _ := net.SplitHostPort(free.Addr().String())

	dir := t.TempDir()
	users, configuration := filepath.Join(dir, "users"), filepath.Join(dir, "pgbouncer.ini")
	password, _ := address.User.Password()
	check(os.WriteFile(users, fmt.Appendf(nil, "%q %q\n", address.User.Username(), password), 0o600))
	lines := append([]string{
		"[databases]",
		"* = host=" + address.Hostname() + " port=" + address.Port(),
		"[pgbouncer]",
		"listen_addr = 127.0.0.1",
		"listen_port = " + port,
		"unix_socket_dir =",
		"auth_type = scram-sha-256",
		"auth_file = " + users,
		"pool_mode = " + string(mode),
		// So that a client which counts on getting the same session again is caught.
		"server_round_robin = 1",
	}, settings...)
	if os.Geteuid() == 0 {
		lines = append(lines, "user = nobody") // PgBouncer refuses to run as root
	}
	check(os.WriteFile(configuration, []byte(strings.Join(lines, "\n")+"\n"), 0o600))

	startPgBouncer(t, configuration)
	address.Host = free.Addr().String()
	return address.String()
}

func startPgBouncer(t testing.TB, configuration string) {
	t.Helper()
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		program = "/usr/sbin/pgbouncer" // Debian's, which is not on an ordinary user's PATH
	}
	cmd := exec.Command(program, configuration)
	log, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatalf("%v; on Debian or Ubuntu, run: sudo apt-get install pgbouncer", err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended already
		_ = cmd.Wait()
	})
	var logged strings.Builder
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if strings.Contains(lines.Text(), "process up") {
			go func() { _, _ = io.Copy(io.Discard, log) }()
			return
		}
		fmt.Fprintln(&logged, lines.Text())
	}
	t.Fatalf("PgBouncer did not start:\n%s", &logged)
}
