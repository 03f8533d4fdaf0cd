package postgres

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/gofrs/flock"
	"github.com/jackc/pgx/v5"
)

// The files of a data folder.
const (
	lockFile        = "lock"
	reservationFile = "reservation"
	urlFile         = "database-url"
	logFile         = "postgres.log"
	// homeDir belongs to the user that Postgres runs as, and holds clusterDir.
	homeDir    = "postgres"
	clusterDir = "cluster"
)

// startTimeout allows for recovery after a crash on a slow disk.
const startTimeout = 2 * time.Minute

// ErrRunning reports that another process runs the data folder's server.
var ErrRunning = errors.New("another process runs the database in this folder")

// A Server is a private Postgres in a data folder. It listens on loopback only,
// with a generated password, and keeps Postgres's durable defaults.
type Server struct {
	URL     string
	dir     string
	lock    *flock.Flock
	log     *os.File
	account *account
	process *process
}

// Start creates the folder's database if need be, and runs it until Stop. Notices
// for the operator go to progress.
func Start(ctx context.Context, dir string, binaries Binaries, progress io.Writer) (_ *Server, err error) {
	s := &Server{}
	if s.dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Join(s.dir, homeDir), 0o700); err != nil {
		return nil, fmt.Errorf("the data folder: %w", err)
	}
	s.lock = flock.New(filepath.Join(s.dir, lockFile))
	locked, err := s.lock.TryLock()
	if err != nil {
		return nil, fmt.Errorf("the data folder: %w", err)
	}
	if !locked {
		return nil, ErrRunning
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.Stop())
		}
	}()
	s.log, err = os.OpenFile(filepath.Join(s.dir, logFile), os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
	if err != nil {
		return nil, err
	}
	major, err := s.dataVersion()
	if err != nil {
		return nil, err
	}
	bin, err := binaries.find(ctx, major, progress)
	if err != nil {
		return nil, err
	}
	if s.account, err = newAccount(filepath.Join(s.dir, homeDir), bin, s.log); err != nil {
		return nil, err
	}
	if major == 0 {
		if err := s.initialise(ctx); err != nil {
			return nil, err
		}
	}
	return s, s.run(ctx)
}

// dataVersion returns the major version that wrote the data, or 0 if there is none.
func (s *Server) dataVersion() (int, error) {
	cluster := filepath.Join(s.dir, homeDir, clusterDir)
	if _, err := os.Stat(cluster); errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	text, err := os.ReadFile(filepath.Join(cluster, "PG_VERSION"))
	if err != nil {
		return 0, fmt.Errorf("the database's files: %w", err)
	}
	return strconv.Atoi(strings.TrimSpace(string(text)))
}

// initialise builds the cluster under another name and renames it, so that an
// interrupted first start leaves nothing that looks like data.
func (s *Server) initialise(ctx context.Context) error {
	const staging, passwordFile = "new-cluster", "password"
	home := filepath.Join(s.dir, homeDir)
	if err := os.RemoveAll(filepath.Join(home, staging)); err != nil {
		return err
	}
	password := rand.Text()
	if err := s.account.writeFile(passwordFile, password); err != nil {
		return err
	}
	defer os.Remove(filepath.Join(home, passwordFile))
	err := s.account.run(ctx, "initdb",
		"--pgdata", s.account.path(staging),
		"--username", "grader",
		"--pwfile", s.account.path(passwordFile),
		"--auth", "scram-sha-256",
		"--encoding", "UTF8",
		"--locale", "C")
	if err != nil {
		return s.failure("creating the database", err)
	}
	address := url.URL{
		Scheme:   "postgres",
		User:     url.UserPassword("grader", password),
		Host:     "127.0.0.1:0",
		Path:     "postgres",
		RawQuery: "sslmode=disable",
	}
	if err := writeDurably(filepath.Join(s.dir, urlFile), address.String()); err != nil {
		return err
	}
	return os.Rename(filepath.Join(home, staging), filepath.Join(home, clusterDir))
}

func writeDurably(name, text string) error {
	f, err := os.OpenFile(name+".new", os.O_CREATE|os.O_WRONLY|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text + "\n")
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), name)
}

// run tries for a while, since the server of an owner that was killed may still
// be shutting down, and a free port may be taken before Postgres binds it.
func (s *Server) run(ctx context.Context) error {
	const patience = 10 * time.Second
	saved, err := savedURL(s.dir)
	if err != nil {
		return err
	}
	address, err := url.Parse(saved)
	if err != nil {
		return fmt.Errorf("%s does not hold a URL", filepath.Join(s.dir, urlFile))
	}
	if err := s.account.stopOrphan(ctx, saved); err != nil {
		return s.failure("stopping the server of an earlier run", err)
	}
	for deadline := time.Now().Add(patience); ; time.Sleep(200 * time.Millisecond) {
		if address.Host, err = freeAddress(address.Host); err != nil {
			return err
		}
		s.URL = address.String()
		s.process, err = s.account.start("postgres",
			"-D", s.account.path(clusterDir),
			"-h", "127.0.0.1",
			"-p", address.Port(),
			"-c", "unix_socket_directories=",
			"-c", "log_error_verbosity=terse", // or the log would quote answers from failed statements
			"-c", "log_checkpoints=off")
		if err == nil {
			err = waitUntilUp(ctx, s.process.done, startTimeout, func() (string, error) { return s.URL, nil })
		}
		if err == nil {
			return writeDurably(filepath.Join(s.dir, urlFile), s.URL)
		}
		if !errors.Is(err, errExited) || time.Now().After(deadline) {
			return s.failure("starting Postgres", err)
		}
	}
}

// freeAddress keeps the last port if it can, so that separate workers reconnect.
func freeAddress(last string) (string, error) {
	listener, err := net.Listen("tcp", last)
	if err != nil {
		if listener, err = net.Listen("tcp", "127.0.0.1:0"); err != nil {
			return "", err
		}
	}
	return listener.Addr().String(), listener.Close()
}

func (s *Server) failure(doing string, err error) error {
	log, _ := os.ReadFile(s.log.Name()) // without it, the error stands alone
	lines := strings.Split(strings.TrimSpace(string(log)), "\n")
	lastLines := strings.Join(lines[max(len(lines)-6, 0):], "\n")
	return fmt.Errorf("%s: %w\n%s ends:\n%s", doing, err, s.log.Name(), lastLines)
}

// Done is closed when the server has stopped, for whatever reason.
func (s *Server) Done() <-chan struct{} { return s.process.done }

// Stop shuts the server down cleanly and releases the folder.
func (s *Server) Stop() (err error) {
	if s.process != nil {
		err = s.process.stop()
	}
	if s.account != nil {
		err = errors.Join(err, s.account.home.Close())
	}
	if s.log != nil {
		err = errors.Join(err, s.log.Close())
	}
	return errors.Join(err, s.lock.Unlock())
}

// Find returns the URL of the server that another process runs in a data folder,
// waiting for it to come up.
func Find(ctx context.Context, dir string, patience time.Duration) (address string, err error) {
	err = waitUntilUp(ctx, nil, patience, func() (_ string, err error) {
		address, err = savedURL(dir)
		return address, err
	})
	if err != nil {
		return "", fmt.Errorf("no database is running in %s; "+
			"start \"grader serve\" with that --data, or set DATABASE_URL (%w)", dir, err)
	}
	return address, nil
}

func savedURL(dir string) (string, error) {
	text, err := os.ReadFile(filepath.Join(dir, urlFile))
	return strings.TrimSpace(string(text)), err
}

var errExited = errors.New("it exited")

func waitUntilUp(ctx context.Context, exited <-chan struct{}, patience time.Duration, address func() (string, error)) error {
	deadline := time.Now().Add(patience)
	for {
		url, err := address()
		if err == nil {
			err = ping(ctx, url)
		}
		if err == nil || time.Now().After(deadline) {
			return err
		}
		select {
		case <-exited:
			return errExited
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(25 * time.Millisecond):
		}
	}
}

func ping(ctx context.Context, url string) error {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return err
	}
	return conn.Close(ctx)
}
