package submissions

import (
	"sync"
	"testing"
	"time"

	lt "grader/internal/languagetest"
)

// Were it woken only by the end of the check, the wait would tell a withheld verdict.
func TestPollingWakesAClientOnceItsAnswerHasBeenRead(t *testing.T) {
	b := setUp(t)
	id := b.submit()
	woken, remove := b.waiters.add(id.String())
	defer remove()
	var polling sync.WaitGroup
	polling.Go(func() { b.poll(t.Context(), pollInterval) })
	t.Cleanup(polling.Wait)
	lt.Must(b.pool.Exec(t.Context(), `UPDATE submissions SET reading = '[]' WHERE id = $1`, id))
	select {
	case <-woken:
	case <-time.After(MaxWait):
		t.Error("the client was left to wait for the check")
	}
}
