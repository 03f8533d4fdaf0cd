package pgtest

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"

	"github.com/testcontainers/testcontainers-go"
	"github.com/testcontainers/testcontainers-go/wait"

	"grader/internal/platform/postgres"
)

// findServer takes a URL if one is set, a container if an image is named or only
// Docker is installed, and else a private server. Stop is nil if nothing was started.
func findServer(ctx context.Context) (url string, stop func() error, err error) {
	if url = os.Getenv("GRADER_TEST_DATABASE_URL"); url != "" {
		return url, nil, nil
	}
	binaries := postgres.DefaultBinaries()
	image := os.Getenv("GRADER_TEST_POSTGRES_IMAGE")
	if image != "" || !binaries.AreInstalled(ctx) && exec.CommandContext(ctx, "docker", "info").Run() == nil {
		return startContainer(ctx, cmp.Or(image, "postgres:18"))
	}
	dir, err := os.MkdirTemp("", "grader-test-")
	if err != nil {
		return "", nil, err
	}
	server, err := postgres.Start(ctx, dir, binaries, os.Stderr)
	if err != nil {
		return "", nil, errors.Join(err, os.RemoveAll(dir))
	}
	return server.URL, func() error { return errors.Join(server.Stop(), os.RemoveAll(dir)) }, nil
}

func startContainer(ctx context.Context, image string) (url string, stop func() error, err error) {
	password := rand.Text()
	container, err := testcontainers.Run(ctx, image,
		testcontainers.WithEnv(map[string]string{"POSTGRES_PASSWORD": password}),
		testcontainers.WithExposedPorts("5432/tcp"),
		// Over TCP, since the server that the official image sets itself up with has only a socket.
		testcontainers.WithWaitStrategy(wait.ForExec([]string{"pg_isready", "--host", "127.0.0.1"})))
	stop = func() error { return testcontainers.TerminateContainer(container) }
	if err != nil {
		return "", stop, fmt.Errorf("starting %s: %w", image, err)
	}
	port, err := container.MappedPort(ctx, "5432/tcp")
	// Not container.Host, which inside a container guesses the default gateway.
	host := cmp.Or(os.Getenv("TESTCONTAINERS_HOST_OVERRIDE"), "127.0.0.1")
	address := net.JoinHostPort(host, port.Port())
	return "postgres://postgres:" + password + "@" + address + "/postgres?sslmode=disable", stop, err
}
