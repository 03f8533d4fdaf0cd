package webtest

import (
	"fmt"
	"testing"

	"grader/internal/lms/ltitest"
)

// A GradedColumn is an LMS's gradebook column for the exercise ab, with Learner as its one student.
type GradedColumn struct {
	*FastServer
	LMS     LMS
	Link    *ltitest.Link
	Student Client
}

// StartGradedColumn starts a FastServer and a platform, and has Learner open the activity.
func StartGradedColumn(t *testing.T, product ltitest.Product) GradedColumn {
	t.Helper()
	c := GradedColumn{FastServer: StartFast(t)}
	c.AddCourse("c", `"counts": "last"`)
	c.LMS = c.Connect(product)
	c.Link = c.LMS.AddLink("a", "exercise:ab")
	c.Student = c.LMS.Open(Learner, c.Link)
	return c
}

// SetScore overrides the student's grade on our side.
func (c GradedColumn) SetScore(score float64) {
	c.T.Helper()
	c.Override(c.Student, fmt.Sprintf(`{"score": %g, "comment": "c"}`, score))
}

// Expect finishes the jobs, and checks the student's grade in the LMS. Nil means no grade.
func (c GradedColumn) Expect(want *float64) {
	c.T.Helper()
	c.FinishJobs()
	if got := c.LMS.Grade(c.Link, Learner.Name); !SameShare(got, want) {
		c.T.Fatalf("the LMS shows %s, want %s; the log has %s", ShareText(got), ShareText(want), c.ScoreLog().Body)
	}
}

// ScoreLog returns what staff are told of the scores that were sent.
func (c GradedColumn) ScoreLog() Response { return c.Admin.Call("GET /courses/c/lti/scores", "") }
