//go:build faults

package deploy_test

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	lt "grader/internal/languagetest"
)

// releasedDatabase is the service db as the first release had it, in compose.yaml.
const releasedDatabase = `
services:
  db:
    image: ${POSTGRES_IMAGE}
    environment:
      POSTGRES_USER: grader
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["data:/var/lib/postgresql"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, grader]
      interval: 1s
      retries: 120
volumes:
  data:
`

// layouts has the Dockerfile lines by which the official images say where their data goes.
var layouts = map[string]string{
	"up to 17": "ENV PGDATA=/var/lib/postgresql/data\nRUN mkdir -p -m 1777 $PGDATA\nVOLUME /var/lib/postgresql/data",
	"from 18":  "ENV PGDATA=/var/lib/postgresql/$PG_MAJOR/docker\nVOLUME /var/lib/postgresql",
}

// useImage has the cluster run the Postgres image with more lines in its Dockerfile.
func (c *cluster) useImage(lines string) {
	c.t.Helper()
	dir := c.t.TempDir()
	dockerfile := "FROM " + cmp.Or(os.Getenv("POSTGRES_IMAGE"), "postgres:17") + "\n" + lines + "\n"
	lt.Must(0, os.WriteFile(filepath.Join(dir, "Dockerfile"), []byte(dockerfile), 0o600))
	c.env = append(c.env, "POSTGRES_IMAGE="+c.docker("build", "--quiet", dir))
}

func (c *cluster) startDatabase(file string) {
	c.t.Helper()
	c.compose("--file", file, "up", "--detach", "db")
	c.awaitHealth(c.containers("db")...)
}

func TestTheDataOutlastsTheReleasedFileAndItsContainers(t *testing.T) {
	const current = "docker-compose.yml"
	released := filepath.Join(t.TempDir(), "compose.yaml")
	lt.Must(0, os.WriteFile(released, []byte(releasedDatabase), 0o600))
	for name, layout := range layouts {
		for _, first := range []string{released, current} {
			t.Run(name+", begun with "+filepath.Base(first), func(t *testing.T) {
				c := newCluster(t)
				c.useImage(layout)
				c.startDatabase(first)
				c.sql(`CREATE TABLE kept AS SELECT 'before' AS word`)
				c.startDatabase(current)
				c.sql(`INSERT INTO kept VALUES ('after')`)
				c.compose("down")
				c.startDatabase(current)
				if got := c.sql(`SELECT string_agg(word, ' ') FROM kept`); got != "before after" {
					t.Errorf("the table has %q", got)
				}
				if got := c.sql(`SHOW max_connections`); got != "300" {
					t.Errorf("max_connections is %s", got)
				}
			})
		}
	}
}

func TestAnImageOfAnotherVersionRefusesTheData(t *testing.T) {
	c := newCluster(t)
	c.useImage(layouts["up to 17"])
	c.startDatabase("docker-compose.yml")
	c.useImage(layouts["from 18"] + "\nENV PG_MAJOR=99")
	c.compose("up", "--detach", "db")
	c.await("the refusal", func() bool { return strings.Contains(c.compose("logs", "db"), "and this image has 99") })
}
