package lti_test

import (
	"fmt"
	"testing"

	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

func TestAColumnGetsAMaximumThatTheLMSTakes(t *testing.T) {
	t.Parallel()
	webtest.ForEachProduct(t, func(t *testing.T, l webtest.LMS) {
		for i, c := range []struct{ points, moodle, canvas float64 }{
			{points: 0, moodle: 1, canvas: 1},
			{points: 0.5, moodle: 100, canvas: 0.5},
			{points: 7, moodle: 7, canvas: 7},
			{points: 7.5, moodle: 100, canvas: 7.5},
			{points: 100, moodle: 100, canvas: 100},
			{points: 150, moodle: 100, canvas: 150},
		} {
			addExercise(l, fmt.Sprint("e", i), c.points)
			want := map[ltitest.Product]float64{ltitest.Moodle: c.moodle, ltitest.Canvas: c.canvas}[l.Product]
			if got := l.AddLink("a", fmt.Sprint("exercise:e", i)).Maximum(); got != want {
				t.Errorf("%g points get a column of %g, want %g", c.points, got, want)
			}
		}
	})
}
