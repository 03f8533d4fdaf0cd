package submissions

import (
	"sync"
	"testing"
	"time"

	lt "grader/internal/languagetest"
)

// If a client were woken only when the check ends, the length of its wait would give away a withheld verdict.
func TestPollingWakesAClientOnceItsAnswerHasBeenRead(t *testing.T) {
	f := setUp(t)
	id := f.submit()
	woken, remove := f.waiters.add(id.String())
	defer remove()
	var polling sync.WaitGroup
	polling.Go(func() { f.poll(t.Context(), pollInterval) })
	t.Cleanup(polling.Wait)
	lt.Must(f.pool.Exec(t.Context(), `UPDATE submissions SET reading = '[]' WHERE id = $1`, id))
	select {
	case <-woken:
	case <-time.After(MaxWait):
		t.Error("the client was left to wait for the check")
	}
}
