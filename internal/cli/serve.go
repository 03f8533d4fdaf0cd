package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"golang.org/x/sync/errgroup"

	"grader/fixtures"
	"grader/internal/accounts"
	"grader/internal/courses"
	"grader/internal/postgres"
	"grader/internal/web"
)

type serveCommand struct {
	Service     serviceFlags `embed:""`
	Listen      string       `help:"The address to listen on." default:"127.0.0.1:8080" env:"GRADER_LISTEN" placeholder:"ADDR"`
	PublicURL   string       `help:"Where users reach the site, if that is through a proxy." env:"GRADER_PUBLIC_URL" placeholder:"URL"`
	AdminToken  string       `help:"Sets an administrator's bearer token. Prefer the variable, which other users cannot see." env:"GRADER_ADMIN_TOKEN" placeholder:"TOKEN"`
	Demo        bool         `help:"Offer the demo course to guests." default:"true" negatable:"" env:"GRADER_DEMO"`
	PostgresBin string       `help:"The bin folder of the Postgres to run. Default: found, or else downloaded." env:"GRADER_POSTGRES_BIN" placeholder:"DIR"`
}

func (c *serveCommand) Run(ctx context.Context, s Streams) (err error) {
	if c.PublicURL, err = checkPublicURL(c.PublicURL); err != nil {
		return err
	}
	// First, so that a port in use is reported before the database is touched.
	listener, err := net.Listen("tcp", c.Listen)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	defer listener.Close()
	address, server, err := c.database(ctx, s)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	if server != nil {
		defer func() { err = errors.Join(err, server.Stop()) }()
		group.Go(func() error {
			select {
			case <-server.Done():
				return fmt.Errorf("the database has stopped; see postgres.log in %s", c.Service.Data)
			case <-ctx.Done():
				return nil
			}
		})
	}
	pool, err := postgres.Open(ctx, address)
	if err != nil {
		return err
	}
	defer pool.Close()
	running, err := c.Service.site(pool, s)
	if err != nil {
		return err
	}
	running.PublicURL = c.PublicURL
	handler, err := web.New(running)
	if err != nil {
		return err
	}
	if err := c.prepare(ctx, pool, s, listener.Addr()); err != nil {
		return err
	}
	group.Go(func() error { return running.Jobs.Work(ctx) })
	group.Go(func() error { running.Submissions.Listen(ctx); return nil })
	group.Go(func() error { return serveHTTP(ctx, listener, handler) })
	return group.Wait()
}

func checkPublicURL(text string) (string, error) {
	text = strings.TrimSuffix(text, "/")
	if u, err := url.Parse(text); text != "" && (err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || text != u.Scheme+"://"+u.Host) {
		return "", fmt.Errorf("--public-url: %q is not a scheme and a host alone, such as https://grader.example.edu", text)
	}
	return text, nil
}

// database starts the private server, unless there is a URL or another process
// already runs it.
func (c *serveCommand) database(ctx context.Context, s Streams) (address string, server *postgres.Server, err error) {
	if c.Service.DatabaseURL != "" {
		return c.Service.DatabaseURL, nil, nil
	}
	binaries := postgres.DefaultBinaries()
	if c.PostgresBin != "" {
		binaries = postgres.Binaries{Installed: []string{c.PostgresBin}}
	}
	server, err = postgres.Start(ctx, c.Service.Data, binaries, s.Err)
	if errors.Is(err, postgres.ErrRunning) {
		address, err = postgres.Find(ctx, c.Service.Data, databasePatience)
		return address, nil, err
	} else if err != nil {
		return "", nil, err
	}
	return server.URL, server, nil
}

// prepare applies the settings that live in the database, and prints the addresses.
func (c *serveCommand) prepare(ctx context.Context, pool *pgxpool.Pool, s Streams, listening net.Addr) error {
	if token := strings.TrimSpace(c.AdminToken); token != "" {
		if err := accounts.SetAdminToken(ctx, pool, token); err != nil {
			return err
		}
	}
	if err := courses.OfferDemo(ctx, pool, fixtures.FS, c.Demo); err != nil {
		return fmt.Errorf("the demo course: %w", err)
	}
	secret, err := accounts.NewSetupLink(ctx, pool)
	if err != nil {
		return err
	}
	address := c.PublicURL
	if address == "" {
		address = "http://" + strings.NewReplacer("[::]", "localhost", "0.0.0.0", "localhost").Replace(listening.String())
	}
	fmt.Fprintf(s.Out, "Automata Grader is running at %s\n", address)
	if secret != "" {
		fmt.Fprintf(s.Out, "To create the administrator, open %s%s%s\n", address, accounts.LinkPath, secret)
	}
	return nil
}

func serveHTTP(ctx context.Context, listener net.Listener, handler http.Handler) error {
	// There is no write timeout, since an import or a wait may rightly take a minute.
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 10 * time.Minute, IdleTimeout: 2 * time.Minute}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	draining, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
	defer cancel()
	if server.Shutdown(draining) != nil {
		return server.Close()
	}
	return nil
}
