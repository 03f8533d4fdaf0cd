package postgres

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/jackc/pgx/v5"
)

// Backup writes a consistent copy of a database, which may be in use, in pg_dump's
// custom format. The file gets its name only once it is whole.
func Backup(ctx context.Context, address string, binaries Binaries, name string, progress io.Writer) error {
	if _, err := os.Lstat(name); err == nil {
		return fmt.Errorf("%s exists; choose another name", name)
	}
	major, tables, err := inspect(ctx, address)
	if err != nil {
		return err
	} else if tables == 0 {
		return errors.New("the database is empty, so there is nothing to back up")
	}
	f, err := os.CreateTemp(filepath.Dir(name), ".backup-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	err = runClient(ctx, address, binaries, major, progress, "pg_dump", "--format", "custom", "--file", f.Name())
	if err = errors.Join(err, f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), name)
}

// Restore fills an empty database from a backup, wholly or not at all.
func Restore(ctx context.Context, address string, binaries Binaries, name string, progress io.Writer) error {
	major, tables, err := inspect(ctx, address)
	if err != nil {
		return err
	} else if tables > 0 {
		return errors.New("the database is not empty, and was left alone; restore into a new folder or a new database")
	}
	return runClient(ctx, address, binaries, major, progress, "pg_restore", "--single-transaction", "--no-owner", "--no-privileges", "--no-comments", "--", name)
}

func inspect(ctx context.Context, address string) (major, tables int, err error) {
	conn, err := pgx.Connect(ctx, forClients(address))
	if err != nil {
		return 0, 0, err
	}
	defer conn.Close(ctx)
	err = conn.QueryRow(ctx, `SELECT current_setting('server_version_num')::int / 10000, count(*) FROM pg_tables WHERE schemaname = current_schema()`).Scan(&major, &tables)
	return major, tables, err
}

// forClients drops the settings that only our pool understands.
func forClients(address string) string {
	u, err := url.Parse(address)
	if err != nil || u.Scheme == "" {
		return address
	}
	query := u.Query()
	for key := range query {
		if strings.HasPrefix(key, "pool_") {
			query.Del(key)
		}
	}
	u.RawQuery = strings.ReplaceAll(query.Encode(), "+", "%20")
	return u.String()
}

// runClient uses a program of the server's own version, the only one sure to suit it.
func runClient(ctx context.Context, address string, binaries Binaries, major int, progress io.Writer, program string, args ...string) error {
	bin, err := binaries.find(ctx, major, progress)
	if err != nil {
		return err
	}
	env, address := os.Environ(), forClients(address)
	// Other users can read a program's arguments, but not its environment.
	if u, err := url.Parse(address); err == nil {
		if password, ok := u.User.Password(); ok {
			u.User = url.User(u.User.Username())
			env, address = append(env, "PGPASSWORD="+password), u.String()
		}
	}
	cmd := exec.CommandContext(ctx, filepath.Join(bin, program), append([]string{"--no-password", "--dbname", address}, args...)...)
	cmd.Env = env
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", program, err, bytes.TrimSpace(out))
	}
	return nil
}
