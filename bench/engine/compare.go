package main

import (
	"fmt"
	"slices"
	"time"
)

// A round is one implementation's run through a whole workload.
type round struct {
	time    time.Duration
	answers []int
	tooSlow bool // it was stopped, and has no answers
}

// An implementation is ours or a peer's.
type implementation struct {
	name string
	run  func() (round, error)
}

// A result is the median time for one answer. If tooSlow, it is a lower bound.
type result struct {
	time    time.Duration
	tooSlow bool
}

// measure runs the implementations in turn in every round, so that a burst of load affects all of them.
// Their answers must be the known ones, or else the first implementation's.
func measure(implementations []implementation, warmUps, rounds int, known []int) (map[string]result, error) {
	results := map[string]result{}
	times := map[string][]time.Duration{}
	for i := range warmUps + rounds {
		for _, c := range implementations {
			if results[c.name].tooSlow {
				continue
			}
			r, err := c.run()
			if known == nil {
				known = r.answers
			}
			switch {
			case err != nil:
				return nil, err
			case r.tooSlow:
				results[c.name] = result{r.time / time.Duration(len(known)), true}
			case !slices.Equal(r.answers, known):
				return nil, fmt.Errorf("%s disagrees: it answers %v, and not %v", c.name, r.answers, known)
			case i >= warmUps:
				times[c.name] = append(times[c.name], r.time/time.Duration(len(known)))
				results[c.name] = result{time: median(times[c.name])}
			}
		}
	}
	return results, nil
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}
