package webtest

import (
	"fmt"
	"math"
	"net/http"
	"strings"

	"grader/internal/classroom/gradebook"
	"grader/internal/classroom/submissions"
)

// Gradebook returns the grades as staff see them.
func (s *Server) Gradebook() gradebook.Gradebook {
	s.T.Helper()
	return Decode[gradebook.Gradebook](s.Admin.Call("GET /courses/c/gradebook", ""))
}

// ExpectScores checks each student's points for the exercise ab, written like "ana 7.5, bob -".
func (s *Server) ExpectScores(want string) {
	s.T.Helper()
	var cells []string
	for _, row := range s.Gradebook().Rows {
		points := "-"
		if grade := row.Grades[0]; grade.Score != nil {
			points = gradebook.FormatPoints(grade.Points(10))
		}
		cells = append(cells, row.Student.Name+" "+points)
	}
	if got := strings.Join(cells, ", "); got != want {
		s.T.Errorf("scores are %q, want %q", got, want)
	}
}

// Override sets a student's grade for the exercise ab. The body is the request's JSON.
func (s *Server) Override(student Client, body string) {
	s.T.Helper()
	s.Admin.Call("PUT /courses/c/members/"+student.ID+"/overrides/ab", body).Is(http.StatusNoContent)
}

// PreviewRegrade starts a regrade of an exercise, and waits until its preview is ready.
func (s *Server) PreviewRegrade(exercise string) submissions.Regrade {
	s.T.Helper()
	return s.awaitRegrade(s.Admin.Call("POST /courses/c/exercises/"+exercise+"/regrades", ""), submissions.Ready)
}

// ApplyRegrade applies a preview, and waits until that is done.
func (s *Server) ApplyRegrade(preview submissions.Regrade) submissions.Regrade {
	s.T.Helper()
	started := s.Admin.Call("POST /courses/c/regrades/"+preview.ID.String()+"/apply", "")
	return s.awaitRegrade(started, submissions.Applied)
}

func (s *Server) awaitRegrade(started Response, state submissions.RegradeState) submissions.Regrade {
	s.T.Helper()
	regrade := Decode[submissions.Regrade](started)
	Eventually(s.T, "the regrade to be "+string(state), func() bool {
		if regrade.State != state {
			regrade = Decode[submissions.Regrade](s.Admin.Call("GET /courses/c/regrades/"+regrade.ID.String(), ""))
		}
		return regrade.State == state
	})
	return regrade
}

// SameShare compares two grades, each a share of the maximum or nil for none. It allows for an
// LMS's rounding.
func SameShare(a, b *float64) bool {
	if a == nil || b == nil {
		return a == b
	}
	return math.Abs(*a-*b) < 1e-4
}

// ShareText writes such a grade for a message.
func ShareText(share *float64) string {
	if share == nil {
		return "none"
	}
	return fmt.Sprint(*share)
}
