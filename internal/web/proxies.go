package web

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"
)

// clientAddress believes X-Forwarded-For only as far as our own proxies wrote it.
// The rest is the client's claim, and would defeat rate limits.
func clientAddress(proxies []netip.Prefix) echo.IPExtractor {
	isProxy := func(address netip.Addr) bool {
		return slices.ContainsFunc(proxies, func(proxy netip.Prefix) bool { return proxy.Contains(address) })
	}
	return func(request *http.Request) string {
		client, ok := parseHop(request.RemoteAddr)
		if !ok {
			return request.RemoteAddr
		}
		forwarded := strings.Join(request.Header.Values(echo.HeaderXForwardedFor), ",")
		// Each proxy appends the address that it was reached from.
		for _, hop := range slices.Backward(strings.Split(forwarded, ",")) {
			address, ok := parseHop(hop)
			if !ok || !isProxy(client) {
				break
			}
			client = address
		}
		return client.String()
	}
}

// parseHop reads an address, which some proxies write with a port or in brackets.
// The port is dropped, since a client gets a new one for each connection.
func parseHop(text string) (netip.Addr, bool) {
	text = strings.TrimSpace(text)
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		text = withPort.Addr().String()
	}
	address, err := netip.ParseAddr(strings.Trim(text, "[]"))
	return address.Unmap().WithZone(""), err == nil
}
