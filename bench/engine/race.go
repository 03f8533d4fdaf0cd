package main

import (
	"fmt"
	"slices"
	"time"
)

// A round is one side's run through a whole workload.
type round struct {
	time    time.Duration
	answers []int
	tooSlow bool // it was stopped, and has no answers
}

// A contender is one side of a race.
type contender struct {
	name string
	run  func() (round, error)
}

// A result is the median time for one answer. If tooSlow, it is a lower bound.
type result struct {
	time    time.Duration
	tooSlow bool
}

// race takes the contenders in turn in every round, so that a burst of load falls
// on all. Their answers must be the known ones, or else the first contender's.
func race(contenders []contender, warmUps, rounds int, known []int) (map[string]result, error) {
	results, times := map[string]result{}, map[string][]time.Duration{}
	for i := range warmUps + rounds {
		for _, c := range contenders {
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
