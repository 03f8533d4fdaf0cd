// Package lms_test checks LTI and webhooks together, against the gradebook.
package lms_test

import (
	"flag"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"grader/internal/classroom/courses"
	"grader/internal/classroom/gradebook"
	lt "grader/internal/languagetest"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

var modelSeed = flag.Uint64("lms-seed", 1, "the seed of the model test of grade delivery")

func TestEveryLMSAndReceiverEndsEqualToTheGradebook(t *testing.T) {
	const rounds, operations = 14, 25
	m := newModel(t, *modelSeed)
	for round := range rounds {
		switch round {
		case 0, 11:
			m.RestoreBehindPooler = round > 0
			m.loseWork(operations)
			m.check()
		case 2, 7:
			for _, p := range m.platforms {
				m.addColumn(p, map[int]string{2: "ab", 7: "min"}[round])
			}
		case 4:
			m.receivers = append(m.receivers, m.AddReceiver("c"))
			m.check()
		case 9:
			m.platforms[0].ResetGrades(modelContext)
			m.Reconcile()
		}
		m.run(operations)
		m.check()
	}

	// In the end, everyone sees every grade, and comes back to terms that changed while they were away.
	if outsider := m.students[0]; !outsider.away {
		m.toggleEnrolment(outsider)
	}
	m.SetTerms("c", `"counts": "best", `+webtest.DueIn(-time.Hour)+`, "late_days": 1, "late_penalty": 7`)
	m.check()
	for _, s := range m.students {
		if s.away {
			m.toggleEnrolment(s)
		}
	}
	m.compared = 0
	m.check()
	if cells := 6 * 3; m.compared <= cells-3 {
		t.Errorf("only %d of %d grades in an LMS had a score, so a student may be missing", m.compared, cells)
	}
	if changed := m.Reconcile().Changed; len(changed) > 0 {
		t.Errorf("no teacher changed a grade, but these are listed: %+v", changed)
	}
}

// check ends the outages, and compares every copy of each grade that its student may see.
// It asks for no reconciliation, which would hide a comparison that was missed.
func (m *model) check() {
	m.T.Helper()
	for _, p := range m.platforms {
		p.SetConditions(ltitest.Conditions{})
	}
	for _, r := range m.receivers {
		r.ReplyWith(http.StatusNoContent)
	}
	m.FinishJobs()
	book := m.Gradebook()
	for _, s := range m.students {
		i := slices.IndexFunc(book.Rows, func(r gradebook.Row) bool { return r.Student.ID.String() == s.id })
		if s.away || i < 0 {
			continue
		}
		terms := lt.Must(courses.SettingOf(m.T.Context(), m.DB, "c", "ab", book.Rows[i].Student.ID))
		if terms.FeedbackAt(time.Now()) != courses.NoFeedback {
			m.checkColumns(s, book, book.Rows[i])
			m.checkReceivers(s, book, book.Rows[i])
		}
	}
	if m.T.Failed() {
		m.T.Fatalf("after:\n%s", strings.Join(m.done[max(0, len(m.done)-60):], "\n"))
	}
}

func (m *model) checkColumns(s *modelStudent, book gradebook.Gradebook, row gradebook.Row) {
	for _, c := range m.columns {
		if c.platform != s.platform {
			continue
		}
		var want *float64
		for i, e := range book.Exercises {
			switch score := row.Grades[i].Score; {
			case score != nil && c.exercise == e.ID:
				want = score
			case score != nil && c.exercise == "":
				want = new(row.Total / book.Possible())
			}
		}
		if got := c.platform.Grade(c.link, s.name); !webtest.SameShare(got, want) {
			m.T.Errorf("%s has %s for %s in %q, want %s",
				c.platform.Product, webtest.ShareText(got), s.id, c.exercise, webtest.ShareText(want))
		}
		if want != nil {
			m.compared++
		}
	}
}

func (m *model) checkReceivers(s *modelStudent, book gradebook.Gradebook, row gradebook.Row) {
	for n, r := range m.receivers {
		for i, e := range book.Exercises {
			got := r.Latest(s.id, e.ID).Data
			want := row.Grades[i].Score
			hasGrade := webtest.SameShare(got.Grade.Score, want) && (want == nil || got.Points == e.Points)
			// A receiver in JavaScript could not compare larger numbers exactly.
			if !hasGrade || got.Sequence >= 1<<53 {
				m.T.Errorf("receiver %d has %s of %g for %s on %s, numbered %d; want %s of %g",
					n, webtest.ShareText(got.Grade.Score), got.Points, s.id, e.ID, got.Sequence,
					webtest.ShareText(want), e.Points)
			}
		}
	}
}
