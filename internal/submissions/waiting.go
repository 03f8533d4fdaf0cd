package submissions

import (
	"context"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
)

// gradedChannel carries the id of each submission that stops being pending.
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
		if delete(w.byID[id], woken); len(w.byID[id]) == 0 {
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

// Listen wakes waiting clients until the context ends, and then releases them.
// It holds one connection, and reconnects if that is lost.
func (s *Service) Listen(ctx context.Context) {
	defer s.waiters.close()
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
