package web_test

import (
	"fmt"
	"net/http"
	"net/url"
	"path"
	"strings"
	"testing"

	"grader/internal/accounts"
	"grader/internal/courses"
	lt "grader/internal/languagetest"
	"grader/internal/submissions"
)

const password = "correct horse"

func (s *server) useLink(link, password string) response {
	return s.nobody.call("POST /links/use", fmt.Sprintf(`{"secret": %q, "password": %q, "name": "Root", "email": "Root@Example.edu"}`, path.Base(link), password))
}

func (s *server) signedIn(r response) client {
	session := decode[accounts.Session](r)
	return client{s: s, token: session.Token, id: session.User.ID.String()}
}

func (s *server) signIn(email, password string) response {
	return s.nobody.call("POST /sessions", fmt.Sprintf(`{"email": %q, "password": %q}`, email, password))
}

func TestTheSetupLinkWorksOnce(t *testing.T) {
	s := startWith(t, 0)
	first, second := lt.Must(accounts.NewSetupLink(t.Context(), s.DB)), lt.Must(accounts.NewSetupLink(t.Context(), s.DB))
	s.useLink(first, "short").is(http.StatusUnprocessableEntity)
	root := s.signedIn(s.useLink(first, password).has(`"admin":true`))
	s.useLink(first, password).is(http.StatusNotFound)
	s.useLink(second, password).is(http.StatusNotFound)
	if again := lt.Must(accounts.NewSetupLink(t.Context(), s.DB)); again != "" {
		t.Error("a set-up link was made although there is an administrator")
	}
	var stored string
	s.must(s.DB.QueryRow(t.Context(), `SELECT (SELECT string_agg(u::text, '') FROM users u) || (SELECT string_agg(c::text || encode(hash, 'escape'), '') FROM credentials c)`).Scan(&stored))
	if !strings.Contains(stored, "$argon2id$") || strings.Contains(stored, password) || strings.Contains(stored, root.token) || strings.Contains(stored, s.admin.token) {
		t.Errorf("stored: %s", stored)
	}
	signedIn := s.nobody.visit("POST /sign-in", "email=ROOT@example.edu&next=//elsewhere.example&password="+url.QueryEscape(password), "X-Forwarded-Proto", "https")
	cookie := lt.Must(http.ParseSetCookie(signedIn.header.Get("Set-Cookie")))
	if signedIn.header.Get("Location") != "/" || !cookie.HttpOnly || !cookie.Secure || cookie.SameSite != http.SameSiteLaxMode || cookie.Name != "__Host-session" {
		t.Errorf("went to %q with %v", signedIn.header.Get("Location"), cookie)
	}
}

func TestInvitationsResetsAndTokens(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	teacher := s.member("c", "teacher", courses.Instructor)
	invited := decode[courses.Invitation](teacher.call("POST /courses/c/members", `{"email": "ana@example.edu", "name": "Ana"}`))
	s.signIn("ana@example.edu", "").is(http.StatusUnauthorized)
	s.nobody.visit("GET /links/"+path.Base(invited.Link), "").is(http.StatusOK)
	ana := s.signedIn(s.useLink(invited.Link, password))
	client{s: s, token: path.Base(invited.Link)}.call("GET /me", "").is(http.StatusUnauthorized)

	revoked, kept := decode[accounts.Token](ana.call("POST /me/tokens", `{"label": "a"}`)), decode[accounts.Token](ana.call("POST /me/tokens", `{"label": "b"}`))
	ana.call("GET /me/tokens", "").lacks(kept.Secret)
	teacher.call("DELETE /me/tokens/"+kept.ID.String(), "").is(http.StatusNotFound)
	ana.call("DELETE /me/tokens/"+revoked.ID.String(), "").is(http.StatusNoContent)
	client{s: s, token: revoked.Secret}.call("GET /me", "").is(http.StatusUnauthorized)

	ana.call("PUT /me/password", `{"current": "wrong", "password": "another password"}`).is(http.StatusUnprocessableEntity)
	changed := s.signedIn(ana.call("PUT /me/password", `{"current": "`+password+`", "password": "another password"}`))
	ana.call("GET /me", "").is(http.StatusUnauthorized)
	client{s: s, token: kept.Secret}.call("GET /me", "").is(http.StatusOK)

	reset := func() string {
		return decode[courses.Invitation](teacher.call("POST /courses/c/members/"+ana.id+"/link", "")).Link
	}
	expired := reset()
	s.sql(`UPDATE credentials SET expires_at = now() WHERE purpose = 'link'`)
	s.useLink(expired, password).is(http.StatusNotFound)
	s.useLink(reset(), "a third password").is(http.StatusCreated)
	changed.call("GET /me", "").is(http.StatusUnauthorized)
	client{s: s, token: kept.Secret}.call("GET /me", "").is(http.StatusUnauthorized)
	s.signIn("ana@example.edu", "a third password").is(http.StatusCreated)

	s.must(accounts.SetAdminToken(t.Context(), s.DB, "a-new-one"))
	s.admin.call("GET /me", "").is(http.StatusUnauthorized)
}

func TestAnInstructorCannotTakeOverAnAccountThatReachesFurther(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	s.course("other", "")
	teacher := s.member("c", "teacher", courses.Instructor)
	for _, victim := range []struct {
		name string
		role courses.Role
	}{{"theirs", courses.Instructor}, {"pupil", courses.Student}} {
		id := s.member("other", victim.name, victim.role).id
		teacher.call("POST /courses/c/members", `{"email": "`+victim.name+`@example.edu"}`).is(http.StatusCreated).lacks(`"link"`)
		teacher.call("POST /courses/c/members/"+id+"/link", "").is(http.StatusForbidden)
	}
	teacher.call("POST /courses/c/members/"+s.member("c", "colleague", courses.Instructor).id+"/link", "").is(http.StatusForbidden)

	early := decode[courses.Invitation](teacher.call("POST /courses/c/members", `{"email": "future@example.edu"}`))
	s.admin.call("POST /courses/other/members", `{"email": "future@example.edu", "role": "instructor"}`).is(http.StatusCreated)
	s.useLink(early.Link, password).is(http.StatusNotFound)

	shared := decode[courses.Invitation](teacher.call("POST /courses/c/members", `{"email": "both@example.edu"}`))
	s.admin.call("POST /courses/other/members", `{"email": "both@example.edu"}`).is(http.StatusCreated)
	s.useLink(shared.Link, password).is(http.StatusCreated)
	teacher.call("DELETE /courses/c/members/"+teacher.id, "").is(http.StatusConflict)
}

func TestJoinCodes(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	code := decode[struct{ Code string }](s.admin.call("POST /courses/c/join-code", "")).Code
	register := func(email string) response {
		return s.nobody.call("POST /join", fmt.Sprintf(`{"code": %q, "account": {"name": "Ana", "email": %q, "password": %q}}`, strings.ToLower(code[:5]+" "+code[5:]), email, password))
	}
	session := decode[struct{ Session accounts.Session }](register("ana@example.edu")).Session
	ana := client{s: s, token: session.Token}
	ana.call("GET /courses/c", "").has(`"role":"student"`)
	register("ANA@example.edu").is(http.StatusConflict)
	s.admin.call("POST /courses/c/members", `{"email": "ana@example.edu", "role": "assistant"}`).is(http.StatusConflict)

	s.admin.call("DELETE /courses/c/members/"+session.User.ID.String(), "").is(http.StatusNoContent)
	ana.call("POST /join", `{"code": "`+code+`"}`).is(http.StatusForbidden)
	ana.call("GET /courses/c", "").is(http.StatusNotFound)
	s.admin.call("DELETE /courses/c/join-code", "").is(http.StatusNoContent)
	register("bob@example.edu").is(http.StatusNotFound)
	ana.call("POST /join", `{"code": ""}`).is(http.StatusNotFound)
}

func TestRosters(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", "")
	s.admin.call(submitAB, `{"answer": "a", "student": "007"}`).is(http.StatusAccepted)
	bad := "email,name,id,role\nok@example.edu,Ok,,\nnope,Bad,,\nOK@example.edu,Twice,,\nx@example.edu,X,,dean\ny@example.edu,Pop, Ana,1,student\n"
	s.admin.call("POST /courses/c/roster", bad).is(http.StatusUnprocessableEntity).has(`"line":3`, `"line":4`, "row 2", `"line":5`, `"line":6`)
	s.admin.call("GET /courses/c/members", "").lacks("ok@example.edu")

	moodle := "Anul I\r\n\r\nFirst name;Last name;ID number;Email address;Groups\r\n\xaatefan;Bra\xbaoveanu;007;Stefan@example.edu;1\r\n;;;;\r\n"
	canvas := "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n    Points Possible,,,,,10\n\"Pop, Ana\",55,s-1,ana@example.edu,A,7\n"
	for range 2 {
		s.admin.call("POST /courses/c/roster", moodle).is(http.StatusOK).has("Windows-1250")
		s.admin.call("POST /courses/c/roster", canvas).is(http.StatusOK)
	}
	var got []string
	for _, m := range decode[[]courses.Member](s.admin.call("GET /courses/c/members", "")) {
		got = append(got, m.Name+"|"+m.Email+"|"+m.ExternalID)
	}
	if want := "Pop, Ana|ana@example.edu|s-1 Ştefan Braşoveanu|stefan@example.edu|007"; strings.Join(got, " ") != want {
		t.Errorf("got %q", got)
	}
	if invitations := decode[[]courses.Invitation](s.admin.call("POST /courses/c/invitations", "")); len(invitations) != 2 {
		t.Errorf("got %v", invitations)
	}
}

func TestRateLimitsStopOnePersonAndNotTheClass(t *testing.T) {
	s := startWith(t, 0)
	s.course("c", `"counts": "best"`)
	s.useLink(lt.Must(accounts.NewSetupLink(t.Context(), s.DB)), password).is(http.StatusCreated)
	for i := range 12 {
		s.signIn(fmt.Sprintf("classmate%d@example.edu", i), "a slip").is(http.StatusUnauthorized)
		s.signIn("root@example.edu", password).is(http.StatusCreated)
	}
	for range 10 {
		s.signIn("root@example.edu", "a guess").is(http.StatusUnauthorized)
	}
	if r := s.signIn("root@example.edu", password).is(http.StatusTooManyRequests); r.header.Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
	s.sql(`UPDATE rate_limits SET reset_at = now()`)
	s.signIn("root@example.edu", password).is(http.StatusCreated)

	flooder := s.member("c", "flooder", courses.Student)
	for range submissions.PerMinute {
		flooder.offer("c", "ab", "a").is(http.StatusAccepted)
	}
	flooder.offer("c", "ab", "a").is(http.StatusTooManyRequests)
	flooder.visit("POST /courses/c/exercises/ab", "answer=abbabab").is(http.StatusTooManyRequests).has("abbabab</textarea>")
	s.member("c", "neighbour", courses.Student).offer("c", "ab", "a").is(http.StatusAccepted)
}
