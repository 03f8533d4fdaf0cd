package webtest

import (
	"cmp"
	"context"
	"net/http"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	lt "grader/internal/languagetest"
	"grader/internal/lms/lti/passback"
	"grader/internal/lms/ltitest"
	"grader/internal/platform/postgres"
	"grader/internal/platform/postgres/pgtest"
	"grader/internal/web/site"
)

// A fastClock starts an hour ahead and gains two seconds at each reading. So no score has to wait
// for the one before it, and every score reaches the LMS long after its answer was handed in.
type fastClock struct{ readings atomic.Int64 }

func (c *fastClock) now() time.Time {
	return time.Now().Add(time.Hour + 2*time.Second*time.Duration(c.readings.Add(1)))
}

// A FastServer delivers grades without waiting in real time. Its workers are on a fast clock, and
// apart from its API, as those of another process would be.
type FastServer struct {
	*Server
	// RestoreBehindPooler makes Restore reach the new database through PgBouncer.
	RestoreBehindPooler bool

	clock       fastClock
	database    string
	stopWorkers func()
}

// StartFast runs a FastServer and its workers on a new database.
func StartFast(t *testing.T) *FastServer {
	t.Helper()
	s := StartFastOn(t, pgtest.URL(t))
	s.StartWorkers()
	return s
}

// StartFastOn runs a FastServer on the database at a URL. No job runs until StartWorkers is called.
func StartFastOn(t *testing.T, database string) *FastServer {
	t.Helper()
	return &FastServer{Server: StartOn(t, database, 0, LoopbackOnly), database: database}
}

// StartWorkers runs jobs until the test ends or a backup is restored.
func (s *FastServer) StartWorkers() {
	worker := lt.Must(site.New(s.DB, failOnErrors(s.T), 2, LoopbackOnly))
	worker.Passback.Now = s.clock.now
	ctx, cancel := context.WithCancel(s.T.Context())
	var running sync.WaitGroup
	running.Go(func() { s.NoError(worker.Jobs.Work(ctx)) })
	s.stopWorkers = func() {
		cancel()
		running.Wait()
	}
	s.T.Cleanup(s.stopWorkers)
}

// Connect registers a new platform, which shares the fast clock.
func (s *FastServer) Connect(product ltitest.Product) LMS {
	l := LMS{s.Server, ltitest.New(s.T, product)}
	l.SetClock(s.clock.now)
	l.Register(l.Platform, l.Platform.URL).Is(http.StatusOK)
	l.acceptDeployment()
	return l
}

// BackUp saves the database in a temporary file.
func (s *FastServer) BackUp() (file string) {
	file = filepath.Join(s.T.TempDir(), "backup")
	lt.Must(0, postgres.Backup(s.T.Context(), s.database, postgres.DefaultBinaries(), file, s.T.Output()))
	return file
}

// Restore replaces the server with one on a new database, into which plain pg_restore puts a backup.
// The old server stays, without workers, to publish the keys at the address that the platforms know.
func (s *FastServer) Restore(file string) {
	s.stopWorkers()
	s.database = pgtest.EmptyURL(s.T)
	lt.Must(0, postgres.Restore(s.T.Context(), s.database, postgres.DefaultBinaries(), file, s.T.Output()))
	address := cmp.Or(s.PublicURL, s.Address)
	database := s.database
	if s.RestoreBehindPooler {
		database = pgtest.Pooled(s.T, database, pgtest.TransactionMode)
	}
	s.Server = StartOn(s.T, database, 0, LoopbackOnly)
	s.PublicURL = address

	// The backup's leader and its running jobs would take a minute to time out.
	s.Exec(`DELETE FROM river_leader; UPDATE river_job SET state = 'available' WHERE state = 'running'`)
	const identity = `SELECT identity FROM database_identity`
	before := Query[string](s.Server, identity)
	s.StartWorkers()
	Eventually(s.T, "the restore to be noticed", func() bool { return Query[string](s.Server, identity) != before })
}

// FinishJobs runs every retry at once, until the only jobs left are those that wait for a due time.
func (s *FastServer) FinishJobs() {
	s.T.Helper()
	s.AwaitSQL("the jobs to end", `
		WITH brought_forward AS (
			UPDATE river_job SET state = 'available', scheduled_at = now()
			WHERE kind <> 'release' AND state IN ('available', 'scheduled', 'retryable') AND scheduled_at > now())
		SELECT count(pg_notify('public.river_insert', json_build_object('queue', queue)::text)) = 0
		FROM river_job WHERE finalized_at IS NULL AND kind <> 'release'`)
}

// Reconcile has the LMS's grades read back, and returns what was found.
func (s *FastServer) Reconcile() passback.Reconciliation {
	s.T.Helper()
	s.Admin.Call("POST /courses/c/lti/reconciliation", "").Is(http.StatusAccepted)
	s.FinishJobs()
	return Decode[passback.Reconciliation](s.Admin.Call("GET /courses/c/lti/reconciliation", ""))
}
