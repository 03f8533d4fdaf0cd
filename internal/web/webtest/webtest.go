// Package webtest runs the whole service for a test, on a database of its own, and uses it over
// HTTP as people and programs do. It imports every feature package, so only an external test
// package (courses_test, not courses) can import it. That package's TestMain calls [Main].
//
//	s := webtest.Start(t)
//	s.AddCourse("c", `"max_attempts": 1`)
//	ana := s.AddMember("c", "ana", courses.Student)
//	ana.Submit("c", "ab", webtest.RightAnswer)
//	ana.Call("GET /courses/c/grades", "").Is(http.StatusOK).Has(`"score":1`)
//
// A helper that takes no course acts on the course c, and one that takes no exercise acts on ab.
// A test fails if the service logs an error, and the service can reach only this machine.
// Each test has its own database, and should call t.Parallel unless it keeps a core busy (a browser,
// or a check that runs out of steps) or depends on time (a rate limit, or the quick queue's 50 ms).
package webtest

import (
	"flag"
	"os"
	"testing"
	"time"

	lt "grader/internal/languagetest"
	"grader/internal/platform/postgres/pgtest"
)

// Main is a package's TestMain. It sets the default of -parallel by the database's connections
// instead of the machine's cores: a Server may hold about 20, and Postgres allows 100.
func Main(m *testing.M) {
	parallel := "4"
	if os.Getenv("GRADER_TEST_DATABASE_URL") != "" {
		parallel = "1" // other packages' tests are using that Postgres too
	}
	lt.Must(0, flag.Set("test.parallel", parallel))
	pgtest.Main(m)
}

// waitLimit only ends a test that would wait for ever. It is far beyond what a busy machine needs.
const waitLimit = 2 * time.Minute

// Eventually waits for work in the background, by asking again until the condition holds.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	deadline := time.Now().Add(waitLimit)
	for !holds() {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
		time.Sleep(20 * time.Millisecond)
	}
}
