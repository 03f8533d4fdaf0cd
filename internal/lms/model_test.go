package lms_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"testing"
	"time"

	"grader/internal/classroom/courses"
	"grader/internal/lms/lti"
	"grader/internal/lms/ltitest"
	"grader/internal/web/webtest"
)

// A model is one course whose grades go to a Moodle, a Canvas and webhook receivers.
type model struct {
	*webtest.FastServer
	random    *rand.Rand
	platforms []*ltitest.Platform
	students  []*modelStudent
	columns   []modelColumn
	receivers []*webtest.Receiver
	key       int      // the index in modelKeys of the exercise ab's key
	compared  int      // how many of the LMS's grades that were checked had a score
	done      []string // the operations so far, for a failure's message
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

var (
	modelKeys    = []string{"(a|b)*ab", "(a|b)*b"}
	modelAnswers = map[string][]string{
		"ab":  {"(a|b)*ab", "(a|b)*b", "a*ab", "∅", "("},
		"min": {webtest.MinimalDFA, "start: p\naccept: p q\np a q\nq a p", "start: p\naccept: p\np b p"},
	}
)

func choose[T any](m *model, choices ...T) T { return choices[m.random.IntN(len(choices))] }

func (m *model) note(format string, args ...any) {
	m.done = append(m.done, fmt.Sprintf(format, args...))
}

func (m *model) on(p *ltitest.Platform) webtest.LMS {
	return webtest.LMS{Server: m.Server, Platform: p}
}

func newModel(t *testing.T, seed uint64) *model {
	m := &model{FastServer: webtest.StartFast(t), random: rand.New(rand.NewPCG(seed, 0))}
	m.AddCourse("c", `"counts": "last"`)
	m.receivers = append(m.receivers, m.AddReceiver("c"))
	m.students = append(m.students, &modelStudent{name: "outsider"})
	outsider := m.AddMember("c", "outsider", courses.Student)
	m.students[0].id = outsider.ID
	m.students[0].token = outsider.Token
	for _, product := range webtest.Products {
		p := m.Connect(product).Platform
		m.platforms = append(m.platforms, p)
		own := []*modelStudent{{name: "Ana", platform: p}, {name: "Bogdan", platform: p}, {name: "Carmen", platform: p}}
		m.students = append(m.students, own...)
		m.publishRoster(p)
		m.addColumn(p, "")
		for _, s := range own {
			launched := m.launch(s)
			s.id = launched.ID
			s.token = launched.Token
		}
	}
	// Each run of a seed then starts from the same state.
	m.FinishJobs()
	return m
}

func (m *model) launch(s *modelStudent) webtest.Client {
	person := ltitest.Person{Name: s.name, Roles: webtest.Learner.Roles}
	c := m.on(s.platform).Open(person, s.platform.Links()[0])
	return c
}

func (m *model) publishRoster(p *ltitest.Platform) {
	people := []ltitest.Person{webtest.Lecturer, {Name: "Never answers", Roles: webtest.Learner.Roles}}
	for _, s := range m.students {
		if s.platform == p && !s.away {
			people = append(people, ltitest.Person{Name: s.name, Roles: webtest.Learner.Roles})
		}
	}
	p.Enrol(modelContext, people...)
}

func (m *model) readRosters() {
	for _, c := range webtest.Decode[[]lti.Context](m.Admin.Call("GET /courses/c/lti/contexts", "")) {
		m.Admin.Call("POST /courses/c/lti/contexts/"+c.ID.String()+"/sync", "").Is(http.StatusAccepted)
	}
}

func (m *model) addColumn(p *ltitest.Platform, exercise string) {
	item := "assignment:hw"
	if exercise != "" {
		item = "exercise:" + exercise
	}
	link := m.on(p).AddLink(modelContext, item)
	// Every answer is on time by Canvas's policy, and every post arrives late by the fast clock.
	p.SetColumn(link, ltitest.Column{Due: time.Now().Add(30 * time.Minute), LatePenalty: 0.5, MaxAttempts: 1})
	m.on(p).Open(webtest.Lecturer, link)
	m.columns = append(m.columns, modelColumn{p, link, exercise})
	m.note("%s gets a column for %s", p.Product, item)
}
