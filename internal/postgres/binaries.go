package postgres

import (
	"context"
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
	if initdb, err := exec.LookPath("initdb"); err == nil {
		if initdb, err = filepath.EvalSymlinks(initdb); err == nil {
			b.Installed = append(b.Installed, filepath.Dir(initdb))
		}
	}
	b.Installed = append(b.Installed,
		"/usr/lib/postgresql/*/bin", "/usr/pgsql-*/bin", "/usr/libexec/postgresql*", "/usr/local/pgsql/bin",
		"/opt/homebrew/opt/postgresql*/bin", "/usr/local/opt/postgresql*/bin", "/Applications/Postgres.app/Contents/Versions/*/bin")
	return b
}

// AreInstalled reports whether a server can be run with no download.
func (b Binaries) AreInstalled(ctx context.Context) bool { return b.installed(ctx, 0) != "" }

func (b Binaries) installed(ctx context.Context, major int) (best string) {
	bestMajor := oldestMajor - 1
	for _, pattern := range b.Installed {
		dirs, _ := filepath.Glob(pattern) // a malformed pattern matches nothing
		for _, dir := range dirs {
			if found, err := majorOf(ctx, dir); err == nil && found > bestMajor && (major == 0 || found == major) {
				best, bestMajor = dir, found
			}
		}
	}
	return best
}

// find returns a bin folder of the given major version, or for 0 the newest.
// Postgres cannot open another major version's data.
func (b Binaries) find(ctx context.Context, major int, progress io.Writer) (string, error) {
	if best := b.installed(ctx, major); best != "" {
		return filepath.Abs(best)
	}
	if major != 0 && major != b.Download.Major {
		return "", fmt.Errorf("the data was written by PostgreSQL %[1]d, which is not installed; install it (on Debian or Ubuntu: apt-get install postgresql-%[1]d), or name its bin folder with --postgres-bin", major)
	}
	dir, err := b.Download.install(ctx, progress)
	if err == nil {
		_, err = majorOf(ctx, dir)
	}
	if err != nil {
		return "", fmt.Errorf(`PostgreSQL %d or later is not installed, and could not be downloaded: %w
Install it and start again:
  Debian, Ubuntu:  sudo apt-get install postgresql
  Fedora:          sudo dnf install postgresql-server
  macOS:           brew install postgresql@18
or set DATABASE_URL to a database that is already running`, oldestMajor, err)
	}
	return dir, nil
}

var versionLine = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

func majorOf(ctx context.Context, bin string) (int, error) {
	if _, err := os.Stat(filepath.Join(bin, "initdb")); err != nil {
		return 0, err
	}
	out, err := exec.CommandContext(ctx, filepath.Join(bin, "postgres"), "--version").CombinedOutput()
	m := versionLine.FindSubmatch(out)
	if err != nil || m == nil {
		return 0, fmt.Errorf("%s does not run here: %.300s", filepath.Join(bin, "postgres"), out)
	}
	return strconv.Atoi(string(m[1]))
}
