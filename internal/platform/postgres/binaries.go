package postgres

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
)

// oldestMajor is the oldest Postgres that the schema and River are meant for.
const oldestMajor = 14

// Binaries says where Postgres's programs may be found.
type Binaries struct {
	// Installed has glob patterns of bin folders, the preferred first.
	Installed []string
	Download  Download
}

// DefaultBinaries looks on the PATH and where packages install, and then downloads.
func DefaultBinaries() Binaries {
	b := Binaries{Download: defaultDownload()}
	for _, program := range []string{"initdb", "pg_dump"} {
		if path, err := exec.LookPath(program); err == nil {
			if path, err = filepath.EvalSymlinks(path); err == nil {
				b.Installed = append(b.Installed, filepath.Dir(path))
			}
		}
	}
	b.Installed = append(b.Installed,
		"/usr/lib/postgresql/*/bin",
		"/usr/pgsql-*/bin",
		"/usr/libexec/postgresql*",
		"/usr/local/pgsql/bin",
		"/opt/homebrew/opt/postgresql*/bin",
		"/usr/local/opt/postgresql*/bin",
		"/Applications/Postgres.app/Contents/Versions/*/bin")
	return b
}

// A toolset is the programs that one job needs. Distributions package the two sets apart.
type toolset []string

var (
	serverTools = toolset{"postgres", "initdb"}
	clientTools = toolset{"pg_dump", "pg_restore"}
)

// AreInstalled reports whether a server can be run with no download.
func (b Binaries) AreInstalled(ctx context.Context) bool {
	return b.installed(ctx, serverTools, 0) != ""
}

// installed returns a bin folder of the given major version, or for 0 the newest, if there is one.
func (b Binaries) installed(ctx context.Context, tools toolset, major int) (best string) {
	bestMajor := oldestMajor - 1
	for _, pattern := range b.Installed {
		dirs, _ := filepath.Glob(pattern) // a malformed pattern matches nothing
		for _, dir := range dirs {
			found, err := tools.majorIn(ctx, dir)
			if err == nil && found > bestMajor && (major == 0 || found == major) {
				best, bestMajor = dir, found
			}
		}
	}
	return best
}

// find returns a server's bin folder of the given major version, or for 0 the newest.
// Postgres cannot open another major version's data.
func (b Binaries) find(ctx context.Context, major int, progress io.Writer) (string, error) {
	if best := b.installed(ctx, serverTools, major); best != "" {
		return filepath.Abs(best)
	}
	if major != 0 && major != b.Download.Major {
		return "", fmt.Errorf("the data was written by PostgreSQL %[1]d, whose server is not installed; "+
			"install it (on Debian or Ubuntu: apt-get install postgresql-%[1]d), "+
			"or name its bin folder with --postgres-bin", major)
	}
	dir, err := b.download(ctx, serverTools, progress)
	if err != nil {
		return "", fmt.Errorf(`PostgreSQL %d or later is not installed, and %w
Install it and start again:
  Debian, Ubuntu:  sudo apt-get install postgresql
  Fedora:          sudo dnf install postgresql-server
  macOS:           brew install postgresql@18
or set DATABASE_URL to a database that is already running`, oldestMajor, err)
	}
	return dir, nil
}

// clientsFor finds programs of the database's own version. Older ones refuse the
// server, and newer ones write backups that the server's own cannot read.
func (b Binaries) clientsFor(ctx context.Context, d database, progress io.Writer) (clients, error) {
	missing := fmt.Errorf("pg_dump and pg_restore of the server's version, %[1]d, were not found; "+
		"install them (on Debian or Ubuntu: apt-get install postgresql-client-%[1]d), "+
		"or name their folder with --postgres-bin", d.major)
	dir := b.installed(ctx, clientTools, d.major)
	if dir == "" && d.major != b.Download.Major {
		return clients{}, missing
	}
	var err error
	if dir == "" {
		if dir, err = b.download(ctx, clientTools, progress); err != nil {
			return clients{}, errors.Join(missing, err)
		}
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return clients{}, err
	}
	return newClients(dir, d.address)
}

func (b Binaries) download(ctx context.Context, tools toolset, progress io.Writer) (string, error) {
	dir, err := b.Download.install(ctx, progress)
	if err != nil {
		return "", fmt.Errorf("it could not be downloaded: %w", err)
	}
	if _, err := tools.majorIn(ctx, dir); err != nil {
		return "", fmt.Errorf("the downloaded one does not run here: %w", err)
	}
	return dir, nil
}

var (
	versionLine    = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)
	missingLibrary = regexp.MustCompile(`error while loading shared libraries: ([^\s:]+): cannot open`)
)

// majorIn returns the version of the tools in a folder, if all are there and the first runs.
func (tools toolset) majorIn(ctx context.Context, bin string) (int, error) {
	for _, tool := range tools {
		if _, err := os.Stat(filepath.Join(bin, tool)); err != nil {
			return 0, err
		}
	}
	program := filepath.Join(bin, tools[0])
	out, err := exec.CommandContext(ctx, program, "--version").CombinedOutput()
	if version := versionLine.FindSubmatch(out); err == nil && version != nil {
		return strconv.Atoi(string(version[1]))
	}
	library := missingLibrary.FindSubmatch(out)
	switch {
	case library == nil:
		return 0, fmt.Errorf("%s: %.300s", program, out)
	case string(library[1]) == "libxml2.so.2":
		return 0, errors.New("it needs libxml2.so.2, which new distributions have replaced with a later version")
	}
	return 0, fmt.Errorf("it needs the library %s, which this system lacks", library[1])
}
