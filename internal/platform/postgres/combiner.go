package postgres

import (
	"context"
	"sync"
	"time"
)

// A Combiner collects the work that arrives during one transaction, and does it all in the next.
// That saves round trips and commits under load. If no transaction is running, work starts at once.
type Combiner[T any] struct {
	together func(context.Context, []T)
	turn     chan struct{} // held while a group is in flight

	mu      sync.Mutex
	waiting []joined[T]
}

type joined[T any] struct {
	work T
	done chan struct{}
}

const (
	maxGroup = 64
	// groupTime is how long one member that waits for a lock can hold up the rest.
	groupTime = 2 * time.Second
)

// NewCombiner takes a function that does a group's work, and records each result in its member.
func NewCombiner[T any](together func(context.Context, []T)) *Combiner[T] {
	return &Combiner[T]{together: together, turn: make(chan struct{}, 1)}
}

// Do returns once the work's group has ended. It cannot be cancelled, since others depend on it.
func (c *Combiner[T]) Do(work T) {
	done := make(chan struct{})
	c.mu.Lock()
	c.waiting = append(c.waiting, joined[T]{work, done})
	c.mu.Unlock()
	for {
		select {
		case <-done:
			return
		case c.turn <- struct{}{}:
			c.runGroup()
		}
	}
}

// runGroup does the work that is waiting. Its caller has taken the turn.
func (c *Combiner[T]) runGroup() {
	defer func() { <-c.turn }()
	c.mu.Lock()
	members := c.waiting[:min(len(c.waiting), maxGroup)]
	c.waiting = c.waiting[len(members):]
	c.mu.Unlock()
	if len(members) == 0 {
		return
	}
	group := make([]T, len(members))
	for i, m := range members {
		group[i] = m.work
		defer close(m.done)
	}
	clear(members)
	ctx, cancel := context.WithTimeout(context.Background(), groupTime)
	defer cancel()
	c.together(ctx, group)
}
