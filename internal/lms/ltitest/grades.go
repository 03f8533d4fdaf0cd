package ltitest

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// A grade is one student's in one column. Its numbers are shares of the column's maximum.
type grade struct {
	// shown is in the gradebook, and posted is what the tool last sent. They can differ.
	shown, posted *float64
	byTeacher     bool
	// at is the time of the last score. Moodle lists no result without it.
	at          time.Time
	submittedAt time.Time
	attempts    int
	history     []string
}

func (l *Link) gradeOf(student string) *grade {
	if l.grades[student] == nil {
		l.grades[student] = &grade{}
	}
	return l.grades[student]
}

func (g *grade) remember(l *Link) {
	if g.shown == nil {
		g.history = append(g.history, "cleared")
		return
	}
	g.history = append(g.history, fmt.Sprintf("%.4g", *g.shown*l.maximum))
}

// Grade returns the share of the maximum that the gradebook shows, or nil for none.
func (p *Platform) Grade(l *Link, student string) *float64 {
	p.mu.Lock()
	defer p.mu.Unlock()
	return cmp.Or(l.grades[student], &grade{}).shown
}

// History returns what the gradebook showed after each score that was taken for a student,
// in the column's own points, and how many attempts Canvas has counted.
func (p *Platform) History(l *Link, student string) (grades []string, attempts int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	g := cmp.Or(l.grades[student], &grade{})
	return slices.Clone(g.history), g.attempts
}

// Touch marks a student's grade as changed at a time, as a clock that is ahead would.
func (p *Platform) Touch(l *Link, student string, at time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	l.grades[student].at = at
}

// Edit sets a grade as a teacher does, to a share of the maximum or to nil for none. In Moodle
// that is an override, which stays on top of later scores. In Canvas the next score replaces it.
func (p *Platform) Edit(l *Link, student string, share *float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	g := l.gradeOf(student)
	if p.Product == Canvas && g.shown == nil && share == nil {
		return // Canvas touches the result only when the score changes
	}
	g.shown, g.byTeacher = share, true
	if g.at.IsZero() {
		g.at = p.conditions.now()
	}
}

// RemoveOverride lets Moodle show the tool's last score again.
func (p *Platform) RemoveOverride(l *Link, student string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	g := l.gradeOf(student)
	g.shown, g.byTeacher = g.posted, false
}
