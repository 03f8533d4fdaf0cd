package web_test

import (
	"cmp"
	"context"
	"log/slog"
	"math"
	"net/http"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	lt "grader/internal/languagetest"
	"grader/internal/lms/lti/passback"
	"grader/internal/lms/ltitest"
	"grader/internal/postgres"
	"grader/internal/postgres/pgtest"
	"grader/internal/web/site"
)

// A fastClock starts an hour ahead and gains two seconds at each reading, so that no
// score waits for the one before it, and every post is a delayed one.
type fastClock struct{ readings atomic.Int64 }

func (c *fastClock) now() time.Time {
	return time.Now().Add(time.Hour + 2*time.Second*time.Duration(c.readings.Add(1)))
}

// A hurried server has its workers apart from it, on a fast clock.
type hurried struct {
	*server
	clock       *fastClock
	database    string
	pooled      bool // a restored database is reached through PgBouncer
	stopWorkers func()
}

func startHurried(t *testing.T) *hurried {
	h := &hurried{clock: &fastClock{}, database: pgtest.URL(t)}
	h.server = startOn(t, h.database, 0, loopbackOnly)
	h.startWorkers()
	return h
}

func (h *hurried) startWorkers() {
	log := slog.New(slog.NewTextHandler(faults{h.t}, &slog.HandlerOptions{Level: slog.LevelError}))
	worker := lt.Must(site.New(h.DB, log, 2, loopbackOnly))
	worker.Passback.Now = h.clock.now
	ctx, cancel := context.WithCancel(h.t.Context())
	var running sync.WaitGroup
	running.Go(func() { h.must(worker.Jobs.Work(ctx)) })
	h.stopWorkers = func() {
		cancel()
		running.Wait()
	}
	h.t.Cleanup(h.stopWorkers)
}

// connect registers a new platform.
func (h *hurried) connect(product ltitest.Product) lms {
	l := lms{h.server, ltitest.New(h.t, product)}
	l.SetClock(h.clock.now)
	l.selfRegister(l.Platform, l.Platform.URL).is(http.StatusOK)
	l.sql(`UPDATE lti_platforms SET deployments = ARRAY[$1]`, ltitest.Deployment)
	return l
}

func (h *hurried) backUp() (file string) {
	file = filepath.Join(h.t.TempDir(), "backup")
	lt.Must(0, postgres.Backup(h.t.Context(), h.database, postgres.DefaultBinaries(), file, h.t.Output()))
	return file
}

// restore goes on from a backup, which plain pg_restore puts in a new database. The old
// server stays, without workers, to publish the keys at the address that the platforms know.
func (h *hurried) restore(file string) {
	h.stopWorkers()
	h.database = pgtest.EmptyURL(h.t)
	lt.Must(0, postgres.Restore(h.t.Context(), h.database, postgres.DefaultBinaries(), file, h.t.Output()))
	address := cmp.Or(h.PublicURL, h.url)
	database := h.database
	if h.pooled {
		database = pgtest.Pooled(h.t, database, pgtest.TransactionMode)
	}
	h.server = startOn(h.t, database, 0, loopbackOnly)
	h.PublicURL = address
	// The backup's leader and its running jobs would take a minute to time out.
	h.sql(`DELETE FROM river_leader; UPDATE river_job SET state = 'available' WHERE state = 'running'`)
	const identities = `SELECT identity FROM database_identity`
	before := lt.Must(postgres.One[struct{ Identity string }](h.t.Context(), h.DB, "none is recorded", identities))
	h.startWorkers()
	h.await("the restore to be noticed", `SELECT (`+identities+`) <> '`+before.Identity+`'`)
}

func (h *hurried) await(what, condition string) {
	h.t.Helper()
	eventually(h.t, what, func() (holds bool) {
		h.must(h.DB.QueryRow(h.t.Context(), condition).Scan(&holds))
		return holds
	})
}

// settle runs every retry at once, until nothing is left to do but to wait for a due time.
func (h *hurried) settle() {
	h.t.Helper()
	h.await("the jobs to end", `
		WITH hurried AS (
			UPDATE river_job SET state = 'available', scheduled_at = now()
			WHERE kind <> 'release' AND state IN ('available', 'scheduled', 'retryable') AND scheduled_at > now())
		SELECT count(pg_notify('public.river_insert', json_build_object('queue', queue)::text)) = 0
		FROM river_job WHERE finalized_at IS NULL AND kind <> 'release'`)
}

// reconcile asks for the LMS to be read back, and returns what was found.
func (h *hurried) reconcile() passback.Reconciliation {
	h.t.Helper()
	h.admin.call("POST /courses/c/lti/reconciliation", "").is(http.StatusAccepted)
	h.settle()
	return decode[passback.Reconciliation](h.admin.call("GET /courses/c/lti/reconciliation", ""))
}

func sameShare(a, b *float64) bool {
	if a == nil || b == nil {
		return a == b
	}
	return math.Abs(*a-*b) < 1e-4
}

// shareText makes a share of the maximum fit for a message.
func shareText(share *float64) any {
	if share == nil {
		return "none"
	}
	return *share
}
