package cli

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"
)

// healthCommand is for containers, which have no curl.
type healthCommand struct {
	URL string `help:"The server, or a worker's metrics address." default:"http://127.0.0.1:8080" env:"GRADER_URL"`
}

func (c *healthCommand) Run(ctx context.Context, s Streams) error {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, strings.TrimSuffix(c.URL, "/")+"/readyz", nil)
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		fmt.Fprintln(s.Out, err)
		return errNegative
	}
	defer response.Body.Close()
	if _, err := io.Copy(s.Out, io.LimitReader(response.Body, 200)); err != nil || response.StatusCode != http.StatusOK {
		return errNegative
	}
	return nil
}
