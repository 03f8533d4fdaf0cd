// Package refusal is the error for a request that the service declines. Its
// message is for the user; any other error is a fault, and is only logged.
package refusal

import (
	"errors"
	"time"
)

// A Kind is a ground for refusing.
type Kind uint8

// The kinds.
const (
	Invalid Kind = iota + 1
	Unauthenticated
	Forbidden
	NotFound
	Conflict
	TooLarge
	TooMany
)

// An Error is a refusal.
type Error struct {
	Kind       Kind
	Message    string
	RetryAfter time.Duration // for TooMany
}

func (e Error) Error() string { return e.Message }

// Because returns a refusal of this kind.
func (k Kind) Because(message string) error { return Error{Kind: k, Message: message} }

// Is reports whether err is a refusal of this kind.
func (k Kind) Is(err error) bool {
	e, ok := errors.AsType[Error](err)
	return ok && e.Kind == k
}
