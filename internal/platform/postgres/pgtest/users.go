package pgtest

import (
	"crypto/rand"
	"net/url"
	"strings"
	"testing"
)

// With adds settings, such as "pool_max_conns=2", to a URL.
func With(address, settings string) string {
	if strings.Contains(address, "?") {
		return address + "&" + settings
	}
	return address + "?" + settings
}

// OrdinaryURL returns an empty database as hosting services give them: the user
// owns it and is no superuser. The second URL reaches it as the superuser.
func OrdinaryURL(t testing.TB) (ordinary, superuser string) {
	t.Helper()
	user, password := newName(), rand.Text()
	// Before the database's clean-up, so that it runs after that.
	t.Cleanup(func() {
		if err := execute("DROP ROLE IF EXISTS " + user); err != nil {
			t.Error(err)
		}
	})
	superuser = EmptyURL(t)
	address, err := url.Parse(superuser)
	if err != nil {
		t.Fatal(err)
	}
	for _, statement := range []string{
		"CREATE ROLE " + user + " LOGIN PASSWORD '" + password + "'",
		"ALTER DATABASE " + strings.TrimPrefix(address.Path, "/") + " OWNER TO " + user,
	} {
		if err := execute(statement); err != nil {
			t.Fatal(err)
		}
	}
	address.User = url.UserPassword(user, password)
	return address.String(), superuser
}
