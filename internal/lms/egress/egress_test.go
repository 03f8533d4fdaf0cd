package egress_test

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"slices"
	"strings"
	"testing"
	"time"

	"grader/internal/lms/egress"
)

// stub resolves every name to the given addresses. Its dialler records what it is
// asked for, and connects only to the test's own server.
func stub(server *httptest.Server, dialled *[]string, addresses ...string) egress.Network {
	return egress.Network{
		Resolve: func(context.Context, string, string) (found []netip.Addr, _ error) {
			for _, a := range addresses {
				found = append(found, netip.MustParseAddr(a))
			}
			return found, nil
		},
		Dial: func(ctx context.Context, network, address string) (net.Conn, error) {
			*dialled = append(*dialled, address)
			return new(net.Dialer).DialContext(ctx, network, server.Listener.Addr().String())
		},
	}
}

func TestOnlyPublicAddressesAreDialled(t *testing.T) {
	server := httptest.NewServer(http.RedirectHandler("http://inner.test/", http.StatusFound))
	defer server.Close()
	const public = "203.0.113.7"
	get := func(network egress.Network, url string) (egress.Reply, error) {
		return egress.NewClient(network).Do(t.Context(), http.MethodGet, url, http.Header{}, "")
	}
	for _, private := range []string{
		"127.0.0.1", "0.0.0.0", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1", "224.0.0.1",
		"255.255.255.255", "::1", "::", "fe80::1%eth0", "fd00::1", "::ffff:10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::",
	} {
		var dialled []string
		_, err := get(stub(server, &dialled, private), "http://lms.test/?key=secret")
		if !errors.Is(err, egress.ErrPrivate) || dialled != nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: %v, dialled %v", private, err, dialled)
		}
		reply, err := get(stub(server, &dialled, private, public), "http://lms.test/")
		if err != nil || reply.Status != http.StatusFound || !slices.Equal(dialled, []string{public + ":80"}) {
			t.Errorf("%s and a public one: %v, %v, dialled %v", private, reply, err, dialled)
		}
	}
	var dialled []string
	allowing := stub(server, &dialled, "127.0.0.1")
	allowing.AllowPrivate = true
	if _, err := get(allowing, "http://lms.test/"); err != nil {
		t.Errorf("when allowed: %v", err)
	}
	guarded := egress.NewClient(egress.Network{})
	for address, ok := range map[string]bool{
		"https://lms.test/hook": true,
		"http://127.0.0.1:9/":   false,
		"http://[::1]/":         false,
		"http://LOCALHOST/":     false,
		"file:///x":             false,
		"https://u:p@lms.test/": false,
	} {
		if err := guarded.CheckURL("URL", address); (err == nil) != ok {
			t.Errorf("%s: %v", address, err)
		}
	}
}

func TestRetriesStartInSecondsAndLastOverADay(t *testing.T) {
	var total time.Duration
	for attempts := 1; ; attempts++ {
		delay, again := egress.NextTry(attempts, egress.Reply{})
		if !again {
			break
		}
		if total += delay; attempts == 3 && total > 10*time.Second {
			t.Errorf("three retries take %s", total)
		}
	}
	if total < 24*time.Hour {
		t.Errorf("retries end after %s", total)
	}
	inAnHour := time.Now().Add(time.Hour).UTC().Format(http.TimeFormat)
	for asked, want := range map[string]time.Duration{"120": 2 * time.Minute, "99999999": 24 * time.Hour, inAnHour: time.Hour} {
		if delay, _ := egress.NextTry(1, egress.Reply{Header: http.Header{"Retry-After": {asked}}}); delay.Round(time.Minute) != want {
			t.Errorf("Retry-After %s: %s", asked, delay)
		}
	}
}
