package web_test

import (
	"net/http"
	"net/netip"
	"testing"

	lt "grader/internal/languagetest"
	"grader/internal/web"
	"grader/internal/web/webtest"
)

func TestOnlyATrustedProxyNamesTheClient(t *testing.T) {
	s := webtest.StartWithWorkers(t, 0)
	for _, c := range []struct{ trusted, peer, forwarded, want string }{
		{"", "127.0.0.1", "192.0.2.1", "127.0.0.1"},
		{"10.0.0.0/24", "10.0.1.5", "192.0.2.1", "10.0.1.5"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, 192.0.2.1", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, 192.168.0.7, 10.0.0.6", "192.168.0.7"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.1:51234", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, 192.0.2.1:51234, 10.0.0.6:443", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "[2001:db8::1]:51234", "2001:db8::1"},
		{"10.0.0.0/24", "10.0.0.5", "[2001:DB8:0::1]", "2001:db8::1"},
		{"10.0.0.0/24", "10.0.0.5", "2001:db8::1:443", "2001:db8::1:443"},
		{"10.0.0.0/24", "[::ffff:10.0.0.5]", "::ffff:192.0.2.1", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "unknown, 192.0.2.1", "192.0.2.1"},
		{"10.0.0.0/24", "10.0.0.5", "192.0.2.9, unknown", "10.0.0.5"},
		{"10.0.0.0/24", "10.0.0.5", "", "10.0.0.5"},
		{"10.0.0.0/24", "10.0.1.5", "192.0.2.1:51234", "10.0.1.5"},
	} {
		if s.TrustedProxies = nil; c.trusted != "" {
			s.TrustedProxies = []netip.Prefix{netip.MustParsePrefix(c.trusted)}
		}
		request := &http.Request{RemoteAddr: c.peer + ":1", Header: http.Header{"X-Forwarded-For": {c.forwarded}}}
		if got := lt.Must(web.New(s.Site)).IPExtractor(request); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
