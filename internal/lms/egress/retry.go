package egress

import (
	"math/rand/v2"
	"net/http"
	"strconv"
	"time"
)

// delays start within seconds, for a restart, and end after about two days.
var delays = []time.Duration{
	time.Second, 3 * time.Second, 5 * time.Second, 10 * time.Second, 30 * time.Second,
	time.Minute, 2 * time.Minute, 5 * time.Minute, 15 * time.Minute, 30 * time.Minute,
	time.Hour, 2 * time.Hour, 4 * time.Hour, 8 * time.Hour, 8 * time.Hour, 12 * time.Hour, 12 * time.Hour,
}

// NextTry returns how long to wait after so many failed attempts, if at all. It
// waits longer if the reply asks for that, up to a day.
func NextTry(attempts int, last Reply) (delay time.Duration, again bool) {
	if attempts > len(delays) {
		return 0, false
	}
	delay = delays[attempts-1]
	delay += rand.N(delay / 10) //nolint:gosec // it only keeps a backlog from returning all at once
	asked := last.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(asked, 10, 32); err == nil {
		delay = max(delay, time.Duration(seconds)*time.Second)
	} else if at, err := http.ParseTime(asked); err == nil {
		delay = max(delay, time.Until(at))
	}
	return min(delay, 24*time.Hour), true
}
