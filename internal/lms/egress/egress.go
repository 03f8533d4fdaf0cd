// Package egress makes the requests whose addresses come from users or from an
// LMS. It keeps them off the server's own network, and says when to try again.
package egress

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"

	"grader/internal/refusal"
)

// A Network resolves and dials. Tests put stubs here.
type Network struct {
	AllowPrivate bool
	Resolve      func(ctx context.Context, network, host string) ([]netip.Addr, error)
	Dial         func(ctx context.Context, network, address string) (net.Conn, error)
}

// System is the machine's own network.
func System(allowPrivate bool) Network {
	return Network{AllowPrivate: allowPrivate, Resolve: net.DefaultResolver.LookupNetIP, Dial: (&net.Dialer{Timeout: 4 * time.Second}).DialContext}
}

// ErrPrivate refuses a target.
var ErrPrivate = errors.New("the address is private, and GRADER_ALLOW_PRIVATE_TARGETS is not set")

// notPublic adds to what netip knows: shared, reserved and testing ranges, and the
// IPv6 ones that carry an IPv4 address.
var notPublic = func() (prefixes []netip.Prefix) {
	for text := range strings.FieldsSeq("0.0.0.0/8 100.64.0.0/10 192.0.0.0/24 198.18.0.0/15 240.0.0.0/4 ::/96 64:ff9b::/96 64:ff9b:1::/48 2001::/32 2002::/16 fec0::/10") {
		prefixes = append(prefixes, netip.MustParsePrefix(text))
	}
	return prefixes
}()

func (n Network) allows(address netip.Addr) bool {
	address = address.Unmap().WithZone("")
	return n.AllowPrivate || address.IsGlobalUnicast() && !address.IsPrivate() &&
		!slices.ContainsFunc(notPublic, func(p netip.Prefix) bool { return p.Contains(address) })
}

// dial connects to the very address that it checked, so a name that answers
// differently the second time gains nothing.
func (n Network) dial(ctx context.Context, network, hostPort string) (net.Conn, error) {
	host, port, err := net.SplitHostPort(hostPort)
	if err != nil {
		return nil, err
	}
	addresses, err := n.Resolve(ctx, "ip", host)
	if err != nil {
		return nil, err
	}
	err = ErrPrivate
	for _, address := range addresses {
		if !n.allows(address) {
			continue
		}
		var conn net.Conn
		if conn, err = n.Dial(ctx, network, net.JoinHostPort(address.Unmap().String(), port)); err == nil {
			return conn, nil
		}
	}
	return nil, err
}

// A Client follows no redirects and uses no proxy, either of which would go round the guard.
type Client struct {
	network Network
	http    *http.Client
}

// timeout leaves a job time for a second request, and to record the outcome.
const timeout = 8 * time.Second

// NewClient returns a client that is safe for concurrent use.
func NewClient(n Network) *Client {
	return &Client{network: n, http: &http.Client{
		Timeout:       timeout,
		Transport:     &http.Transport{DialContext: n.dial, ForceAttemptHTTP2: true, MaxIdleConnsPerHost: 16, IdleConnTimeout: time.Minute},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// CheckURL refuses early what could never be dialled. Names are judged when they are.
func (c *Client) CheckURL(what, text string) error {
	u, err := url.Parse(text)
	if err != nil || len(text) > 2000 || u.Scheme != "https" && u.Scheme != "http" || u.Hostname() == "" || u.User != nil {
		return refusal.Invalid.Because("The " + what + " must be an http or https address, with no password in it.")
	}
	address, err := netip.ParseAddr(u.Hostname())
	if err == nil && !c.network.allows(address) || strings.EqualFold(u.Hostname(), "localhost") && !c.network.AllowPrivate {
		return refusal.Invalid.Because("The " + what + " cannot be used: " + ErrPrivate.Error() + ".")
	}
	return nil
}

// A Reply is a whole response.
type Reply struct {
	Status int
	Header http.Header
	Body   []byte
}

// OK reports a 2xx status.
func (r Reply) OK() bool { return r.Status/100 == 2 }

// String describes a failure for staff.
func (r Reply) String() string {
	text := strings.Join(strings.Fields(strings.ToValidUTF8(strings.ReplaceAll(string(r.Body[:min(len(r.Body), 300)]), "\x00", ""), "")), " ")
	switch {
	case r.Status/100 == 3:
		text = "redirects are not followed"
	case strings.HasPrefix(text, "<"):
		text = "a web page" // whose first bytes say nothing
	}
	return strings.TrimSuffix(fmt.Sprintf("HTTP %d: %s", r.Status, text), ": ")
}

// Do sends a request. Its errors leave out the address, which may hold a secret.
func (c *Client) Do(ctx context.Context, method, target string, header http.Header, body string) (Reply, error) {
	const maxBody = 8 << 20
	request, err := http.NewRequestWithContext(ctx, method, target, strings.NewReader(body))
	if err != nil {
		return Reply{}, errors.New("the address is malformed")
	}
	request.Header = header
	request.Header.Set("User-Agent", "AutomataGrader/1")
	response, err := c.http.Do(request)
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return Reply{}, failed.Err
	}
	defer response.Body.Close()
	content, err := io.ReadAll(io.LimitReader(response.Body, maxBody))
	return Reply{response.StatusCode, response.Header, content}, err
}
