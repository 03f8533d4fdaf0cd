package web_test

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"grader/internal/checker"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/lms/ltitest"
	"grader/internal/steps"
	"grader/internal/submissions"
)

const (
	generated = `{id: gen, title: Subsets, kind: subset-construction, generate: {size: 5}, points: 10}`
	gen       = "/courses/c/exercises/gen"
)

func (s *server) practise() { s.sql(`UPDATE courses SET practice = true`) }

// assignGenerated puts the exercise gen alone into the assignment own.
func (s *server) assignGenerated(terms string) {
	s.t.Helper()
	s.admin.call("PUT /courses/c/assignments/own", `{"title": "Own", "exercises": ["gen"], `+terms+`}`).is(http.StatusOK)
}

func startGenerated(t *testing.T) (s *server, ana, bob client) {
	s = start(t)
	s.course("c", "")
	s.admin.call("POST /courses/c/exercises/import", generated).is(http.StatusOK)
	s.practise()
	return s, s.member("c", "ana", courses.Student), s.member("c", "bob", courses.Student)
}

type instance struct{ Instance, Given string }

func (c client) instance() instance {
	c.s.t.Helper()
	return decode[instance](c.call("GET "+gen, "").lacks(`"generate"`))
}

func (s *server) solutionOf(i instance) string {
	s.t.Helper()
	return decode[steps.Solution](s.admin.call("GET "+gen+"/solution?instance="+i.Instance, "")).Answer
}

func (c client) offerFor(i instance, answer string) response {
	return c.call("POST "+gen+"/submissions", `{"instance": "`+i.Instance+`", "answer": `+quoted(answer)+`}`)
}

func expectCorrect(t *testing.T, sub submissions.Submission, i instance) {
	t.Helper()
	if sub.Report == nil || sub.Report.Verdict != checker.Correct || sub.Instance == nil || sub.Instance.String() != i.Instance {
		t.Errorf("want a correct answer to %s, got %+v with %+v", i.Instance, sub, sub.Report)
	}
}

func TestEachStudentHasTheirOwnInstanceAndKeepsIt(t *testing.T) {
	s, ana, bob := startGenerated(t)
	s.assignGenerated(`"max_attempts": 3`)
	ana.offer("c", "gen", "x").is(http.StatusConflict).has("none has been shown")

	looks := make([]response, 6)
	var all sync.WaitGroup
	for i := range looks {
		all.Go(func() { looks[i] = ana.call("GET "+gen, "") })
	}
	all.Wait()
	hers, his := ana.instance(), bob.instance()
	for _, look := range looks {
		look.has(hers.Instance)
	}
	if hers.Given == "" || hers.Given == his.Given {
		t.Fatalf("ana has %+v, and bob %+v", hers, his)
	}
	expectCorrect(t, ana.submit("c", "gen", s.solutionOf(hers)), hers)
	if copied := bob.submit("c", "gen", s.solutionOf(hers)); copied.Report.Verdict == checker.Correct {
		t.Error("a copied answer is correct")
	}
	bob.offerFor(hers, s.solutionOf(hers)).is(http.StatusConflict)
	bob.call("GET "+gen+"/instance?instance="+hers.Instance, "").is(http.StatusNotFound)
	bob.visit("GET "+gen+"/given?instance="+hers.Instance, "").is(http.StatusNotFound)
	bob.call("GET "+gen+"/instance?user="+ana.id, "").is(http.StatusForbidden)
	bob.call("GET "+gen+"/instance?student=id-ana", "").is(http.StatusForbidden)
	bob.visit("GET "+gen+"?user="+ana.id, "").is(http.StatusForbidden)
	ana.call("POST "+gen+"/instance", "").is(http.StatusConflict)

	s.admin.visit("GET "+gen+"/mistakes", "").is(http.StatusOK).has("written alike").lacks("requirement")
	s.admin.visit("POST /courses/c/new-exercise", "id=x&kind=cyk&generate_size=4&action=preview").is(http.StatusOK).has(`aria-label="Given"`)
	s.admin.call("GET "+gen, "").has(`"generate"`).lacks(`"given"`)
	s.admin.call("GET "+gen+"/instance?student=id-ana", "").has(hers.Instance)
	s.admin.visit("GET "+gen+"/solution?user="+ana.id, "").is(http.StatusOK).has(hers.Given)
	s.admin.call("POST /courses/c/exercises/import", strings.Replace(generated, "Subsets", "Renamed", 1)).is(http.StatusOK)
	if now := ana.instance(); now != hers {
		t.Errorf("a new title gave her %+v", now)
	}
}

func TestAnswersAreRegradedAgainstWhatWasShown(t *testing.T) {
	s, ana, bob := startGenerated(t)
	revise := func(exercise string) {
		s.admin.call("POST /courses/c/exercises/import", exercise).is(http.StatusOK)
		preview := s.awaitRegrade(s.admin.call("POST "+gen+"/regrades", ""), submissions.Ready)
		if preview.Changed+preview.Failed > 0 || preview.Done != preview.Total {
			t.Errorf("after %s: %+v", exercise, preview)
		}
		s.awaitRegrade(s.admin.call("POST /courses/c/regrades/"+preview.ID.String()+"/apply", ""), submissions.Applied)
	}
	// No generator makes this, so only the stored objects can be what grades it.
	first := ana.instance()
	s.sql(`UPDATE instances SET body = body || jsonb_build_object('given', E'start: p\naccept: q\np a p\np a q')`)
	answer := s.solutionOf(first)
	sub := ana.submit("c", "gen", answer)
	expectCorrect(t, sub, first)

	revise(`{id: gen, kind: cyk, generate: {size: 4}}`)
	second := ana.instance()
	if second.Instance == first.Instance {
		t.Error("a new recipe gave no new instance")
	}
	expectCorrect(t, ana.await(ana.offerFor(first, answer)), first) // from a page that was still open
	expectCorrect(t, ana.submit("c", "gen", s.solutionOf(second)), second)
	ana.visit("GET /submissions/"+sub.ID.String(), "").is(http.StatusOK).has("p a q", first.Instance)
	s.admin.visit("GET /submissions/"+sub.ID.String(), "").is(http.StatusOK).has("p a q", first.Instance)

	revise(`{id: gen, kind: regex, alphabet: [a, b], reference: a*}`)
	fixed := bob.submit("c", "gen", "a*a*")
	if fixed.Instance != nil || fixed.Report.Verdict != checker.Correct {
		t.Errorf("got %+v", fixed)
	}
	revise(generated)
	bob.visit("GET /submissions/"+fixed.ID.String(), "").is(http.StatusOK).has("Correct").lacks("<textarea")
}

func TestPracticeRenewsInstancesWhichNeverCountForAnAssignment(t *testing.T) {
	s, ana, _ := startGenerated(t)
	first := ana.instance()
	second := decode[instance](ana.call("POST "+gen+"/instance", "").is(http.StatusCreated))
	if second.Given == first.Given || ana.instance() != second {
		t.Errorf("%+v was renewed as %+v", first, second)
	}
	sub := ana.submit("c", "gen", s.solutionOf(second))
	expectCorrect(t, sub, second)
	ana.call("POST /courses/c/exercises/ab/instance", "").is(http.StatusConflict)

	s.assignGenerated(`"counts": "best"`)
	ana.offer("c", "gen", s.solutionOf(second)).is(http.StatusConflict)
	refused := ana.visit("POST "+gen, "instance="+second.Instance+"&answer=typed").is(http.StatusConflict)
	refused.has(ana.instance().Instance).lacks(second.Instance, "New instance")
	ana.visit("GET /submissions/"+sub.ID.String(), "").is(http.StatusOK).has(second.Given).lacks("<textarea")
}

var instanceField = regexp.MustCompile(`name="instance" value="([^"]+)"`)

func TestAVisitorIsGradedOnTheInstanceThatTheySaw(t *testing.T) {
	s, ana, _ := startGenerated(t)
	s.sql(`UPDATE courses SET open_to_guests = true`)
	seen := s.nobody.instance()
	page := s.nobody.visit("GET "+gen, "").is(http.StatusOK).has(seen.Given)
	form := "answer=" + url.QueryEscape("{q0} a {q0}") + "&instance=" + instanceField.FindStringSubmatch(page.body)[1]
	sent := s.nobody.visit("POST "+gen, form).is(http.StatusSeeOther)
	guest := client{s: s, token: lt.Must(http.ParseSetCookie(sent.header.Get("Set-Cookie"))).Value}
	kept := guest.instance()
	if guest.call("GET "+sent.header.Get("Location"), "").has(kept.Instance); kept.Given != seen.Given {
		t.Errorf("the visitor saw %+v, and has %+v", seen, kept)
	}
	ana.visit("POST "+gen, form).is(http.StatusConflict).has("an instance of your own")
}

func TestInstancesThroughWebhooksAndLTI(t *testing.T) {
	l := newLMS(t, ltitest.Moodle)
	l.admin.call("POST /courses/c/exercises/import", generated).is(http.StatusOK)
	l.assignGenerated(`"counts": "best"`)
	hook := l.receiver("c")
	theirs := decode[instance](l.admin.call("GET "+gen+"/instance?student=s1", ""))
	for i, named := range []string{"", `"instance": "` + theirs.Instance + `", `} {
		message := `{"type": "submission.created", "data": {"exercise": "gen", "student": "s1", ` + named + `"answer": ` + quoted(l.solutionOf(theirs)) + `}}`
		l.sendSigned(hook.hook, "m"+named[:min(1, len(named))], time.Now(), message).is(http.StatusAccepted)
		if e := hook.await(i + 1)[i]; e.Data.Instance != theirs.Instance || e.Data.Report.Verdict != checker.Correct {
			t.Errorf("got %+v", e)
		}
	}

	link := l.link("a", "assignment:own")
	student, _ := l.open(ltitest.Launch{Person: learner, Link: link})
	inFrame := "/in/" + student.token + gen
	own := instance{Instance: instanceField.FindStringSubmatch(l.nobody.visit("GET "+inFrame, "").is(http.StatusOK).body)[1]}
	l.nobody.visit("POST "+inFrame, "instance="+own.Instance+"&answer="+url.QueryEscape(l.solutionOf(own))).is(http.StatusSeeOther)
	eventually(t, "the score", func() bool { got, _ := l.History(link, learner.Name); return len(got) > 0 && got[len(got)-1] == "10" })
}

func TestSolutionsWaitForTheReleaseAndForTheStudentsOwnClose(t *testing.T) {
	s, ana, bob := startGenerated(t)
	expect := func(c client, status int) {
		t.Helper()
		for _, exercise := range []string{"gen", "ab"} {
			path := "/courses/c/exercises/" + exercise
			replies := []response{c.call("GET "+path+"/solution", "").is(status), c.visit("GET "+path+"/solution", "").is(status)}
			page := c.visit("GET "+path, "").is(http.StatusOK).lacks(secretOfBank)
			if strings.Contains(page.body, "Worked solution") != (status == http.StatusOK) {
				t.Errorf("the link on %s does not go with status %d", exercise, status)
			}
			for _, reply := range replies {
				if reply.lacks("b*a(b*a)*b"); exercise == "ab" && strings.Contains(reply.body, secretOfBank) != (status == http.StatusOK) {
					t.Errorf("%s: %.300s", reply.request, reply.body)
				}
			}
		}
	}
	terms := func(terms string) response {
		return s.admin.call("PUT /courses/c/assignments/hw", `{"title": "Homework", "exercises": ["gen", "ab"], `+terms+`}`)
	}
	const released = `, "release_solutions": true`
	expect(ana, http.StatusForbidden)
	terms(`"counts": "best"` + released).is(http.StatusUnprocessableEntity)
	for _, early := range []string{`"due_at": ` + in(time.Hour) + released, `"due_at": ` + in(-time.Hour), `"late_days": 1, "due_at": ` + in(-time.Hour) + released} {
		terms(early).is(http.StatusOK)
		expect(ana, http.StatusForbidden)
	}
	s.admin.call("PUT /courses/c/assignments/hw/extensions/"+bob.id, `{"due_at": `+in(time.Hour)+`}`).is(http.StatusNoContent)
	terms(`"due_at": ` + in(-time.Hour) + released).is(http.StatusOK)
	expect(ana, http.StatusOK)
	expect(bob, http.StatusForbidden)
	ana.call("GET "+gen+"/solution?instance="+bob.instance().Instance, "").is(http.StatusNotFound)
	if got := decode[steps.Solution](ana.call("GET "+gen+"/solution", "")); got.Answer != s.solutionOf(ana.instance()) || len(got.Working) == 0 {
		t.Errorf("got %+v", got)
	}

	s.admin.call("POST /courses", `{"id": "next", "title": "Next term"}`).is(http.StatusCreated)
	s.must(pgx.BeginFunc(t.Context(), s.DB, func(tx pgx.Tx) error { return courses.CopyContent(t.Context(), tx, "c", "next") }))
	s.admin.call("GET /courses/next/assignments", "").has(`"gen"`).lacks("release_solutions")
	s.admin.call("GET /courses/next/exercises/gen", "").has(`"generate"`)
	s.member("next", "ana", courses.Student).call("GET /courses/next/exercises/gen", "").has(`"given"`).lacks(ana.instance().Instance)
}
