// The tests here are about routes and pages. The files named browser_* drive Chromium for the others.
// A test of a feature's rules is in that feature's package, and uses webtest as these do.
package web_test

import (
	"testing"

	"grader/internal/web/webtest"
)

func TestMain(m *testing.M) { webtest.Main(m) }
