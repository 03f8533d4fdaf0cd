package lms_test

import (
	"fmt"
	"net/http"
	"time"

	"grader/internal/classroom/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

// answer does not require success, since the service refuses it while the student is away.
// The same holds for override and extend.
func (m *model) answer() {
	s := choose(m, m.students...)
	exercise := choose(m, "ab", "min")
	answer := choose(m, modelAnswers[exercise]...)
	c := m.WithToken(s.token)
	if reply := c.Send("c", exercise, answer); reply.Status == http.StatusAccepted {
		m.Admin.Await(reply)
	}
	m.note("%s answers %s with %q", s.id, exercise, answer)
}

func (m *model) override() {
	s := choose(m, m.students...)
	exercise := choose(m, "ab", "min")
	score := choose(m, `"score": 0, `, `"score": 0.333, `, `"score": 1, `, "", "", "")
	m.Admin.Call("PUT /courses/c/members/"+s.id+"/overrides/"+exercise, `{`+score+`"comment": "c"}`)
	m.note("%s is overridden on %s: %s", s.id, exercise, score)
}

func (m *model) setPoints() {
	points := choose(m, 0, 2.5, 10, 150)
	const file = `{id: ab, kind: regex, alphabet: [a, b], reference: %q, points: %g}`
	exercise := fmt.Sprintf(file, modelKeys[m.key], points)
	m.Import("c", exercise)
	m.note("ab is worth %g", points)
}

func (m *model) regrade() {
	m.key = 1 - m.key
	m.setPoints()
	preview := m.PreviewRegrade("ab")
	m.Admin.Call("POST /courses/c/regrades/"+preview.ID.String()+"/apply", "").Is(http.StatusAccepted)
	m.note("ab is regraded")
}

func (m *model) setTerms() {
	terms := fmt.Sprintf(`"counts": %q, "feedback": %q, "due_at": %s, "late_days": 5, "late_penalty": %d`,
		choose(m, "best", "last"), choose(m, "full", "verdict", "none"),
		webtest.FromNow(choose(m, 5*time.Hour, -time.Hour, -30*time.Hour)), choose(m, 0, 10, 25))
	m.SetTerms("c", terms)
	m.note("the terms are %s", terms)
}

func (m *model) extend() {
	s := choose(m, m.students...)
	body := choose(m, `{}`, `{`+webtest.DueIn(10*time.Hour)+`}`)
	m.Admin.Call("PUT /courses/c/assignments/hw/extensions/"+s.id, body)
	m.note("%s has the extension %s", s.id, body)
}

func (m *model) leaveOrReturn() { m.toggleEnrolment(choose(m, m.students...)) }

func (m *model) toggleEnrolment(s *modelStudent) {
	s.away = !s.away
	m.note("%s is away: %t", s.id, s.away)
	switch {
	case s.platform != nil:
		s.platform.SetGradable(modelContext, s.name, !s.away)
		m.publishRoster(s.platform)
		if !s.away {
			m.launch(s)
		} else if choose(m, true, false) { // otherwise the service does not learn that they left
			m.readRosters()
		}
	case s.away:
		lt.Must(courses.RemoveStudent(m.T.Context(), m.DB, "c", "id-"+s.name))
	default:
		lt.Must(courses.Add(m.T.Context(), m.DB, "c", courses.Person{ExternalID: "id-" + s.name}))
	}
}

func (m *model) changeAvailability() {
	p := choose(m, m.platforms...)
	kind := choose(m, "is down", "loses a reply", "is up", "sees a receiver fail")
	switch kind {
	case "is down", "is up":
		p.SetConditions(ltitest.Conditions{Down: kind == "is down"})
	case "loses a reply":
		p.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusGatewayTimeout, Lost: true})
	default:
		choose(m, m.receivers...).ReplyWith(http.StatusServiceUnavailable)
	}
	m.note("%s %s", p.Product, kind)
}

func (m *model) run(operations int) {
	for range operations {
		choose(m,
			m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer,
			m.override, m.override, m.override, m.setPoints, m.setPoints, m.regrade, m.setTerms, m.setTerms, m.extend,
			m.leaveOrReturn, m.leaveOrReturn, m.changeAvailability, m.changeAvailability,
		)()
	}
}

// loseWork restores a backup after more has been done and delivered.
func (m *model) loseWork(operations int) {
	file := m.BackUp()
	m.run(operations)
	m.check()
	m.Restore(file)
	m.note("the backup is restored")
	m.readRosters()
}
