package lti_test

import (
	"fmt"

	"grader/internal/lms/lti"
	"grader/internal/web/webtest"
)

func contextsOf(l webtest.LMS) []lti.Context {
	return webtest.Decode[[]lti.Context](l.Admin.Call("GET /courses/c/lti/contexts", ""))
}

// awaitRosters waits until every context's roster has been read once.
func awaitRosters(l webtest.LMS) {
	webtest.Eventually(l.T, "the rosters", func() bool {
		for _, c := range contextsOf(l) {
			if c.SyncedAt == nil {
				return false
			}
		}
		return true
	})
}

// addExercise gives the course c one more exercise with the key of ab.
func addExercise(l webtest.LMS, id string, points float64) {
	const file = `[{id: %s, title: More, kind: regex, alphabet: [a, b], reference: "(b|a)*ab", points: %g}]`
	l.Import("c", fmt.Sprintf(file, id, points))
}
