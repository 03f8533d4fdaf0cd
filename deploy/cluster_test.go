//go:build faults

package deploy_test

import (
	"crypto/rand"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	lt "grader/internal/languagetest"
)

// A cluster is docker-compose.yml, running under a project name of its own.
type cluster struct {
	t                   *testing.T
	project, url, token string
	env                 []string
	// noSettings is an empty file, which keeps the developer's .env out.
	noSettings string
}

// newCluster starts nothing, and removes whatever the test starts.
func newCluster(t *testing.T) *cluster {
	port := lt.Must(net.Listen("tcp", "127.0.0.1:0"))
	lt.Must(0, port.Close())
	c := &cluster{
		t:       t,
		project: "faults" + strings.ToLower(rand.Text()[:8]),
		url:     "http://" + port.Addr().String(),
		token:   rand.Text(),
	}
	c.env = append(os.Environ(),
		"POSTGRES_PASSWORD=@/"+rand.Text(),
		"GRADER_PORT="+port.Addr().String(),
		"GRADER_ADMIN_TOKEN="+c.token,
		"GRADER_ALLOW_PRIVATE_TARGETS=true",
		"GRADER_WORKERS=2",
		"GRADER_MEMORY=2g",
	)
	c.noSettings = filepath.Join(t.TempDir(), "env")
	lt.Must(0, os.WriteFile(c.noSettings, nil, 0o600))
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(c.compose("logs", "--tail", "15"))
		}
		c.compose("down", "--volumes", "--timeout", "1")
	})
	return c
}

// startCluster starts every service, and waits until all are healthy.
func startCluster(t *testing.T, workers int) *cluster {
	c := newCluster(t)
	if os.Getenv("GRADER_IMAGE") == "" {
		c.env = append(c.env, "GRADER_IMAGE=automata-grader-faults")
		c.compose("build", "api")
	}
	c.compose("up", "--detach", "--no-build", "--scale", fmt.Sprint("worker=", workers))
	c.awaitHealth(append(c.containers("worker"), c.containers("api")...)...)
	return c
}

func (c *cluster) run(command ...string) string {
	c.t.Helper()
	var errors strings.Builder
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = ".."
	cmd.Env = c.env
	cmd.Stderr = &errors
	out, err := cmd.Output()
	if err != nil {
		c.t.Fatalf("%v: %v\n%s%s", command, err, out, &errors)
	}
	return strings.TrimSpace(string(out))
}

func (c *cluster) docker(verb string, args ...string) string {
	c.t.Helper()
	return c.run(append([]string{"docker", verb}, args...)...)
}

func (c *cluster) compose(args ...string) string {
	c.t.Helper()
	command := []string{"docker", "compose"}
	if exec.Command("docker", "compose", "version").Run() != nil {
		command = []string{"docker-compose"}
	}
	return c.run(append(append(command, "--project-name", c.project, "--env-file", c.noSettings), args...)...)
}

// containers returns short ids, which are also the containers' host names.
func (c *cluster) containers(service string) []string {
	ids := c.docker("ps", "--all", "--quiet",
		"--filter", "label=com.docker.compose.project="+c.project,
		"--filter", "label=com.docker.compose.service="+service)
	return strings.Fields(ids)
}

func (c *cluster) network() string { return c.project + "_default" }

func (c *cluster) sql(query string) string {
	c.t.Helper()
	db := c.containers("db")[0]
	return c.docker("exec", db, "psql", "--username", "grader", "--no-align", "--tuples-only", "--command", query)
}

func (c *cluster) await(what string, holds func() bool) {
	c.t.Helper()
	for deadline := time.Now().Add(5 * time.Minute); !holds(); time.Sleep(500 * time.Millisecond) {
		if time.Now().After(deadline) {
			c.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func (c *cluster) awaitHealth(containers ...string) {
	c.t.Helper()
	for _, id := range containers {
		c.await(id+" to be healthy", func() bool {
			return c.docker("inspect", "--format", "{{.State.Health.Status}}", id) == "healthy"
		})
	}
}

// try calls the API with an idempotency key. The status is 0 if there was no reply.
func (c *cluster) try(route, key, body string) (status int, reply []byte) {
	method, path, _ := strings.Cut(route, " ")
	request := lt.Must(http.NewRequestWithContext(c.t.Context(), method, c.url+"/api/v1"+path, strings.NewReader(body)))
	request.Header.Set("Authorization", "Bearer "+c.token)
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("Idempotency-Key", key)
	response, err := (&http.Client{Timeout: 70 * time.Second}).Do(request)
	if err != nil {
		return 0, nil
	}
	defer response.Body.Close()
	reply, err = io.ReadAll(response.Body)
	if err != nil {
		return 0, nil
	}
	return response.StatusCode, reply
}

func (c *cluster) call(route, body string) []byte {
	c.t.Helper()
	status, reply := c.try(route, "", body)
	if status/100 != 2 {
		c.t.Fatalf("%s: status %d: %.500s", route, status, reply)
	}
	return reply
}
