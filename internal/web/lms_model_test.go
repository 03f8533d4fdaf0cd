package web_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
	"grader/internal/submissions"
	"grader/internal/submissions/gradebook"
)

// A model is one course whose grades go to a Moodle, a Canvas and webhook receivers.
type model struct {
	*hurried
	random    *rand.Rand
	platforms []*ltitest.Platform
	students  []*modelStudent
	columns   []modelColumn
	receivers []*receiver
	key       int // of the exercise ab, in modelKeys
	compared  int // grades that had a score
	done      []string
}

type modelStudent struct {
	name, id, token string
	platform        *ltitest.Platform // nil for one whom only the receivers know
	away            bool
}

type modelColumn struct {
	platform *ltitest.Platform
	link     *ltitest.Link
	exercise string // or "" for the assignment
}

const modelContext = "a"

var modelSeed = flag.Uint64("lms-seed", 1, "the seed of the model test of grade delivery")

var (
	modelKeys    = []string{"(a|b)*ab", "(a|b)*b"}
	modelAnswers = map[string][]string{
		"ab":  {"(a|b)*ab", "(a|b)*b", "a*ab", "∅", "("},
		"min": {"start: p\naccept: p\np a p", "start: p\naccept: p q\np a q\nq a p", "start: p\naccept: p\np b p"},
	}
)

func choose[T any](m *model, choices ...T) T { return choices[m.random.IntN(len(choices))] }

func (m *model) note(format string, args ...any) {
	m.done = append(m.done, fmt.Sprintf(format, args...))
}

func (m *model) on(p *ltitest.Platform) lms { return lms{m.server, p} }

func newModel(t *testing.T, seed uint64) *model {
	m := &model{hurried: startHurried(t), random: rand.New(rand.NewPCG(seed, 0))}
	m.course("c", `"counts": "last"`)
	m.receivers = append(m.receivers, m.receiver("c"))
	m.students = append(m.students, &modelStudent{name: "outsider"})
	outsider := m.member("c", "outsider", courses.Student)
	m.students[0].id, m.students[0].token = outsider.id, outsider.token
	for _, product := range products {
		p := m.connect(product).Platform
		m.platforms = append(m.platforms, p)
		own := []*modelStudent{{name: "Ana", platform: p}, {name: "Bogdan", platform: p}, {name: "Carmen", platform: p}}
		m.students = append(m.students, own...)
		m.publishRoster(p)
		m.addColumn(p, "")
		for _, s := range own {
			launched := m.launch(s)
			s.id, s.token = launched.id, launched.token
		}
	}
	return m
}

func (m *model) launch(s *modelStudent) client {
	person := ltitest.Person{Name: s.name, Roles: learner.Roles}
	c, _ := m.on(s.platform).open(ltitest.Launch{Person: person, Link: s.platform.Links()[0]})
	return c
}

func (m *model) publishRoster(p *ltitest.Platform) {
	people := []ltitest.Person{lecturer, {Name: "Idle", Roles: learner.Roles}}
	for _, s := range m.students {
		if s.platform == p && !s.away {
			people = append(people, ltitest.Person{Name: s.name, Roles: learner.Roles})
		}
	}
	p.Enrol(modelContext, people...)
}

func (m *model) readRosters() {
	for _, c := range decode[[]lti.Context](m.admin.call("GET /courses/c/lti/contexts", "")) {
		m.admin.call("POST /courses/c/lti/contexts/"+c.ID.String()+"/sync", "").is(http.StatusAccepted)
	}
}

func (m *model) addColumn(p *ltitest.Platform, exercise string) {
	item := "assignment:hw"
	if exercise != "" {
		item = "exercise:" + exercise
	}
	link := m.on(p).link(modelContext, item)
	// Every answer is on time by Canvas's policy, and every post arrives late by the fast clock.
	p.SetColumn(link, ltitest.Column{Due: time.Now().Add(30 * time.Minute), LatePenalty: 0.5, MaxAttempts: 1})
	m.on(p).open(ltitest.Launch{Person: lecturer, Link: link})
	m.columns = append(m.columns, modelColumn{p, link, exercise})
	m.note("%s gets a column for %s", p.Product, item)
}

// answer and the other operations on a student are refused while that student is removed.
func (m *model) answer() {
	s, exercise := choose(m, m.students...), choose(m, "ab", "min")
	answer := choose(m, modelAnswers[exercise]...)
	c := client{s: m.server, token: s.token}
	if reply := c.offer("c", exercise, answer); reply.status == http.StatusAccepted {
		m.admin.await(reply)
	}
	m.note("%s answers %s with %q", s.id, exercise, answer)
}

func (m *model) override() {
	s, exercise := choose(m, m.students...), choose(m, "ab", "min")
	score := choose(m, `"score": 0, `, `"score": 0.333, `, `"score": 1, `, "", "", "")
	m.admin.call("PUT /courses/c/members/"+s.id+"/overrides/"+exercise, `{`+score+`"comment": "c"}`)
	m.note("%s is overridden on %s: %s", s.id, exercise, score)
}

func (m *model) setPoints() {
	points := choose(m, 0, 2.5, 10, 150)
	exercise := fmt.Sprintf(`{id: ab, kind: regex, alphabet: [a, b], reference: %q, points: %g}`, modelKeys[m.key], points)
	m.admin.call("POST /courses/c/exercises/import", exercise).is(http.StatusOK)
	m.note("ab is worth %g", points)
}

func (m *model) regrade() {
	m.key = 1 - m.key
	m.setPoints()
	preview := m.awaitRegrade(m.admin.call("POST /courses/c/exercises/ab/regrades", ""), submissions.Ready)
	m.admin.call("POST /courses/c/regrades/"+preview.ID.String()+"/apply", "").is(http.StatusAccepted)
	m.note("ab is regraded")
}

func (m *model) setTerms() {
	terms := fmt.Sprintf(`"counts": %q, "feedback": %q, "due_at": %s, "late_days": 5, "late_penalty": %d`,
		choose(m, "best", "last"), choose(m, "full", "verdict", "none"),
		in(choose(m, 5*time.Hour, -time.Hour, -30*time.Hour)), choose(m, 0, 10, 25))
	m.terms("c", terms)
	m.note("the terms are %s", terms)
}

func (m *model) extend() {
	s, body := choose(m, m.students...), choose(m, `{}`, `{"due_at": `+in(10*time.Hour)+`}`)
	m.admin.call("PUT /courses/c/assignments/hw/extensions/"+s.id, body)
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
		} else if choose(m, true, false) { // else we do not hear of it
			m.readRosters()
		}
	case s.away:
		lt.Must(courses.RemoveStudent(m.t.Context(), m.DB, "c", "id-"+s.name))
	default:
		lt.Must(courses.Add(m.t.Context(), m.DB, "c", courses.Person{ExternalID: "id-" + s.name}))
	}
}

func (m *model) disturb() {
	p, kind := choose(m, m.platforms...), choose(m, "is down", "loses a reply", "is up", "sees a receiver fail")
	switch kind {
	case "is down", "is up":
		p.SetConditions(ltitest.Conditions{Down: kind == "is down"})
	case "loses a reply":
		p.Fail(ltitest.Fault{Path: "/scores", Status: http.StatusGatewayTimeout, Lost: true})
	default:
		choose(m, m.receivers...).answer(http.StatusServiceUnavailable)
	}
	m.note("%s %s", p.Product, kind)
}

func (m *model) run(operations int) {
	for range operations {
		choose(m,
			m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer, m.answer,
			m.override, m.override, m.override, m.setPoints, m.setPoints, m.regrade, m.setTerms, m.setTerms, m.extend,
			m.leaveOrReturn, m.leaveOrReturn, m.disturb, m.disturb,
		)()
	}
}

// check ends the outages, and compares every copy of each grade that its student may see.
// It asks for no reconciliation, which would hide a comparison that was missed.
func (m *model) check() {
	m.t.Helper()
	for _, p := range m.platforms {
		p.SetConditions(ltitest.Conditions{})
	}
	for _, r := range m.receivers {
		r.answer(http.StatusNoContent)
	}
	m.settle()
	book := decode[gradebook.Gradebook](m.admin.call("GET /courses/c/gradebook", ""))
	for _, s := range m.students {
		i := slices.IndexFunc(book.Rows, func(r gradebook.Row) bool { return r.Student.ID.String() == s.id })
		if s.away || i < 0 {
			continue
		}
		terms := lt.Must(courses.SettingOf(m.t.Context(), m.DB, "c", "ab", book.Rows[i].Student.ID))
		if terms.FeedbackAt(time.Now()) != courses.NoFeedback {
			m.checkColumns(s, book, book.Rows[i])
			m.checkReceivers(s, book, book.Rows[i])
		}
	}
	if m.t.Failed() {
		m.t.Fatalf("after:\n%s", strings.Join(m.done[max(0, len(m.done)-60):], "\n"))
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
		if got := c.platform.Grade(c.link, s.name); !sameShare(got, want) {
			m.t.Errorf("%s has %v for %s in %q, want %v", c.platform.Product, shareText(got), s.id, c.exercise, shareText(want))
		}
		if want != nil {
			m.compared++
		}
	}
}

func (m *model) checkReceivers(s *modelStudent, book gradebook.Gradebook, row gradebook.Row) {
	for n, r := range m.receivers {
		for i, e := range book.Exercises {
			got, want := r.latest(s.id, e.ID).Data, row.Grades[i].Score
			if !sameShare(got.Grade.Score, want) || want != nil && got.Points != e.Points || got.Sequence >= 1<<53 {
				m.t.Errorf("receiver %d has %v of %g for %s on %s, numbered %d; want %v of %g",
					n, shareText(got.Grade.Score), got.Points, s.id, e.ID, got.Sequence, shareText(want), e.Points)
			}
		}
	}
}

// latest follows the documentation: the event with the highest sequence number holds.
func (r *receiver) latest(user, exercise string) (latest event) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, e := range r.events {
		if e.Data.User == user && e.Data.Exercise == exercise && e.Data.Sequence > latest.Data.Sequence {
			latest = e
		}
	}
	return latest
}

// loseWork restores a backup after more has been done and delivered.
func (m *model) loseWork(operations int) {
	file := m.backUp()
	m.run(operations)
	m.check()
	m.restore(file)
	m.note("the backup is restored")
	m.readRosters()
}

func TestEveryLMSAndReceiverEndsEqualToTheGradebook(t *testing.T) {
	const rounds, operations = 14, 25
	m := newModel(t, *modelSeed)
	for round := range rounds {
		switch round {
		case 0, 11:
			m.pooled = round > 0
			m.loseWork(operations)
			m.check()
		case 2, 7:
			for _, p := range m.platforms {
				m.addColumn(p, map[int]string{2: "ab", 7: "min"}[round])
			}
		case 4:
			m.receivers = append(m.receivers, m.receiver("c"))
			m.check()
		case 9:
			m.platforms[0].ResetGrades(modelContext)
			m.reconcile()
		}
		m.run(operations)
		m.check()
	}

	// In the end, everyone sees every grade, and comes back to terms that changed while they were away.
	if outsider := m.students[0]; !outsider.away {
		m.toggleEnrolment(outsider)
	}
	m.terms("c", `"counts": "best", "due_at": `+in(-time.Hour)+`, "late_days": 1, "late_penalty": 7`)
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
	if changed := m.reconcile().Changed; len(changed) > 0 {
		t.Errorf("no teacher changed a grade, but these are listed: %+v", changed)
	}
}
