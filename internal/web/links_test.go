package web_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"path"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"grader/internal/accounts"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/postgres/pgtest"
)

const (
	anasEmail     = "ana@example.edu"
	otherPassword = "another password"
)

// twoCourses has the courses a and b, each with its own instructor.
type twoCourses struct {
	*server
	a, b client
}

func startTwoCourses(t *testing.T) twoCourses {
	s := startWith(t, 0)
	s.course("a", `"counts": "best"`)
	s.course("b", `"counts": "best"`)
	return twoCourses{s, s.member("a", "teacher-a", courses.Instructor), s.member("b", "teacher-b", courses.Instructor)}
}

func (c client) addAna(course string, role courses.Role) courses.Invitation {
	c.s.t.Helper()
	body := fmt.Sprintf(`{"email": %q, "external_id": "s1", "role": %q}`, anasEmail, role)
	return decode[courses.Invitation](c.call("POST /courses/"+course+"/members", body))
}

func (c client) joinCode(course string) string {
	return decode[struct{ Code string }](c.call("POST /courses/"+course+"/join-code", "")).Code
}

func (c client) newToken() client {
	return client{s: c.s, token: decode[accounts.Token](c.call("POST /me/tokens", `{"label": "t"}`)).Secret, id: c.id}
}

func (c client) changePassword(from, to string) client {
	return c.s.signedIn(c.call("PUT /me/password", fmt.Sprintf(`{"current": %q, "password": %q}`, from, to)))
}

func (s *server) registerAna(code string) client {
	body := fmt.Sprintf(`{"code": %q, "account": {"name": "Ana", "email": %q, "password": %q}}`, code, anasEmail, password)
	session := decode[struct{ Session accounts.Session }](s.nobody.call("POST /join", body)).Session
	return client{s: s, token: session.Token, id: session.User.ID.String()}
}

func (c client) enters(course string) {
	c.s.t.Helper()
	c.call("GET /courses/"+course+"/submissions", "").is(http.StatusOK)
}

func (c client) isShutOutOf(course string) {
	c.s.t.Helper()
	c.call("GET /courses/"+course+"/submissions", "").is(http.StatusNotFound)
	c.call("GET /courses", "").is(http.StatusOK).lacks(`"id":"` + course + `"`)
}

func TestAnAccountThatAnotherCourseHeldGainsNothing(t *testing.T) {
	takeovers := map[string]func(s twoCourses, addToA func()) client{
		"invited to a first": func(s twoCourses, addToA func()) client {
			addToA()
			return s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password))
		},
		"the link is used first": func(s twoCourses, addToA func()) client {
			defer addToA()
			return s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password))
		},
		"a changed password": func(s twoCourses, addToA func()) client {
			defer addToA()
			return s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password)).changePassword(password, otherPassword)
		},
		"a reset after the administrator's link": func(s twoCourses, addToA func()) client {
			defer addToA()
			ana := s.signedIn(s.useLink(s.admin.addAna("b", courses.Student).Link, password))
			reset := decode[courses.Invitation](s.b.call("POST /courses/b/members/"+ana.id+"/link", ""))
			return s.signedIn(s.useLink(reset.Link, otherPassword))
		},
		"the join code of b": func(s twoCourses, addToA func()) client {
			defer addToA()
			return s.registerAna(s.b.joinCode("b"))
		},
	}
	additions := map[string]func(twoCourses){
		"by hand":              func(s twoCourses) { s.a.addAna("a", courses.Student) },
		"by the administrator": func(s twoCourses) { s.admin.addAna("a", courses.Student) },
		"by a webhook": func(s twoCourses) {
			const added = `{"type": "member.added", "data": {"student": "s1", "email": "` + anasEmail + `"}}`
			s.sendSigned(s.receiver("a").hook, "m1", time.Now(), added).is(http.StatusAccepted)
		},
		"by a roster": func(s twoCourses) {
			s.a.call("POST /courses/a/roster", "email,id\n"+anasEmail+",s1\n").is(http.StatusOK)
		},
	}
	for takeover, takeOver := range takeovers {
		for addition, add := range additions {
			t.Run(takeover+", "+addition, func(t *testing.T) {
				s := startTwoCourses(t)
				impostor := takeOver(s, func() { add(s) })
				sent := s.a.call("POST /courses/a/exercises/ab/submissions", `{"answer": "ab", "student": "s1"}`)
				answer := "GET /submissions/" + decode[struct{ ID string }](sent).ID + "/answer"
				impostor.call("POST /join", `{"code": "`+s.a.joinCode("a")+`"}`).is(http.StatusForbidden)
				s.a.call("PUT /courses/a/members/"+impostor.id, `{"role": "instructor"}`).is(http.StatusNoContent)
				s.a.call("PUT /courses/a", `{"title": "A", "open_to_guests": true}`).is(http.StatusOK)
				for _, c := range []client{impostor, impostor.newToken()} {
					c.enters("b")
					c.isShutOutOf("a")
					c.call(answer, "").is(http.StatusNotFound)
					c.call("POST /courses", `{"id": "new", "title": "New"}`).is(http.StatusForbidden)
				}
			})
		}
	}
}

func TestAStudentOfTwoInstructorsOpensBothLinks(t *testing.T) {
	s := startTwoCourses(t)
	toA, toB := s.a.addAna("a", courses.Assistant).Link, s.b.addAna("b", courses.Student).Link
	spare := s.b.addAna("b", courses.Student).Link
	ana := s.signedIn(s.useLink(toB, password))
	token := ana.newToken()
	ana = ana.changePassword(password, otherPassword)
	s.useLink(spare, password).is(http.StatusNotFound)
	s.a.visit("GET /courses/a/people", "").has("needs a link to this course", "1 invitation link")

	// The holder of a's link can neither enter b nor lock Ana out of it.
	s.useLink(toA, "the choice of a's staff").is(http.StatusUnprocessableEntity)
	s.nobody.visit("GET /links/"+path.Base(toA), "").has("Accept your invitation")
	confirmed := s.signedIn(s.useLink(toA, otherPassword))
	confirmed.enters("a")
	confirmed.enters("b")
	token.call("GET /me", "").is(http.StatusUnauthorized)
	s.useLink(toA, otherPassword).is(http.StatusNotFound)
	s.a.call("POST /courses/a/members/"+ana.id+"/link", "").is(http.StatusForbidden)
	s.b.call("POST /courses/b/members/"+ana.id+"/link", "").is(http.StatusForbidden)
}

func TestGuessesThroughALinkCountAsFailedSignIns(t *testing.T) {
	s := startTwoCourses(t)
	s.useLink(s.b.addAna("b", courses.Student).Link, password).is(http.StatusCreated)
	link := s.a.addAna("a", courses.Student).Link
	for range 10 {
		s.useLink(link, "a guess").is(http.StatusUnprocessableEntity)
	}
	s.useLink(link, password).is(http.StatusTooManyRequests)
}

func TestAResetThatWasKeptLapsesOnceAnotherCourseIsOpened(t *testing.T) {
	s := startTwoCourses(t)
	ana := s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password))
	kept := decode[courses.Invitation](s.b.call("POST /courses/b/members/"+ana.id+"/link", "")).Link
	s.a.call("POST /courses/a/roster", "email\n"+anasEmail+"\n").is(http.StatusOK)
	links := decode[[]courses.Invitation](s.a.call("POST /courses/a/invitations", ""))
	s.signedIn(s.useLink(links[0].Link, password)).enters("a")
	s.useLink(kept, otherPassword).is(http.StatusNotFound)
}

func TestTheAdministratorGivesATakenAccountBack(t *testing.T) {
	s := startTwoCourses(t)
	s.a.addAna("a", courses.Student)
	impostor := s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password)).newToken()
	reset := decode[struct{ Link string }](s.admin.call("POST /links", `{"email": "`+anasEmail+`"}`))
	ana := s.signedIn(s.useLink(reset.Link, otherPassword))
	ana.enters("a")
	impostor.call("GET /me", "").is(http.StatusUnauthorized)
	s.course("third", "")
	s.member("third", "teacher-c", courses.Instructor).addAna("third", courses.Student)
	ana.enters("third")
}

func TestAnInstructorsNextCourseNeedsNoNewLinks(t *testing.T) {
	s := startTwoCourses(t)
	ana := s.signedIn(s.useLink(s.a.addAna("a", courses.Student).Link, password))
	s.a.call("POST /courses", `{"id": "next", "title": "Next"}`).is(http.StatusCreated)
	if link := s.a.addAna("next", courses.Student).Link; link != "" {
		t.Error("a second link was made")
	}
	ana.enters("next")
}

func TestLinksMadeByAnImpostorDoNotGainTheOwnersCourses(t *testing.T) {
	s := startTwoCourses(t)
	const colleague = `{"email": "colleague@example.edu", "role": "instructor"}`
	impostor := s.signedIn(s.useLink(decode[courses.Invitation](s.b.call("POST /courses/b/members", colleague)).Link, password))
	puppet := s.signedIn(s.useLink(impostor.addAna("b", courses.Student).Link, password))
	s.a.call("POST /courses/a/members", colleague).is(http.StatusCreated)
	reset := decode[struct{ Link string }](s.admin.call("POST /links", `{"email": "colleague@example.edu"}`))
	s.signedIn(s.useLink(reset.Link, otherPassword)).addAna("a", courses.Assistant)
	puppet.isShutOutOf("a")
}

func TestAJoinCodeOpensOnlyTheAccountsOwnWork(t *testing.T) {
	t.Run("an answer that staff send", func(t *testing.T) {
		s := startTwoCourses(t)
		ana := s.registerAna(s.a.joinCode("a"))
		s.a.addAna("a", courses.Student)
		ana.enters("a")
		sent := s.a.call("POST /courses/a/exercises/ab/submissions", `{"answer": "abba", "student": "s1"}`)
		filed := decode[struct{ ID string }](sent).ID
		s.a.call("PUT /courses/a/submissions/"+filed+"/review", `{"score": 0.37, "comment": "c"}`).is(http.StatusNoContent)
		for _, route := range []string{"GET /submissions/" + filed, "GET /submissions/" + filed + "/answer"} {
			ana.call(route, "").is(http.StatusForbidden).has("ask your instructor for your link")
			ana.visit(route, "").is(http.StatusForbidden).lacks("abba")
		}
		ana.call("GET /courses/a/grades", "").has(`"withheld":true`).lacks("0.37", "3.7")
		ana.visit("GET /courses/a/exercises/ab", "").is(http.StatusOK).lacks(filed, "3.7")

		// She misses no deadline while she waits for the link.
		own := decode[struct{ ID string }](ana.offer("a", "ab", "b")).ID
		ana.call("GET /submissions/"+own, "").is(http.StatusOK)
		ana.call("GET /courses/a/submissions", "").has(own).lacks(filed)

		s.a.visit("GET /courses/a/people", "").has("needs a link to this course")
		ana = s.signedIn(s.useLink(s.a.addAna("a", courses.Student).Link, password))
		ana.call("GET /submissions/"+filed+"/answer", "").has("abba")
		ana.call("GET /courses/a/grades", "").has("0.37")
	})
	t.Run("a promotion after an answer that staff send", func(t *testing.T) {
		s := startTwoCourses(t)
		ana := s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password))
		ana.call("POST /join", `{"code": "`+s.a.joinCode("a")+`"}`).is(http.StatusOK)
		s.a.addAna("a", courses.Student)
		s.a.call("POST /courses/a/exercises/ab/submissions", `{"answer": "ab", "student": "s1"}`).is(http.StatusAccepted)
		s.b.call("POST /courses/b/members/"+ana.id+"/link", "").is(http.StatusForbidden)
		s.a.call("PUT /courses/a/members/"+ana.id, `{"role": "assistant"}`).is(http.StatusNoContent)
		ana.isShutOutOf("a")
	})
	t.Run("a promotion", func(t *testing.T) {
		s := startTwoCourses(t)
		ana := s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password))
		ana.call("POST /join", `{"code": "`+s.a.joinCode("a")+`"}`).is(http.StatusOK)
		ana.enters("a")
		s.a.call("PUT /courses/a/members/"+ana.id, `{"role": "assistant"}`).is(http.StatusNoContent)
		ana.isShutOutOf("a")
	})
}

func TestARequestThatBeganBeforeAResetMakesNoToken(t *testing.T) {
	s := startTwoCourses(t)
	ana := s.signedIn(s.useLink(s.b.addAna("b", courses.Student).Link, password))
	before := lt.Must(accounts.Authenticate(t.Context(), s.DB, ana.token))
	ana.changePassword(password, otherPassword)
	if _, err := accounts.NewToken(t.Context(), s.DB, before, "late"); err == nil {
		t.Error("a session that had ended made a token")
	}
}

func TestAnUpgradeKeepsMembersAndDoubtsTheirOldLinks(t *testing.T) {
	url := pgtest.EmptyURL(t)
	conn := lt.Must(pgx.Connect(t.Context(), url))
	defer conn.Close(t.Context())
	dump := lt.Must(os.ReadFile("testdata/dumps/0008.sql"))
	lt.Must(conn.Exec(t.Context(), string(dump)+`; RESET ALL;
		DELETE FROM river_job;
		INSERT INTO courses VALUES ('b', 'B', 'UTC', false, false);
		INSERT INTO users (email, name, password_hash) VALUES ('ana@example.edu', 'Ana', 'x'), ('b@example.edu', 'B', 'x');
		INSERT INTO members SELECT 'b', id, CASE name WHEN 'B' THEN 'instructor' ELSE 'student' END
		FROM users WHERE password_hash = 'x'`))
	offline := loopbackOnly // the dump's LMS is long gone
	offline.Dial = func(context.Context, string, string) (net.Conn, error) { return nil, errors.New("offline") }
	s := startOn(t, url, 0, offline)
	as := func(email string) client {
		user := lt.Must(accounts.ByEmail(t.Context(), s.DB, email))
		return client{s: s, token: lt.Must(accounts.NewSession(t.Context(), s.DB, user)).Token}
	}
	ana, teacher := as(anasEmail), as("b@example.edu")
	ana.enters("b")
	teacher.call("POST /courses", `{"id": "next", "title": "Next"}`).is(http.StatusCreated)
	teacher.addAna("next", courses.Student)
	ana.enters("next")
	s.course("a", "")
	if s.admin.addAna("a", courses.Assistant).Link == "" {
		t.Error("there is no link that would confirm Ana")
	}
	ana.isShutOutOf("a")
}

func TestALaterRosterFillsInOnlyAMissingName(t *testing.T) {
	s := startTwoCourses(t)
	s.a.call("POST /courses/a/roster", "email,id\nana@example.edu,\n,s2\n").is(http.StatusOK)
	s.a.call("POST /courses/a/roster", "email,id\nbob@example.edu,s2\n").is(http.StatusOK)
	s.a.call("POST /courses/a/roster", "email,name\nana@example.edu,Ana Pop\nbob@example.edu,Bob Ion\n").is(http.StatusOK)
	s.b.call("POST /courses/b/roster", "email,name\nana@example.edu,Someone Else\n").is(http.StatusOK)
	s.a.call("GET /courses/a/members", "").has(`"name":"Ana Pop"`, `"name":"Bob Ion"`)
}
