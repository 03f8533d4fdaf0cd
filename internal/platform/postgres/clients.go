package postgres

import (
	"bytes"
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// clients runs pg_dump and pg_restore on one database.
type clients struct {
	bin string
	// connection has the arguments that name the database.
	connection []string
	env        []string
}

// settingVariables names the variable for each setting that must not stay in the address.
// Other users can read a program's arguments, but not its environment. And a version
// of libpq that predates a setting refuses it in an address, but ignores its variable.
var settingVariables = map[string]string{
	"password":             "PGPASSWORD",
	"servicefile":          "PGSERVICEFILE",
	"sslnegotiation":       "PGSSLNEGOTIATION",
	"min_protocol_version": "PGMINPROTOCOLVERSION",
	"max_protocol_version": "PGMAXPROTOCOLVERSION",
}

// newClients translates an address from pgx's dialect to libpq's. Whatever pgx does not
// itself connect by is for the pool or the session, and libpq would refuse it.
func newClients(bin, address string) (clients, error) {
	config, err := pgconn.ParseConfig(address)
	if err != nil {
		return clients{}, fmt.Errorf("the database URL: %w", err)
	}
	c := clients{bin: bin, env: os.Environ()}
	address = rewriteSettings(address, func(key, value string) string {
		if variable, moved := settingVariables[key]; moved {
			c.env = append(c.env, variable+"="+value)
			return ""
		}
		if _, forSession := config.RuntimeParams[key]; forSession && key != "options" {
			return ""
		}
		if key == "database" {
			return "dbname"
		}
		return key
	})
	c.env = append(c.env, "PGPASSWORD="+config.Password) // wherever it was written
	c.connection = []string{"--no-password", "--dbname", address}
	if role := config.RuntimeParams["role"]; role != "" {
		c.connection = append(c.connection, "--role", role)
	}
	return c, nil
}

var (
	// The standard URL parser refuses some of what Postgres allows, such as a list of hosts.
	urlScheme      = regexp.MustCompile(`^postgres(ql)?://`)
	urlPassword    = regexp.MustCompile(`^(\w+://[^:@/]*):[^@/]*@`)
	keywordSetting = regexp.MustCompile(`([^\s=]+)\s*=\s*('(?:[^'\\]|\\.)*'|(?:[^\s\\]|\\.)*)`)
)

// rewriteSettings gives each setting of a URL or a keyword string the key that rename
// returns, and drops it if that is empty. It also drops the password before a URL's host.
func rewriteSettings(address string, rename func(key, value string) string) string {
	var kept []string
	if !urlScheme.MatchString(address) {
		for _, setting := range keywordSetting.FindAllStringSubmatch(address, -1) {
			if key := rename(setting[1], strings.Trim(setting[2], "'")); key != "" {
				kept = append(kept, key+"="+setting[2])
			}
		}
		return strings.Join(kept, " ")
	}
	base, query, _ := strings.Cut(urlPassword.ReplaceAllString(address, "$1@"), "?")
	for setting := range strings.SplitSeq(query, "&") {
		escapedKey, escapedValue, _ := strings.Cut(setting, "=")
		key, _ := url.PathUnescape(escapedKey) // pgx has already checked the escapes
		value, _ := url.PathUnescape(escapedValue)
		key = rename(key, value)
		if key != "" {
			kept = append(kept, key+"="+escapedValue)
		}
	}
	return strings.TrimSuffix(base+"?"+strings.Join(kept, "&"), "?")
}

// runConnected runs a program on the database.
func (c clients) runConnected(ctx context.Context, program string, args ...string) error {
	_, err := c.run(ctx, program, slices.Concat(c.connection, args)...)
	return err
}

func (c clients) run(ctx context.Context, program string, args ...string) (output string, err error) {
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, filepath.Join(c.bin, program), args...)
	cmd.Env = c.env
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", program, err, bytes.TrimSpace(complaints.Bytes()))
	}
	return string(out), nil
}
