package ltitest

import (
	"net/http"
	"time"
)

// Conditions are the states of a whole platform that bear on grades.
type Conditions struct {
	// Down answers the services as Moodle does without its database: 500, with a web page.
	Down bool
	// NoResults is a registration that lacks the scope for reading results.
	NoResults bool
	// Merged is a Canvas whose students' accounts were merged, so that results name them by new ids.
	Merged bool
}

// A Column has the settings of one link's grades.
type Column struct {
	Deleted bool
	// These are Moodle's. It also makes a text column of one whose maximum its form would refuse.
	Locked, Text bool
	// These are Canvas's. LatePenalty is the share of the maximum that work sent after Due loses.
	Unpublished bool
	MaxAttempts int
	Due         time.Time
	LatePenalty float64
}

type enrolment struct{ context, student string }

// conditions are all that a test has switched on.
type conditions struct {
	Conditions
	columns    map[*Link]Column
	unenrolled map[enrolment]bool
	clock      func() time.Time
}

func (c *conditions) now() time.Time {
	if c.clock == nil {
		return time.Now()
	}
	return c.clock()
}

// SetClock replaces the clock by which scores arrive.
func (p *Platform) SetClock(now func() time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.conditions.clock = now
}

// SetConditions replaces the platform's conditions.
func (p *Platform) SetConditions(c Conditions) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.conditions.Conditions = c
}

// SetColumn replaces a column's settings.
func (p *Platform) SetColumn(l *Link, c Column) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.conditions.columns == nil {
		p.conditions.columns = map[*Link]Column{}
	}
	p.conditions.columns[l] = c
}

// SetGradable unenrols a student or enrols them again, without touching the roster that Enrol
// has set. Moodle deletes the grades of one who is unenrolled.
func (p *Platform) SetGradable(context, student string, gradable bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.conditions.unenrolled == nil {
		p.conditions.unenrolled = map[enrolment]bool{}
	}
	p.conditions.unenrolled[enrolment{context, student}] = !gradable
	for _, l := range p.links {
		if !gradable && p.Product == Moodle && l.Context == context {
			delete(l.grades, student)
		}
	}
}

// ResetGrades deletes a context's grades, as resetting a Moodle course does.
func (p *Platform) ResetGrades(context string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, l := range p.links {
		if l.Context == context {
			clear(l.grades)
		}
	}
}

func outagePage(w http.ResponseWriter) {
	http.Error(w, "<!DOCTYPE html><html><head><title>Error</title></head></html>", http.StatusInternalServerError)
}
