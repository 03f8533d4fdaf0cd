package lti

import "sync"

// A cache holds what was fetched from each platform. Callers with the same key
// take turns, so a class that launches at once causes one fetch.
type cache[Value any] struct {
	mu      sync.Mutex
	entries map[string]*cacheEntry[Value]
}

type cacheEntry[Value any] struct {
	mu    sync.Mutex
	value Value
}

// with lets a function read or replace the value for a key.
func (c *cache[Value]) with(key string, use func(*Value) error) error {
	c.mu.Lock()
	if c.entries == nil {
		c.entries = map[string]*cacheEntry[Value]{}
	}
	if c.entries[key] == nil {
		c.entries[key] = &cacheEntry[Value]{}
	}
	entry := c.entries[key]
	c.mu.Unlock()
	entry.mu.Lock()
	defer entry.mu.Unlock()
	return use(&entry.value)
}
