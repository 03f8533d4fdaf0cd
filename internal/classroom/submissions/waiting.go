package submissions

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"

	"grader/internal/platform/postgres"
)

// gradedChannel carries the id of each submission that stops being pending, or whose reading is stored.
const gradedChannel = "submission_graded"

// waiters are the clients of this process that wait for a submission.
type waiters struct {
	mu     sync.Mutex
	byID   map[string]map[chan struct{}]bool
	closed bool
}

// add returns a channel that is signalled when the submission may have changed,
// and closed when the process is shutting down.
func (w *waiters) add(id string) (woken chan struct{}, remove func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	woken = make(chan struct{}, 1)
	if w.closed {
		close(woken)
		return woken, func() {}
	}
	if w.byID == nil {
		w.byID = map[string]map[chan struct{}]bool{}
	}
	if w.byID[id] == nil {
		w.byID[id] = map[chan struct{}]bool{}
	}
	w.byID[id][woken] = true
	return woken, func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		delete(w.byID[id], woken)
		if len(w.byID[id]) == 0 {
			delete(w.byID, id)
		}
	}
}

func signal(channels map[chan struct{}]bool) {
	for woken := range channels {
		select {
		case woken <- struct{}{}:
		default:
		}
	}
}

func (w *waiters) wake(id string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	signal(w.byID[id])
}

func (w *waiters) wakeAll() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, channels := range w.byID {
		signal(channels)
	}
}

// ids returns the submissions that somebody waits for.
func (w *waiters) ids() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Collect(maps.Keys(w.byID))
}

func (w *waiters) close() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, channels := range w.byID {
		for woken := range channels {
			close(woken)
		}
	}
	w.byID, w.closed = nil, true
}

const (
	// pollInterval is for a process behind a pooler, where LISTEN does not work.
	pollInterval = 100 * time.Millisecond
	// backstopInterval is for a process that listens, in case its connection is lost unnoticed.
	backstopInterval = 2 * time.Second
)

// Listen wakes waiting clients until the context ends, and then releases them.
func (s *Service) Listen(ctx context.Context) {
	defer s.waiters.close()
	if !postgres.KeepsSessions(s.pool) {
		s.poll(ctx, pollInterval)
		return
	}
	var polling sync.WaitGroup
	polling.Go(func() { s.poll(ctx, backstopInterval) })
	s.keepListening(ctx)
	polling.Wait()
}

// poll costs one query at each interval however many clients wait, and none if nobody does.
func (s *Service) poll(ctx context.Context, interval time.Duration) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
		awaited := s.waiters.ids()
		if len(awaited) == 0 {
			continue
		}
		// A student with limited feedback waits only for the reading. Waking them with the
		// grade would tell them how long the check took, which depends on the key.
		finished, err := postgres.All[struct{ ID string }](ctx, s.pool, `
			SELECT id::text FROM submissions
			WHERE id = ANY ($1::text[]::uuid[]) AND (status <> 'pending' OR reading IS NOT NULL)`, awaited)
		if err != nil && ctx.Err() == nil {
			s.log.WarnContext(ctx, "polling for grades", "error", err)
		}
		for _, submission := range finished {
			s.waiters.wake(submission.ID)
		}
	}
}

// keepListening holds one connection, and reconnects if that is lost.
func (s *Service) keepListening(ctx context.Context) {
	for {
		err := s.listen(ctx)
		select {
		case <-ctx.Done():
			return
		case <-time.After(500 * time.Millisecond):
			s.log.WarnContext(ctx, "listening for grades again", "error", err)
		}
	}
}

func (s *Service) listen(ctx context.Context) error {
	conn, err := pgx.ConnectConfig(ctx, s.pool.Config().ConnConfig)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	if _, err := conn.Exec(ctx, "LISTEN "+gradedChannel); err != nil {
		return err
	}
	s.waiters.wakeAll() // what was graded while we were away sent us nothing
	for {
		notification, err := conn.WaitForNotification(ctx)
		if err != nil {
			return err
		}
		s.waiters.wake(notification.Payload)
	}
}
