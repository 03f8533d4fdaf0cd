package postgres

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"testing"
)

func TestWorkThatArrivesDuringAGroupSharesTheNext(t *testing.T) {
	const late = maxGroup + 10
	var sizes []int
	var c *Combiner[*int]
	var callers sync.WaitGroup
	do := func() {
		runs := 0
		if c.Do(&runs); runs != 1 {
			t.Errorf("the work ran %d times", runs)
		}
	}
	c = NewCombiner(func(_ context.Context, group []*int) {
		for _, runs := range group {
			*runs++
		}
		if sizes = append(sizes, len(group)); len(sizes) > 1 {
			return
		}
		for range late {
			callers.Go(do)
		}
		for waiting := 0; waiting < late; runtime.Gosched() {
			c.mu.Lock()
			waiting = len(c.waiting)
			c.mu.Unlock()
		}
	})
	do()
	if callers.Wait(); !slices.Equal(sizes, []int{1, maxGroup, 10}) {
		t.Errorf("the groups had %v members", sizes)
	}
}
